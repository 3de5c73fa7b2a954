package org.cedent.generative;

import static org.apache.commons.math3.special.Gamma.digamma;
import static org.apache.commons.math3.special.Gamma.logGamma;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.cedent.claims.internal.totals.DispersionIndex;

/**
 * A period's count given z: Poisson, or negative binomial of size r. The parameters are the
 * logarithms of the mean and of r, each relative to what the data's moments give.
 *
 * @param size r by moments, or infinity for Poisson counts
 */
record CountLikelihood(double mean, double size) implements Likelihood {
  /** Negative binomial if the index of dispersion rejects Poisson at the 5% level. */
  static CountLikelihood of(int[] counts) {
    double mean = Arrays.stream(counts).average().orElseThrow();
    var test = DispersionIndex.of(Arrays.stream(counts).asDoubleStream().toArray());
    boolean overdispersed = test.poissonChance() < DispersionIndex.LEVEL;
    return new CountLikelihood(
        mean, overdispersed ? mean / (test.index() - 1) : Double.POSITIVE_INFINITY);
  }

  boolean overdispersed() {
    return Double.isFinite(size);
  }

  @Override
  public int features() {
    return 1;
  }

  @Override
  public int parameters() {
    return 2;
  }

  @Override
  public void encode(double[] record, double[] into, int at) {
    into[at] = (record[0] - mean) / Math.sqrt(mean + mean * mean / size);
  }

  @Override
  public double loss(double[] record, double[] outputs, int at, double weight, double[] adjoints) {
    double n = record[0];
    double m = mean * Math.exp(outputs[at]);
    if (!overdispersed()) {
      adjoints[at] = weight * (m - n);
      adjoints[at + 1] = 0;
      return m - n * Math.log(m);
    }
    double r = size * Math.exp(outputs[at + 1]);
    adjoints[at] = weight * r * (m - n) / (r + m);
    adjoints[at + 1] =
        weight * r * (digamma(r) - digamma(n + r) + Math.log1p(m / r) + (n - m) / (r + m));
    return logGamma(r) - logGamma(n + r) + r * Math.log1p(m / r) + n * Math.log1p(r / m);
  }

  @Override
  public double[] draw(double[] outputs, UniformRandomProvider random) {
    double m = mean * Math.exp(outputs[0]);
    if (overdispersed()) {
      double r = size * Math.exp(outputs[1]);
      m = AhrensDieterMarsagliaTsangGammaSampler.of(random, r, m / r).sample();
    }
    return new double[] {m > 0 ? PoissonSampler.of(random, m).sample() : 0};
  }
}
