package org.cedent.claims.internal.sampling;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.Empirical;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.Estimate;

/**
 * Periods of a book under importance sampling, with estimators for any amount that each of them
 * has, such as a net loss or a recovery. Such amounts come as an array with a number for each
 * period.
 *
 * <p>Even importance sampling sees little beyond its rarest level, and under a tail index near 1
 * much of a mean lies there. So each period also has its <i>far excess</i>: the sum of what its
 * occurrences exceed that level by. Its mean is known, and it serves as a control variate.
 */
public final class WeightedPeriods {
  /** A quantile is selected by so many bits of the amounts at a time. */
  private static final int DIGIT_BITS = 16;

  private static final int LAST_DIGIT = (1 << DIGIT_BITS) - 1;

  private final double[] weights;
  private final double[] gross;
  private final double[] farExcess;
  private final double grossMean;
  private final double farMean;

  /**
   * Takes over the arrays.
   *
   * @param ratios the likelihood ratios, which are scaled to add up to 1
   */
  public WeightedPeriods(
      double[] ratios, double[] gross, double[] farExcess, double grossMean, double farMean) {
    double sum = StatUtils.sum(ratios);
    weights = ratios;
    Arrays.setAll(weights, period -> ratios[period] / sum);
    this.gross = gross;
    this.farExcess = farExcess;
    this.grossMean = grossMean;
    this.farMean = farMean;
  }

  /** The gross claims of each period. Do not change them. */
  public double[] gross() {
    return gross;
  }

  /** No likelihood ratio exceeds 2, so half as many plain periods would be no more precise. */
  public double effectiveSize() {
    return weights.length / 2.0;
  }

  /** The law of some amounts, as far as one of them. */
  public PeriodLoss law(double[] amounts, double upTo, int nodes) {
    return PeriodLoss.sampled(amounts, weights, effectiveSize(), upTo, nodes);
  }

  /**
   * The law of some amounts as atoms, with the far excess scaled to its known mean.
   *
   * @param farSlope how much an amount rises with each unit of the far excess
   */
  public Severity atoms(double[] amounts, double farSlope) {
    double sampled = average(farExcess);
    double rise = sampled > 0 && Double.isFinite(farMean) ? farMean / sampled - 1 : 0;
    double[] scaled = new double[amounts.length];
    Arrays.setAll(scaled, k -> Math.max(0, amounts[k] + farSlope * rise * farExcess[k]));
    return new Empirical(scaled, weights);
  }

  /** The probability that an amount is above a threshold. */
  public double survival(double[] amounts, double threshold) {
    double sum = 0;
    for (int period = 0; period < amounts.length; period++) {
      sum += amounts[period] > threshold ? weights[period] : 0;
    }
    return sum;
  }

  /**
   * The mean of some amounts, with the far excess and the rest of the gross claims as control
   * variates.
   *
   * @param farSlope how much an amount rises with each unit of the far excess
   */
  public Estimate mean(double[] amounts, double farSlope) {
    if (Double.isInfinite(grossMean)) {
      return withControl(amounts, new double[amounts.length], 0);
    }
    Estimate near =
        withControl(nearExcess(amounts, 0, farSlope), nearExcess(gross, 0, 1), grossMean - farMean);
    return new Estimate(Math.max(0, near.value() + farSlope * farMean), near.error());
  }

  /**
   * E[(amount - threshold)+], with the same of the gross claims as a control variate. It is exact
   * if the amounts are the gross claims.
   *
   * @param farSlope how much an amount rises with each unit of the far excess
   * @param grossExcess the known mean of the gross claims' excess over their own threshold
   */
  public Estimate meanExcess(
      double[] amounts,
      double threshold,
      double farSlope,
      double grossThreshold,
      double grossExcess) {
    Estimate near =
        withControl(
            nearExcess(amounts, threshold, farSlope),
            nearExcess(gross, grossThreshold, 1),
            grossExcess - farMean);
    return new Estimate(Math.max(0, near.value() + farSlope * farMean), near.error());
  }

  /**
   * The least of some amounts, none negative, that is exceeded with at most a given chance. The
   * bits of such doubles are ordered as the numbers are, so this is a radix selection.
   */
  public double exceeded(double[] amounts, double chance) {
    long bits = 0;
    double above = 0;
    int[] candidates = PermutationSampler.natural(amounts.length);
    int count = candidates.length;
    for (int shift = Long.SIZE - DIGIT_BITS; shift >= 0; shift -= DIGIT_BITS) {
      double[] masses = new double[LAST_DIGIT + 1];
      for (int k = 0; k < count; k++) {
        masses[digit(amounts[candidates[k]], shift)] += weights[candidates[k]];
      }
      int digit = LAST_DIGIT;
      while (digit > 0 && above + masses[digit] <= chance) {
        above += masses[digit--];
      }
      bits |= (long) digit << shift;
      int kept = 0;
      for (int k = 0; k < count; k++) {
        if (digit(amounts[candidates[k]], shift) == digit) {
          candidates[kept++] = candidates[k];
        }
      }
      count = kept;
    }
    return Double.longBitsToDouble(bits);
  }

  /** The weighted least squares of two amounts. */
  public Regression regress(double[] amounts, double[] control) {
    double mean = average(amounts);
    double controlMean = average(control);
    double squares = 0;
    double products = 0;
    double controlSquares = 0;
    for (int period = 0; period < amounts.length; period++) {
      double own = weights[period] * (amounts[period] - mean);
      double other = weights[period] * (control[period] - controlMean);
      squares += own * own;
      products += own * other;
      controlSquares += other * other;
    }
    double slope = controlSquares > 0 ? products / controlSquares : 0;
    double error = Math.sqrt(Math.max(0, squares - slope * products));
    return new Regression(mean, controlMean, slope, error);
  }

  /**
   * The sample means of an amount and of a control variate.
   *
   * @param slope the multiple of the control that takes the most variance from the first mean
   * @param error the standard error that is then left
   */
  public record Regression(double mean, double controlMean, double slope, double error) {}

  private Estimate withControl(double[] amounts, double[] control, double knownMean) {
    Regression fit = regress(amounts, control);
    return new Estimate(fit.mean - fit.slope * (fit.controlMean - knownMean), fit.error);
  }

  /** The excess over a threshold, less the part that comes from the far excess. */
  private double[] nearExcess(double[] amounts, double threshold, double farSlope) {
    double[] near = new double[amounts.length];
    for (int period = 0; period < near.length; period++) {
      double excess = amounts[period] > threshold ? amounts[period] - threshold : 0;
      near[period] = excess - farSlope * farExcess[period];
    }
    return near;
  }

  private double average(double[] amounts) {
    double sum = 0;
    for (int period = 0; period < amounts.length; period++) {
      sum += weights[period] * amounts[period];
    }
    return sum;
  }

  private static int digit(double amount, int shift) {
    return (int) (Double.doubleToRawLongBits(amount) >>> shift) & LAST_DIGIT;
  }
}
