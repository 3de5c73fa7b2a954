package org.cedent.claims.file;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/** The rows of a file, joined into claims and then into events. Each of those is an entry here. */
final class JoinedRows {
  /** The claims of one event seldom lie more days apart. */
  private static final int LONGEST_EVENT = 92;

  /** For each entry, the row that has its terms and its keys. */
  final IntArrayList rows = new IntArrayList();

  /** For each entry, the row with its earliest date. */
  final IntArrayList dateRows = new IntArrayList();

  /** For each entry, a row that names its event, if any does. A code may be given late. */
  private final IntArrayList eventRows = new IntArrayList();

  /** By line of business, and then by entry. */
  final List<DoubleArrayList> amounts;

  /** The claims of each event that has several. */
  final Int2ObjectMap<DoubleArrayList> parts = new Int2ObjectOpenHashMap<>();

  private final ParsedRows parsed;
  private final SelectedCells cells;
  private final Layout layout;

  JoinedRows(ParsedRows parsed, SelectedCells cells, Layout layout) {
    this.parsed = parsed;
    this.cells = cells;
    this.layout = layout;
    amounts = parsed.amounts.stream().map(line -> new DoubleArrayList()).toList();
  }

  /** Makes room at once, which saves a large file from many copies. */
  void expect(int entries) {
    Stream.of(rows, dateRows, eventRows).forEach(list -> list.ensureCapacity(entries));
    amounts.forEach(line -> line.ensureCapacity(entries));
  }

  /** A row as an entry of its own. */
  void add(int row) {
    rows.add(row);
    dateRows.add(row);
    eventRows.add(row);
    for (int line = 0; line < amounts.size(); line++) {
      amounts.get(line).add(parsed.amounts.get(line)[row] + 0.0);
    }
  }

  int size() {
    return rows.size();
  }

  double total(int entry) {
    double total = 0;
    for (DoubleArrayList line : amounts) {
      total += line.getDouble(entry);
    }
    return total;
  }

  /** The payments of each claim, summed. */
  JoinedRows byPayments() {
    return joined(claimKeys(), (claims, claim, entry) -> claims.addAmounts(claim, this, entry))
        .withoutNegative();
  }

  /** The last valuation of each claim. Of two with the same time, the later row is taken. */
  JoinedRows byValuations(IntToLongFunction time) {
    Join latest =
        (claims, claim, entry) -> {
          if (time.applyAsLong(rows.getInt(entry)) >= time.applyAsLong(claims.rows.getInt(claim))) {
            claims.rows.set(claim, rows.getInt(entry));
            for (int line = 0; line < amounts.size(); line++) {
              claims.amounts.get(line).set(claim, amounts.get(line).getDouble(entry));
            }
          }
        };
    return joined(claimKeys(), latest).withoutNegative();
  }

  /** The parts of each event, summed. A modelled event may come again in another year. */
  JoinedRows byEvents(RowKind kind) {
    ColumnValues events = keys(layout.event);
    // In a loss run, 0 stands for no event.
    long none = kind.isModelled() ? ColumnValues.NONE : ColumnValues.hash("0");
    IntToLongFunction key =
        row -> {
          long event = events.key(row);
          if (event == ColumnValues.NONE || event == none) {
            return ColumnValues.NONE;
          }
          return parsed.years.length > 0
              ? ColumnValues.pair(event, (long) parsed.years[row])
              : event;
        };
    var far = new BadRows();
    Join sum =
        (joined, event, entry) -> {
          int first = joined.rows.getInt(event);
          int row = rows.getInt(entry);
          if (parsed.rates.length > 0 && parsed.rates[row] != parsed.rates[first]) {
            throw new IllegalArgumentException(
                place(row) + " has another rate than " + place(first) + ", of the same event");
          }
          if (parsed.daysBetween(first, row) > LONGEST_EVENT) {
            far.add(cells.lines.getInt(row), "is far from " + place(first));
          }
          if (!kind.isModelled()) {
            joined
                .parts
                .computeIfAbsent(event, unseen -> DoubleArrayList.of(joined.total(event)))
                .add(total(entry));
          }
          joined.addAmounts(event, this, entry);
        };
    JoinedRows joined = joined(key, sum);
    if (!far.isEmpty()) {
      layout.cautions.add(
          "Claims over three months apart count as one event, since they agree in column %s: %s. Leave that cell empty for a claim of no event."
              .formatted(layout.quoted(layout.event), far));
    }
    return joined;
  }

