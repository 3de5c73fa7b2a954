package org.cedent.surplus.internal.induction;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Sorted;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.internal.RetentionScale;

/** The retentions that backward induction tries, ascending. */
public final class RetentionGrid {

  /** Steps of 5% at fineness 1. A parabola then places the best retention between them. */
  private static final int SHARES = 20;

  private final double[] retentions;

  public RetentionGrid(DoubleStream retentions) {
    this.retentions = retentions.distinct().sorted().toArray();
  }

  /** Shares or positions from 0 to 1. */
  public static RetentionGrid even(int fineness) {
    return new RetentionGrid(shares(fineness));
  }

  /**
   * The bounds of a treaty, and the steps between them of a grid that the claims alone decide. So
   * wider bounds only add retentions.
   *
   * @param highestCap where that grid ends under excess of loss
   */
  public static RetentionGrid of(
      Reinsurance cover, Severity claims, double highestCap, int fineness) {
    double min = cover.minRetention();
    double max = cover.maxRetention();
    DoubleStream steps =
        cover.treaty().isProportional()
            ? shares(fineness)
            : caps(
                RetentionScale.ordinaryClaim(claims) / 2, Math.max(highestCap, 4 * min), fineness);
    DoubleStream inner = steps.filter(b -> b > min * (1 + 1e-9) && b < max * (1 - 1e-9));
    return new RetentionGrid(DoubleStream.concat(DoubleStream.of(min, max), inner));
  }

  private static DoubleStream shares(int fineness) {
    return IntStream.rangeClosed(0, SHARES * fineness)
        .mapToDouble(k -> (double) k / (SHARES * fineness));
  }

  /** Evenly spaced among small claims, and then geometrically. */
  private static DoubleStream caps(double unit, double top, int fineness) {
    double range = Math.log1p(top / unit);
    double step = Math.max(0.1, range / 40) / fineness;
    return IntStream.rangeClosed(0, (int) Math.ceil(range / step - 1e-9))
        .mapToDouble(k -> unit * Math.expm1(k * step));
  }

  public DoubleStream retentions() {
    return Arrays.stream(retentions);
  }

  public int size() {
    return retentions.length;
  }

  /** The retention at a fractional index. */
  public double at(double index) {
    int below = (int) index;
    return index == below ? retentions[below] : retentions[below] + (index - below) * gap(below);
  }

  /** The inverse of {@link #at}. */
  double index(double retention) {
    int below = Math.max(0, Sorted.countAtMost(retentions, retention) - 1);
    return retention <= retentions[below] || below == size() - 1
        ? below
        : below + (retention - retentions[below]) / gap(below);
  }

  /** From a retention to the next. */
  double gap(int index) {
    return retentions[index + 1] - retentions[index];
  }
}
