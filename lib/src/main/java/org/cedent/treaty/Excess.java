package org.cedent.treaty;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.TailIntegrals;

/** The law of (Z - priority)+. */
record Excess(Severity claims, double priority) implements Severity {
  @Override
  public double survival(double x) {
    return claims.survival(priority + x);
  }

  @Override
  public double mean() {
    return TailIntegrals.meanAbove(claims, priority);
  }

  @Override
  public double momentGenerating(double r) {
    return Double.isFinite(claims.momentGenerating(r))
        ? 1 + r * TailIntegrals.exponentiallyWeighted(claims, priority, r)
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    ContinuousSampler whole = claims.sampler(random);
    return () -> Math.max(0, whole.sample() - priority);
  }

  @Override
  public double layerMean(double from, double to) {
    return claims.layerMean(priority + from, priority + to);
  }

  @Override
  public double max() {
    return Math.max(0, claims.max() - priority);
  }
}
