package org.cedent.search.internal.dynamic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cedent.control.internal.Market;
import org.cedent.control.internal.OfferCurve;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Progress;
import org.cedent.search.internal.terms.CurveThroughOptimum;
import org.cedent.search.internal.terms.PatternSearch;
import org.cedent.surplus.internal.induction.MenuInduction;
import org.cedent.surplus.internal.induction.MenuPlan;
import org.cedent.surplus.internal.induction.Transition;
import org.cedent.treaty.Contract;

/**
 * The curve that dynamic programming takes through an offer with several dimensions. The best mix
 * of lines or quotes changes with the surplus. So at a few surpluses, the first period's Bellman
 * equation is maximised over all dimensions with a pilot's values, and the curve joins those
 * maxima.
 */
final class StateDependentCurve {
  /** Besides the capital; half as many at an effort below 1. */
  private static final int SURPLUSES = 6;

  /** Wide enough for a mix far from the pilot's. Three or four steps then reach the last. */
  private static final double FIRST_STEP = 0.27;

  private static final double LAST_STEP = 0.01;
  private static final double QUICK_LAST_STEP = 0.03;

  /** Amounts of money within this share of the income count as equal. */
  private static final double MONEY_TIE = 1e-8;

  private StateDependentCurve() {}

  /** From a plan on a menu along the problem's {@link CurveThroughOptimum}. */
  static DoubleFunction<Contract> of(ContractMenu menu, MenuPlan plan, double effort) {
    ResolvedProblem problem = menu.problem;
    OfferCurve fixedCurve = CurveThroughOptimum.of(problem);
    short[] moves = plan.firstMoves();
    double lastStep = effort < 1 ? QUICK_LAST_STEP : LAST_STEP;
    Function<Double, double[]> bestMix =
        surplus -> {
          double[] start = fixedCurve.at(menu.positions.get(moves[menu.cells().of(surplus)]));
          PatternSearch search = bellmanSearch(menu, plan, surplus, start);
          search.run(FIRST_STEP, lastStep);
          return search.snapToEnds();
        };
    List<Double> surpluses = surpluses(menu, moves, effort < 1 ? SURPLUSES / 2 : SURPLUSES);
    List<double[]> knots =
        new ArrayList<>(Progress.sideBySide("mixing the cover", surpluses, bestMix));
    knots.addAll(List.of(fixedCurve.at(0), fixedCurve.at(0.5), fixedCurve.at(1)));
    Market market = problem.market();
    knots.sort(Comparator.comparingDouble(knot -> -problem.price(market.contractAt(knot))));
    var curve = new OfferCurve(knots);
    return position -> market.contractAt(curve.at(position));
  }

  /** The capital, and some of the surpluses at which the plan buys cover. */
  private static List<Double> surpluses(ContractMenu menu, short[] moves, int count) {
    int[] covered = IntStream.range(0, moves.length).filter(cell -> moves[cell] > 0).toArray();
    List<Double> surpluses = new ArrayList<>(List.of(menu.problem.capital()));
    for (int k = 0; k < count && covered.length > 0; k++) {
      // They crowd towards the low surpluses, where the mix changes fastest.
      double share = Math.pow((k + 0.7) / count, 1.5);
      surpluses.add(menu.cells().centre(covered[(int) (covered.length * share)]));
    }
    return surpluses;
  }

  private static PatternSearch bellmanSearch(
      ContractMenu menu, MenuPlan plan, double surplus, double[] start) {
    ResolvedProblem problem = menu.problem;
    ToDoubleFunction<double[]> lagrangian =
        point -> {
          Transition first = menu.transition(problem.market().contractAt(point));
          MenuPlan.Start result = plan.start(first, surplus);
          return result.value() - plan.multiplier * result.ruin();
        };
    double inMoney = problem.goal().isMeanSurplus() ? MONEY_TIE * problem.income() : 0;
    return new PatternSearch(lagrangian, start, inMoney + plan.multiplier * MenuInduction.TIE);
  }
}
