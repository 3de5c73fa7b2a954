package org.cedent.search.internal.bayesian;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.GammaDistribution;

/**
 * The Bellman equation of one line, whose state is its number n of claims so far. With W the least
 * mean of exp(α × all that the line still costs), and W = 1 at the horizon,
 *
 * <pre>  Wₜ(n) = min over contracts of exp(α price) Σₖ P(k | n, t) Mᵏ Wₜ₊₁(n + k).</pre>
 *
 * The next count k is negative binomial, since the rate's posterior is gamma. Under one contract
 * log W is linear in n, so it is extended linearly beyond the counts at which the contract changes.
 */
final class CountRecursion {
  /** Counts are followed for all but this share of the rates. */
  private static final double RARE = 1e-7;

  /** The menu is scanned in such strides, and then around the best of them. */
  private static final int STRIDE = 16;

  /** A sum is rescaled when it grows past this. */
  private static final double LARGE = 1e30;

  private static final double NEGLIGIBLE = 1e-16;

  private final LineMenu line;

  /** By period and count: the position to buy. */
  private final double[][] positions;

  /** For the period after the one being solved: log W, and W(n + 1)/W(n). */
  private double[] later = {0, 0};

  private double[] growth = {1};

  /**
   * Solves it.
   *
   * @param reach the share of the usual counts that is followed
   */
  CountRecursion(LineMenu line, int periods, double reach) {
    this.line = line;
    positions = new double[periods][];
    for (int period = periods - 1; period >= 0 && isFinite(); period--) {
      step(period, 1 + (int) (reach * highestCount(line, period, periods)));
    }
  }

  /** About the number of terms that a solution sums. */
  static double work(LineMenu line, int periods) {
    double tried = (double) line.items().size() / STRIDE + 2 * STRIDE;
    double terms = 0;
    for (int period = 0; period < periods; period++) {
      double counts = 2 + highestCount(line, period, periods);
      double next = posteriorClaims(line, period, counts) * line.mostCover().moment();
      terms += tried * counts * (30 + next);
    }
    return terms;
  }

  boolean isFinite() {
    return Double.isFinite(logValue());
  }

  /** log W at the start. */
  double logValue() {
    return later[0];
  }

  double position(int period, int count) {
    return positions[period][Math.min(count, positions[period].length - 1)];
  }

  private void step(int period, int highest) {
    double[] values = new double[highest + 1];
    positions[period] = new double[values.length];
    for (int count = 0; count <= highest; count++) {
      var choice = new Choice(period, count);
      values[count] = choice.value;
      positions[period][count] = line.items().get(choice.best).position();
    }
    later = values;
    growth = new double[highest];
    Arrays.setAll(growth, count -> Math.exp(values[count + 1] - values[count]));
  }

  /** The best contract in one state. */
  private final class Choice {
    private final int period;
    private final int count;
    private int best;
    private double value = Double.POSITIVE_INFINITY;

    Choice(int period, int count) {
      this.period = period;
      this.count = count;
      List<LineMenu.Item> items = line.items();
      int last = items.size() - 1;
      for (int k = 0; k < last + STRIDE; k += STRIDE) {
        consider(Math.min(k, last));
      }
      int end = Math.min(last, best + STRIDE - 1);
      for (int k = Math.max(0, best - STRIDE + 1); k <= end; k++) {
        consider(k);
      }
    }

    private void consider(int index) {
      LineMenu.Item item = line.items().get(index);
      double total = item.cost() + logMean(period, count, item.moment(), value - item.cost());
      if (total < value) {
        value = total;
        best = index;
      }
    }
  }

  /** log Σₖ P(k) Mᵏ W(n + k), or infinity once it is known to be above a ceiling. */
  private double logMean(int period, int count, double moment, double ceiling) {
    // P(k + 1)/P(k) = rate × (1 + v (n + k))/(k + 1), where v is the factor's variance.
    double v = line.variance();
    double rate = line.claims() / (1 + v * line.claims() * (period + 1));
    if (moment * rate * v * growth[growth.length - 1] >= 1) {
      return Double.POSITIVE_INFINITY;
    }
    double logOfNoClaim = v == 0 ? -rate : (1 / v + count) * Math.log1p(-v * rate);
    double logScale = logOfNoClaim + logLater(count);
    double term = 1;
    double sum = 1;
    for (int k = 0; term > NEGLIGIBLE * sum; k++) {
      double more = growth[Math.min(count + k, growth.length - 1)];
      term *= moment * more * rate * (1 + v * (count + k)) / (k + 1);
      sum += term;
      if (sum > LARGE) {
        logScale += Math.log(sum);
        if (logScale >= ceiling) {
          return Double.POSITIVE_INFINITY;
        }
        term /= sum;
        sum = 1;
      }
    }
    return logScale + Math.log(sum);
  }

  private double logLater(int count) {
    int last = later.length - 1;
    return count <= last
        ? later[count]
        : later[last] + (count - last) * (later[last] - later[last - 1]);
  }

  /**
   * Utility weighs a path by M to the power of its count, so rare counts may matter. None do beyond
   * the reach of the weights of the least cover ever bought, or once the most cover is bought for
   * good.
   */
  private static double highestCount(LineMenu line, int period, int periods) {
    double v = line.variance();
    if (v == 0 || period == 0) {
      return 0;
    }
    double expected = line.claims() * period;
    double rareFactor =
        new GammaDistribution(null, 1 / v, v).inverseCumulativeProbability(1 - RARE);
    double afterNoClaim = 1 / (1 + v * line.claims() * periods);
    double moment = line.bestAt(afterNoClaim).moment();
    double tilt = v * line.claims() * periods * (moment - 1);
    double weighted =
        tilt < 1 ? expected * moment * rareFactor / (1 - tilt) : Double.POSITIVE_INFINITY;
    double forMostCover = (2 * line.factorForMostCover() * (1 + v * expected) - 1) / v;
    double mean = Math.min(weighted, Math.max(expected * rareFactor, forMostCover));
    return mean + 6 * Math.sqrt(mean) + 10;
  }

  private static double posteriorClaims(LineMenu line, int period, double count) {
    double v = line.variance();
    return line.claims() * (1 + v * count) / (1 + v * line.claims() * period);
  }
}
