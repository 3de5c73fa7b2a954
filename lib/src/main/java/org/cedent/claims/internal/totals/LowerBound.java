package org.cedent.claims.internal.totals;

import org.cedent.claims.Severity;

/**
 * How low a total of claims can fall. Cap each claim anywhere, and the total's low side is lighter
 * than a normal law's with the same mean and variance. The best cap gives a bound for any tail.
 *
 * @param amount what the total all but surely reaches
 * @param depth how far that lies below the mean of the capped total; 0 if the amount is 0
 */
public record LowerBound(double amount, double depth) {

  /** For the total of so many periods, so many standard deviations down. */
  public static LowerBound of(
      CountTransform count, Severity claims, double periods, double deviations) {
    double number = periods * count.sureMean;
    var best = new LowerBound(0, 0);
    double mean = 0;
    double square = 0;
    double from = 0;
    for (double cap = claims.mean() / 64;
        cap > 0 && number * claims.survival(from) >= 1;
        cap *= 1.25) {
      double layer = claims.layerMean(from, cap);
      mean += layer;
      square += (from + cap) * layer;
      double depth =
          deviations * Math.sqrt(number * square + periods * count.extraVariance * mean * mean);
      if (number * mean - depth > best.amount) {
        best = new LowerBound(number * mean - depth, depth);
      }
      from = cap;
    }
    return best;
  }
}
