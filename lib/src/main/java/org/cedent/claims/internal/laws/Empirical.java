package org.cedent.claims.internal.laws;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Lazy;
import org.cedent.numerics.internal.Require;
import org.cedent.numerics.internal.Sorted;

/** Mass on each of some amounts, in proportion to its weight. */
public final class Empirical implements Severity {
  private final double[] sorted;
  private final double[] weights;
  private final Function<UniformRandomProvider, DiscreteSampler> indices;

  // From each index on: the sum of the weights, and of the weights times the amounts.
  private final double[] weightsAbove;
  private final double[] sumsAbove;

  public Empirical(double[] amounts, double[] weights) {
    Require.count("the number of amounts", amounts.length, 1, Integer.MAX_VALUE - 1);
    sorted = amounts.clone();
    this.weights = weights.clone();
    if (IntStream.range(1, sorted.length).anyMatch(i -> !(amounts[i - 1] < amounts[i]))) {
      DoubleArrays.quickSort(sorted, this.weights);
    }
    indices = indices(this.weights);
    weightsAbove = new double[sorted.length + 1];
    sumsAbove = new double[sorted.length + 1];
    for (int i = sorted.length - 1; i >= 0; i--) {
      Require.nonNegative("each amount", sorted[i]);
      weightsAbove[i] = weightsAbove[i + 1] + this.weights[i];
      sumsAbove[i] = sumsAbove[i + 1] + this.weights[i] * sorted[i];
    }
  }

  @Override
  public double survival(double x) {
    return weightsAbove[Sorted.countAtMost(sorted, x)] / weightsAbove[0];
  }

  @Override
  public double mean() {
    return sumsAbove[0] / weightsAbove[0];
  }

  @Override
  public double momentGenerating(double r) {
    return momentGenerating(r, Double.POSITIVE_INFINITY);
  }

  /** E[exp(r min(Z, cap))]. */
  public double momentGenerating(double r, double cap) {
    return IntStream.range(0, sorted.length)
            .mapToDouble(i -> weights[i] * Math.exp(r * Math.min(cap, sorted[i])))
            .sum()
        / weightsAbove[0];
  }

  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    DiscreteSampler own = indices.apply(random);
    return () -> sorted[own.sample()];
  }

  /**
   * Draws indices in proportion to some weights. Every stream shares one table, built when first
   * needed.
   */
  public static Function<UniformRandomProvider, DiscreteSampler> indices(double[] weights) {
    if (Arrays.stream(weights).allMatch(weight -> weight == weights[0])) {
      return random -> () -> random.nextInt(weights.length);
    }
    var table = new Lazy<>(() -> GuideTableDiscreteSampler.of(() -> 0, weights));
    return random -> table.get().withUniformRandomProvider(random);
  }

  @Override
  public double layerMean(double from, double to) {
    int first = Sorted.countAtMost(sorted, from);
    int last = Sorted.countAtMost(sorted, to);
    double inside =
        sumsAbove[first] - sumsAbove[last] - from * (weightsAbove[first] - weightsAbove[last]);
    double through = last == sorted.length ? 0 : (to - from) * weightsAbove[last];
    return (Math.max(0, inside) + through) / weightsAbove[0];
  }

  @Override
  public double max() {
    return sorted[sorted.length - 1];
  }

  @Override
  public String toString() {
    return "Empirical[" + sorted.length + " amounts]";
  }
}
