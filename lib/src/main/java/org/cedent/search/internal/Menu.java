package org.cedent.search.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.control.Problem;
import org.cedent.control.internal.Goals;
import org.cedent.control.internal.Lowering;
import org.cedent.numerics.internal.Parallel;
import org.cedent.surplus.internal.Cells;
import org.cedent.surplus.internal.MenuInduction;
import org.cedent.surplus.internal.Move;
import org.cedent.treaty.Contract;

/**
 * Positions on a problem's offer, most profitable first, with their moves on some cells. A menu
 * starts coarse, and is refined where a plan uses it.
 */
final class Menu {
  private static final int FIRST_STEPS = 24;

  final DoubleFunction<Contract> row;
  final List<Double> positions;
  final List<Contract> contracts;
  final MenuInduction induction;

  private final Problem problem;
  private final double bestProfit;

  private Menu(
      Problem problem, DoubleFunction<Contract> row, Collection<Double> unsorted, Cells cells) {
    this.problem = problem;
    this.row = row;
    unsorted.parallelStream().map(row::apply).forEach(problem::price);
    // A tie goes to the least cover, also where the difference is only rounding.
    double rounding = 1e-12 * problem.income();
    positions =
        unsorted.stream()
            .sorted(
                Comparator.comparingDouble(at -> -problem.profit(row.apply(at)) - rounding * at))
            .toList();
    contracts = positions.stream().map(row::apply).toList();
    bestProfit = problem.profit(contracts.get(0));
    var moves = new Move[contracts.size()];
    Parallel.forEach(moves.length, k -> moves[k] = move(contracts.get(k), cells));
    DoubleUnaryOperator payoff = Lowering.survivorsPayoff(problem).orElse(surplus -> 0);
    induction =
        new MenuInduction(problem.capital(), problem.periods(), cells, List.of(moves), payoff);
  }

  static Menu coarse(Problem problem, DoubleFunction<Contract> row, Cells cells) {
    return new Menu(
        problem,
        row,
        IntStream.rangeClosed(0, FIRST_STEPS).mapToObj(k -> (double) k / FIRST_STEPS).toList(),
        cells);
  }

  Menu on(Cells cells) {
    return new Menu(problem, row, positions, cells);
  }

  /**
   * Halves the gaps across which the cover changes most, weighted by how often their ends are used.
   */
  Menu refined(double[] use, int more, Cells cells) {
    List<Integer> order =
        IntStream.range(0, positions.size())
            .boxed()
            .sorted(Comparator.comparingDouble(positions::get))
            .toList();
    record Gap(double middle, double weight) {}
    List<Gap> gaps = new ArrayList<>();
    for (int k = 1; k < order.size(); k++) {
      int one = order.get(k - 1);
      int other = order.get(k);
      double change =
          Math.abs(problem.price(contracts.get(one)) - problem.price(contracts.get(other)));
      gaps.add(
          new Gap(
              (positions.get(one) + positions.get(other)) / 2,
              Math.sqrt(use[one] + use[other]) * change));
    }
    Stream<Double> added =
        gaps.stream()
            .filter(gap -> gap.weight > 0)
            .sorted(Comparator.comparingDouble(gap -> -gap.weight))
            .limit(more)
            .map(Gap::middle);
    return new Menu(problem, row, Stream.concat(positions.stream(), added).toList(), cells);
  }

  /** The number of contracts that are more profitable than an amount a year. */
  int above(double profit) {
    return (int) contracts.stream().filter(contract -> problem.profit(contract) > profit).count();
  }

  /** The profit a year of the first contract, from which the moves' costs are counted. */
  double bestProfit() {
    return bestProfit;
  }

  /**
   * Under the mean surplus a move costs the profit that it gives up; under other goals, nothing.
   */
  Move move(Contract contract, Cells cells) {
    double premium = Lowering.netPremium(problem, contract);
    double cost =
        problem.goal() instanceof Goals.MeanSurplus
            ? problem.periodLength() * (bestProfit - problem.profit(contract))
            : 0;
    return new Move(
        premium,
        cost,
        Lowering.law(problem, contract).upTo(premium + cells.top(), 4 * cells.count()));
  }
}
