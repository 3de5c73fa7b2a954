package org.cedent.search.internal.dynamic;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.lowering.GridLowering;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.surplus.internal.induction.menu.MenuPlan;
import org.cedent.surplus.internal.induction.menu.Occupancy;
import org.cedent.surplus.internal.induction.menu.PlanValuation;
import org.cedent.treaty.Contract;

/**
 * Quick solutions on few cells. Each round shows where the policy takes the surplus and which
 * contracts it uses, and the next round's cells and menu are fitted to those. So neither depends on
 * a bound of the offer. A changing exposure is rounded to a few levels meanwhile.
 */
public final class Pilot {

  /** Enough to show where paths go, and quick to transform. */
  static final int CELLS = 512;

  /** The contracts that a round adds to the menu. */
  static final int ADDED_PER_ROUND = 14;

  /** With one dimension. They take the menu from 25 contracts to about 80. */
  private static final int ROUNDS = 4;

  /** More follow while they gain, as they do where the best terms lie at kinks or far apart. */
  private static final int MAX_LATER_ROUNDS = 8;

  /**
   * With several dimensions there is a round for each of some steps, and each adds fewer contracts.
   * The first pass takes long steps. Later ones follow for as long as they gain.
   */
  private static final double[] FIRST_PASS = {0.24, 0.12, 0.12, 0.06};

  private static final double[] SECOND_PASS = {0.06, 0.03, 0.015, 0.008};
  private static final double[] LATER_PASS = {0.24, 0.12, 0.05, 0.02};
  private static final int MAX_LATER_PASSES = 4;

  /** A pass that gains less than this share of what safety costs is the last. */
  private static final double SETTLED = 0.005;

  private static final int ADDED_PER_STEP = 10;

  /** The candidates of a lattice over the whole offer: 16², 6³, 4⁴, 3⁵, or up to 2⁸ corners. */
  private static final int LATTICE_POINTS = 256;

  private static final int QUICK_LATTICE_POINTS = 81;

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

  /** As it was given. The menu's own problem has the rounded exposure. */
  final ResolvedProblem problem;

  final ContractMenu menu;

  /** The Lagrange multiplier of the last round, as a first guess for the next. */
  final double multiplier;

  /** What the last pass gained, as a share of what safety costs. */
  private final double gained;

  private Pilot(ResolvedProblem problem, ContractMenu menu, double multiplier, double gained) {
    this.problem = problem;
    this.gained = gained;
    this.menu = menu;
    this.multiplier = multiplier;
  }

  /** At an effort below 1 it takes half the rounds, or in several dimensions a single pass. */
  public static Pilot run(ResolvedProblem problem, double effort) {
    ResolvedProblem rounded = ManyStages.withRoundedExposure(problem);
    var pilot = new Pilot(problem, ContractMenu.coarse(rounded, firstCells(rounded)), 0, 0);
    if (problem.dimensions() == 1) {
      double[] unusedSteps = new double[effort < 1 ? ROUNDS / 2 : ROUNDS];
      int laterRounds = (int) (MAX_LATER_ROUNDS * Math.max(1, effort));
      return pilot.refined(unusedSteps, ADDED_PER_ROUND, 0).settled(laterRounds);
    }
    if (effort < 1) {
      return pilot.refined(LATER_PASS, ADDED_PER_STEP, QUICK_LATTICE_POINTS);
    }
    pilot = pilot.refined(FIRST_PASS, ADDED_PER_STEP, LATTICE_POINTS);
    pilot = pilot.refined(SECOND_PASS, ADDED_PER_STEP, LATTICE_POINTS);
    for (int pass = 0; pass < MAX_LATER_PASSES * effort && pilot.isStillGaining(); pass++) {
      pilot = pilot.refined(LATER_PASS, ADDED_PER_STEP, 0);
    }
    return pilot;
  }

  /** Whether the last pass still gained much, so that a larger menu would do better. */
  public boolean isStillGaining() {
    return gained > SETTLED;
  }

