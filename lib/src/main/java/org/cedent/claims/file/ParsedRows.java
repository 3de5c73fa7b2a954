package org.cedent.claims.file;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cedent.numerics.internal.Amount;

/** The cells of a file as numbers and dates, and what keeps a row from being a claim. */
final class ParsedRows {
  /** By line of business. NaN is a cell that is no number, here and below. */
  final List<double[]> amounts;

  final double[] limits;
  final double[] thresholds;

  /** Each is empty without such a column. */
  final double[] rates;

  final double[] years;

  private final SelectedCells cells;
  private final Layout layout;
  private final RowKind kind;
  private final Map<String, LocalDate> days;

  ParsedRows(SelectedCells cells, Layout layout, RowSource source, ClaimsReader told) {
    this.cells = cells;
    this.layout = layout;
    kind = told.kind();
    String decimal = told.options.decimal();
    Function<List<String>, double[]> numbers =
        texts -> AmountColumn.parse(texts, cells.lines, decimal, source.delimiter());
    List<double[]> columns = amounts(cells, decimal, source.delimiter());
    amounts = layout.addsAmounts ? List.of(added(columns)) : columns;
    limits = numbers.apply(cells.limits);
    thresholds = numbers.apply(cells.thresholds);
    rates = numbers.apply(cells.others.getOrDefault(layout.rate, List.of()));
    years =
        cells.others.getOrDefault(layout.year, List.of()).stream()
            .mapToDouble(ParsedRows::wholeNumber)
            .toArray();
    Set<String> dates = new LinkedHashSet<>(cells.distinctDates.keySet());
    dates.addAll(cells.filter.otherDates);
    days = DateColumn.parse(dates, told.options.dateOrder(), source.serialZero(), layout.cautions);
  }

  /** A row with nothing in any of the columns has no amount. */
  private double[] added(List<double[]> columns) {
    double[] sums = sum(columns);
    for (int row = 0; row < sums.length; row++) {
      int at = row;
      if (sums[row] == 0 && cells.amounts.stream().allMatch(column -> column.get(at).isEmpty())) {
        sums[row] = Double.NaN;
      }
    }
    return sums;
  }

  private static double wholeNumber(String cell) {
    String digits = cell.replaceAll("^=|\\.0+$|[.,' ](?=\\d{3})", "");
    return digits.matches("\\d{1,9}") ? Integer.parseInt(digits) : Double.NaN;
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
    return amounts.size() == 1 ? amounts.get(0) : sum(amounts);
  }

  private double[] sum(List<double[]> columns) {
    double[] sums = new double[cells.lines.size()];
    columns.forEach(line -> Arrays.setAll(sums, row -> sums[row] + line[row]));
    return sums;
  }

  Optional<LocalDate> date(int row) {
    return Optional.ofNullable(days.get(cells.dates.get(row)));
  }

  /** A row's date as a number of days, or 0. */
  long day(int row) {
    return date(row).map(LocalDate::toEpochDay).orElse(0L);
  }

  long daysBetween(int row, int other) {
    return Math.abs(day(row) - day(other));
  }

  /** The dates of the rows that a condition left out. */
  List<LocalDate> otherDates() {
    return cells.filter.otherDates.stream().map(days::get).filter(Objects::nonNull).toList();
  }

  Optional<String> problem(int row) {
    if (cells.raggedUnlessTotals.containsKey(row)) {
      return Optional.of(cells.raggedUnlessTotals.get(row));
    }
    // A recovery or an earlier valuation may be negative, as long as the claim is not.
    boolean maySign = kind == RowKind.PAYMENT || kind == RowKind.VALUATION;
    for (int line = 0; line < amounts.size(); line++) {
      double value = amounts.get(line)[row];
      if (!Double.isFinite(value) || (value < 0 && !maySign)) {
        return Optional.of(amountProblem(amountCell(line, row, value), value));
      }
    }
    if (layout.date() >= 0 && date(row).isEmpty()) {
      return Optional.of(unreadable(cells.dates.get(row), "date"));
    }
    if (maySign
        && Objects.requireNonNull(cells.surveyed.get(layout.claim)).key(row) == ColumnValues.NONE) {
      return Optional.of("has no claim number");
    }
    return kind.isModelled() ? problemOfEvent(row) : problemOfTerms(row);
  }

  private String amountCell(int line, int row, double value) {
    if (!layout.addsAmounts) {
      return cells.amounts.get(line).get(row);
    }
    List<String> parts =
        cells.amounts.stream()
            .map(column -> column.get(row))
            .filter(cell -> !cell.isEmpty())
            .toList();
    return value < 0
        ? Amount.plain(value)
        : parts.stream()
            .filter(cell -> !AmountColumn.isNumber(cell))
            .findFirst()
            .orElse(String.join(" + ", parts));
  }

  private Optional<String> problemOfEvent(int row) {
    boolean hasRates = rates.length > 0;
    double value = hasRates ? rates[row] : years[row];
    String cell =
        cells.others.getOrDefault(hasRates ? layout.rate : layout.year, List.of()).get(row);
    return value >= 0 && Double.isFinite(value)
        ? Optional.empty()
        : Optional.of(unreadable(cell, hasRates ? "rate" : "year"));
  }

  private Optional<String> problemOfTerms(int row) {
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
