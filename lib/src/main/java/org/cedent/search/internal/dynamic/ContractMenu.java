package org.cedent.search.internal.dynamic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.internal.Parallel;
import org.cedent.surplus.internal.induction.MenuInduction;
import org.cedent.surplus.internal.induction.Occupancy;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.surplus.internal.induction.Transition;
import org.cedent.treaty.Contract;

/**
 * The contracts among which dynamic programming chooses, the most profitable first, with the
 * induction over them. A menu starts coarse, and is refined where a plan uses it.
 */
final class ContractMenu {

  /** Few, since every contract costs a transform in every period. */
  private static final int FIRST_INTERVALS = 24;

  /** A period's law has so many nodes for each surplus cell. */
  private static final int NODES_PER_CELL = 4;

  final ResolvedProblem problem;

  /** The contracts at positions from 0 to 1, of which the menu has some. */
  final DoubleFunction<Contract> curve;

  final List<Double> positions;
  final List<Contract> contracts;

  private final SurplusCells cells;
  private final double bestProfit;
  private final MenuInduction induction;

  private ContractMenu(
      ResolvedProblem problem,
      DoubleFunction<Contract> curve,
      Collection<Double> unsorted,
      SurplusCells cells) {
    this.problem = problem;
    this.curve = curve;
    this.cells = cells;
    // Prices are remembered, so working them out in parallel here speeds up the sorting.
    unsorted.parallelStream().map(curve::apply).forEach(problem::profit);
    // A tie goes to the least cover, also where the difference is only rounding.
    double rounding = 1e-12 * problem.income();
    positions =
        unsorted.stream()
            .sorted(
                Comparator.comparingDouble(at -> -problem.profit(curve.apply(at)) - rounding * at))
            .toList();
    contracts = positions.stream().map(curve::apply).toList();
    bestProfit = problem.profit(contracts.get(0));
    var moves = new Transition[contracts.size()];
    Parallel.forEach(moves.length, k -> moves[k] = transition(contracts.get(k)));
    DoubleUnaryOperator payoff = problem.goal().survivorsPayoff().orElse(surplus -> 0);
    induction =
        new MenuInduction(problem.capital(), problem.periods(), cells, List.of(moves), payoff);
  }

  /** With evenly spaced positions. */
  static ContractMenu coarse(
      ResolvedProblem problem, DoubleFunction<Contract> curve, SurplusCells cells) {
    List<Double> positions =
        IntStream.rangeClosed(0, FIRST_INTERVALS)
            .mapToObj(k -> (double) k / FIRST_INTERVALS)
            .toList();
    return new ContractMenu(problem, curve, positions, cells);
  }

  /** The same contracts on other cells. */
  ContractMenu on(SurplusCells other) {
    return new ContractMenu(problem, curve, positions, other);
  }

  /**
   * With so many more contracts, each in the middle of a gap between two positions. The gaps are
   * those across which the price changes most, weighted by how often their ends are used.
   */
  ContractMenu refined(double[] use, int more, SurplusCells other) {
    List<Integer> byPosition =
        IntStream.range(0, positions.size())
            .boxed()
            .sorted(Comparator.comparingDouble(positions::get))
            .toList();
    record Gap(double middle, double weight) {}
    List<Gap> gaps = new ArrayList<>();
    for (int k = 1; k < byPosition.size(); k++) {
      int low = byPosition.get(k - 1);
      int high = byPosition.get(k);
      double change = problem.price(contracts.get(low)) - problem.price(contracts.get(high));
      double middle = (positions.get(low) + positions.get(high)) / 2;
      gaps.add(new Gap(middle, Math.sqrt(use[low] + use[high]) * Math.abs(change)));
    }
    Stream<Double> added =
        gaps.stream()
            .filter(gap -> gap.weight > 0)
            .sorted(Comparator.comparingDouble(gap -> -gap.weight))
            .limit(more)
            .map(Gap::middle);
    return new ContractMenu(
        problem, curve, Stream.concat(positions.stream(), added).toList(), other);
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
    double premium = problem.netPremium(contract);
    double cost =
        problem.goal().isMeanSurplus()
            ? problem.periodLength() * (bestProfit - problem.profit(contract))
            : 0;
    int nodes = NODES_PER_CELL * cells.count();
    return new Transition(
        premium, cost, problem.book().netLaw(contract, premium + cells.top(), nodes));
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
