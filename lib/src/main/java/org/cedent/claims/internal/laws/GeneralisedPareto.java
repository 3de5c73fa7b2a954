package org.cedent.claims.internal.laws;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Require;

/** Claims above a threshold, whose excess x has survival (1 + shape x/scale)^(-1/shape). */
public record GeneralisedPareto(double threshold, double scale, double shape) implements Severity {
  /** Checks the arguments. */
  public GeneralisedPareto {
    Require.nonNegative("threshold", threshold);
    Require.positive("scale", scale);
    Require.finite("shape", shape);
  }

  /** The amount at which -log of the survival function is the given hazard. */
  public double claim(double hazard) {
    return threshold + scale * growth(shape, hazard);
  }

  /** The inverse of {@link #claim}. */
  public double hazard(double x) {
    double z = Math.max(0, x - threshold) / scale;
    return shape == 0 ? z : Math.log1p(Math.max(-1, shape * z)) / shape;
  }

  @Override
  public double survival(double x) {
    return Math.exp(-hazard(x));
  }

  @Override
  public double mean() {
    return shape < 1 ? threshold + scale / (1 - shape) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double momentGenerating(double r) {
    boolean heavy = r > 0 && (shape > 0 || (shape == 0 && r * scale >= 1));
    return heavy
        ? Double.POSITIVE_INFINITY
        : Math.exp(r * threshold)
            * (1 + r * TailIntegrals.exponentiallyWeighted(this, threshold, r));
  }

  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    var exponential = ZigguratSampler.Exponential.of(random);
    return () -> claim(exponential.sample());
  }

  @Override
  public double scaleScore(double x) {
    // The density falls to zero at an upper end, but only above shape -1/2 fast enough for a
    // variance.
    if (threshold > 0 || shape <= -0.5) {
      return Severity.super.scaleScore(x);
    }
    return (1 + shape) * x / (scale + shape * x) - 1;
  }

  /** In terms of the hazard h, S dx = scale exp((shape - 1) h) dh. */
  @Override
  public double layerMean(double from, double to) {
    double start = hazard(from);
    double certain = Math.max(0, Math.min(to, threshold) - from);
    return Double.isFinite(start)
        ? certain + scale * Math.exp((shape - 1) * start) * growth(shape - 1, hazard(to) - start)
        : 0;
  }

  @Override
  public double max() {
    return shape < 0 ? threshold - scale / shape : Double.POSITIVE_INFINITY;
  }

  private static double growth(double rate, double length) {
    return rate == 0 ? length : Math.expm1(rate * length) / rate;
  }
}
