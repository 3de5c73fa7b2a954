package org.cedent.claims;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.numerics.internal.Require;

record Burr(double shape1, double shape2, double scale) implements Severity {
  Burr {
    Require.positive("shape1", shape1);
    Require.positive("shape2", shape2);
    Require.positive("scale", scale);
  }

  @Override
  public double survival(double x) {
    return Math.exp(-shape1 * logBase(x));
  }

  @Override
  public double mean() {
    return shape1 * shape2 > 1
        ? scale / shape2 * Math.exp(LogBeta.value(shape1 - 1 / shape2, 1 / shape2))
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double momentGenerating(double r) {
    return r > 0 ? Double.POSITIVE_INFINITY : 1;
  }

  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    var exponential = ZigguratSampler.Exponential.of(random, 1 / shape1);
    return () -> {
      double logBase = exponential.sample();
      return scale * Math.exp((logBase + Math.log(-Math.expm1(-logBase))) / shape2);
    };
  }

  @Override
  public double scaleScore(double x) {
    return shape2 * (-(shape1 + 1) * Math.expm1(-logBase(x)) - 1);
  }

  @Override
  public double layerMean(double from, double to) {
    if (TailIntegrals.isThin(from, to)) {
      return TailIntegrals.thinLayer(this, from, to);
    }
    return shape1 * shape2 > 1
        ? mean() * (shareAbove(from) - shareAbove(to))
        : Severity.super.layerMean(from, to);
  }

  /** E[(Z - x)+] / E[Z], from whichever side keeps its argument's digits. */
  private double shareAbove(double x) {
    double tail = shape1 - 1 / shape2;
    return x < scale
        ? RegularizedBeta.complement(-Math.expm1(-logBase(x)), 1 / shape2, tail)
        : RegularizedBeta.value(Math.exp(-logBase(x)), tail, 1 / shape2);
  }

  /** log(1 + (x/scale)^shape2), without overflow. */
  private double logBase(double x) {
    double power = shape2 * Math.log(x / scale);
    return Math.max(0, power) + Math.log1p(Math.exp(-Math.abs(power)));
  }
}
