package org.cedent.hjb.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Require;

/** Policy iteration on one {@link Scheme}, with all its iterates. */
final class GridSolution {
  /** Stands for the last iterate, however many there are. */
  static final int LAST = Integer.MAX_VALUE;

  static final int MAX_ITERATIONS = 100;

  /** The iteration ends when no value falls by more than this share of itself. */
  private static final double SETTLED = 1e-7;

  final Scheme scheme;
  final List<double[]> values = new ArrayList<>();
  final List<int[]> policies = new ArrayList<>();
  final boolean settled;

  GridSolution(Scheme scheme, DoubleUnaryOperator start) {
    this.scheme = scheme;
    int[] policy = scheme.indices(start);
    double[] value = Evaluation.of(scheme, policy);
    boolean done = false;
    // The forecast is for a usual number of iterations, and stays at its last step beyond that.
    try (var progress = new Progress("policy iteration on " + scheme.cells + " cells", 10)) {
      while (!done && values.size() < MAX_ITERATIONS) {
        values.add(value);
        policies.add(policy);
        progress.advance(values.size() < 10 ? 1 : 0);
        policy = new Improvement(scheme, value).greedy(policy);
        double[] next = Evaluation.of(scheme, policy);
        done = true;
        for (int node = 0; node < next.length; node++) {
          done &= value[node] - next[node] <= SETTLED * value[node];
        }
        value = next;
      }
    }
    settled = done;
  }

  /**
   * An iterate's retention at the node at or below: a cap that follows the surplus stays under it.
   */
  double retention(int iterate, double surplus) {
    Require.nonNegative("surplus", surplus);
    int node = (int) Math.min(scheme.cells, surplus / scheme.step + 1e-9);
    return scheme.menu[policies.get(Math.min(iterate, policies.size() - 1))[node]];
  }

  /** The value of an iterate, or of the last if there are fewer. */
  double[] value(int iterate) {
    return values.get(Math.min(iterate, values.size() - 1));
  }
}
