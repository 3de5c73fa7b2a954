package org.cedent.claims.internal.laws;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.Severity;

/**
 * A law whose top is gathered into one atom at its own mean. A figure that this changes depends on
 * the shape of the far tail.
 *
 * @param start the amount above which the law is gathered
 * @param chance of lying above it
 * @param atom the mean of what does
 */
public record PooledTail(Severity law, double start, double chance, double atom)
    implements Severity {
  /** Gathers what is exceeded with at most the given chance. */
  public static Severity of(Severity law, double rare) {
    double start = law.quantile(1 - rare);
    double chance = law.survival(start);
    if (chance == 0) {
      return law;
    }
    return new PooledTail(law, start, chance, start + TailIntegrals.meanAbove(law, start) / chance);
  }

  @Override
  public double survival(double x) {
    return x < atom ? law.survival(Math.min(x, start)) : 0;
  }

  @Override
  public double mean() {
    return law.mean();
  }

  @Override
  public double momentGenerating(double r) {
    return TailIntegrals.momentGenerating(this, r);
  }

  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    ContinuousSampler whole = law.sampler(random);
    return () -> {
      double amount = whole.sample();
      return amount > start ? atom : amount;
    };
  }

  @Override
  public double layerMean(double from, double to) {
    double below = from < start ? law.layerMean(from, Math.min(to, start)) : 0;
    return below + chance * Math.max(0, Math.min(to, atom) - Math.max(from, start));
  }

  @Override
  public double max() {
    return atom;
  }
}
