package org.cedent.control.internal;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cedent.numerics.internal.Parallel;

/**
 * Hooke and Jeeves's search for a maximum among positions from 0 to 1. It needs no slopes, so kinks
 * and simulated years do it no harm. A tie goes to the higher position, which is less cover.
 */
public final class Climb {
  private static final int SWEEPS_PER_STEP = 6;

  private final ToDoubleFunction<double[]> height;
  private final double tie;
  private double[] point;
  private double best;

  /** Heights within {@code tie} of each other count as equal. The function must be thread-safe. */
  public Climb(ToDoubleFunction<double[]> height, double[] start, double tie) {
    this.height = height;
    this.tie = tie;
    point = start;
    best = height.applyAsDouble(start);
  }

  static double clamp(double position) {
    return Math.max(0, Math.min(1, position));
  }

  /** With one position changed. */
  static double[] with(double[] point, int index, double position) {
    double[] changed = point.clone();
    changed[index] = clamp(position);
    return changed;
  }

  /** Sweeps with a step that shrinks by thirds, and returns the best point. */
  public double[] run(double firstStep, double lastStep) {
    for (double step = firstStep; step >= lastStep * (1 - 1e-9); step /= 3) {
      boolean moving = true;
      for (int sweep = 0; sweep < SWEEPS_PER_STEP && moving; sweep++) {
        moving = sweep(step);
      }
    }
    return point;
  }

  /** Moves each position to its nearer end, or to 1, wherever that loses nothing. */
  public double[] tidy() {
    for (int k = 0; k < point.length; k++) {
      for (double end : new double[] {1, Math.rint(point[k])}) {
        if (point[k] != 1 && point[k] != end) {
          consider(with(point, k, end), -tie);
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
      moved |= probe(k, step);
    }
    // Along a ridge, the sum of the moves points the way.
    for (boolean rising = moved; rising; ) {
      double[] from = point;
      rising =
          consider(
              IntStream.range(0, from.length)
                  .mapToDouble(k -> clamp(2 * from[k] - start[k]))
                  .toArray(),
              tie);
    }
    return moved;
  }

  private boolean probe(int index, double step) {
    double[][] sides = {
      with(point, index, point[index] + step), with(point, index, point[index] - step)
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
    double bend = 2 * best - heights[0] - heights[1];
    if (bend > tie && Double.isFinite(bend) && point[index] >= step && point[index] + step <= 1) {
      consider(
          with(point, index, point[index] + step * (heights[0] - heights[1]) / (2 * bend)), tie);
    }
    return false;
  }

  private boolean consider(double[] other, double lead) {
    double found = height.applyAsDouble(other);
    boolean better = found > best + lead;
    point = better ? other : point;
    best = better ? found : best;
    return better;
  }
}
