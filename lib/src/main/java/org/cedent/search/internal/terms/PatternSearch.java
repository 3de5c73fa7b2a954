package org.cedent.search.internal.terms;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.cedent.numerics.internal.Parallel;
import org.cedent.treaty.internal.OfferCurve;

/**
 * Hooke and Jeeves's pattern search for a maximum among positions from 0 to 1. It needs no slopes,
 * so kinks and simulated years do it no harm. A tie goes to the higher position: less cover.
 */
final class PatternSearch {

  /** Twice the three sweeps that cover the length of the step before. */
  private static final int MAX_SWEEPS_PER_STEP = 6;

  private final ToDoubleFunction<double[]> height;
  private final double tie;
  private double[] point;
  private double best;

  /** Heights within {@code tie} of each other count as equal. The function must be thread-safe. */
  PatternSearch(ToDoubleFunction<double[]> height, double[] start, double tie) {
    this.height = height;
    this.tie = tie;
    point = start;
    best = height.applyAsDouble(start);
  }

  /** From the first down to the last, each a third of the one before. */
  static double[] steps(double first, double last) {
    return DoubleStream.iterate(first, step -> step >= last * (1 - 1e-9), step -> step / 3)
        .toArray();
  }

  /** Sweeps with ever shorter steps, and returns the best point. */
  double[] run(double firstStep, double lastStep) {
    for (double step : steps(firstStep, lastStep)) {
      boolean moving = true;
      for (int sweep = 0; sweep < MAX_SWEEPS_PER_STEP && moving; sweep++) {
        moving = sweep(step);
      }
    }
    return point;
  }

  /** Moves each position to 1, or else to its nearer end, wherever that loses nothing. */
  double[] snapToEnds() {
    for (int k = 0; k < point.length; k++) {
      for (double end : new double[] {1, Math.rint(point[k])}) {
        if (point[k] != 1 && point[k] != end) {
          moveIfAhead(SearchPoint.with(point, k, end), -tie);
        }
      }
    }
    return point;
  }

  /** Returns whether any position moved by a whole step. */
  private boolean sweep(double step) {
    double[] start = point;
    boolean moved = false;
    for (int k = 0; k < point.length; k++) {
      moved |= explore(k, step);
    }
    // The pattern move: along a ridge, the way from the start so far is the way to go on.
    boolean rising = moved;
    while (rising) {
      double[] onward = new double[point.length];
      Arrays.setAll(onward, k -> OfferCurve.clamp(2 * point[k] - start[k]));
      rising = moveIfAhead(onward, tie);
    }
    return moved;
  }

  /** Tries a step each way in one position, and returns whether it took one. */
  private boolean explore(int index, double step) {
    double here = point[index];
    double[][] sides = {
      SearchPoint.with(point, index, here + step), SearchPoint.with(point, index, here - step)
    };
    double[] heights = new double[2];
    Parallel.forEach(
        2,
        side ->
            heights[side] =
                Arrays.equals(sides[side], point) ? best : height.applyAsDouble(sides[side]));
    int better = heights[0] >= heights[1] ? 0 : 1;
    if (heights[better] > best + tie) {
      point = sides[better];
      best = heights[better];
      return true;
    }
    // Neither side is higher, so try the top of the parabola through the three points.
    double curvature = 2 * best - heights[0] - heights[1];
    boolean wholeSteps = here >= step && here + step <= 1;
    if (wholeSteps && curvature > tie && Double.isFinite(curvature)) {
      double top = here + step * (heights[0] - heights[1]) / (2 * curvature);
      moveIfAhead(SearchPoint.with(point, index, top), tie);
    }
    return false;
  }

  private boolean moveIfAhead(double[] other, double lead) {
    double found = height.applyAsDouble(other);
    if (!(found > best + lead)) {
      return false;
    }
    point = other;
    best = found;
    return true;
  }
}
