package org.cedent.search.internal;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.FixedTerms;
import org.cedent.control.internal.Goals;
import org.cedent.control.internal.LineSearch;
import org.cedent.control.internal.Lowering;
import org.cedent.control.internal.Method;
import org.cedent.control.internal.Needs;
import org.cedent.numerics.Estimate;
import org.cedent.surplus.internal.Cells;
import org.cedent.surplus.internal.Move;
import org.cedent.surplus.internal.Occupancy;
import org.cedent.surplus.internal.Plan;
import org.cedent.surplus.internal.Valuation;
import org.cedent.treaty.Contract;

/**
 * Dynamic programming on any offer. Quick pilots find the surpluses and the contracts that matter,
 * so that neither grid depends on a bound. Today's contract is then chosen from the whole offer.
 */
public final class ProgrammeSolver extends Method {
  private static final int PILOT_CELLS = 512;
  private static final int ROUNDS = 4;
  private static final int ZOOMS = 6;
  private static final int ADDED_PER_ROUND = 14;

  public ProgrammeSolver(double effort) {
    super("dynamic-programming", effort);
  }

  @Override
  public Solver withEffort(double other) {
    return new ProgrammeSolver(other);
  }

  @Override
  public Optional<String> obstacle(Problem problem) {
    return new Needs(problem)
        .none(FixedTerms.needs(problem)::obstacle)
        .noFluctuation()
        .that(
            () -> Goals.riskAversion(problem.goal()) == 0,
            "exponential utility needs backward-induction")
        .that(
            () -> problem.ruinLimit() == 1 || !Goals.isRuinAlone(problem.goal()),
            "the least ruin needs no ruin limit")
        .obstacle();
  }

  @Override
  protected Answer run(Problem problem, long seed) {
    if (problem.periods() == 1) {
      return new FixedSolver().solve(problem, seed);
    }
    double gain = Math.max(gain(problem, 1), Math.max(gain(problem, 0.5), gain(problem, 0)));
    Menu menu =
        Menu.coarse(
            problem,
            Cells.upTo(
                Math.max(1e-6 * problem.claims().mean(), 1.01 * (problem.capital() + gain)),
                PILOT_CELLS));
    double weight = 0;
    int zooms = 0;
    for (int round = 0; round < (effort < 1 ? ROUNDS / 2 : ROUNDS); round++) {
      WeightSearch.Found pilot = search(problem, menu, weight, 0.05);
      weight = pilot.plan().weight;
      var occupancy = new Occupancy(pilot.plan(), menu.induction.moves.get(pilot.first()));
      occupancy.byMove[pilot.first()] += 1;
      double top = top(problem, pilot, occupancy);
      // A pilot that saw too little does not count.
      round -= top < menu.induction.cells.top() / 3 && zooms++ < ZOOMS ? 1 : 0;
      menu =
          menu.refined(
              occupancy.byMove,
              zooms > 2 && round < 0 ? 4 : ADDED_PER_ROUND,
              Cells.upTo(top, PILOT_CELLS));
    }
    int usual =
        Math.max(1024, Math.min(4096, Integer.highestOneBit((1 << 19) / problem.periods())));
    int cells =
        Math.max(PILOT_CELLS, Math.min(8192, Integer.highestOneBit((int) (usual * effort))));
    menu = menu.on(Cells.upTo(menu.induction.cells.top(), cells));
    return answer(problem, menu, search(problem, menu, weight, effort < 1 ? 1e-2 : 1e-3));
  }

  private static double gain(Problem problem, double position) {
    int periods = problem.periods() - (Lowering.survivorsPayoff(problem).isPresent() ? 0 : 1);
    return Lowering.gain(problem, problem.contract(position), periods);
  }

  private static WeightSearch.Found search(
      Problem problem, Menu menu, double guess, double tolerance) {
    var search =
        new WeightSearch(menu.induction, problem.ruinLimit(), tolerance, scale(problem, menu));
    return problem.ruinLimit() < 1
        ? search.run(guess)
        : search.at(Goals.isRuinAlone(problem.goal()) ? 1 : 0, -1);
  }

  /** How much the value can vary. */
  private static double scale(Problem problem, Menu menu) {
    double top = menu.induction.cells.top();
    double usual = problem.goal() instanceof Goals.MeanSurplus ? top : 1;
    return Lowering.survivorsPayoff(problem)
        .map(
            payoff -> Math.abs(payoff.applyAsDouble(top)) + Math.abs(payoff.applyAsDouble(top / 2)))
        .filter(size -> size > 0)
        .orElse(usual);
  }

  /**
   * The cells need reach only where paths go, and unless wealth counts, where ruin still matters.
   */
  private static double top(Problem problem, WeightSearch.Found pilot, Occupancy occupancy) {
    double top = pilot.plan().induction.cells.top();
    if (Lowering.survivorsPayoff(problem).isPresent()) {
      return Math.min(top, 2 * Math.max(problem.capital(), occupancy.highest(1e-7)));
    }
    double safe =
        pilot.plan().freeAbove(Valuation.negligible(pilot.start().ruin(), problem.periods()));
    return Math.min(
        top, 1.5 * Math.max(problem.capital(), Math.min(safe, 1.5 * occupancy.highest(1e-4))));
  }

  private Answer answer(Problem problem, Menu menu, WeightSearch.Found found) {
    Plan plan = found.plan();
    Cells cells = plan.induction.cells;
    boolean ruinAlone = Goals.isRuinAlone(problem.goal());
    DoubleFunction<LineSearch.Tried<Move>> attempt =
        position -> {
          Move move = menu.move(problem.contract(position), cells);
          Plan.Start start = plan.start(move);
          return new LineSearch.Tried<>(
              position, ruinAlone ? -start.ruinAtMost() : start.value(), start.ruinAtMost(), move);
        };
    var today = new LineSearch<>(problem, attempt);
    today.add(attempt.apply(menu.positions.get(found.first())));
    LineSearch.Tried<Move> best = today.refine(1.0 / 16, effort < 1 ? 8 : 14);
    Plan.Start start = plan.start(best.detail());
    if (!today.keepsLimit(best)) {
      return fixedOrUnreachable(problem, start.ruin());
    }
    var paths =
        Valuation.of(
            start,
            plan.induction.followFiner(plan).start(best.detail()),
            best.detail(),
            problem.periods());
    Contract first = problem.contract(best.position());
    var profit =
        new Estimate(
            menu.bestProfit() + paths.value().value() / problem.horizon(),
            paths.value().error() / problem.horizon() + problem.recovery(first).error());
    var claim =
        new Assessment(
            Optional.of(FixedTerms.value(problem, paths, profit)),
            paths.ruin(),
            Optional.of(profit).filter(known -> problem.goal() instanceof Goals.MeanSurplus));
    var rule = new PlannedPolicy<>(plan, menu.contracts, first);
    return Answer.of(
        new Controls.OnCells(
            (period, surplus, level, ruined) -> rule.choose(period, surplus, ruined), cells),
        claim);
  }

  /** Fixed terms get a grid on their own scale, and so can succeed where the common one fails. */
  private static Answer fixedOrUnreachable(Problem problem, double least) {
    var fixed =
        new FixedTerms(
            problem, contract -> FixedTerms.assess(problem, contract), FixedSolver.HALVINGS);
    if (fixed.feasible) {
      return Answer.of(Control.fixed(fixed.best.contract()), fixed.best.assessment());
    }
    throw FixedTerms.unreachable(
        NoSolutionException.Reason.INFEASIBLE,
        problem,
        "by any policy",
        Math.min(least, fixed.best.assessment().ruin().value()));
  }
}
