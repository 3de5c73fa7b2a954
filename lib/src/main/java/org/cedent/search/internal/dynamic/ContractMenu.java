package org.cedent.search.internal.dynamic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.control.internal.Market;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.internal.Parallel;
import org.cedent.search.internal.terms.CurveThroughOptimum;
import org.cedent.search.internal.terms.OfferEnds;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.surplus.internal.induction.menu.MenuInduction;
import org.cedent.surplus.internal.induction.menu.Move;
import org.cedent.surplus.internal.induction.menu.Occupancy;
import org.cedent.surplus.internal.induction.menu.Transition;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.OfferCurve;

/**
 * The contracts among which dynamic programming chooses, the most profitable first, with the
 * induction over them. A menu starts coarse, and {@link MenuGrowth} adds to it where a plan would
 * gain.
 */
final class ContractMenu {

  /** Few, since every contract costs a transform in every period. */
  private static final int FIRST_INTERVALS = 24;

  final ResolvedProblem problem;

  /** The position of each contract, in every dimension of the offer. */
  final List<double[]> points;

  final List<Contract> contracts;

  private final SurplusCells cells;

  /** A ruined path buys the most profitable contract of its stage. */
  final StageMoves stages;

  private final MenuInduction induction;

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Entry(double[] point, Contract contract, double rank) {}

  private ContractMenu(ResolvedProblem problem, List<double[]> unsorted, SurplusCells cells) {
    this.problem = problem;
    this.cells = cells;
    var entries = new Entry[unsorted.size()];
    Parallel.forEach(entries.length, k -> entries[k] = entry(problem, unsorted.get(k)));
    Arrays.sort(entries, Comparator.comparingDouble(Entry::rank));
    points = Stream.of(entries).map(Entry::point).toList();
    contracts = Stream.of(entries).map(Entry::contract).toList();
    List<Contract> mostProfitable =
        problem.stages().all().stream().map(this::mostProfitableIn).toList();
    stages = new StageMoves(problem, mostProfitable, cells);
    List<Move> moves = contracts.stream().map(stages::move).toList();
    DoubleUnaryOperator payoff = problem.goal().survivorsPayoff().orElse(surplus -> 0);
    induction =
        new MenuInduction(problem.capital(), problem.stages().calendar(), cells, moves, payoff);
  }

