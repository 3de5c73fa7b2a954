package org.cedent.cli.notebook;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cedent.cli.kernel.CellException;
import org.cedent.cli.kernel.Evaluator;
import org.cedent.cli.kernel.Rendered;
import org.cedent.report.Display;
import org.cedent.report.Exhibit;
import org.cedent.report.Picture;

/** Runs a notebook's cells in order, and gathers what they print and show. It writes no file. */
public final class Runner {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final List<List<Output>> outputs = new ArrayList<>();
  private final Map<String, String> files = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private final List<String> skipped = new ArrayList<>();

  private final Set<String> leftOut = new LinkedHashSet<>();

  /** Once the notebook has accepted its parameters, a failing cell costs only what needs it. */
  private boolean validated;

  private Runner() {}

  /** Runs just the parameters and their validation, so that a refusal comes before any work. */
  public static void validate(Job job) {
    List<Cell> cells = job.notebook().cells();
    if (job.parametersCell() < 0 || cells.stream().noneMatch(Cell::isValidation)) {
      return;
    }
    try (var evaluator = new Evaluator(job.notebook().folder(), value -> {})) {
      evaluator.evaluate(cells.get(job.parametersCell()).source());
      evaluator.evaluate(job.injected());
      cells.stream().filter(Cell::isValidation).map(Cell::source).forEach(evaluator::evaluate);
    } catch (CellException refusal) {
      String rule = cause(refusal).replaceFirst("^IllegalArgumentException: ", "");
      throw new IllegalArgumentException(job.name() + ": " + rule, refusal);
    }
  }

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
    return new Run(job, outputs, files, skipped, List.copyOf(leftOut));
  }

  private void evaluate(Evaluator evaluator, Cell cell, int number) {
    try {
      evaluator.evaluate(cell.source()).ifPresent(value -> show(value, true));
      validated |= cell.isValidation();
    } catch (CellException e) {
      if (!cell.isOptional() && !validated) {
        throw e;
      }
      skipped.add("code cell " + number + ": " + cause(e));
      System.out.println("This cell failed, and the notebook went on without it: " + cause(e));
      evaluator.leaveOutRest("code cell " + number + " failed, and later cells need it");
    }
  }

  private static String cause(CellException failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
  }

  private void show(Object value, boolean result) {
    flushPrinted();
    Map<String, String> forms = forms(value);
    outputs.get(outputs.size() - 1).add(new Output.Shown(value, forms, result));
    if (value instanceof Evaluator.LeftOut cell) {
      leftOut.add(cell.reason());
    }
    if (value instanceof Exhibit exhibit) {
      keep(exhibit.name() + ".csv", exhibit.csv());
    }
    if (value instanceof Picture picture) {
      keep(picture.name() + ".svg", picture.svg());
    }
  }

  private static Map<String, String> forms(Object value) {
    try {
      return value instanceof Rendered rendered ? rendered.forms() : Display.forms(value);
    } catch (IllegalArgumentException | IllegalStateException e) {
      throw new CellException("its value cannot be shown: " + e);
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
