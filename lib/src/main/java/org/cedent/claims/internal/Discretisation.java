package org.cedent.claims.internal;

import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Parallel;

/**
 * A claim on the nodes 0, h, 2h, …, split between its two neighbours so as to keep its mean. It
 * then exceeds node k with the chance layerMean(kh, (k + 1)h)/h.
 */
public final class Discretisation {
  /** Chances below this are dropped: they cannot matter, and subnormal numbers are slow. */
  private static final double VANISHING = 1e-100;

  private static final int STRIP = 4096;
  private static final int DEEPEST = 40;

  private Discretisation() {}

  /** The chance of exceeding each node. */
  public static double[] tails(Severity claims, double step, int nodes) {
    double[] tails = new double[nodes];
    Parallel.forEach(
        (int) Parallel.pieces(nodes, STRIP),
        strip -> {
          for (int k = strip * STRIP; k < Math.min(nodes, (strip + 1) * STRIP); k++) {
            double chance = claims.layerMean(k * step, (k + 1) * step) / step;
            if (chance < VANISHING) {
              return;
            }
            tails[k] = chance;
          }
        });
    return tails;
  }

  /**
   * The same for a sum of so many claims. Splitting adds variance to each, which in a large book
   * would add up to far more than a step. So it is taken out again, by a second difference at the
   * first three nodes; that keeps the mass and the mean.
   */
  static double[] tails(Severity claims, double step, int nodes, double count) {
    double[] tails = tails(claims, step, nodes);
    int crowded = 0;
    for (int k = 0; k < nodes; k++) {
      crowded = count * ((k == 0 ? 1 : tails[k - 1]) - tails[k]) > 1 ? k + 1 : crowded;
    }
    // Beyond the crowded cells, a claim counts as uniform within its cell.
    double added = claims.survival(crowded * step) * step * step / 6;
    double tolerance = 1e-3 * step * step / count;
    for (int k = 0; k < crowded; k++) {
      added += addedVariance(claims, k * step, (k + 1) * step, tolerance, DEEPEST);
    }
    double excess = added / (step * step);
    if (count * excess > 4) {
      tails[0] += excess / 2;
      tails[1] -= excess / 2;
    }
    return tails;
  }

  /** E[(Z - a)(b - Z); a < Z < b], by halving the cell until the rest is that of a flat density. */
  private static double addedVariance(
      Severity claims, double a, double b, double tolerance, int depth) {
    double middle = (a + b) / 2;
    double saved = savedByHalving(claims, a, b);
    double next = savedByHalving(claims, a, middle) + savedByHalving(claims, middle, b);
    if (depth == 0 || Math.abs(4 * next - saved) < tolerance) {
      return saved + 4 * next / 3;
    }
    return saved
        + addedVariance(claims, a, middle, tolerance, depth - 1)
        + addedVariance(claims, middle, b, tolerance, depth - 1);
  }

  private static double savedByHalving(Severity claims, double a, double b) {
    double middle = (a + b) / 2;
    return (b - a) / 2 * (claims.layerMean(a, middle) - claims.layerMean(middle, b));
  }
}
