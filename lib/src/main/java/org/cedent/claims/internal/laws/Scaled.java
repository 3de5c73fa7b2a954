package org.cedent.claims.internal.laws;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.Severity;

/** The law of a positive multiple of a claim. */
public record Scaled(Severity claims, double share) implements Severity {
  @Override
  public double survival(double x) {
    return claims.survival(x / share);
  }

  @Override
  public double mean() {
    return share * claims.mean();
  }

  @Override
  public double momentGenerating(double r) {
    return claims.momentGenerating(r * share);
  }

  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    ContinuousSampler whole = claims.sampler(random);
    return () -> share * whole.sample();
  }

  @Override
  public double scaleScore(double x) {
    return claims.scaleScore(x / share);
  }

  @Override
  public double layerMean(double from, double to) {
    return share * claims.layerMean(from / share, to / share);
  }

  @Override
  public double max() {
    return share * claims.max();
  }
}
