package org.cedent.control.internal.learners;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.cedent.learning.internal.Logistic;
import org.cedent.treaty.internal.OfferCurve;

/**
 * One dimension of an offer on a scale that means the same in any book: the logit of the share that
 * is spent, of the most that can be. The ladder has evenly spaced rungs on that scale, from the
 * least cover to the most.
 */
final class CoverLadder {
  /** The ends: cover that costs under 1e-5 of the most is as none, and one over 99.9% as all. */
  static final double LOWEST = -12;

  static final double HIGHEST = 7;

  /** The price is surveyed at logits no further apart than this, and interpolated between them. */
  private static final double SURVEY_STEP = 0.6;

  /** If positions this close are still far apart in price, the price jumps there. */
  private static final double SHORTEST = 1e-9;

  /** A price may rise by this share of its range towards less cover, for rounding. */
  private static final double ROUNDING = 1e-3;

  private final DoubleUnaryOperator shareSpent;

  /** The survey, by rising logit. */
  private final DoubleArrayList logits = DoubleArrayList.of(LOWEST);

  private final DoubleArrayList positions = DoubleArrayList.of(1);

  private CoverLadder(DoubleUnaryOperator shareSpent) {
    this.shareSpent = shareSpent;
    survey(1, 0, HIGHEST);
  }

  /**
   * The position of each of so many rungs, given the price at any position. Where the price does
   * not fall along the offer, the position itself stands for it.
   */
  static double[] positions(DoubleUnaryOperator price, int rungs) {
    double[] prices =
        IntStream.rangeClosed(0, 8).mapToDouble(k -> price.applyAsDouble(k / 8.0)).toArray();
    double least = prices[8];
    double range = prices[0] - least;
    boolean falls =
        range > 0
            && IntStream.range(0, 8).allMatch(k -> prices[k + 1] <= prices[k] + ROUNDING * range);
    var ladder =
        new CoverLadder(
            position -> falls ? (price.applyAsDouble(position) - least) / range : 1 - position);
    UnivariateFunction positionAt =
        new LinearInterpolator()
            .interpolate(ladder.logits.toDoubleArray(), ladder.positions.toDoubleArray());
    double[] positions = new double[rungs];
    for (int rung = 0; rung < rungs - 1; rung++) {
      positions[rung] =
          OfferCurve.clamp(positionAt.value(LOWEST + (HIGHEST - LOWEST) * rung / (rungs - 1)));
    }
    return positions;
  }

  /** Goes on from the last surveyed position to one with more cover, whose logit is known. */
  private void survey(double from, double to, double logit) {
    double last = logits.topDouble();
    if (logit - last > SURVEY_STEP && from - to > SHORTEST) {
      double middle = (from + to) / 2;
      survey(from, middle, Math.min(logit, logitAt(middle)));
      survey(middle, to, logit);
      return;
    }
    if (logit - last > SURVEY_STEP) {
      // The rungs within a jump all lie on its cheaper side, so that the dearer one has a slope.
      add(logit - SHORTEST, from);
    }
    add(logit, to);
  }

  private void add(double logit, double position) {
    if (logit > logits.topDouble()) {
      logits.add(logit);
      positions.add(position);
    }
  }

  /** The logistic curve is stretched a little, so that the ends are reached. */
  private double logitAt(double position) {
    double share = OfferCurve.clamp(shareSpent.applyAsDouble(position));
    double stretched = Logistic.of(LOWEST) + share * (Logistic.of(HIGHEST) - Logistic.of(LOWEST));
    return Math.log(stretched / (1 - stretched));
  }
}
