package org.cedent.surplus.internal.simulation;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.surplus.SurplusModel;
import org.cedent.surplus.internal.FluctuationLaw;

/**
 * One thread's source of {@link BlockDraws}, each of which overwrites the last. Excess of loss
 * takes its claims from here period by period.
 */
public final class BlockSampler {
  private static final int SIZE = PathBlock.SIZE;

  /** Path p has the latest period's claims from ends[p] to ends[p + 1]. */
  final int[] ends = new int[SIZE + 1];

  double[] claims = new double[4 * SIZE];

  final BlockDraws draws;

  private final Severity severity;
  private final FluctuationLaw levels;
  private final CountSampler counts;

  private UniformRandomProvider random = RandomStreams.TEST.stream(0, 0);

  public BlockSampler(SurplusModel model) {
    severity = model.severity();
    levels = new FluctuationLaw(model);
    counts = new CountSampler(model);
    int summed = model.reinsurance().treaty().isProportional() ? model.periods() : 0;
    draws = new BlockDraws(new double[model.periods()][SIZE], new double[summed][SIZE]);
  }

  /** Independent paths, claim by claim. */
  public BlockDraws exactly(UniformRandomProvider stream) {
    return draw(stream, SIZE, List.of());
  }

  /**
   * Paths for training. The two halves of the block get opposite shocks, and totals come from the
   * tables, if there are any.
   */
  public BlockDraws quickly(UniformRandomProvider stream, List<TotalTable> tables) {
    return draw(stream, SIZE / 2, tables);
  }

  void drawClaims(int period) {
    ContinuousSampler sizes = drawCounts(period);
    for (int j = 0; j < ends[SIZE]; j++) {
      claims[j] = sizes.sample();
    }
  }

  private BlockDraws draw(UniformRandomProvider stream, int independent, List<TotalTable> tables) {
    random = stream;
    var normal = ZigguratSampler.NormalizedGaussian.of(stream);
    for (int i = 1; i < draws.level().length; i++) {
      drawLevels(normal, draws.level()[i - 1], draws.level()[i], independent);
    }
    for (int i = 0; i < draws.totals().length; i++) {
      if (tables.isEmpty()) {
        drawTotals(i, draws.totals()[i]);
      } else {
        tables.get(i).draw(stream, draws.totals()[i]);
      }
    }
    return draws;
  }

  private void drawLevels(
      ContinuousSampler normal, double[] before, double[] after, int independent) {
    double persistence = levels.persistence;
    double pull = levels.mean(1);
    double shock = levels.shock;
    for (int p = 0; p < independent; p++) {
      after[p] = normal.sample();
    }
    for (int p = independent; p < SIZE; p++) {
      after[p] = -after[p - independent];
    }
    for (int p = 0; p < SIZE; p++) {
      after[p] = persistence * before[p] + pull + shock * after[p];
    }
  }

  /** A path's total is a difference of running sums, which avoids a branch per claim. */
  private void drawTotals(int period, double[] totals) {
    ContinuousSampler sizes = drawCounts(period);
    double[] running = claims;
    double sum = 0;
    running[0] = 0;
    for (int j = 1, last = ends[SIZE]; j <= last; j++) {
      sum += sizes.sample();
      running[j] = sum;
    }
    for (int p = 0; p < SIZE; p++) {
      totals[p] = running[ends[p + 1]] - running[ends[p]];
    }
  }

  private ContinuousSampler drawCounts(int period) {
    counts.draw(period, random, ends);
    if (claims.length <= ends[SIZE]) {
      claims = new double[ends[SIZE] + ends[SIZE] / 4];
    }
    return severity.sampler(random);
  }
}
