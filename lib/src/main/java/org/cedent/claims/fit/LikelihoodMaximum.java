package org.cedent.claims.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * The maximum of a log-likelihood in a few variables: Nelder-Mead, then Newton for the last digits.
 */
final class LikelihoodMaximum {

  /** For finite differences: well above the rounding of a log-likelihood. */
  private static final double STEP = 1e-3;

  /** Stops a simplex that drifts along a ridge without converging. */
  private static final int MAX_CHECKS = 10_000;

  /** A direction in which the log-likelihood curves less than this is not determined. */
  private static final double FLAT = 1e-3;

  /** A variable beyond this is suspect, and a log-likelihood that falls by less is level. */
  private static final double FAR = 4;

  private static final double LEVEL = 1e-4;

  private final ToDoubleFunction<double[]> function;
  double[] point;

  /** Minus the inverse Hessian; absent unless Newton's method settled on a proper maximum. */
  Optional<RealMatrix> covariance = Optional.empty();

  LikelihoodMaximum(ToDoubleFunction<double[]> function, double[] start) {
    this.function = function;
    point = simplex(function, start);
    for (int step = 0; step < 20 && covariance.isEmpty(); step++) {
      if (!newtonStep()) {
        break;
      }
    }
    covariance =
        covariance.filter(
            inverse -> IntStream.range(0, point.length).allMatch(k -> fallsOutwards(k, inverse)));
  }

  private static double[] simplex(ToDoubleFunction<double[]> function, double[] start) {
    double[] best = start;
    // A second simplex frees a search whose first has collapsed.
    for (double side : new double[] {0.5, 0.1}) {
      var settled = new SimpleValueChecker(1e-12, 1e-9);
      // The optimiser tells its checker no count of iterations, so the checks are counted here.
      var checks = new AtomicInteger();
      best =
          new SimplexOptimizer(
                  (unused, before, now) ->
                      checks.incrementAndGet() > MAX_CHECKS || settled.converged(0, before, now))
              .optimize(
                  MaxEval.unlimited(),
                  new ObjectiveFunction(function::applyAsDouble),
                  GoalType.MAXIMIZE,
                  new InitialGuess(best),
                  new NelderMeadSimplex(start.length, side))
              .getPoint();
    }
    return best;
  }

  /**
   * Far out, rounding can pass for curvature. So a variable that lies there is moved by a whole
   * unit each way, and the others may follow: on a ridge that runs to an edge, one side loses
   * nothing.
   */
  private boolean fallsOutwards(int index, RealMatrix inverse) {
    if (Math.abs(point[index]) < FAR && inverse.getEntry(index, index) < 1) {
      return true;
    }
    for (double move : new double[] {-1, 1}) {
      double[] start = point.clone();
      Arrays.setAll(
          start,
          k -> point[k] + move * inverse.getEntry(k, index) / inverse.getEntry(index, index));
      ToDoubleFunction<double[]> held =
          u -> {
            double[] moved = u.clone();
            moved[index] = point[index] + move;
            return function.applyAsDouble(moved);
          };
      double[] better = held.applyAsDouble(start) > held.applyAsDouble(point) ? start : point;
      double found =
          Double.isFinite(held.applyAsDouble(better))
              ? held.applyAsDouble(simplex(held, better))
              : Double.NEGATIVE_INFINITY;
      if (found > value() - LEVEL || Math.abs(point[index] + move) >= Reparameterisation.EDGE) {
        return false;
      }
    }
    return true;
  }

  double value() {
    return function.applyAsDouble(point);
  }

  /** Returns false if there is no peak here to step towards. */
  private boolean newtonStep() {
    int size = point.length;
    double[] gradient = new double[size];
    var curvature = new Array2DRowRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      gradient[i] = (at(i, STEP / 20, i, 0) - at(i, -STEP / 20, i, 0)) / (STEP / 10);
      for (int j = 0; j <= i; j++) {
        double entry =
            (at(i, STEP, j, -STEP)
                    + at(i, -STEP, j, STEP)
                    - at(i, STEP, j, STEP)
                    - at(i, -STEP, j, -STEP))
                / (4 * STEP * STEP);
        curvature.setEntry(i, j, entry);
        curvature.setEntry(j, i, entry);
      }
    }
    if (!Double.isFinite(curvature.getFrobeniusNorm())) {
      return false;
    }
    try {
      RealMatrix inverse =
          new CholeskyDecomposition(curvature, 1e-12, FLAT).getSolver().getInverse();
      double[] move = inverse.operate(gradient);
      double[] next = IntStream.range(0, size).mapToDouble(i -> point[i] + move[i]).toArray();
      if (function.applyAsDouble(next) >= value() - 1e-12 * Math.abs(value())) {
        point = next;
      }
      if (IntStream.range(0, size)
          .allMatch(
              i -> Math.abs(move[i]) < 0.01 * Math.min(1, Math.sqrt(inverse.getEntry(i, i))))) {
        covariance = Optional.of(inverse);
      }
      return Arrays.equals(point, next);
    } catch (NonPositiveDefiniteMatrixException flat) {
      return false;
    }
  }

  private double at(int i, double first, int j, double second) {
    double[] moved = point.clone();
    moved[i] += first;
    moved[j] += second;
    return function.applyAsDouble(moved);
  }
}
