package org.cedent.claims.file;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the rows that sum others up. The evidence is a row's words, whether it has a date, and
 * above all whether it is the sum of a run of rows above or below it.
 */
final class TotalRows {

  /** Allows for subtotals among the rows that a total sums. */
  private static final int MOST_NESTED = 8;

  final BitSet rows = new BitSet();

  private final SelectedCells cells;
  private final double[] values;
  private final IntPredicate dated;
  private final boolean hasDates;
  private final BadRows found = new BadRows();
  private final BadRows doubtful = new BadRows();
  private final Map<SummaryLabel, Integer> labelCounts = new HashMap<>();

  /** The sum of the claims so far, at the start and at each total. */
  private final NavigableSet<Double> marks = new TreeSet<>(List.of(0.0));

  private double sum;
  private double largest;
  private double smallest = Double.POSITIVE_INFINITY;

  /** The row after the latest group that stood below its sum, where the next may begin. */
  private int nextHead;

  private int run;
  private int claims;

  TotalRows(SelectedCells cells, double[] values, IntPredicate dated, boolean hasDates) {
    this.cells = cells;
    this.values = values;
    this.dated = dated;
    this.hasDates = hasDates;
    cells.labels.values().forEach(label -> labelCounts.merge(label, 1, Integer::sum));
    for (int row = 0; row < values.length; row++) {
      Optional<String> verdict =
          cells.labels.containsKey(row) ? labelled(row, cells.labels.get(row)) : unlabelled(row);
      if (verdict.isPresent()) {
        rows.set(row);
        found.add(cells.lines.getInt(row), verdict.get());
        marks.add(sum);
        run = 0;
      } else if (Double.isFinite(values[row])) {
        sum += values[row];
        largest = cells.labels.containsKey(row) ? largest : Math.max(largest, values[row]);
        smallest = Math.min(smallest, values[row]);
        run++;
        claims++;
      }
    }
  }

  void report(List<String> notes, List<String> cautions) {
    if (!found.isEmpty()) {
      notes.add("Skipped: " + found + ".");
    }
    if (!doubtful.isEmpty()) {
      cautions.add("Read as a claim, since no rows add up to it: " + doubtful + ".");
    }
  }

  private Optional<String> labelled(int row, SummaryLabel label) {
    if (label.kind() == SummaryLabel.Kind.STATISTIC) {
      return Optional.of("is called " + BadRows.quoted(label.text()))
          .filter(verdict -> isStatistic(row));
    }
    return addingUp(row, label).or(() -> byNameAlone(row, label));
  }

  private Optional<String> addingUp(int row, SummaryLabel label) {
    boolean plain = label.isPlain();
    boolean lenient = plain && !dated.test(row);
    double tolerance = lenient ? 1e-3 : plain ? Math.min(1e-3, 1 / values[row]) : 1e-6;
    // A lone claim has a subtotal too, but two equal claims must not pass for one.
    if (sumsAbove(row, tolerance) && (lenient || (claims >= 2 && run != 1))) {
      return Optional.of("is the sum of rows above it");
    }
    if (plain && sumsBelow(row, lenient ? 1 : 2)) {
      return Optional.of("is the sum of rows below it");
    }
    return Optional.empty();
  }

  private Optional<String> byNameAlone(int row, SummaryLabel label) {
    boolean plain = label.isPlain();
    if (label.kind() == SummaryLabel.Kind.SURE
        || (plain && !dated.test(row) && isCalledTotal(row, label))) {
      return Optional.of(
          "is called "
              + BadRows.quoted(label.text())
              + (Double.isNaN(values[row])
                  ? ""
                  : ", though the rows above it do not add up to it"));
    }
    if (plain) {
      doubt(row, label);
    }
    return Optional.empty();
  }

