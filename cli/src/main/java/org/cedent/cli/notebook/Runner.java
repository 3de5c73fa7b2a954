package org.cedent.cli.notebook;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cedent.cli.kernel.CellException;
import org.cedent.cli.kernel.Evaluator;
import org.cedent.report.Display;
import org.cedent.report.Exhibit;
import org.cedent.report.Picture;

/** Runs a notebook's cells in order, and gathers what they print and show. It writes no file. */
public final class Runner {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final List<List<Output>> outputs = new ArrayList<>();
  private final Map<String, String> files = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private final List<String> skipped = new ArrayList<>();

  private Runner() {}

  public static Run run(Job job, RunProgress progress) throws CellFailure {
    return new Runner().execute(job, progress);
  }

  private Run execute(Job job, RunProgress progress) throws CellFailure {
    PrintStream console = System.out;
    int number = 0;
    try (var evaluator = new Evaluator(job.notebook().folder(), value -> show(value, false))) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      for (Cell cell : job.notebook().cells()) {
        outputs.add(new ArrayList<>());
        if (cell.isCode()) {
          progress.startCell(job, ++number, cell);
          evaluate(evaluator, cell, number);
          if (outputs.size() - 1 == job.parametersCell()) {
            evaluator.evaluate(job.injected());
          }
          flushPrinted();
        }
      }
    } catch (RuntimeException | StackOverflowError | LinkageError | InternalError e) {
      String reason =
          e instanceof CellException
              ? String.valueOf(e.getMessage())
              : "its value cannot be shown: " + e;
      throw new CellFailure(job.name(), number, reason, e);
    } finally {
      System.setOut(console);
      progress.endNotebook();
    }
    return new Run(job, outputs, files, skipped);
  }

  private void evaluate(Evaluator evaluator, Cell cell, int number) {
    try {
      evaluator.evaluate(cell.source()).ifPresent(value -> show(value, true));
    } catch (CellException e) {
      if (!cell.isOptional()) {
        throw e;
      }
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      skipped.add("code cell " + number + ": " + cause);
      System.out.println("This cell failed, and the notebook went on without it: " + cause);
    }
  }

  private void show(Object value, boolean result) {
    flushPrinted();
    outputs.get(outputs.size() - 1).add(new Output.Shown(value, Display.forms(value), result));
    if (value instanceof Exhibit exhibit) {
      keep(exhibit.name() + ".csv", exhibit.csv());
    }
    if (value instanceof Picture picture) {
      keep(picture.name() + ".svg", picture.svg());
    }
  }

  private void keep(String name, String text) {
    String earlier = files.put(name, text);
    if (earlier != null && !earlier.equals(text)) {
      throw new IllegalArgumentException("two different exhibits would both be written to " + name);
    }
  }

  private void flushPrinted() {
    if (printed.size() > 0) {
      outputs
          .get(outputs.size() - 1)
          .add(new Output.Printed(printed.toString(StandardCharsets.UTF_8)));
      printed.reset();
    }
  }
}
