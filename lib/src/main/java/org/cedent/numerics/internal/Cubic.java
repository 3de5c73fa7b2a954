package org.cedent.numerics.internal;

/**
 * Piecewise cubics on evenly spaced nodes. A spline holds four coefficients per node, of 1, t, t²
 * and t³, where t runs from 0 at that node to 1 at the next.
 */
public final class Cubic {
  /** Row j is the polynomial that is 1 at t = j - 1, and 0 at the other three of -1, 0, 1, 2. */
  private static final double[][] BASIS = {
    {0, -1.0 / 3, 0.5, -1.0 / 6},
    {1, -0.5, -1, 0.5},
    {0, 1, 0.5, -0.5},
    {0, -1.0 / 6, 0, 1.0 / 6}
  };

  private Cubic() {}

  /** Hermite's spline, from values and slopes per cell. */
  public static double[] spline(double[] values, double[] slopes) {
    double[] spline = new double[4 * values.length];
    for (int k = 0; k < values.length - 1; k++) {
      double rise = values[k + 1] - values[k];
      spline[4 * k] = values[k];
      spline[4 * k + 1] = slopes[k];
      spline[4 * k + 2] = 3 * rise - 2 * slopes[k] - slopes[k + 1];
      spline[4 * k + 3] = slopes[k] + slopes[k + 1] - 2 * rise;
    }
    return spline;
  }

  /** In each inner cell, the cubic through its two nodes and their outer neighbours. */
  public static double[] spline(double[] values) {
    double[] spline = new double[4 * values.length];
    for (int node = 1; node < values.length - 2; node++) {
      for (int j = 0; j < 4; j++) {
        for (int power = 0; power < 4; power++) {
          spline[4 * node + power] += BASIS[j][power] * values[node + j - 1];
        }
      }
    }
    return spline;
  }

  /**
   * The adjoint of {@link #spline(double[])}: from derivatives in the coefficients to those in the
   * values.
   */
  public static double[] valueAdjoints(double[] splineAdjoints) {
    double[] adjoints = new double[splineAdjoints.length / 4];
    for (int node = 1; node < adjoints.length - 2; node++) {
      for (int j = 0; j < 4; j++) {
        for (int power = 0; power < 4; power++) {
          adjoints[node + j - 1] += BASIS[j][power] * splineAdjoints[4 * node + power];
        }
      }
    }
    return adjoints;
  }

  public static double value(double[] spline, int node, double t) {
    int at = 4 * node;
    return spline[at] + t * (spline[at + 1] + t * (spline[at + 2] + t * spline[at + 3]));
  }

  public static double slope(double[] spline, int node, double t) {
    int at = 4 * node;
    return spline[at + 1] + t * (2 * spline[at + 2] + 3 * t * spline[at + 3]);
  }

  /** The adjoint of {@link #value}. */
  public static void spread(double[] splineAdjoints, int node, double t, double adjoint) {
    int at = 4 * node;
    splineAdjoints[at] += adjoint;
    splineAdjoints[at + 1] += adjoint * t;
    splineAdjoints[at + 2] += adjoint * t * t;
    splineAdjoints[at + 3] += adjoint * t * t * t;
  }

  /** The weight of the value at j - 1 in the cubic at t. */
  public static double weight(int j, double t) {
    return value(BASIS[j], 0, t);
  }
}
