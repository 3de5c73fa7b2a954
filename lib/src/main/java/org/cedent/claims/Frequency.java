package org.cedent.claims;

import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.numbers.gamma.LogBeta;
import org.cedent.numerics.internal.Require;

/**
 * The law of a number of claims: Poisson, or negative binomial if it is overdispersed.
 *
 * @param dispersion the variance over the mean, which is 1 for Poisson
 */
public record Frequency(double mean, double dispersion) implements CountLaw {
  /** Checks the arguments. */
  public Frequency {
    Require.positive("the mean number of claims", mean);
    Require.between("dispersion", dispersion, 1, 1e6);
  }

  /** Poisson counts. */
  public static Frequency poisson(double mean) {
    return new Frequency(mean, 1);
  }

  @Override
  public double probability(int count) {
    if (count < 0) {
      return 0;
    }
    if (dispersion == 1) {
      return new PoissonDistribution(null, mean, 1e-12, 1).probability(count);
    }
    double extra = dispersion - 1;
    double size = mean / extra;
    double ways = count == 0 ? 0 : -Math.log(count) - LogBeta.value(count, size);
    return Math.exp(ways + count * Math.log(extra / dispersion) - size * Math.log1p(extra));
  }

  /** The mean grows with the time, and the dispersion stays. */
  @Override
  public Frequency over(double years) {
    return new Frequency(mean * years, dispersion);
  }
}
