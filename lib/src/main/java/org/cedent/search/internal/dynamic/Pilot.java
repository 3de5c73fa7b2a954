package org.cedent.search.internal.dynamic;

import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.lowering.GridLowering;
import org.cedent.search.internal.terms.CurveThroughOptimum;
import org.cedent.surplus.internal.induction.Occupancy;
import org.cedent.surplus.internal.induction.PlanValuation;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.treaty.Contract;

/**
 * Quick solutions on few cells. Each round shows where the policy takes the surplus and which
 * contracts it uses, and the next round's cells and menu are fitted to those. So neither depends on
 * a bound of the offer.
 */
public final class Pilot {

  /** Enough to show where paths go, and quick to transform. */
  static final int CELLS = 512;

  /** The contracts that a round adds to the menu. */
  static final int ADDED_PER_ROUND = 14;

  /** They take the menu from 25 contracts to about 80. */
  private static final int ROUNDS = 4;

  /** The share of the ruin limit that a pilot may leave unused. */
  private static final double TOLERANCE = 0.05;

  /** A round whose cells reached over so many times too far saw too little, and is repeated. */
  private static final int TOO_WIDE = 3;

  private static final int MAX_REPEATS = 6;

  /** If the first round is repeated more often than this, each repeat adds only a few contracts. */
  private static final int FULL_REPEATS = 2;

  private static final int ADDED_PER_LATE_REPEAT = 4;

  /** The cells reach this many times as far as the last round showed to be needed. */
  private static final double HEADROOM = 1.5;

  /** Paths spend this expected number of periods above the cells; far fewer if wealth counts. */
  private static final double PERIODS_ABOVE = 1e-4;

  private static final double PERIODS_ABOVE_IF_WEALTH_COUNTS = 1e-7;

  final ContractMenu menu;

  /** The Lagrange multiplier of the last round, as a first guess for the next. */
  final double multiplier;

  private Pilot(ContractMenu menu, double multiplier) {
    this.menu = menu;
    this.multiplier = multiplier;
  }

  /** At an effort below 1 it takes half the rounds. */
  public static Pilot run(ResolvedProblem problem, double effort) {
    DoubleFunction<Contract> contracts = CurveThroughOptimum.contracts(problem);
    var pilot =
        new Pilot(ContractMenu.coarse(problem, contracts, firstCells(problem, contracts)), 0);
    if (problem.dimensions() > 1) {
      pilot = pilot.refined(1).onStateDependentCurve(effort);
    }
    return pilot.refined(effort < 1 ? ROUNDS / 2 : ROUNDS);
  }

  /** As far as the surplus may rise under the least, the middle or the most cover. */
  private static SurplusCells firstCells(ResolvedProblem problem, DoubleFunction<Contract> curve) {
    double reach =
        DoubleStream.of(1, 0.5, 0)
            .map(position -> GridLowering.reach(problem, curve.apply(position)))
            .max()
            .orElseThrow();
    double top = Math.max(1e-6 * problem.claims().mean(), 1.01 * (problem.capital() + reach));
    return SurplusCells.upTo(top, CELLS);
  }

  private MultiplierSearch.Found solve() {
    return menu.solve(menu.search(TOLERANCE), multiplier);
  }

  private Pilot onStateDependentCurve(double effort) {
    MultiplierSearch.Found found = solve();
    DoubleFunction<Contract> curve = StateDependentCurve.of(menu, found.plan(), effort);
    return new Pilot(
        ContractMenu.coarse(menu.problem, curve, menu.cells()), found.plan().multiplier);
  }

  private Pilot refined(int rounds) {
    Pilot pilot = this;
    int done = 0;
    int narrowings = 0;
    while (done < rounds) {
      MultiplierSearch.Found found = pilot.solve();
      Occupancy occupancy = pilot.menu.occupancy(found);
      occupancy.byMove[found.first()] += 1;
      double top = neededTop(found, occupancy);
      boolean tooWide = top < pilot.menu.cells().top() / TOO_WIDE;
      narrowings += tooWide ? 1 : 0;
      boolean repeat = tooWide && narrowings <= MAX_REPEATS;
      boolean lateRepeatOfFirst = repeat && done == 0 && narrowings > FULL_REPEATS;
      int added = lateRepeatOfFirst ? ADDED_PER_LATE_REPEAT : ADDED_PER_ROUND;
      ContractMenu next =
          pilot.menu.refined(occupancy.byMove, added, SurplusCells.upTo(top, CELLS));
      pilot = new Pilot(next, found.plan().multiplier);
      done += repeat ? 0 : 1;
    }
    return pilot;
  }

  /**
   * The cells need reach only where paths go and, unless wealth counts, where ruin still matters.
   */
  private double neededTop(MultiplierSearch.Found found, Occupancy occupancy) {
    ResolvedProblem problem = menu.problem;
    double top = found.plan().induction.cells.top();
    if (problem.goal().survivorsPayoff().isPresent()) {
      double reached = occupancy.highest(PERIODS_ABOVE_IF_WEALTH_COUNTS);
      return Math.min(top, 2 * Math.max(problem.capital(), reached));
    }
    double negligible = PlanValuation.negligible(found.start().ruin(), problem.periods());
    double safe = found.plan().safeWithoutCover(negligible);
    double reached = HEADROOM * occupancy.highest(PERIODS_ABOVE);
    return Math.min(top, HEADROOM * Math.max(problem.capital(), Math.min(safe, reached)));
  }
}
