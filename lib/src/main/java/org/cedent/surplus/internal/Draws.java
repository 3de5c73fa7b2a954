package org.cedent.surplus.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.surplus.SurplusModel;

/**
 * The chance events of a block of paths, which never depend on the retentions. Under a quota share
 * they are all drawn at the start, and can be drawn ahead of time. Excess of loss needs each claim,
 * so those are drawn period by period.
 */
public final class Draws {
  private static final int SIZE = PathBlock.SIZE;

  /** By period, then path. */
  final double[][] level;

  /** The total of the claims; only under a quota share. */
  final double[][] totals;

  /** Path p has the latest period's claims from ends[p] to ends[p + 1]. */
  final int[] ends = new int[SIZE + 1];

  double[] claims = new double[4 * SIZE];

  private final Severity severity;
  private final Levels levels;
  private final ClaimCounts counts;
  private UniformRandomProvider random = RandomStreams.TEST.stream(0, 0);

  public Draws(SurplusModel model) {
    severity = model.severity();
    levels = new Levels(model);
    counts = new ClaimCounts(model);
    level = new double[model.periods()][SIZE];
    totals = new double[model.reinsurance().treaty().isProportional() ? model.periods() : 0][SIZE];
  }

  /** Draws new paths from the given stream. */
  public Draws from(UniformRandomProvider stream) {
    random = stream;
    var normal = ZigguratSampler.NormalizedGaussian.of(stream);
    double pull = levels.mean(1);
    for (int i = 1; i < level.length; i++) {
      double[] before = level[i - 1];
      double[] after = level[i];
      for (int p = 0; p < SIZE; p++) {
        after[p] = levels.persistence * before[p] + pull + levels.shock * normal.sample();
      }
    }
    for (int i = 0; i < totals.length; i++) {
      drawTotals(i);
    }
    return this;
  }

  void drawClaims(int period) {
    ContinuousSampler sizes = drawCounts(period);
    for (int j = 0; j < ends[SIZE]; j++) {
      claims[j] = sizes.sample();
    }
  }

  /** A path's total is a difference of running sums, which avoids a branch per claim. */
  private void drawTotals(int period) {
    ContinuousSampler sizes = drawCounts(period);
    double[] running = claims;
    double sum = 0;
    running[0] = 0;
    for (int j = 1, last = ends[SIZE]; j <= last; j++) {
      sum += sizes.sample();
      running[j] = sum;
    }
    double[] total = totals[period];
    for (int p = 0; p < SIZE; p++) {
      total[p] = running[ends[p + 1]] - running[ends[p]];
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
