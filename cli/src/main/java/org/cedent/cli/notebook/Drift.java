package org.cedent.cli.notebook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cedent.report.internal.Csv;

/**
 * Compares fresh CSV files with published ones. Numbers may differ by four times their combined
 * stated errors, plus rounding; all text but a scorecard's notes must match. Times are not
 * compared.
 */
public final class Drift {
  private static final double ERRORS = 4;
  private static final double RELATIVE_ROUNDING = 2e-5;

  /** Differences this far below a column's largest number are noise around zero. */
  private static final double COLUMN_ROUNDING = 1e-9;

  private static final int LINES_PER_FILE = 5;

  private static final Set<String> UNCOMPARED = Set.of("note", "seconds");

  private Drift() {}

  /** One line for each difference; none if there is no drift. */
  public static List<String> between(Path published, Map<String, String> fresh) throws IOException {
    var names = new TreeSet<>(fresh.keySet());
    try (Stream<Path> files = Files.list(published)) {
      files.forEach(file -> names.add(file.getFileName().toString()));
    }
    List<String> lines = new ArrayList<>();
    for (String name : names.stream().filter(name -> name.endsWith(".csv")).toList()) {
      String text = fresh.get(name);
      if (text == null || !Files.exists(published.resolve(name))) {
        lines.add(name + (text == null ? " is no longer produced" : " has not been published"));
      } else {
        List<String> found = compare(Csv.read(published.resolve(name)), Csv.parse(text));
        found.stream().limit(LINES_PER_FILE).forEach(line -> lines.add(name + ": " + line));
        if (found.size() > LINES_PER_FILE) {
          lines.add(name + ": and " + (found.size() - LINES_PER_FILE) + " more");
        }
      }
    }
    return lines;
  }

  static List<String> compare(List<List<String>> before, List<List<String>> now) {
    if (before.size() != now.size()) {
      return List.of(now.size() + " lines, but " + before.size() + " were published");
    }
    List<String> headings = now.isEmpty() ? List.of() : now.get(0);
    if (before.stream().anyMatch(row -> row.size() != headings.size())
        || (!before.isEmpty() && !before.get(0).equals(headings))) {
      return List.of("the published columns are not " + headings);
    }
    List<String> lines = new ArrayList<>();
    for (int column = 0; column < headings.size(); column++) {
      String heading = headings.get(column);
      if (!holdsErrors(headings, column) && !UNCOMPARED.contains(heading)) {
        compareColumn(before, now, column, lines);
      }
    }
    return lines;
  }

  private static void compareColumn(
      List<List<String>> before, List<List<String>> now, int column, List<String> lines) {
    boolean hasErrors = holdsErrors(now.get(0), column + 1);
    double largest =
        now.stream().mapToDouble(row -> Math.abs(numberOrZero(row.get(column)))).max().orElse(0);
    for (int row = 1; row < now.size(); row++) {
      String old = before.get(row).get(column);
      String fresh = now.get(row).get(column);
      double error =
          hasErrors
              ? Math.hypot(
                  numberOrZero(before.get(row).get(column + 1)),
                  numberOrZero(now.get(row).get(column + 1)))
              : 0;
      double allowed =
          ERRORS * error
              + RELATIVE_ROUNDING * Math.abs(numberOrZero(old))
              + COLUMN_ROUNDING * largest;
      boolean agree =
          (Csv.isNumber(old) && Csv.isNumber(fresh))
              ? Math.abs(numberOrZero(old) - numberOrZero(fresh)) <= allowed
              : old.equals(fresh);
      if (!agree) {
        lines.add(
            "line " + (row + 1) + ", " + now.get(0).get(column) + ": was " + old + ", is " + fresh);
      }
    }
  }

  private static boolean holdsErrors(List<String> headings, int column) {
    return column > 0
        && column < headings.size()
        && Csv.holdsErrors(headings.get(column), headings.get(column - 1));
  }

  private static double numberOrZero(String cell) {
    return Csv.isNumber(cell) ? Double.parseDouble(cell) : 0;
  }
}
