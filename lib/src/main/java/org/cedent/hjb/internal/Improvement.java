package org.cedent.hjb.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cedent.numerics.internal.Parallel;

/**
 * The bracket of the HJB equation for a given value V, and its minimum over the menu. Summed by
 * parts, the claim integral at node j is a convolution with the falls D(m) = V(m - 1) - V(m):
 *
 * <pre>  E[V(x - R); R ≤ x] - V(x) = Σ eᵢ D(j - i) - P(R &gt; x) V(0).</pre>
 */
final class Improvement {

  /** A first scan over the retentions guards against a local minimum. */
  private static final int SCAN_STEPS = 24;

  /** The nodes are shared out in so many interleaved parts, which evens out their work. */
  private static final int TASKS = 16;

  /** A new control must win by more than rounding, or ties could cycle. */
  private static final double TIE = 1e-11;

  private final Scheme scheme;
  private final double[] value;

  /** D in reverse order, so that the convolution reads forwards. */
  private final double[] falls;

  Improvement(Scheme scheme, double[] value) {
    this.scheme = scheme;
    this.value = value;
    falls = new double[scheme.cells];
    Arrays.setAll(falls, i -> value[scheme.cells - i - 1] - value[scheme.cells - i]);
  }

  /** The policy that is greedy for the value, with the scheme's upwind differences. */
  int[] greedy(int[] current) {
    int[] next = new int[current.length];
    Thread caller = Thread.currentThread();
    Parallel.forEach(
        TASKS,
        task -> {
          for (int node = task; node < next.length; node += TASKS) {
            Parallel.stopIfInterrupted(caller);
            int at = node;
            IntToDoubleFunction bracket = index -> upwind(at, index);
            int best = search(node, bracket);
            double margin = TIE * scheme.intensity * value[node];
            boolean wins =
                best != current[node]
                    && bracket.applyAsDouble(best) < bracket.applyAsDouble(current[node]) - margin;
            next[node] = wins ? best : current[node];
          }
        });
    return next;
  }

  /**
   * The equation's residual at an inner node, with a central difference that the scheme never uses.
   */
  double residual(int node) {
    double slope = (value[node + 1] - value[node - 1]) / (2 * scheme.step);
    IntToDoubleFunction bracket = index -> bracket(node, scheme.control(index), slope);
    return bracket.applyAsDouble(search(node, bracket));
  }

  /** The bracket that improvement minimises, for one retention of the menu. */
  double upwind(int node, int index) {
    RetentionWeights control = scheme.control(index);
    if (scheme.leavesAtTop(node, control)) {
      TopBoundary boundary = scheme.boundary(index);
      double sum = boundary.penalty() - boundary.escape() * value[node];
      for (int i = 0; i < node; i++) {
        sum += boundary.weights()[i] * (value[i] - value[node]);
      }
      return control.premiumRate / scheme.step * sum;
    }
    if (node == 0 && control.premiumRate < 0) {
      return -control.premiumRate / scheme.step * (scheme.smoothRuin - value[0]);
    }
    int left = control.premiumRate > 0 || node == 0 ? node : node - 1;
    return bracket(node, control, (value[left + 1] - value[left]) / scheme.step);
  }

  private double bracket(int node, RetentionWeights control, double slope) {
    double surplus = scheme.surplus(node);
    double ruinChance = control.retained.survival(surplus);
    double claims =
        control.dot(falls, scheme.cells - node, node)
            - ruinChance * value[0]
            + scheme.cost.at(surplus, control.retention, ruinChance);
    return control.premiumRate * slope - scheme.discount * value[node] + scheme.intensity * claims;
  }

  /**
   * The bracket can have several valleys. A scan finds them, and bisection on the slope descends
   * each.
   */
  private int search(int node, IntToDoubleFunction bracket) {
    if (!scheme.family.isGradual()) {
      double[] all = IntStream.range(0, scheme.menu.length).mapToDouble(bracket).toArray();
      return IntStream.range(0, all.length).reduce(0, (best, k) -> all[k] <= all[best] ? k : best);
    }
    int[] scanned = scan(node);
    double[] heights = Arrays.stream(scanned).mapToDouble(bracket).toArray();
    int best = scanned[scanned.length - 1];
    double lowest = heights[heights.length - 1];
    for (int s = 0; s < scanned.length; s++) {
      if (isValley(heights, s)) {
        int bottom = descend(bracket, scanned, s);
        double depth = bracket.applyAsDouble(bottom);
        if (Math.min(depth, heights[s]) < lowest) {
          best = depth < heights[s] ? bottom : scanned[s];
          lowest = Math.min(depth, heights[s]);
        }
      }
    }
    return best;
  }

  /**
   * Menu indices, denser at low retentions. A cap equal to the surplus is a valley one point wide,
   * often with another just below it, so the scan closes in on that too.
   */
  private int[] scan(int node) {
    int last = scheme.menu.length - 1;
    IntStream spread =
        IntStream.rangeClosed(0, SCAN_STEPS).map(s -> last * s * s / (SCAN_STEPS * SCAN_STEPS));
    int atSurplus = scheme.capAtSurplus(node).orElse(-1);
    IntStream near =
        atSurplus < 0
            ? IntStream.empty()
            : IntStream.concat(
                IntStream.of(atSurplus, Math.min(last, atSurplus + 1)),
                IntStream.iterate(1, gap -> gap < atSurplus, gap -> 2 * gap)
                    .map(gap -> atSurplus - gap));
    return IntStream.concat(spread, near).sorted().distinct().toArray();
  }

  private static boolean isValley(double[] heights, int s) {
    return (s == 0 || heights[s] < heights[s - 1])
        && (s == heights.length - 1 || heights[s] <= heights[s + 1]);
  }

  private static int descend(IntToDoubleFunction bracket, int[] scanned, int s) {
    int low = scanned[Math.max(0, s - 1)];
    int high = scanned[Math.min(scanned.length - 1, s + 1)];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (bracket.applyAsDouble(middle + 1) < bracket.applyAsDouble(middle)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
