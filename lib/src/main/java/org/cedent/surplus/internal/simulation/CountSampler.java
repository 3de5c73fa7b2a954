package org.cedent.surplus.internal.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.claims.internal.totals.CountTable;
import org.cedent.surplus.SurplusModel;

/** Draws a block's claim counts, period after period. */
final class CountSampler {
  /** Inversion starts from exp(-mean), so larger means are drawn in pieces. */
  private static final double LARGEST_INVERTED_MEAN = 64;

  private final double[] means;
  private final CountTable[] tables;
  private final double excitation;
  private final double memory;
  private final double[] recentClaims = new double[PathBlock.SIZE];

  CountSampler(SurplusModel model) {
    means = new double[model.periods()];
    Arrays.setAll(means, model::expectedClaims);
    tables = new CountTable[means.length];
    for (int i = 0; i < means.length; i++) {
      tables[i] = i > 0 && means[i] == means[i - 1] ? tables[i - 1] : CountTable.poisson(means[i]);
    }
    excitation = model.arrivals().excitation();
    memory = Math.exp(-model.arrivals().decay() * model.periodLength());
  }

  /** Fills {@code ends} with running totals: path p has the claims from ends[p] to ends[p + 1]. */
  void draw(int period, UniformRandomProvider random, int[] ends) {
    if (excitation == 0) {
      CountTable table = tables[period];
      int total = 0;
      for (int p = 0; p < PathBlock.SIZE; p++) {
        total += table.count(random.nextLong());
        ends[p + 1] = total;
      }
      return;
    }
    if (period == 0) {
      Arrays.fill(recentClaims, 1);
    }
    for (int p = 0; p < PathBlock.SIZE; p++) {
      int count = poisson(means[period] * (1 - excitation + excitation * recentClaims[p]), random);
      recentClaims[p] = memory * recentClaims[p] + (1 - memory) * count / means[period];
      ends[p + 1] = ends[p] + count;
    }
  }

  /** Inversion: library samplers are built for one mean, and here each draw has its own. */
  private static int poisson(double mean, UniformRandomProvider random) {
    int total = 0;
    for (double left = mean; left > 0; left -= LARGEST_INVERTED_MEAN) {
      double piece = Math.min(left, LARGEST_INVERTED_MEAN);
      double probability = Math.exp(-piece);
      double u = random.nextDouble();
      for (int k = 1; u > probability && probability > 0; k++) {
        u -= probability;
        probability *= piece / k;
        total++;
      }
    }
    return total;
  }
}
