package org.cedent.hjb;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
import org.cedent.ruin.ReinsuredProcess;
import org.cedent.treaty.Reinsurance;

/**
 * The problem on nodes 0, h, …, nh with a finite menu of retentions: a controlled Markov chain.
 * Premium moves it one node up or down at rate |c|/h (upwinding), and a negative premium at node 0
 * is smooth ruin at once. Claims move it down any number of nodes. Actions are built when first
 * tried.
 */
final class Scheme {
  final ReinsuredProcess process;
  final RuinCost cost;
  final int cells;
  final double step;
  final double intensity;
  final double discount;
  final double smoothRuin;

  /** Ascending. Under excess of loss it holds the nodes, for the best cap is often the surplus. */
  final double[] menu;

  private final Map<Integer, RetentionWeights> controls = new ConcurrentHashMap<>();
  private final Map<Integer, TopBoundary> boundaries = new ConcurrentHashMap<>();
  private final double[] grossAverages;
  private final int shares;

  Scheme(ReinsuredProcess process, RuinCost cost, double top, int cells, int shares) {
    this(
        process, cost, top, cells, shares, menu(process.reinsurance(), top / cells, cells, shares));
  }

  private Scheme(
      ReinsuredProcess process, RuinCost cost, double top, int cells, int shares, double[] menu) {
    this.menu = menu;
    this.process = process;
    this.cost = cost;
    this.cells = cells;
    this.shares = shares;
    step = top / cells;
    intensity = process.gross().intensity();
    // A trace of discounting gives the value 0 to a state in which nothing ever happens.
    discount = Math.max(cost.goal.discount(), 1e-100 * intensity);
    smoothRuin = cost.goal.at(0, 0);
    grossAverages = RetentionWeights.averages(process.gross().severity(), step, cells);
  }

  /** A scheme whose menu holds just the retentions that a policy takes at the nodes. */
  static Scheme following(
      ReinsuredProcess process, RuinCost cost, double top, int cells, DoubleUnaryOperator policy) {
    double[] menu =
        IntStream.rangeClosed(0, cells)
            .mapToDouble(node -> policy.applyAsDouble(node * (top / cells)))
            .distinct()
            .sorted()
            .toArray();
    return new Scheme(process, cost, top, cells, 0, menu);
  }

  private static double[] menu(Reinsurance cover, double step, int cells, int shares) {
    double min = cover.minRetention();
    double max = cover.maxRetention();
    DoubleStream inner =
        !cover.treaty().isProportional()
            ? IntStream.rangeClosed(0, cells).mapToDouble(node -> node * step)
            : IntStream.range(0, shares).mapToDouble(k -> min + (max - min) * k / shares);
    return DoubleStream.concat(DoubleStream.of(min, max), inner.filter(u -> u > min && u < max))
        .sorted()
        .toArray();
  }

  boolean isCapped() {
    return !process.reinsurance().treaty().isProportional();
  }

  double surplus(int node) {
    return node * step;
  }

  /** This scheme with twice the cells. */
  Scheme refined() {
    return new Scheme(process, cost, surplus(cells), 2 * cells, shares);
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
          double rate = process.premiumRate(retention);
          Severity retained =
              process.reinsurance().treaty().retained(process.gross().severity(), retention);
          return isCapped()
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
