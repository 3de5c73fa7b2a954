package org.cedent.claims.internal.totals;

import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Fisher's test of counts in equal periods.
 *
 * @param index their variance over their mean; 1 if there is too little to tell
 * @param poissonChance the chance of so high an index from Poisson counts
 */
public record DispersionIndex(double index, double poissonChance) {
  /** A smaller chance rejects Poisson. */
  public static final double LEVEL = 0.05;

  public static DispersionIndex of(double[] counts) {
    int freedom = counts.length - 1;
    if (freedom < 1) {
      return new DispersionIndex(1, 1);
    }
    double mean = StatUtils.mean(counts);
    double index = mean > 0 ? StatUtils.variance(counts) / mean : 1;
    return new DispersionIndex(index, RegularizedGamma.Q.value(freedom / 2.0, freedom * index / 2));
  }
}