  /** With evenly spaced positions along the {@link #firstCurve}. */
  static ContractMenu coarse(ResolvedProblem problem, SurplusCells cells) {
    DoubleFunction<double[]> curve = firstCurve(problem);
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k <= FIRST_INTERVALS; k++) {
      double[] point = curve.apply((double) k / FIRST_INTERVALS);
      if (k == 0 || !Arrays.equals(point, points.get(points.size() - 1))) {
        points.add(point);
      }
    }
    OfferEnds.positions(problem, 1.0 / FIRST_INTERVALS).forEach(at -> points.add(curve.apply(at)));
    return new ContractMenu(problem, points, cells);
  }

  /** Through the best fixed terms where a grid finds them, and otherwise the offer's diagonal. */
  static DoubleFunction<double[]> firstCurve(ResolvedProblem problem) {
    return problem.dimensions() > 1 && problem.stated().isSteady()
        ? CurveThroughOptimum.of(problem)::at
        : position -> OfferCurve.diagonal(problem.dimensions(), position);
  }

  /** With just these contracts, for a problem with the same offer. */
  static ContractMenu of(ResolvedProblem problem, List<double[]> points, SurplusCells cells) {
    return new ContractMenu(problem, points, cells);
  }

  /** With some more contracts, and on other cells. */
  ContractMenu with(List<double[]> more, SurplusCells other) {
    return new ContractMenu(problem, Stream.concat(points.stream(), more.stream()).toList(), other);
  }

  Contract contractAt(double[] point) {
    return contractAt(problem, point);
  }

  SurplusCells cells() {
    return cells;
  }

  /** A contract in the first period. */
  Transition transition(Contract contract) {
    return stages.move(contract).in(0);
  }

  /** With quicker prices, for one of many candidates. */
  Move trialMove(double[] point) {
    return stages.move(contractAt(point), stages.nodes());
  }

  /** A candidate's mean profit a year, by those quicker prices. */
  double trialProfit(double[] point) {
    Contract contract = contractAt(point);
    return problem.stages().mean(stage -> stage.market().priced(contract, stages.nodes()).profit());
  }

  /** A contract's mean profit a year, if it is held throughout. */
  double profit(Contract contract) {
    return profit(problem, contract);
  }

  /**
   * What a plan pays for safety: the profit that it gives up, or else its weighted ruin. If it
   * breaks the limit, the weighted ruin that it has yet to remove.
   */
  double stake(MultiplierSearch.Found found) {
    double excessRuin = found.start().ruinAtMost() - problem.ruinLimit();
    if (problem.hasRuinLimit() && excessRuin > 0) {
      return found.plan().multiplier * excessRuin;
    }
    double value = Math.abs(found.start().value());
    double ofRuin = found.plan().multiplier * found.start().ruin();
    // A payoff of survivors has an arbitrary level, of which cover moves only a small part.
    return problem.goal().isMeanSurplus() ? value : Math.max(ofRuin, 0.01 * value);
  }

  /** A smaller gain in the value may be rounding. */
  double rounding() {
    return 1e-10 * valueScale();
  }

  /** A search that may leave a share of the ruin limit unused. */
  MultiplierSearch search(double tolerance) {
    return search(tolerance, Double.POSITIVE_INFINITY);
  }

  /** The same, where after the first period no contract may earn more than so much a year. */
  MultiplierSearch search(double tolerance, double maxProfit) {
    long ruledOut = contracts.stream().filter(one -> profit(one) > maxProfit).count();
    return new MultiplierSearch(
        induction, problem.ruinLimit(), tolerance, valueScale(), (int) ruledOut);
  }

  /**
   * Without a ruin limit there is no multiplier to seek: survival is all or nothing of the goal.
   */
  MultiplierSearch.Found solve(MultiplierSearch search, double guess) {
    return problem.hasRuinLimit()
        ? search.run(guess)
        : search.at(problem.goal().isRuinAlone() ? 1 : 0);
  }

  /** A tie, even but for rounding, goes to the earlier contract. */
  private Contract mostProfitableIn(ResolvedProblem stage) {
    double rounding = 1e-9 * problem.income();
    return contracts.stream()
        .reduce((best, next) -> stage.profit(next) > stage.profit(best) + rounding ? next : best)
        .orElseThrow();
  }

  private static double profit(ResolvedProblem problem, Contract contract) {
    return problem.stages().mean(stage -> stage.profit(contract));
  }

  /** The most profitable ranks first. A tie, even but for rounding, goes to the least cover. */
  private static Entry entry(ResolvedProblem problem, double[] point) {
    Contract contract = contractAt(problem, point);
    double rounding = 1e-12 * problem.income();
    return new Entry(point, contract, -profit(problem, contract) - rounding * StatUtils.sum(point));
  }

  static Contract contractAt(ResolvedProblem problem, double[] point) {
    Market market = problem.market();
    return point.length == 1 ? market.contract(point[0]) : market.contractAt(point);
  }

  Occupancy occupancy(MultiplierSearch.Found found) {
    return new Occupancy(found.plan(), induction.moves.get(found.first()).in(0));
  }

  /** Roughly how much the value can vary. */
  private double valueScale() {
    double top = cells.top();
    return problem
        .goal()
        .survivorsPayoff()
        .map(
            payoff -> Math.abs(payoff.applyAsDouble(top)) + Math.abs(payoff.applyAsDouble(top / 2)))
        .filter(size -> size > 0)
        .orElse(problem.goal().isMeanSurplus() ? top : 1);
  }
}
