package org.cedent;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Closed forms for exponential claims of mean 1, written out apart from any engine. */
public final class Formulas {
  private Formulas() {}

  /** P(S &gt; x) for a compound Poisson sum: given n claims, S has the gamma law of shape n. */
  public static double compoundSurvival(double rate, double x) {
    return overCounts(rate, n -> RegularizedGamma.Q.value(n, x));
  }

  /** E[(S - x)+] for that sum. For the gamma law it is n Q(n + 1, x) - x Q(n, x). */
  public static double compoundStopLoss(double rate, double x) {
    return overCounts(
        rate, n -> n * RegularizedGamma.Q.value(n + 1, x) - x * RegularizedGamma.Q.value(n, x));
  }

  /** The amount that the sum exceeds with a chance, by bisection. */
  public static double compoundQuantile(double rate, double chance) {
    double low = 0;
    double high = 100 + 2 * rate;
    while (high - low > 1e-10) {
      double middle = (low + high) / 2;
      if (compoundSurvival(rate, middle) > chance) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The mean part of one claim in the layer "limit xs attachment". */
  public static double layerMean(double limit, double attachment) {
    return Math.exp(-attachment) - Math.exp(-attachment - limit);
  }

  /**
   * Σ P(N = n) f(n) over n ≥ 1, within twelve standard deviations and thirty claims of the mean.
   */
  private static double overCounts(double rate, IntToDoubleFunction term) {
    double reach = 12 * Math.sqrt(rate) + 30;
    double sum = 0;
    for (int n = (int) Math.max(1, rate - reach); n < rate + reach; n++) {
      sum += Math.exp(n * Math.log(rate) - rate - LogGamma.value(n + 1)) * term.applyAsDouble(n);
    }
    return sum;
  }
}
