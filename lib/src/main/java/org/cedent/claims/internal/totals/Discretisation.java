package org.cedent.claims.internal.totals;

import java.util.Arrays;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.Spectrum;

/**
 * A claim on the nodes 0, h, 2h, …, split between its two neighbours so as to keep its mean. It
 * then exceeds node k with the chance layerMean(kh, (k + 1)h)/h.
 */
public final class Discretisation {
  /** Chances below this are dropped: they cannot matter, and subnormal numbers are slow. */
  private static final double VANISHING = 1e-100;

  private static final int STRIP = 4096;
  private static final int DEEPEST = 32;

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
   * The same for a sum of so many claims, and from node -1 on. Splitting a claim between two nodes
   * adds variance, which in a large book would add up to far more than a step. A second difference
   * at each node takes that variance out again, and keeps the mass and the first three moments.
   */
  static double[] tails(Severity claims, double step, int nodes, double count) {
    double[] tails = fromMinusOne(tails(claims, step, nodes));
    int crowded = 0;
    for (int k = 0; k < nodes - 1; k++) {
      crowded = count * ((k == 0 ? 1 : tails[k]) - tails[k + 1]) > 1 ? k + 1 : crowded;
    }
    var added = new AddedVariance(claims, step, crowded, 1e-3 / count);
    if (count * Arrays.stream(added.byNode).sum() > 4) {
      for (int k = 0; k <= crowded; k++) {
        tails[k] += added.byNode[k] / 2;
        tails[k + 1] -= added.byNode[k] / 2;
      }
    }
    return tails;
  }

  /** As {@link Spectrum#compound} takes them. */
  static double[] fromMinusOne(double[] tails) {
    double[] longer = new double[tails.length + 1];
    System.arraycopy(tails, 0, longer, 1, tails.length);
    return longer;
  }

  /** E[(Z - a)(b - Z); a < Z < b] for each cell, in squared steps, shared between its two nodes. */
  private static final class AddedVariance {
    final double[] byNode;
    private final Severity claims;
    private final double step;
    private final double tolerance;

    AddedVariance(Severity claims, double step, int cells, double tolerance) {
      this.claims = claims;
      this.step = step;
      this.tolerance = tolerance;
      byNode = new double[cells + 1];
      for (int k = 0; k < cells; k++) {
        gather(k, k + 1, savedByHalving(k, k + 1), DEEPEST);
      }
      // Further out claims are few, and count as uniform within their cells.
      byNode[cells] += claims.survival(cells * step) / 6;
    }

    /** Halves a part of a cell until the rest is that of a flat density. */
    private void gather(double a, double b, double saved, int depth) {
      double middle = (a + b) / 2;
      double left = savedByHalving(a, middle);
      double right = savedByHalving(middle, b);
      add(middle, saved);
      if (depth == 0 || Math.abs(4 * (left + right) - saved) < tolerance) {
        add((a + middle) / 2, 4 * left / 3);
        add((middle + b) / 2, 4 * right / 3);
      } else {
        gather(a, middle, left, depth - 1);
        gather(middle, b, right, depth - 1);
      }
    }

    private void add(double position, double variance) {
      int node = (int) position;
      byNode[node] += (node + 1 - position) * variance;
      byNode[node + 1] += (position - node) * variance;
    }

    private double savedByHalving(double a, double b) {
      double middle = (a + b) / 2 * step;
      return (b - a)
          / 2
          * (claims.layerMean(a * step, middle) - claims.layerMean(middle, b * step))
          / step;
    }
  }
}
