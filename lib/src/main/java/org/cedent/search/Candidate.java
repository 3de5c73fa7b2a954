package org.cedent.search;

import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Proportion;
import org.cedent.treaty.Programme;

/**
 * A fixed programme as a search saw it. The winner of a search looks better here than it is.
 *
 * @param surplus its mean final surplus
 * @param ruin its ruin probability
 */
public record Candidate(Programme programme, Interval surplus, Interval ruin) {
  /** An estimate with the ends of a 95% interval. */
  public record Interval(double value, double low, double high) {
    /** This interval for a share of so many paths, widened if too few of them had the event. */
    Interval ofPaths(long paths) {
      boolean few = value * paths < 30;
      return few
          ? new Interval(
              value,
              Math.max(0, low),
              Math.max(high, Proportion.upperBound(Math.max(0, value), paths)))
          : this;
    }

    static Interval normal(Estimate estimate) {
      double reach = 1.96 * estimate.error();
      return new Interval(estimate.value(), estimate.value() - reach, estimate.value() + reach);
    }
  }
}
