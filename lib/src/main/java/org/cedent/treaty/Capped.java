package org.cedent.treaty;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.TailIntegrals;

/** The law of min(Z, cap), for a finite cap. */
record Capped(Severity claims, double cap) implements Severity {
  @Override
  public double survival(double x) {
    return x < cap ? claims.survival(x) : 0;
  }

  @Override
  public double mean() {
    return claims.layerMean(0, cap);
  }

  @Override
  public double momentGenerating(double r) {
    return TailIntegrals.momentGenerating(this, r);
  }

  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    ContinuousSampler whole = claims.sampler(random);
    return () -> Math.min(whole.sample(), cap);
  }

  @Override
  public double layerMean(double from, double to) {
    return from < cap ? claims.layerMean(from, Math.min(to, cap)) : 0;
  }

  @Override
  public double max() {
    return Math.min(cap, claims.max());
  }
}
