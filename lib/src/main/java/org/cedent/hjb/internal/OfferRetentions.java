package org.cedent.hjb.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.internal.Memo;
import org.cedent.ruin.CramerLundberg;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.OfferCurve;
import org.cedent.treaty.internal.contracts.OccurrenceContract;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/**
 * The contracts of any offer on each claim. With one dimension, a retention is a position in the
 * offer's row. With several, it numbers the points of a lattice, from the dearest to the cheapest.
 */
final class OfferRetentions implements RetentionFamily {
  /** Each contract has weights of its own on every cell, which bounds the cells by memory. */
  private static final int MAX_CELLS = 4096;

  /** Every point of a lattice is tried at every node, which bounds the cells by time. */
  private static final int MAX_LATTICE_CELLS = 2048;

  private static final int LATTICE_POINTS = 441;

  /** In more dimensions, the corners alone would be more than those points. */
  static final int MAX_DIMENSIONS = 8;

  /** A rule of the user's own takes milliseconds to tabulate, so it gets this part of the steps. */
  private static final int OWN_RULE_DIVISOR = 2;

  /** Enough to find the position of a cap to rounding. */
  private static final int HALVINGS = 50;

  /** A claim so many times the mean lies above every attachment and limit. */
  private static final double VAST = 1e9;

  private final ResolvedProblem problem;
  private final CramerLundberg gross;

  /** Empty for an offer with one dimension. */
  private final List<Contract> listed;

  private final Map<Double, Severity> laws = new ConcurrentHashMap<>();

  private OfferRetentions(ResolvedProblem problem, List<Contract> listed) {
    this.problem = problem;
    this.listed = listed;
    gross = HjbSolver.gross(problem);
  }

  static OfferRetentions of(ResolvedProblem problem) {
    List<Contract> listed = new ArrayList<>();
    if (problem.dimensions() > 1) {
      lattice(problem.dimensions()).forEach(at -> listed.add(problem.market().contractAt(at)));
      listed.sort(Comparator.comparingDouble(contract -> -problem.price(contract)));
    }
    return new OfferRetentions(problem, listed);
  }

  /** Just one contract, at the retention 0. */
  static OfferRetentions only(ResolvedProblem problem, Contract contract) {
    return new OfferRetentions(problem, List.of(contract));
  }

  /** The points that are tried in several dimensions. */
  static List<double[]> lattice(int dimensions) {
    return OfferCurve.lattice(dimensions, LATTICE_POINTS);
  }

  /** Whether the offer has caps by a rule of the user's, which is too slow to try at every node. */
  static boolean missesCapsAtNodes(ResolvedProblem problem) {
    if (problem.dimensions() > 1) {
      return false;
    }
    var family = of(problem);
    return !family.rule(0.5).isQuickToPrice() && Double.isFinite(family.capAt(0.5));
  }

  Contract contract(double retention) {
    return listed.isEmpty() ? problem.market().contract(retention) : listed.get((int) retention);
  }

  @Override
  public CramerLundberg gross() {
    return gross;
  }

  @Override
  public double[] menu(double step, int cells, int steps) {
    if (!listed.isEmpty()) {
      return IntStream.range(0, listed.size()).asDoubleStream().toArray();
    }
    var survey = new RowSurvey(this::premiumRate);
    if (!ResolvedContract.of(contract(0.5)).isQuickToPrice()) {
      return survey.spread(steps / OWN_RULE_DIVISOR).distinct().toArray();
    }
    return DoubleStream.concat(survey.spread(steps), capsAtNodes(step, cells))
        .sorted()
        .distinct()
        .toArray();
  }

  @Override
  public double largest() {
    return listed.isEmpty() ? 1 : listed.size() - 1;
  }

  @Override
  public double premiumRate(double retention) {
    return problem.netPremium(contract(retention));
  }

  @Override
  public Severity retained(double retention) {
    return Memo.get(laws, retention, unseen -> rule(retention).retained(problem.claims()));
  }

  @Override
  public double kept(double claim, double retention) {
    return rule(retention).kept(new double[] {claim});
  }

  @Override
  public double cap(double retention) {
    return capOf(contract(retention));
  }

  @Override
  public double[] kinks(double retention) {
    return rule(retention).programmes().values().stream()
        .flatMap(programme -> programme.layers().stream())
        .flatMapToDouble(layer -> DoubleStream.of(layer.attachment(), layer.detachment()))
        .filter(Double::isFinite)
        .toArray();
  }

  @Override
  public boolean isGradual() {
    return listed.isEmpty();
  }

  @Override
  public int maxCells() {
    return listed.size() > 1 ? MAX_LATTICE_CELLS : MAX_CELLS;
  }

  private OccurrenceContract rule(double retention) {
    return OccurrenceContract.require(contract(retention));
  }

  /**
   * The best cap is often the surplus itself, so the menu has each position whose cap is a node.
   */
  private DoubleStream capsAtNodes(double step, int cells) {
    double lowest = capAt(0);
    double highest = capAt(1);
    return IntStream.rangeClosed(1, cells)
        .mapToDouble(node -> node * step)
        .filter(surplus -> surplus > lowest && surplus < highest)
        .map(this::lastPositionWithin);
  }

  private double lastPositionWithin(double cap) {
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (low + high) / 2;
      if (capAt(middle) <= cap) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** From the offer itself, since the market would remember every contract of a bisection. */
  private double capAt(double position) {
    return capOf(problem.offer().terms().contract(position, problem.claims()));
  }

  /** A programme's own law has its cap without the rounding of a vast claim. */
  private double capOf(Contract contract) {
    OccurrenceContract rule = OccurrenceContract.require(contract);
    double mean = problem.claims().mean();
    if (rule.isQuickToPrice()) {
      return rule.retained(Severity.exponential(mean)).max();
    }
    double kept = rule.kept(new double[] {VAST * mean});
    return rule.kept(new double[] {2 * VAST * mean}) == kept ? kept : Double.POSITIVE_INFINITY;
  }
}
