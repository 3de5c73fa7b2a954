package org.cedent.generative;

import java.util.Arrays;
import org.cedent.claims.fit.Family;
import org.cedent.claims.fit.Fit;
import org.cedent.claims.fit.Losses;
import org.cedent.claims.internal.laws.GeneralisedPareto;
import org.cedent.numerics.internal.Require;
import org.cedent.numerics.internal.Sorted;

/**
 * Moves one line's generated losses, rank for rank, onto the observed ones, with a generalised
 * Pareto tail above a threshold. Ranks are kept, and so is the dependence between lines.
 */
final class MarginalCorrection {

  /** Fewer would leave the shape of the tail almost unknown. */
  private static final int LEAST_EXCESSES = 20;

  private final double[] generated;
  private final double[] observed;
  private final double threshold;
  private final double tailShare;
  private final GeneralisedPareto tail;

  /** Both arrays are ascending. */
  MarginalCorrection(double[] generated, double[] observed, double thresholdLevel) {
    this.generated = generated;
    this.observed = observed;
    double level = Sorted.quantile(observed, thresholdLevel);
    double[] excesses =
        Arrays.stream(observed).filter(x -> x > level).map(x -> x - level).toArray();
    Require.count(
        "the number of losses above a line's threshold",
        excesses.length,
        LEAST_EXCESSES,
        Integer.MAX_VALUE);
    threshold = level;
    tailShare = (double) excesses.length / observed.length;
    tail = (GeneralisedPareto) Fit.of(Family.GENERALISED_PARETO, Losses.of(excesses)).severity();
  }

  /** The uniform number spreads a rank over its cell, so that the tail has no last value. */
  double move(double loss, double uniform) {
    double above =
        (generated.length - Sorted.countAtMost(generated, loss) + 1 - uniform)
            / (generated.length + 1);
    return above < tailShare
        ? threshold + tail.claim(Math.log(tailShare / above))
        : Sorted.quantile(observed, 1 - above);
  }
}
