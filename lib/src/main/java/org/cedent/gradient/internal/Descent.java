package org.cedent.gradient.internal;

import org.apache.commons.math3.util.MathArrays;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.Strategy;
import org.cedent.ruin.internal.RuinOverMarkets;

/** A projected descent of terminal ruin on one sample of markets, which follow the portfolio. */
final class Descent {
  /** Steps are relative to the length of the coordinates. */
  private static final double LEAST_STEP = 1e-4;

  private static final double MAX_STEP = 100;

  /** (p₁, …, pₘ, b). */
  double[] point;

  /** The sum of log(ruin before / ruin after) over the steps so far. */
  double gain;

  private final LevelCoordinates space;

  /** Tilted against the point's portfolio. */
  private RuinOverMarkets markets;

  private Estimate ruin;

  Descent(RuinOverMarkets sample, LevelCoordinates space, double[] start) {
    this.space = space;
    point = start;
    markets = sample.focusedOn(start);
    ruin = TerminalProblem.ruin(markets, start);
  }

  /**
   * Until the step gets too short, or for so many. It doubles on success, and otherwise shrinks.
   */
  Descent run(int iterations) {
    double step = 0.5;
    for (int iteration = 0; iteration < iterations && step > LEAST_STEP; iteration++) {
      double[] from = space.of(point);
      double[] gradient =
          markets.gradient(Strategy.at(point)).stream().mapToDouble(Estimate::value).toArray();
      double[] slope = space.gradient(point, gradient);
      double length = space.stationarity(from, slope) / Math.max(1, MathArrays.safeNorm(from));
      for (step = length > 0 ? Math.min(MAX_STEP, 2 * step) : 0; step > LEAST_STEP; step /= 3) {
        double[] moved = MathArrays.ebeSubtract(from, MathArrays.scale(step / length, slope));
        if (moveIfSafer(space.point(space.project(moved)))) {
          break;
        }
      }
    }
    return this;
  }

  /**
   * A step must lower ruin on the markets that gave the gradient. A long one may do so only by
   * leaving them behind, so its own markets must not show it to be clearly worse.
   */
  private boolean moveIfSafer(double[] next) {
    double onSameMarkets = TerminalProblem.ruin(markets, next).value();
    // Many small steps add up, so each may gain far less than a tie.
    double leastGain = 1e-6 * ruin.value() + TerminalProblem.TIE / 100;
    if (ruin.value() < TerminalProblem.TIE || onSameMarkets >= ruin.value() - leastGain) {
      return false;
    }
    RuinOverMarkets own = markets.focusedOn(next);
    Estimate there = TerminalProblem.ruin(own, next);
    if (there.value() > ruin.value() + ruin.error()) {
      return false;
    }
    gain += Math.log((ruin.value() + TerminalProblem.TIE) / (onSameMarkets + TerminalProblem.TIE));
    point = next;
    markets = own;
    ruin = there;
    return true;
  }
}
