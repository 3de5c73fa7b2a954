package org.cedent.hjb.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Solutions on a grid and on one half as fine. Upwinding's error is of first order, and cancels.
 */
record GridPair(GridSolution fine, GridSolution coarse) {
  /**
   * Richardson's extrapolation of a value, on the coarse nodes. It is taken in logarithms, because
   * the error lies in a rate of decay and the value must stay positive.
   */
  static double[] extrapolate(double[] near, double[] far) {
    double[] better = new double[far.length];
    Arrays.setAll(better, k -> far[k] > 0 ? near[2 * k] * (near[2 * k] / far[k]) : near[2 * k]);
    return better;
  }

  double[] extrapolated() {
    return extrapolate(fine.value(GridSolution.LAST), coarse.value(GridSolution.LAST));
  }

  /** The extrapolated value as a function of the surplus. */
  DoubleUnaryOperator value() {
    return interpolant(extrapolated(), coarse.scheme.step);
  }

  boolean settled() {
    return fine.settled && coarse.settled;
  }

  /** Interpolates between nodes, geometrically where it can. */
  static DoubleUnaryOperator interpolant(double[] values, double step) {
    return surplus -> {
      int node = Math.min((int) (surplus / step), values.length - 2);
      double t = surplus / step - node;
      double left = values[node];
      double right = values[node + 1];
      return left > 0 && right > 0 ? left * Math.pow(right / left, t) : left + t * (right - left);
    };
  }
}
