package org.cedent.claims.file;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** What the headings and the first rows show of each column. */
final class FirstRows {
  final List<SourceRow> rows;
  private final Layout layout;

  FirstRows(Layout layout, List<SourceRow> rows) {
    this.layout = layout;
    this.rows = rows;
  }

  Stream<String> cells(int column) {
    return rows.stream().map(line -> line.cell(column)).filter(cell -> !SourceRow.isMissing(cell));
  }

  boolean mostly(int column, Predicate<String> test) {
    return 2 * cells(column).filter(test).count() > cells(column).count();
  }

  boolean namesClaims(int column) {
    String heading = layout.name(column);
    return Headings.namesAmount(heading)
        && !Headings.namesOtherNumber(heading)
        && !(Headings.key(heading).matches("claims?|schaden?|skade|sinistre|siniestro")
            && mayBeNumbering(column));
  }

  boolean holdsDates(int column, List<Integer> free) {
    String heading = layout.name(column);
    if (mostly(column, DateParser::looksLikeDate)) {
      return true;
    }
    if (Headings.namesDate(heading)) {
      return !namesClaims(column) && holdsShortDates(column, Headings.key(heading));
    }
    boolean lone =
        free.stream().noneMatch(other -> other != column && mostly(other, AmountColumn::isNumber));
    return holdsYears(column)
        && !lone
        && !Headings.namesAmount(heading)
        && !Headings.namesOtherNumber(heading);
  }

  /** Whole numbers in this century or the last half of the one before, some of them repeated. */
  boolean holdsYears(int column) {
    List<String> cells = cells(column).toList();
    return cells.size() >= 5
        && Set.copyOf(cells).size() < cells.size()
        && cells.stream().allMatch(cell -> cell.matches("=?(19[5-9]|20[0-4])\\d"));
  }

  /** Different whole numbers that mostly step by one, or that are all of one great length. */
  boolean isCounter(int column) {
    double[] values =
        cells(column)
            .mapToDouble(AmountColumn::roughly)
            .filter(value -> !Double.isNaN(value))
            .sorted()
            .toArray();
    if (values.length < 5
        || Arrays.stream(values).anyMatch(value -> value != Math.rint(value))
        || Arrays.stream(values).distinct().count() < values.length) {
      return false;
    }
    long steps =
        IntStream.range(1, values.length).filter(k -> values[k] == values[k - 1] + 1).count();
    return steps >= 0.8 * (values.length - 1)
        || (values.length >= 10
            && values[0] >= 1e5
            && values[values.length - 1] < 1.05 * values[0]);
  }

  /** Whether, from one row of a claim to its next, a column mostly grows by another's amount. */
  boolean accumulates(int total, int steps) {
    Map<String, SourceRow> latest = new HashMap<>();
    int pairs = 0;
    int matches = 0;
    for (SourceRow row : rows) {
      SourceRow before = latest.put(row.cell(layout.claim), row);
      if (before != null) {
        double growth = amount(row, total) - amount(before, total);
        // The newest row may come first.
        double error =
            Math.min(
                Math.abs(growth - amount(row, steps)), Math.abs(growth + amount(before, steps)));
        pairs++;
        matches += growth != 0 && error < 1e-4 * Math.abs(growth) ? 1 : 0;
      }
    }
    return total != steps && pairs >= 3 && matches >= 0.8 * pairs;
  }

  private static double amount(SourceRow row, int column) {
    return AmountColumn.roughly(row.cell(column));
  }

  /** A column that is called a date is one whatever its digits, so that bad ones are refused. */
  private boolean holdsShortDates(int column, String key) {
    if (key.matches(".*(date|datum|dato)")) {
      return mostly(
          column,
          cell -> cell.equals(SourceRow.UNSAVED) || cell.chars().anyMatch(Character::isDigit));
    }
    boolean mayBeShort = key.matches(".*(year|yr|jahr)|ay|uy");
    return mostly(column, cell -> DateParser.isCompact(cell) && (mayBeShort || cell.length() > 3));
  }

  private boolean mayBeNumbering(int column) {
    double[] values = cells(column).mapToDouble(AmountColumn::roughly).toArray();
    return isCounter(column)
        || (values.length >= 5
            && Arrays.stream(values).allMatch(value -> value == Math.rint(value))
            && StatUtils.max(values) < 2 * StatUtils.min(values));
  }
}
