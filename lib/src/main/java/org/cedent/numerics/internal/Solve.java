package org.cedent.numerics.internal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Brent's methods with relative tolerances, so that they are free of scale. */
public final class Solve {
  private static final int MAX_EVALUATIONS = 1000;

  private Solve() {}

  /** A root of a function that changes sign between two points. */
  public static double root(DoubleUnaryOperator function, double low, double high) {
    return new BrentSolver(1e-13, 1e-15 * (high - low), 0)
        .solve(MAX_EVALUATIONS, function::applyAsDouble, low, high);
  }

  /** The lowest point of a function that falls and then rises on an interval, ends included. */
  public static double argMin(DoubleUnaryOperator function, double low, double high) {
    double best =
        new BrentOptimizer(1e-10, 1e-12 * (high - low))
            .optimize(
                new MaxEval(MAX_EVALUATIONS),
                new UnivariateObjectiveFunction(function::applyAsDouble),
                GoalType.MINIMIZE,
                new SearchInterval(low, high))
            .getPoint();
    for (double end : new double[] {low, high}) {
      best = function.applyAsDouble(end) <= function.applyAsDouble(best) ? end : best;
    }
    return best;
  }

  /**
   * The same from 0 to 1, for a function that may be flat far from its valley: a scan finds that.
   */
  public static double scannedArgMin(DoubleUnaryOperator function) {
    int steps = 64;
    int best = 0;
    double lowest = function.applyAsDouble(0);
    for (int step = 1; step <= steps; step++) {
      double value = function.applyAsDouble((double) step / steps);
      best = value < lowest ? step : best;
      lowest = Math.min(value, lowest);
    }
    if (Double.isInfinite(lowest)) {
      return (double) best / steps;
    }
    return argMin(function, Math.max(0, best - 1.0) / steps, Math.min(steps, best + 1.0) / steps);
  }
}
