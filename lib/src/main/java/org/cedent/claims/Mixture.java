package org.cedent.claims;

import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.numerics.internal.Require;

record Mixture(double weight, Severity first, Severity second) implements Severity {
  Mixture {
    Require.that(weight > 0 && weight < 1, "weight", "between 0 and 1", weight);
  }

  @Override
  public double survival(double x) {
    return blend(law -> law.survival(x));
  }

  @Override
  public double mean() {
    return blend(Severity::mean);
  }

  @Override
  public double momentGenerating(double r) {
    return blend(law -> law.momentGenerating(r));
  }

  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    ContinuousSampler one = first.sampler(random);
    ContinuousSampler other = second.sampler(random);
    return () -> random.nextDouble() < weight ? one.sample() : other.sample();
  }

  /** The parts' scores, weighted by their densities at x. */
  @Override
  public double scaleScore(double x) {
    double one = weight * TailIntegrals.density(first, x);
    double other = (1 - weight) * TailIntegrals.density(second, x);
    double share = one + other > 0 ? one / (one + other) : weight;
    return share * first.scaleScore(x) + (1 - share) * second.scaleScore(x);
  }

  @Override
  public double layerMean(double from, double to) {
    return blend(law -> law.layerMean(from, to));
  }

  @Override
  public double max() {
    return Math.max(first.max(), second.max());
  }

  private double blend(ToDoubleFunction<Severity> value) {
    return weight * value.applyAsDouble(first) + (1 - weight) * value.applyAsDouble(second);
  }
}
