package org.cedent.claims.file;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
  private final List<String> columns;
  private final Optional<String> dateColumn;
  private final List<DoubleArrayList> amounts;
  private final DoubleArrayList limits = new DoubleArrayList();
  private final DoubleArrayList thresholds = new DoubleArrayList();
  private final List<LocalDate> dates = new ArrayList<>();
  private final List<LocalDate> span;
  private final List<String> notes;
  private final List<String> cautions;
  private final Optional<String> whyNoDates;

  private ClaimsFile(Path path, ReadOptions options, List<String> lines, String thresholdColumn)
      throws IOException {
    this.path = path;
    var source = RowSource.open(path, options, lines.isEmpty() ? options.column() : lines.get(0));
    var layout = new Layout(source.head(), options, lines, thresholdColumn);
    var cells = new SelectedCells(source, layout);
    columns = layout.amounts.stream().map(layout::name).toList();
    dateColumn = Optional.of(layout.date).filter(column -> column >= 0).map(layout::name);
    amounts = columns.stream().map(column -> new DoubleArrayList()).toList();
    notes = layout.notes;
    cautions = layout.cautions;
    whyNoDates = layout.whyNoDates;
    IntArrayList kept =
        keep(new ParsedRows(cells, source, options, dateColumn.isPresent(), cautions), cells);
    if (!cells.problems.isEmpty() && !options.skipBadRows()) {
      throw new IllegalArgumentException(
          cells.problems
              + ". Mend these rows, or leave them out with "
              + ReadOptions.spelled("skip-bad-rows"));
    }
    if (!cells.problems.isEmpty()) {
      notes.add("Left out: " + cells.problems + ".");
      cautions.add(
          "Rows that cannot be read are left out, of the frequency too: " + cells.problems + ".");
    }
    cells.report(notes, cautions);
    if (kept.isEmpty()) {
      throw new IllegalArgumentException("the file holds no claims that can be read");
    }
    span = OutlyingDates.span(dates);
    nameStrays(kept, cells);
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
    try {
      return new ClaimsFile(file, options, List.copyOf(lines), thresholdColumn);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  /** Where it was read from. */
  public Path path() {
    return path;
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
    return Collections.unmodifiableList(dates);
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

  private double[] orElse(DoubleArrayList given, double absent) {
    return given.isEmpty()
        ? DoubleStream.generate(() -> absent).limit(amounts.get(0).size()).toArray()
        : given.toDoubleArray();
  }

  /** Returns the rows that are claims. */
  private IntArrayList keep(ParsedRows rows, SelectedCells cells) {
    var kept = new IntArrayList();
    var totals =
        new TotalRows(
            cells, rows.sums(), row -> rows.date(row).isPresent(), dateColumn.isPresent());
    totals.report(notes, cautions);
    for (int row = totals.rows.nextClearBit(0);
        row < cells.lines.size();
        row = totals.rows.nextClearBit(row + 1)) {
      Optional<String> problem = rows.problem(row);
      if (problem.isPresent()) {
        cells.problems.add(cells.lines.getInt(row), problem.get());
        continue;
      }
      kept.add(row);
      for (int line = 0; line < amounts.size(); line++) {
        amounts.get(line).add(Math.abs(rows.amounts.get(line)[row]));
      }
      if (rows.limits.length > 0) {
        limits.add(Double.isNaN(rows.limits[row]) ? Double.POSITIVE_INFINITY : rows.limits[row]);
      }
      if (rows.thresholds.length > 0) {
        thresholds.add(Double.isNaN(rows.thresholds[row]) ? 0 : rows.thresholds[row]);
      }
      rows.date(row).ifPresent(dates::add);
    }
    return kept;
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
