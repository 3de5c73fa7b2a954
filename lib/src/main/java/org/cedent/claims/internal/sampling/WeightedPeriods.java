package org.cedent.claims.internal.sampling;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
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

  /** As control variates these need no more digits, and millions of them are kept. */
  private final float[] gross;

  private final float[] farExcess;
  private final double grossMean;
  private final double farMean;

  /**
   * From each period's likelihood ratio, gross claims and far excess, and the means of the last
   * two.
   */
  public WeightedPeriods(
      double[] ratios, double[] gross, double[] farExcess, double grossMean, double farMean) {
    double sum = StatUtils.sum(ratios);
    weights = Arrays.stream(ratios).map(ratio -> ratio / sum).toArray();
    this.gross = floats(gross);
    this.farExcess = floats(farExcess);
    this.grossMean = grossMean;
    this.farMean = farMean;
  }

  /** The gross claims of each period. */
  public double[] gross() {
    return IntStream.range(0, gross.length).mapToDouble(period -> gross[period]).toArray();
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
    double sampled =
        IntStream.range(0, gross.length).mapToDouble(k -> weights[k] * farExcess[k]).sum();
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
    if (Double.isFinite(grossMean)) {
      return meanExcess(amounts, 0, farSlope, 0, grossMean);
    }
    var fit = new ControlledMean();
    for (int period = 0; period < amounts.length; period++) {
      fit.add(weights[period], amounts[period], 0);
    }
    return fit.given(0);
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
    var fit = new ControlledMean();
    for (int period = 0; period < amounts.length; period++) {
      // Which side of a threshold a period lies on cannot be predicted, so there is no branch.
      double own = Math.max(0, amounts[period] - threshold);
      double control = Math.max(0, gross[period] - grossThreshold);
      fit.add(weights[period], own - farSlope * farExcess[period], control - farExcess[period]);
    }
    Estimate near = fit.given(grossExcess - farMean);
    return new Estimate(Math.max(0, near.value() + farSlope * farMean), near.error());
  }

  /**
   * The least of some amounts, none negative, that is exceeded with at most a given chance. The
   * bits of such doubles are ordered as the numbers are, so this is a radix selection.
   */
  public double exceeded(double[] amounts, double chance) {
    long bits = 0;
    double above = 0;
    double[] candidates = amounts;
    double[] chances = weights;
    for (int shift = Long.SIZE - DIGIT_BITS; shift >= 0; shift -= DIGIT_BITS) {
      if (candidates.length == 1) {
        return candidates[0];
      }
      double[] masses = new double[LAST_DIGIT + 1];
      for (int k = 0; k < candidates.length; k++) {
        masses[digit(candidates[k], shift)] += chances[k];
      }
      int digit = LAST_DIGIT;
      while (digit > 0 && above + masses[digit] <= chance) {
        above += masses[digit--];
      }
      bits |= (long) digit << shift;
      var kept = new DoubleArrayList();
      var keptChances = new DoubleArrayList();
      for (int k = 0; k < candidates.length; k++) {
        if (digit(candidates[k], shift) == digit) {
          kept.add(candidates[k]);
          keptChances.add(chances[k]);
        }
      }
      candidates = kept.toDoubleArray();
      chances = keptChances.toDoubleArray();
    }
    return Double.longBitsToDouble(bits);
  }

  /**
   * The chance that an amount is above a threshold, beside that of the gross claims above theirs.
   */
  public ControlledMean survivals(double[] amounts, double threshold, double grossThreshold) {
    var fit = new ControlledMean();
    for (int period = 0; period < amounts.length; period++) {
      double own = amounts[period] > threshold ? 1 : 0;
      fit.add(weights[period], own, gross[period] > grossThreshold ? 1 : 0);
    }
    return fit;
  }

  private static float[] floats(double[] amounts) {
    float[] narrow = new float[amounts.length];
    for (int period = 0; period < narrow.length; period++) {
      narrow[period] = (float) amounts[period];
    }
    return narrow;
  }

  private static int digit(double amount, int shift) {
    return (int) (Double.doubleToRawLongBits(amount) >>> shift) & LAST_DIGIT;
  }
}
