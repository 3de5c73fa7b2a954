package org.cedent.neural;

import org.cedent.learning.internal.Logistic;
import org.cedent.numerics.Differentiable;
import org.cedent.numerics.internal.Amount;

/** A utility or a surrogate, for a whole block of surpluses at once. */
interface VectorisedFunction {
  void evaluate(double[] surplus, double[] values, double[] slopes);

  /** In place of a function that has no weight. */
  VectorisedFunction UNUSED = (surplus, values, slopes) -> {};

  /** u(x) = -exp(-αx). */
  static VectorisedFunction exponentialUtility(double riskAversion) {
    return (surplus, values, slopes) -> {
      for (int p = 0; p < surplus.length; p++) {
        values[p] = -Math.exp(-riskAversion * surplus[p]);
        slopes[p] = -riskAversion * values[p];
      }
    };
  }

  /**
   * A user's function. A slope that is not its derivative would silently train something else, so
   * it is tried against central differences, on both sides of zero from 2^-12 units to 16.
   */
  static VectorisedFunction of(String name, Differentiable function, double unit) {
    if (function instanceof SurrogateLoss ramp) {
      return logistic(-2 * ramp.steepness());
    }
    boolean flat = true;
    for (int k = -24; k <= 8; k++) {
      // The factor keeps the trials off round numbers, where kinks are likely.
      double x = unit * Math.pow(2, k / 2.0) * (Math.E / 3);
      requireSlope(name, function, x);
      requireSlope(name, function, -x);
      flat &= function.slope(x) == 0 && function.slope(-x) == 0;
    }
    if (flat) {
      throw new IllegalArgumentException(
          "the "
              + name
              + " has no slope wherever it was tried, so a gradient could learn nothing from it");
    }
    return (surplus, values, slopes) -> {
      for (int p = 0; p < surplus.length; p++) {
        values[p] = function.at(surplus[p]);
        slopes[p] = function.slope(surplus[p]);
        if (!Double.isFinite(values[p] + slopes[p])) {
          throw new IllegalArgumentException(
              "the "
                  + name
                  + " is "
                  + values[p]
                  + " with slope "
                  + slopes[p]
                  + " at a surplus of "
                  + Amount.text(surplus[p])
                  + ", but must be finite wherever paths go, and they run on after ruin");
        }
      }
    };
  }

  /** σ(rate x). */
  private static VectorisedFunction logistic(double rate) {
    return (surplus, values, slopes) -> {
      for (int p = 0; p < surplus.length; p++) {
        values[p] = rate * surplus[p];
      }
      Logistic.of(values, values);
      for (int p = 0; p < surplus.length; p++) {
        slopes[p] = rate * values[p] * (1 - values[p]);
      }
    };
  }

  /** Passes where the function is not finite, since paths may never get there. */
  private static void requireSlope(String name, Differentiable function, double x) {
    double step = 1e-6 * Math.abs(x);
    double here = function.at(x);
    double left = (here - function.at(x - step)) / step;
    double right = (function.at(x + step) - here) / step;
    double slope = function.slope(x);
    double rounding = 1e-14 * Math.max(1, Math.abs(here)) / step;
    double allowed = Math.abs(right - left) + 1e-3 * Math.abs(slope) + rounding;
    if (Math.abs(slope - (left + right) / 2) > allowed) {
      throw new IllegalArgumentException(
          "the "
              + name
              + "'s slope at "
              + Amount.text(x)
              + " is given as "
              + Amount.text(slope)
              + ", but its values there change at the rate "
              + Amount.text((left + right) / 2));
    }
  }
}
