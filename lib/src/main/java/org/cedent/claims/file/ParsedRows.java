package org.cedent.claims.file;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The cells of a file as numbers and dates, and what keeps a row from being a claim. */
final class ParsedRows {
  /** By line of business. NaN is a cell that is no number, here and below. */
  final List<double[]> amounts;

  final double[] limits;
  final double[] thresholds;

  private final SelectedCells cells;
  private final boolean hasDates;
  private final Map<String, LocalDate> days;

  ParsedRows(
      SelectedCells cells,
      RowSource source,
      ReadOptions options,
      boolean hasDates,
      List<String> cautions) {
    this.cells = cells;
    this.hasDates = hasDates;
    amounts = amounts(cells, options.decimal(), source.delimiter());
    limits = AmountColumn.parse(cells.limits, cells.lines, options.decimal(), source.delimiter());
    thresholds =
        AmountColumn.parse(cells.thresholds, cells.lines, options.decimal(), source.delimiter());
    days =
        DateColumn.parse(
            cells.distinctDates.keySet(), options.dateOrder(), source.serialZero(), cautions);
  }

  /** Several lines share one decimal mark and one currency, and their empty cells are no loss. */
  private static List<double[]> amounts(SelectedCells cells, String decimal, char delimiter) {
    if (cells.amounts.size() == 1) {
      return List.of(AmountColumn.parse(cells.amounts.get(0), cells.lines, decimal, delimiter));
    }
    var lines = new IntArrayList();
    cells.amounts.forEach(line -> lines.addAll(cells.lines));
    List<String> all = cells.amounts.stream().flatMap(List::stream).toList();
    double[] values = AmountColumn.parse(all, lines, decimal, delimiter);
    Arrays.setAll(values, k -> all.get(k).matches("-*") ? 0 : values[k]);
    int rows = cells.lines.size();
    return IntStream.range(0, cells.amounts.size())
        .mapToObj(line -> Arrays.copyOfRange(values, line * rows, (line + 1) * rows))
        .toList();
  }

  /** Each row's amount, over all lines. */
  double[] sums() {
    double[] sums = new double[cells.lines.size()];
    amounts.forEach(line -> Arrays.setAll(sums, row -> sums[row] + line[row]));
    return sums;
  }

  Optional<LocalDate> date(int row) {
    return Optional.ofNullable(days.get(cells.dates.get(row)));
  }

  Optional<String> problem(int row) {
    if (cells.raggedUnlessTotals.containsKey(row)) {
      return Optional.of(cells.raggedUnlessTotals.get(row));
    }
    for (int line = 0; line < amounts.size(); line++) {
      double value = amounts.get(line)[row];
      if (!(value >= 0 && Double.isFinite(value))) {
        return Optional.of(amountProblem(cells.amounts.get(line).get(row), value));
      }
    }
    if (hasDates && date(row).isEmpty()) {
      return Optional.of(unreadable(cells.dates.get(row), "date"));
    }
    if (limits.length > 0 && !(limits[row] > 0) && !SourceRow.isMissing(cells.limits.get(row))) {
      return Optional.of(unreadable(cells.limits.get(row), "limit"));
    }
    if (thresholds.length > 0
        && !(thresholds[row] >= 0)
        && !SourceRow.isMissing(cells.thresholds.get(row))) {
      return Optional.of(unreadable(cells.thresholds.get(row), "threshold"));
    }
    return Optional.empty();
  }

  private static String amountProblem(String cell, double value) {
    if (value < 0) {
      return "has the negative amount " + BadRows.quoted(cell);
    }
    return Double.isNaN(value) && AmountColumn.isNumber(cell)
        ? "has " + BadRows.quoted(cell) + ", whose decimal mark is not that of the column"
        : unreadable(cell, "amount");
  }

  private static String unreadable(String cell, String what) {
    if (cell.equals(SourceRow.UNSAVED)) {
      return "has a formula with no saved value for its "
          + what
          + " (open the workbook, and save it again)";
    }
    return SourceRow.isMissing(cell)
        ? "has no " + what
        : "has " + BadRows.quoted(cell) + ", which is no " + what;
  }
}