  /** As far as the surplus may rise under the least, the middle or the most cover. */
  private static SurplusCells firstCells(ResolvedProblem problem) {
    DoubleFunction<double[]> curve = ContractMenu.firstCurve(problem);
    List<Contract> contracts =
        Stream.of(1.0, 0.5, 0.0)
            .map(position -> ContractMenu.contractAt(problem, curve.apply(position)))
            .toList();
    return SurplusCells.upTo(GridLowering.top(problem, contracts), CELLS);
  }

  private MultiplierSearch.Found solve() {
    return menu.solve(menu.search(TOLERANCE), multiplier);
  }

  private Occupancy occupancyFromToday(MultiplierSearch.Found found) {
    Occupancy occupancy = menu.occupancy(found);
    occupancy.byMove[found.first()] += 1;
    return occupancy;
  }

  /**
   * One pass, with a round for each step. The steps matter only in several dimensions, where the
   * first round also tries a lattice.
   */
  private Pilot refined(double[] steps, int addedPerRound, int latticePoints) {
    Pilot pilot = this;
    int done = 0;
    int narrowings = 0;
    double gain = 0;
    while (done < steps.length) {
      MultiplierSearch.Found found = pilot.solve();
      Occupancy occupancy = pilot.occupancyFromToday(found);
      double top = neededTop(found, occupancy);
      boolean tooWide = top < pilot.menu.cells().top() / TOO_WIDE;
      narrowings += tooWide ? 1 : 0;
      boolean repeat = tooWide && narrowings <= MAX_REPEATS;
      boolean lateRepeatOfFirst = repeat && done == 0 && narrowings > FULL_REPEATS;
      int added = lateRepeatOfFirst ? ADDED_PER_LATE_REPEAT : addedPerRound;
      boolean survey = !repeat && done == 0;
      var growth = new MenuGrowth(pilot.menu, found, occupancy, Double.POSITIVE_INFINITY);
      MenuGrowth.Addition more = growth.find(added, steps[done], survey ? latticePoints : 0);
      gain += shareGained(more, pilot.menu.stake(found));
      ContractMenu next = pilot.menu.with(more.points(), SurplusCells.upTo(top, CELLS));
      pilot = new Pilot(problem, next, found.plan().multiplier, gain);
      done += repeat ? 0 : 1;
    }
    return pilot;
  }

  /** With one dimension: halves gaps in the menu while that gains, in at most so many rounds. */
  private Pilot settled(int rounds) {
    MultiplierSearch.Found found = solve();
    var growth = new MenuGrowth(menu, found, occupancyFromToday(found), Double.POSITIVE_INFINITY);
    MenuGrowth.Addition more = growth.bestMiddles(ADDED_PER_ROUND);
    double gain = shareGained(more, menu.stake(found));
    if (gain <= SETTLED || rounds == 0) {
      return new Pilot(problem, menu, multiplier, gain);
    }
    ContractMenu next = menu.with(more.points(), menu.cells());
    return new Pilot(problem, next, found.plan().multiplier, gain).settled(rounds - 1);
  }

  /**
   * Today's gain includes a duality gap that no new contract closes. It is left out along one
   * dimension, where today's contract is later sought in the whole offer, and over many stages,
   * where passes are slow.
   */
  private double shareGained(MenuGrowth.Addition more, double stake) {
    boolean countsToday = problem.dimensions() > 1 && problem.stated().isSteady();
    double counted = countsToday ? more.gain() : more.laterGain();
    return stake > 0 ? counted / stake : 0;
  }

  /**
   * The cells need reach only where paths go and, unless wealth counts, where ruin still matters.
   */
  private double neededTop(MultiplierSearch.Found found, Occupancy occupancy) {
    double top = found.plan().induction.cells.top();
    if (problem.goal().survivorsPayoff().isPresent()) {
      double reached = occupancy.highest(PERIODS_ABOVE_IF_WEALTH_COUNTS);
      return Math.min(top, 2 * Math.max(problem.capital(), reached));
    }
    double negligible = PlanValuation.negligible(found.start().ruin(), problem.periods());
    MenuPlan plan = found.plan();
    double safe =
        problem.goal().isRuinAlone() ? plan.safe(negligible) : plan.safeWithoutCover(negligible);
    double reached = HEADROOM * occupancy.highest(PERIODS_ABOVE);
    return Math.min(top, HEADROOM * Math.max(problem.capital(), Math.min(safe, reached)));
  }
}
