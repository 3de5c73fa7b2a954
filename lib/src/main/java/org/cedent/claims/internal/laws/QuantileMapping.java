package org.cedent.claims.internal.laws;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.cedent.claims.Severity;

/**
 * Maps weighted points onto a law by their ranks. The law is cut into slices with the points'
 * weights, and each point gets the mean of its slice, which keeps the law's mean.
 */
public final class QuantileMapping {

  /** Within the range of the quantile table. */
  private static final double LAST_HAZARD = 600;

  private final Severity law;
  private final double max;
  private final QuantileTable quantiles;

  public QuantileMapping(Severity law) {
    this.law = law;
    max = law.max();
    quantiles = new QuantileTable(law);
  }

  /** The amount at which -log of the survival function is the hazard. */
  public double amount(double hazard) {
    return Math.min(max, quantiles.claim(Math.max(0, Math.min(LAST_HAZARD, hazard))));
  }

  /** From the largest value down, each point takes the next slice that has its weight. */
  public double[] byRank(double[] values, double[] weights) {
    int[] order = PermutationSampler.natural(values.length);
    DoubleArrays.radixSortIndirect(order, values, true);
    double[] amounts = new double[order.length];
    double above = 0;
    for (int rank = order.length - 1; rank >= 0; rank--) {
      double mass = weights[order[rank]];
      boolean thin = mass < 0.002 * Math.min(above, 1 - above);
      amounts[order[rank]] = thin ? amount(-Math.log(above + mass / 2)) : mean(above, mass);
      above += mass;
    }
    return amounts;
  }

  private double mean(double above, double mass) {
    double low = amount(-Math.log(above + mass));
    if (above == 0) {
      return low + TailIntegrals.meanAbove(law, low) / mass;
    }
    double width = amount(-Math.log(above)) - low;
    double excess = (law.layerMean(low, low + width) - width * above) / mass;
    return low + Math.max(0, Math.min(width, excess));
  }
}
