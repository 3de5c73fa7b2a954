package org.cedent.claims;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.internal.laws.Empirical;
import org.cedent.claims.internal.laws.GeneralisedPareto;
import org.cedent.numerics.internal.Quadrature;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;

/** The law of a claim size Z ≥ 0. Implement the four abstract methods to use a law of your own. */
public interface Severity {
  /** Survival exp(-x/mean). */
  static Severity exponential(double mean) {
    return new Exponential(mean);
  }

  /** Density proportional to x^(shape-1) exp(-x/scale). */
  static Severity gamma(double shape, double scale) {
    return new Gamma(shape, scale);
  }

  /** The law whose logarithm is normal with the given mean and standard deviation. */
  static Severity lognormal(double meanlog, double sdlog) {
    return new Lognormal(meanlog, sdlog);
  }

  /** Survival (1 + x/scale)^-shape. */
  static Severity pareto(double shape, double scale) {
    return new Pareto(shape, scale);
  }

  /** Survival exp(-(x/scale)^shape). */
  static Severity weibull(double shape, double scale) {
    return new Weibull(shape, scale);
  }

  /** Survival (1 + (x/scale)^shape2)^-shape1. */
  static Severity burr(double shape1, double shape2, double scale) {
    return new Burr(shape1, shape2, scale);
  }

  /** Survival (1 + shape (x - threshold)/scale)^(-1/shape) above the threshold. */
  static Severity generalisedPareto(double threshold, double scale, double shape) {
    return new GeneralisedPareto(threshold, scale, shape);
  }

  /** The first law with the given probability, and otherwise the second. Nest it for more. */
  static Severity mixture(double weight, Severity first, Severity second) {
    return new Mixture(weight, first, second);
  }

  /** Equal mass on each of the given amounts. */
  static Severity empirical(double... amounts) {
    double[] weights = new double[amounts.length];
    Arrays.fill(weights, 1);
    return new Empirical(amounts, weights);
  }

  /** P(Z &gt; x) for x ≥ 0. */
  double survival(double x);

  /** E[Z], which may be infinite. */
  double mean();

  /** E[exp(rZ)] for r ≥ 0, which may be infinite. */
  double momentGenerating(double r);

  /** A source of independent claims that takes all its randomness from {@code random}. */
  ContinuousSampler sampler(UniformRandomProvider random);

  /**
   * The expected part of a claim between two finite amounts, E[min(Z, to) - min(Z, from)]: the
   * integral of the survival function. Unlike a difference of limited means it keeps its relative
   * accuracy far into the tail.
   */
  default double layerMean(double from, double to) {
    return Quadrature.integrate(this::survival, from, to);
  }

  /**
   * The derivative of the log-density at x when all claims are scaled by a factor, at factor 1: -1
   * - x f′(x)/f(x). Only likelihood-ratio gradients need it, and they ask before they start.
   *
   * @throws UnsupportedOperationException for a law with an atom or a jump in its density, which
   *     scaling would move, and for a law of your own that does not override this
   */
  default double scaleScore(double x) {
    throw new UnsupportedOperationException(
        "the likelihood ratio does not apply to "
            + this
            + ": it needs a scaleScore, which only a law without atoms, thresholds or limits has. Use the conditional or the Malliavin estimator");
  }

  /**
   * The law of a claim given that it lies between two amounts, of which the second may be infinite.
   */
  default Severity given(double low, double high) {
    return new Truncated(this, low, high);
  }

  /** The least amount that a claim stays within with the given probability, which is below 1. */
  default double quantile(double level) {
    Require.between("level", level, 0, Math.nextDown(1.0));
    // Bisection on the bits of a double, which are ordered as the numbers are.
    long low = 0;
    long high = Double.doubleToLongBits(Double.POSITIVE_INFINITY);
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (survival(Double.longBitsToDouble(middle)) > 1 - level) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return Double.longBitsToDouble(low);
  }

  /** So many independent claims, up to ten million. */
  default double[] draw(int count, long seed) {
    Require.count("count", count, 0, 10_000_000);
    return sampler(RandomStreams.MARKETS.stream(seed, -1)).samples(count).toArray();
  }

  /** An amount that no claim exceeds. Integrals stop there. */
  default double max() {
    return Double.POSITIVE_INFINITY;
  }
}
