package org.cedent.ruin.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The shock z of one asset under exponential tilting, with a density in proportion to φ(z) exp(-t
 * (exp(sz) - 1)). Its mode is -W(ts²)/s, where W is Lambert's function, and at a distance x from
 * there it is φ(x) times a factor of at most 1. That gives a rejection sampler (Asmussen, Jensen
 * and Rojas-Nandayapa, 2016).
 */
final class TiltedShock {
  /** An asset whose logarithm has a larger standard deviation is all but surely worth nothing. */
  static final double WIDEST_SPREAD = 12;

  /** The trapezoidal rule runs so far each way from the mode. */
  private static final double WIDEST = 7;

  /** The logarithm of the normalising constant E[exp(-t (exp(sZ) - 1))]. */
  final double logNormaliser;

  /** From the standard normal law, by Kullback and Leibler. */
  final double divergence;

  /** The tilted mean of exp(sz). */
  final double meanFactor;

  private final double spread;
  private final double mode;

  /** t exp(s × mode). */
  private final double tiltAtMode;

  /** With t ≥ 0, and s > 0 the standard deviation of the asset's logarithm. */
  TiltedShock(double tilt, double spread) {
    this.spread = spread;
    mode = -lambert(tilt * spread * spread) / spread;
    tiltAtMode = -mode / spread;
    // The factor falls to 0 within about 1/s. This step leaves an error near 1e-5 or less.
    double step = Math.min(0.4, 0.75 / spread);
    double mass = 0;
    double factors = 0;
    for (double x = -WIDEST; x <= WIDEST; x += step) {
      double weight = step * Math.exp(logFactor(x) - x * x / 2) / Math.sqrt(2 * Math.PI);
      mass += weight;
      factors += weight * Math.exp(spread * (mode + x));
    }
    logNormaliser = Math.log(mass) - mode * mode / 2 - tilt * Math.expm1(spread * mode);
    meanFactor = factors / mass;
    divergence = -tilt * (meanFactor - 1) - logNormaliser;
  }

  /** From a first normal and a first uniform draw, and a stream for any further tries. */
  double sample(double normal, double uniform, UniformRandomProvider random) {
    double x = normal;
    for (double u = uniform; u > Math.exp(logFactor(x)); u = random.nextDouble()) {
      x = ZigguratSampler.NormalizedGaussian.of(random).sample();
    }
    return mode + x;
  }

  private double logFactor(double x) {
    return -tiltAtMode * (Math.exp(spread * x) - 1 - spread * x);
  }

  /** By Newton's method on w + log w = log x. */
  private static double lambert(double x) {
    double w = Math.log1p(x);
    for (int step = 0; step < 6 && w > 0; step++) {
      w *= (1 + Math.log(x / w)) / (1 + w);
    }
    return w;
  }
}