  /** Numbers that start again each year tell claims apart only together with the dates of loss. */
  private IntToLongFunction claimKeys() {
    ColumnValues numbers = keys(layout.claim);
    if (layout.date() < 0
        || Headings.dateKind(layout.name(layout.date())) != Headings.DateKind.LOSS) {
      return numbers::key;
    }
    var firsts = new Long2IntOpenHashMap();
    var far = new BadRows();
    int count = 0;
    for (int row : rows) {
      int first = firsts.computeIfAbsent(numbers.key(row), unseen -> row);
      if (parsed.daysBetween(first, row) > LONGEST_EVENT) {
        far.add(cells.lines.getInt(row), "differs from " + place(first));
        count++;
      }
    }
    boolean reused = 10 * count > size();
    if (count > 0) {
      layout.cautions.add(
          "Rows with one claim number have dates of loss far apart, and are taken for %s: %s."
              .formatted(
                  reused ? "different claims, one for each date" : "one claim all the same", far));
    }
    return reused ? row -> ColumnValues.pair(numbers.key(row), parsed.day(row)) : numbers::key;
  }

  /** Takes one of this table's entries into an entry of the joined table. */
  @FunctionalInterface
  private interface Join {
    void take(JoinedRows joined, int into, int entry);
  }

  private JoinedRows joined(IntToLongFunction keyOfRow, Join join) {
    var joined = new JoinedRows(parsed, cells, layout);
    var places = new Long2IntOpenHashMap();
    places.defaultReturnValue(-1);
    for (int entry = 0; entry < size(); entry++) {
      long key = keyOfRow.applyAsLong(eventRows.getInt(entry));
      int into = key == ColumnValues.NONE ? -1 : places.putIfAbsent(key, joined.size());
      if (into < 0) {
        joined.copy(this, entry);
      } else {
        join.take(joined, into, entry);
        if (layout.event >= 0
            && keys(layout.event).key(eventRows.getInt(entry)) != ColumnValues.NONE) {
          joined.eventRows.set(into, eventRows.getInt(entry));
        }
        if (parsed.day(dateRows.getInt(entry)) < parsed.day(joined.dateRows.getInt(into))) {
          joined.dateRows.set(into, dateRows.getInt(entry));
        }
      }
    }
    return joined;
  }

  /** A claim that is recovered in full may sum to just below 0, by rounding. */
  private JoinedRows withoutNegative() {
    var kept = new JoinedRows(parsed, cells, layout);
    double rounding =
        1e-13
            * Arrays.stream(parsed.sums()).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    for (int entry = 0; entry < size(); entry++) {
      boolean negative = false;
      for (DoubleArrayList line : amounts) {
        line.set(entry, Math.abs(line.getDouble(entry)) <= rounding ? 0 : line.getDouble(entry));
        negative |= line.getDouble(entry) < 0;
      }
      if (negative) {
        cells.problems.add(
            cells.lines.getInt(rows.getInt(entry)), "is of a claim that comes to less than 0");
      } else {
        kept.copy(this, entry);
      }
    }
    return kept;
  }

  private void copy(JoinedRows from, int entry) {
    rows.add(from.rows.getInt(entry));
    dateRows.add(from.dateRows.getInt(entry));
    eventRows.add(from.eventRows.getInt(entry));
    for (int line = 0; line < amounts.size(); line++) {
      amounts.get(line).add(from.amounts.get(line).getDouble(entry));
    }
  }

  private void addAmounts(int into, JoinedRows from, int entry) {
    for (int line = 0; line < amounts.size(); line++) {
      amounts
          .get(line)
          .set(into, amounts.get(line).getDouble(into) + from.amounts.get(line).getDouble(entry));
    }
  }

  private ColumnValues keys(int column) {
    return Objects.requireNonNull(cells.surveyed.get(column));
  }

  private String place(int row) {
    return SourceRow.place(cells.lines.getInt(row));
  }
}
