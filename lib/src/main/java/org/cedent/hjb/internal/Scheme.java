package org.cedent.hjb.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Sorted;

/**
 * The problem on nodes 0, h, …, nh with a finite menu of retentions: a controlled Markov chain.
 * Premium moves it one node up or down at rate |c|/h (upwinding), and a negative premium at node 0
 * is smooth ruin at once. Claims move it down any number of nodes. Actions are built when first
 * tried.
 */
final class Scheme {
  final RetentionFamily family;
  final RuinCost cost;
  final int cells;
  final double step;
  final double intensity;
  final double discount;
  final double smoothRuin;

  /** The retentions, in ascending order, and the most that each keeps of a claim. */
  final double[] menu;

  private final double[] caps;

  private final Map<Integer, RetentionWeights> controls = new ConcurrentHashMap<>();
  private final Map<Integer, TopBoundary> boundaries = new ConcurrentHashMap<>();
  private final double[] grossAverages;
  private final int shares;

  Scheme(RetentionFamily family, RuinCost cost, double top, int cells, int shares) {
    this(family, cost, top, cells, shares, family.menu(top / cells, cells, shares));
  }

  private Scheme(
      RetentionFamily family, RuinCost cost, double top, int cells, int shares, double[] menu) {
    this.menu = menu;
    this.family = family;
    caps = Arrays.stream(menu).map(family::cap).toArray();
    this.cost = cost;
    this.cells = cells;
    this.shares = shares;
    step = top / cells;
    intensity = family.gross().intensity();
    // A trace of discounting gives the value 0 to a state in which nothing ever happens.
    discount = Math.max(cost.goal.discount(), 1e-100 * intensity);
    smoothRuin = cost.goal.at(0, 0);
    grossAverages = RetentionWeights.averages(family.gross().severity(), step, cells);
  }

  /** A scheme whose menu holds just the retentions that a policy takes at the nodes. */
  static Scheme following(
      RetentionFamily family, RuinCost cost, double top, int cells, DoubleUnaryOperator policy) {
    double[] menu =
        IntStream.rangeClosed(0, cells)
            .mapToDouble(node -> policy.applyAsDouble(node * (top / cells)))
            .distinct()
            .sorted()
            .toArray();
    return new Scheme(family, cost, top, cells, 0, menu);
  }

  /** The index of the highest cap that a node's surplus can pay, if caps rise along the menu. */
  OptionalInt capAtSurplus(int node) {
    int index = Sorted.countAtMost(caps, surplus(node)) - 1;
    boolean beyondLast = index == caps.length - 1 && caps[index] < surplus(node);
    return index < 0 || beyondLast ? OptionalInt.empty() : OptionalInt.of(index);
  }

  double surplus(int node) {
    return node * step;
  }

  /** This scheme with twice the cells. */
  Scheme refined() {
    return new Scheme(family, cost, surplus(cells), 2 * cells, shares);
  }

  /** A policy at the nodes, rounded down to the menu. */
  int[] indices(DoubleUnaryOperator policy) {
    return IntStream.rangeClosed(0, cells)
        .map(node -> Arrays.binarySearch(menu, policy.applyAsDouble(surplus(node))))
        .map(found -> found >= 0 ? found : Math.max(0, -found - 2))
        .toArray();
  }

  RetentionWeights control(int index) {
    return controls.computeIfAbsent(
        index,
        unused -> {
          double retention = menu[index];
          double rate = family.premiumRate(retention);
          Severity retained = family.retained(retention);
          return family.onlyCaps()
              ? new RetentionWeights(retention, rate, retained, grossAverages, step)
              : new RetentionWeights(retention, rate, retained, step, cells);
        });
  }

  /** Only for a control with a positive premium rate. */
  TopBoundary boundary(int index) {
    return boundaries.computeIfAbsent(index, unused -> TopBoundary.of(this, control(index)));
  }

  boolean leavesAtTop(int node, RetentionWeights control) {
    return node == cells && control.premiumRate > 0;
  }
}
