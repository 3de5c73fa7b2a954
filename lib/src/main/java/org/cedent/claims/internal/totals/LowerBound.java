package org.cedent.claims.internal.totals;

import org.cedent.claims.Severity;

/**
 * A lower bound on a total of claims that fails with only a tiny chance. If each claim is capped,
 * the total's lower tail is lighter than that of a normal law with the same mean and variance. So
 * every cap gives a bound, whatever the claims' own tail, and the highest of those is taken.
 *
 * @param amount the bound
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
