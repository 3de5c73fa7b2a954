package org.cedent.numerics.internal;

import org.cedent.numerics.Estimate;

/** A share of simulated paths. That none had an event does not make its chance zero. */
public final class Proportion {
  private Proportion() {}

  /** With a standard error that, for no event at all, makes two errors the rule of three. */
  public static Estimate of(double share, long paths) {
    return new Estimate(share, Math.sqrt(paths * share * (1 - share) + 2.25) / paths);
  }

  /** The upper end of Wilson's 95% interval. */
  public static double upperBound(double share, long paths) {
    double weight = 1.96 * 1.96 / paths;
    double spread = Math.sqrt(weight * share * (1 - share) + weight * weight / 4);
    return (share + weight / 2 + spread) / (1 + weight);
  }
}
