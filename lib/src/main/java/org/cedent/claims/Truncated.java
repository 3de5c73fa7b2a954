package org.cedent.claims;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.claims.internal.laws.QuantileTable;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.numerics.internal.Lazy;
import org.cedent.numerics.internal.Require;

/** The law of a claim given that it lies between two amounts. */
final class Truncated implements Severity {
  private final Severity whole;
  private final double low;
  private final double high;
  private final double above;
  private final double share;
  private final double mean;
  private final Lazy<QuantileTable> quantiles = new Lazy<>(() -> new QuantileTable(this));

  Truncated(Severity whole, double low, double high) {
    Require.nonNegative("low", low);
    Require.that(high > low, "high", "above low", high);
    this.whole = whole;
    this.low = low;
    this.high = high;
    above = Double.isFinite(high) ? whole.survival(high) : 0;
    share = whole.survival(low) - above;
    Require.positive("the probability of a claim in that range", share);
    mean =
        Double.isFinite(high)
            ? layerMean(0, high)
            : low + TailIntegrals.meanAbove(whole, low) / share;
  }

  @Override
  public double survival(double x) {
    return x <= low ? 1 : x >= high ? 0 : Math.max(0, whole.survival(x) - above) / share;
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double momentGenerating(double r) {
    return Double.isFinite(high) || Double.isFinite(whole.momentGenerating(r))
        ? Math.exp(r * low) * (1 + r * TailIntegrals.exponentiallyWeighted(this, low, r))
        : Double.POSITIVE_INFINITY;
  }

  /** By inversion, since the range may hold too little of the whole law for rejection. */
  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    QuantileTable table = quantiles.get();
    var exponential = ZigguratSampler.Exponential.of(random);
    return () -> Math.max(low, table.claim(exponential.sample()));
  }

  @Override
  public double scaleScore(double x) {
    return low == 0 && high >= whole.max() ? whole.scaleScore(x) : Severity.super.scaleScore(x);
  }

  @Override
  public double layerMean(double from, double to) {
    double start = Math.max(from, low);
    double end = Math.min(to, high);
    double certain = Math.max(0, Math.min(to, low) - from);
    return end > start
        ? certain + Math.max(0, whole.layerMean(start, end) - above * (end - start)) / share
        : certain;
  }

  @Override
  public double max() {
    return Math.min(high, whole.max());
  }

  @Override
  public String toString() {
    return whole + " above " + low + (Double.isFinite(high) ? " and below " + high : "");
  }
}
