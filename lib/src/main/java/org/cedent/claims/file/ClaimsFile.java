package org.cedent.claims.file;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The claims in a CSV, TSV or xlsx file of up to 200 MB and two million rows. Every line is either
 * a claim, or is accounted for in the {@link #notes}, or stops the reading with its number.
 * Whatever was chosen among plausible readings is in the {@link #cautions}.
 */
public final class ClaimsFile {
  private final Path path;
  private final RowKind kind;
  private final boolean holdsEvents;
  private final List<String> columns;
  private final Optional<String> dateColumn;
  private final List<DoubleArrayList> amounts;
  private final Int2ObjectMap<DoubleArrayList> claimsOfEvents;
  private final double[] limits;
  private final double[] thresholds;
  private final ModelledRates modelled;
  private final List<LocalDate> dates;
  private final List<LocalDate> span;
  private final List<LocalDate> otherDates;
  private final List<String> notes;
  private final List<String> cautions;
  private final Optional<String> whyNoDates;

  ClaimsFile(ClaimsReader told) throws IOException {
    var reading = new Reading(told);
    Layout layout = reading.layout;
    JoinedRows entries = reading.entries;
    ParsedRows rows = reading.parsed;
    path = told.path;
    kind = told.kind();
    holdsEvents = layout.event >= 0 || kind.isModelled();
    List<String> names = layout.amounts.stream().map(layout::name).toList();
    columns = layout.addsAmounts ? List.of(String.join(" + ", names)) : names;
    dateColumn = layout.dates.stream().findFirst().map(layout::name);
    amounts = entries.amounts;
    claimsOfEvents = entries.parts;
    limits = ofEntries(rows.limits, entries, Double.POSITIVE_INFINITY);
    thresholds = ofEntries(rows.thresholds, entries, 0);
    modelled =
        new ModelledRates(
            ofEntries(rows.rates, entries, 0),
            ofEntries(rows.years, entries, 0),
            told.years,
            layout);
    dates = entries.dateRows.intStream().mapToObj(rows::date).flatMap(Optional::stream).toList();
    span = OutlyingDates.span(dates);
    boolean choosesTimes =
        layout.dates.stream().anyMatch(layout.conditions::containsKey)
            || layout.conditions.keySet().stream()
                .anyMatch(column -> Headings.namesDate(layout.name(column)));
    otherDates = choosesTimes ? List.of() : rows.otherDates();
    notes = layout.notes;
    cautions = layout.cautions;
    whyNoDates = layout.whyNoDates;
    nameStrays(entries.dateRows, reading.cells);
  }

  /** For payments, valuations, events, a catastrophe model's table, or only some of the rows. */
  public static ClaimsReader reader(Path file) {
    return new ClaimsReader(file);
  }

  /**
   * Reads a file.
   *
   * @throws IOException naming the file, the cause, and the option that settles an ambiguity
   */
  public static ClaimsFile read(Path file, ReadOptions options) throws IOException {
    return read(file, options, List.of(), "");
  }

  /**
   * Reads a file with more columns.
   *
   * @param lines the columns of several lines of business, instead of one of amounts; or none. An
   *     empty cell there is no loss.
   * @param thresholdColumn each claim's own reporting threshold, such as its deductible; or empty
   * @throws IOException naming the file, the cause, and the option that settles an ambiguity
   */
  public static ClaimsFile read(
      Path file, ReadOptions options, List<String> lines, String thresholdColumn)
      throws IOException {
    return reader(file).options(options).columns(lines).thresholdColumn(thresholdColumn).read();
  }

  /** Where it was read from. */
  public Path path() {
    return path;
  }

  /** What each row of the file was taken for. The amounts are those of whole claims or events. */
  public RowKind rowKind() {
    return kind;
  }

  /** Whether each amount is that of an event. */
  public boolean holdsEvents() {
    return holdsEvents;
  }

  /** The claims that make up one of the {@link #amounts}, counted from 0. */
  public double[] claimsOf(int event) {
    DoubleArrayList claims = claimsOfEvents.get(event);
    return claims != null
        ? claims.toDoubleArray()
        : new double[] {amounts.stream().mapToDouble(line -> line.getDouble(event)).sum()};
  }

  /**
   * Each event's rate a year; nothing unless the rows are {@linkplain RowKind#isModelled modelled}.
   */
  public double[] rates() {
    return modelled.rates.clone();
  }

  /** The number of years in a year-loss table, or 0. */
  public int simulatedYears() {
    return modelled.count;
  }

  /** Which of those each event falls in, counted from 0. */
  public int[] yearsOfEvents() {
    return modelled.years.clone();
  }

  /** The different dates of rows that were not wanted. They too show how long the record runs. */
  public List<LocalDate> otherDates() {
    return otherDates;
  }

  /** The heading of the amounts; of several lines, their headings joined by " + ". */
  public String column() {
    return String.join(" + ", columns);
  }

  /** The headings of the amounts, one for each line. */
  public List<String> columns() {
    return columns;
  }

  /** The heading of the dates, if any were read. */
  public Optional<String> dateColumn() {
    return dateColumn;
  }

  /**
   * The amounts in the order of the file, summed over the lines. None is negative, but some may be
   * 0.
   */
  public double[] amounts() {
    double[] totals = amounts(0);
    for (DoubleArrayList line : amounts.subList(1, amounts.size())) {
      Arrays.setAll(totals, row -> totals[row] + line.getDouble(row));
    }
    return totals;
  }

  /** The amounts in one of the {@link #columns}, counted from 0. */
  public double[] amounts(int line) {
    return amounts.get(line).toDoubleArray();
  }

  /** Each claim's policy limit, infinite where there is none. */
  public double[] limits() {
    return orElse(limits, Double.POSITIVE_INFINITY);
  }

  /** Each claim's own reporting threshold, 0 where there is none. */
  public double[] thresholds() {
    return orElse(thresholds, 0);
  }

  /** Each claim's date as it stands, or nothing if the file has no dates. */
  public List<LocalDate> dates() {
    return dates;
  }

  /**
   * Whether a claim, counted from 0, has a date that is neither a placeholder nor a far outlier.
   */
  public boolean isDated(int claim) {
    return !span.isEmpty()
        && !dates.get(claim).isBefore(span.get(0))
        && !dates.get(claim).isAfter(span.get(1));
  }

  /** What was skipped, in sentences. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** What may have been read otherwise than it was meant, in sentences. */
  public List<String> cautions() {
    return List.copyOf(cautions);
  }

  /**
   * The one of the {@link #cautions} that says why the file's dates were not read, if it has any.
   */
  public Optional<String> whyNoDates() {
    return whyNoDates;
  }

  private double[] orElse(double[] given, double absent) {
    return given.length == 0
        ? DoubleStream.generate(() -> absent).limit(amounts.get(0).size()).toArray()
        : given.clone();
  }

  /** An optional column by entry, with a value for its empty cells. */
  private static double[] ofEntries(double[] byRow, JoinedRows entries, double empty) {
    return byRow.length == 0
        ? byRow
        : entries
            .rows
            .intStream()
            .mapToDouble(row -> Double.isNaN(byRow[row]) ? empty : byRow[row])
            .toArray();
  }

  private void nameStrays(IntArrayList kept, SelectedCells cells) {
    var strays = new BadRows();
    for (int claim = 0; claim < dates.size(); claim++) {
      if (!isDated(claim)) {
        int row = kept.getInt(claim);
        strays.add(cells.lines.getInt(row), "has " + BadRows.quoted(cells.dates.get(row)));
      }
    }
    if (!strays.isEmpty()) {
      cautions.add(
          "Placeholders and dates far from the others do not set the period, though their claims count: "
              + strays
              + ". If they are right, state the period with "
              + "--from and --to (in a scenario, from and to).");
    }
  }
}