  private void doubt(int row, SummaryLabel label) {
    if (values[row] > largest
        && claims > 2
        && labelCounts.getOrDefault(label, 0) < Math.max(3, values.length / 8)) {
      doubtful.add(cells.lines.getInt(row), "has " + BadRows.quoted(label.text()));
    }
  }

  /** Max may be a claimant, so the row must lack something, or hold that figure. */
  private boolean isStatistic(int row) {
    double ofRun = (sum - marks.last()) / run;
    return (hasDates ? !dated.test(row) : cells.sparse.get(row))
        || (claims >= 3
            && DoubleStream.of(sum / claims, ofRun, largest, smallest, claims)
                .anyMatch(figure -> Math.abs(figure - values[row]) <= 1e-4 * figure));
  }

  /** A word that comes in many rows is a kind of claim. */
  private boolean isCalledTotal(int row, SummaryLabel label) {
    boolean rare = labelCounts.getOrDefault(label, 0) < 3;
    boolean bare = label.kind() == SummaryLabel.Kind.BARE;
    boolean atEnd =
        IntStream.range(row, Math.min(values.length, row + 8)).allMatch(cells.labels::containsKey);
    return Double.isNaN(values[row])
        || (hasDates && (bare || atEnd || values[row] > largest))
        || (rare && (bare ? atEnd || values[row] > largest : atEnd && values[row] > largest));
  }

  private Optional<String> unlabelled(int row) {
    if (run != 1 && claims >= 2 && isBareSum(row)) {
      return Optional.of("is the sum of rows above it");
    }
    return row == nextHead && hasManyDigits(row) && headsGroup(row)
        ? Optional.of("is the sum of rows below it")
        : Optional.empty();
  }

  private boolean isBareSum(int row) {
    boolean sparse = cells.sparse.get(row);
    boolean last = row == values.length - 1;
    if (!dated.test(row) && (hasDates || (last && (sparse || claims >= 5)))) {
      return sumsAbove(row, 1e-3);
    }
    return ((sparse && !dated.test(row)) || (claims >= 3 && hasManyDigits(row)))
        && sumsAbove(row, 1e-9);
  }

  /** By chance a claim might be near the sum of a few, but not equal to it in five digits. */
  private boolean hasManyDigits(int row) {
    double value = values[row];
    return value == Math.rint(value)
        ? value > 10_000 && value % 10 != 0
        : value > (10 * value == Math.rint(10 * value) ? 1000 : 100);
  }

  private boolean headsGroup(int row) {
    double below = 0;
    for (int later = row + 1; later < values.length && below < values[row]; later++) {
      below += values[later];
      if (later > row + 2 && Math.abs(below - values[row]) <= 1e-9 * values[row]) {
        nextHead = later + 1;
        return true;
      }
    }
    return false;
  }

  /**
   * Since the start or since any earlier total. That may have been rounded, or summed before the
   * claims were.
   */
  private boolean sumsAbove(int row, double tolerance) {
    double slack = tolerance * values[row] + 1e-13 * sum;
    Double mark = values[row] > 0 ? marks.ceiling(sum - values[row] - slack) : null;
    return mark != null && mark <= sum - values[row] + slack;
  }

  /** As in a pivot table: of the claims up to the next total or to the end, at least so many. */
  private boolean sumsBelow(int row, int fewest) {
    double below = 0;
    int count = 0;
    for (int later = row + 1; later < values.length && below < 1.01 * values[row]; later++) {
      boolean total = cells.labels.containsKey(later) && cells.labels.get(later).isPlain();
      below += total || Double.isNaN(values[later]) ? 0 : values[later];
      count += total ? 0 : 1;
      boolean ends = later == values.length - 1 || cells.labels.containsKey(later + 1);
      if (ends && count >= fewest && Math.abs(below - values[row]) <= 1e-6 * values[row]) {
        return true;
      }
      // So many totals among so few claims are claims that speak of totals.
      if (later - row - count > count + MOST_NESTED) {
        return false;
      }
    }
    return false;
  }
}
