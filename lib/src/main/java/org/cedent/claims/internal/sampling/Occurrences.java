package org.cedent.claims.internal.sampling;

import java.util.Arrays;

/** The occurrences of one period that were drawn one by one. The next period overwrites them. */
public final class Occurrences {
  public final int lines;

  /** A row of amounts by line for each occurrence. */
  public double[] amounts;

  public int count;

  public Occurrences(int lines) {
    this(lines, new double[64], 0);
  }

  private Occurrences(int lines, double[] amounts, int count) {
    this.lines = lines;
    this.amounts = amounts;
    this.count = count;
  }

  /** Claims in one line, on the given array. */
  public static Occurrences ofOneLine(double[] claims) {
    return new Occurrences(1, claims, claims.length);
  }

  Occurrences copy() {
    return new Occurrences(lines, Arrays.copyOf(amounts, count * lines), count);
  }

  /** Refuses a row that is no occurrence in so many lines. */
  public static void requireValid(double[][] rows, int lines) {
    for (int row = 0; row < rows.length; row++) {
      double[] claim = rows[row];
      if (claim.length != lines
          || Arrays.stream(claim).anyMatch(amount -> !(amount >= 0 && Double.isFinite(amount)))
          || Arrays.stream(claim).sum() == 0) {
        throw new IllegalArgumentException(
            "claim "
                + (row + 1)
                + " is "
                + Arrays.toString(claim)
                + ", but needs "
                + lines
                + " finite amounts, none negative and one positive");
      }
    }
  }

  /** Makes room for more rows, and returns where the first begins. */
  public int extend(int more) {
    count += more;
    if (amounts.length < count * lines) {
      amounts = Arrays.copyOf(amounts, 2 * count * lines);
    }
    return (count - more) * lines;
  }

  /** The number that have an amount in a line. */
  int hits(int line) {
    int hits = 0;
    for (int at = line; at < count * lines; at += lines) {
      hits += amounts[at] > 0 ? 1 : 0;
    }
    return hits;
  }

  /** The sum over the lines of one occurrence. */
  public double total(int occurrence) {
    double sum = amounts[occurrence * lines];
    for (int line = 1; line < lines; line++) {
      sum += amounts[occurrence * lines + line];
    }
    return sum;
  }

  /** The total of each occurrence. */
  public double[] totals() {
    double[] totals = new double[count];
    Arrays.setAll(totals, this::total);
    return totals;
  }

  public double sum() {
    double sum = 0;
    for (int k = 0; k < count * lines; k++) {
      sum += amounts[k];
    }
    return sum;
  }
}
