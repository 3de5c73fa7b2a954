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
import org.cedent.surplus.internal.induction.menu.Occupancy;
import org.cedent.surplus.internal.induction.menu.Transition;
import org.cedent.treaty.Contract;

/**
 * The contracts among which dynamic programming chooses, the most profitable first, with the
 * induction over them. A menu starts coarse, and {@link MenuGrowth} adds to it where a plan would
 * gain.
 */
final class ContractMenu {

  /** Few, since every contract costs a transform in every period. */
  private static final int FIRST_INTERVALS = 24;

  /** A period's law has so many nodes for each surplus cell. */
  private static final int NODES_PER_CELL = 4;

  final ResolvedProblem problem;

  /** The position of each contract, in every dimension of the offer. */
  final List<double[]> points;

  final List<Contract> contracts;

  private final SurplusCells cells;
  private final double bestProfit;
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
    bestProfit = problem.profit(contracts.get(0));
    var moves = new Transition[contracts.size()];
    Parallel.forEach(moves.length, k -> moves[k] = transition(contracts.get(k)));
    DoubleUnaryOperator payoff = problem.goal().survivorsPayoff().orElse(surplus -> 0);
    induction =
        new MenuInduction(problem.capital(), problem.periods(), cells, List.of(moves), payoff);
  }

  /** With evenly spaced positions along the offer, or along its {@link CurveThroughOptimum}. */
  static ContractMenu coarse(ResolvedProblem problem, SurplusCells cells) {
    DoubleFunction<double[]> curve =
        problem.dimensions() == 1
            ? position -> new double[] {position}
            : CurveThroughOptimum.of(problem)::at;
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

  /** The profit a year of the first contract, from which the transitions' costs are counted. */
  double bestProfit() {
    return bestProfit;
  }

  /** Under the mean surplus a contract costs the profit that it gives up; otherwise nothing. */
  Transition transition(Contract contract) {
    return transition(contract, problem.market().priced(contract));
  }

  /** The same with a quicker price, for one of many candidates. */
  Transition trialTransition(double[] point) {
    Contract contract = contractAt(point);
    return transition(contract, problem.market().priced(contract, nodes()));
  }

  /** A year's profit under a transition, if the goal is the mean surplus; otherwise the best. */
  double profitOf(Transition move) {
    return bestProfit - move.cost() / problem.periodLength();
  }

  /** What a plan pays for safety: the profit that it gives up, or else its weighted ruin. */
  double stake(MultiplierSearch.Found found) {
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
    long ruledOut = contracts.stream().filter(one -> problem.profit(one) > maxProfit).count();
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

  private Transition transition(Contract contract, Market.Priced priced) {
    double premium = priced.netPremium();
    double cost =
        problem.goal().isMeanSurplus()
            ? problem.periodLength() * (bestProfit - priced.profit())
            : 0;
    return new Transition(
        premium, cost, problem.book().netLaw(contract, premium + cells.top(), nodes()));
  }

  private int nodes() {
    return NODES_PER_CELL * cells.count();
  }

  /** The most profitable ranks first. A tie, even but for rounding, goes to the least cover. */
  private static Entry entry(ResolvedProblem problem, double[] point) {
    Contract contract = contractAt(problem, point);
    double rounding = 1e-12 * problem.income();
    return new Entry(point, contract, -problem.profit(contract) - rounding * StatUtils.sum(point));
  }

  private static Contract contractAt(ResolvedProblem problem, double[] point) {
    Market market = problem.market();
    return point.length == 1 ? market.contract(point[0]) : market.contractAt(point);
  }

  Occupancy occupancy(MultiplierSearch.Found found) {
    return new Occupancy(found.plan(), induction.moves.get(found.first()));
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
