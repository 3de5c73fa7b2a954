package org.cedent.numerics.internal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Integrals on geometric panels, for tail functions, whose detail lies towards the origin. */
public final class Quadrature {
  /** The integral over one panel, given the sum of those before it. */
  public interface Panel {
    double integral(double left, double right, double sumSoFar);
  }

  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(24);

  /** The nodes of Gander and Gautschi's pair of Lobatto rules, on the interval from -1 to 1. */
  private static final double[] LOBATTO = {
    -1, -Math.sqrt(2.0 / 3), -Math.sqrt(0.2), 0, Math.sqrt(0.2), Math.sqrt(2.0 / 3), 1
  };

  /** A panel is halved at most so often, which bounds the work at a jump. */
  private static final int DEEPEST = 16;

  /** No multiple of this by a power of two is a round number, at which laws tend to jump. */
  private static final double FIRST_PANEL = 0x1p-16 * Math.PI / 4;

  /** An integral to infinity ends with a panel that adds less than this share. */
  private static final double NEGLIGIBLE = 1e-12;

  private Quadrature() {}

  /**
   * The integral over 0 ≤ from ≤ to &lt; ∞, on panels that halve towards the origin. They are cut
   * up further around a kink or a jump.
   */
  public static double integrate(DoubleUnaryOperator integrand, double from, double to) {
    double sum = 0;
    double right = to;
    while (right > from) {
      double left = right < 0x1p-50 * to ? from : Math.max(from, right / 2);
      double atLeft = integrand.applyAsDouble(left);
      double atRight = integrand.applyAsDouble(right);
      double size = Math.max(Math.abs(atLeft), Math.abs(atRight)) * (right - left);
      double tolerance = Math.max(Double.MIN_NORMAL, 1e-11 * size);
      sum += adaptive(integrand, new double[] {left, right, atLeft, atRight}, tolerance, DEEPEST);
      right = left;
    }
    return sum;
  }

  /**
   * The integral of a function ≥ 0 from 0 to an end that may be infinite, on panels that double
   * from a small part of {@code scale} until they no longer count. If they still count at 10^20
   * times the scale, the tail is taken as a power: a geometric series of panels, which may diverge.
   */
  public static double outwards(DoubleUnaryOperator integrand, double scale, double end) {
    return outwards((left, right, sum) -> gauss(integrand, left, right), scale, end);
  }

  /** The same with another rule for each panel. */
  public static double outwards(Panel panel, double scale, double end) {
    double sum = 0;
    double left = 0;
    double before = 0;
    while (left < end) {
      double right = Math.min(end, left == 0 ? FIRST_PANEL * scale : 2 * left);
      double part = panel.integral(left, right, sum);
      sum += part;
      if (!Double.isFinite(sum)) {
        return Double.POSITIVE_INFINITY;
      }
      if (left > scale && part <= NEGLIGIBLE * sum && end == Double.POSITIVE_INFINITY) {
        return sum;
      }
      if (left > 1e20 * scale && end == Double.POSITIVE_INFINITY) {
        double ratio = part / before;
        return ratio < 0.999 ? sum + part * ratio / (1 - ratio) : Double.POSITIVE_INFINITY;
      }
      before = part;
      left = right;
    }
    return sum;
  }

  /** Gauss-Legendre with 24 points, for a smooth function. */
  public static double gauss(DoubleUnaryOperator integrand, double left, double right) {
    double centre = (left + right) / 2;
    double radius = (right - left) / 2;
    return radius * RULE.integrate(t -> integrand.applyAsDouble(centre + radius * t));
  }

  /** Both rules use the ends, so no jump can hide. The span is two points and their values. */
  private static double adaptive(
      DoubleUnaryOperator integrand, double[] span, double tolerance, int depth) {
    double radius = (span[1] - span[0]) / 2;
    double[] x = {span[0], 0, 0, 0, 0, 0, span[1]};
    double[] y = {span[2], 0, 0, 0, 0, 0, span[3]};
    for (int k = 1; k < 6; k++) {
      x[k] = span[0] + radius * (1 + LOBATTO[k]);
      y[k] = integrand.applyAsDouble(x[k]);
    }
    double rough = radius * (y[0] + y[6] + 5 * (y[2] + y[4])) / 6;
    double fine =
        radius
            * (77 * (y[0] + y[6]) + 432 * (y[1] + y[5]) + 625 * (y[2] + y[4]) + 672 * y[3])
            / 1470;
    // A survival function got as one minus something has no digits below this.
    double noise = 1e-15 * radius * (Math.abs(y[0]) < 1e-4 && depth < DEEPEST - 3 ? 1 : 0);
    if (depth == 0 || !(Math.abs(fine - rough) > tolerance + noise)) {
      return fine;
    }
    double sum = 0;
    for (int k = 0; k < 6; k++) {
      sum +=
          adaptive(integrand, new double[] {x[k], x[k + 1], y[k], y[k + 1]}, tolerance, depth - 1);
    }
    return sum;
  }
}
