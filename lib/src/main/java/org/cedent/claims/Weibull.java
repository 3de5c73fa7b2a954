package org.cedent.claims;

import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.numerics.internal.Require;

record Weibull(double shape, double scale) implements Severity {
  Weibull {
    Require.positive("shape", shape);
    Require.positive("scale", scale);
  }

  @Override
  public double survival(double x) {
    return Math.exp(-Math.pow(x / scale, shape));
  }

  @Override
  public double mean() {
    return scale * Math.exp(LogGamma.value(1 + 1 / shape));
  }

  @Override
  public double momentGenerating(double r) {
    boolean heavy = r > 0 && (shape < 1 || (shape == 1 && r * scale >= 1));
    return heavy ? Double.POSITIVE_INFINITY : TailIntegrals.momentGenerating(this, r);
  }

  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    var exponential = ZigguratSampler.Exponential.of(random);
    return () -> scale * Math.pow(exponential.sample(), 1 / shape);
  }

  @Override
  public double scaleScore(double x) {
    return shape * (Math.pow(x / scale, shape) - 1);
  }

  @Override
  public double layerMean(double from, double to) {
    return TailIntegrals.isThin(from, to)
        ? TailIntegrals.thinLayer(this, from, to)
        : meanAbove(from) - meanAbove(to);
  }

  /** E[(Z - x)+]. */
  private double meanAbove(double x) {
    return mean() * RegularizedGamma.Q.value(1 / shape, Math.pow(x / scale, shape));
  }
}
