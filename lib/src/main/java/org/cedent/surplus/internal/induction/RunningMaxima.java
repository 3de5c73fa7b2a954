package org.cedent.surplus.internal.induction;

import java.util.Arrays;

/**
 * The running maxima of many functions that are all sampled at one index after another, downwards,
 * with the samples on either side of each maximum.
 */
final class RunningMaxima {
  final double[] best;

  private final int[] index;
  private final double[] above;
  private final double[] below;
  private final double[] latest;

  RunningMaxima(int functions) {
    best = new double[functions];
    index = new int[functions];
    above = new double[functions];
    below = new double[functions];
    latest = new double[functions];
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    Arrays.fill(latest, Double.NaN);
  }

  /** Records a sample; the caller decides whether it is the new maximum. */
  void record(int function, int at, double value, boolean isBest) {
    if (isBest) {
      best[function] = value;
      index[function] = at;
      above[function] = latest[function];
      below[function] = Double.NaN;
    } else if (index[function] == at + 1) {
      below[function] = value;
    }
    latest[function] = value;
  }

  /** The top of the parabola through a maximum and its neighbours, if they fall by over noise. */
  double location(int function, RetentionGrid retentionGrid, double noise) {
    int at = index[function];
    double rise = best[function] - below[function];
    double fall = best[function] - above[function];
    if (!(rise >= 0 && fall >= 0 && rise + fall > noise)
        || retentionGrid.gap(at) > 3 * retentionGrid.gap(at - 1)) {
      return at;
    }
    double left = retentionGrid.gap(at - 1);
    double right = retentionGrid.gap(at);
    double move = (rise * right * right - fall * left * left) / (2 * (rise * right + fall * left));
    return at + move / (move > 0 ? right : left);
  }
}
