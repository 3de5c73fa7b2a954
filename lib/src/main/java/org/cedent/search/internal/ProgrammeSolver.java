package org.cedent.search.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
import org.cedent.numerics.internal.Amount;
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
  private static final int CEILINGS = 12;
  private static final double NO_CEILING = Double.POSITIVE_INFINITY;

  /**
   * Shares of what the cover costs: from the first a gap is worked on, and from the second told.
   */
  private static final double SMALL_GAP = 0.003;

  private static final double LARGE_GAP = 0.01;

  public ProgrammeSolver(double effort) {
    super("dynamic-programming", effort);
  }

  @Override
  public Solver withEffort(double other) {
    return new ProgrammeSolver(other);
  }

  @Override
  public Optional<String> obstacle(Problem problem) {
    return Needs.ofSteadyBook(problem)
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
    Cells cells =
        Cells.upTo(
            Math.max(1e-6 * problem.claims().mean(), 1.01 * (problem.capital() + gain)),
            PILOT_CELLS);
    var pilot = new Pilot(Menu.coarse(problem, problem::contract, cells), 0);
    if (problem.offer().dimensions() > 1) {
      pilot = refined(problem, pilot, 1);
      WeightSearch.Found found =
          best(problem, search(problem, pilot.menu, 0.05, NO_CEILING), pilot.weight);
      DoubleFunction<Contract> row = BentRow.of(problem, pilot.menu, found, effort);
      pilot = new Pilot(Menu.coarse(problem, row, pilot.menu.induction.cells), found.plan().weight);
    }
    pilot = refined(problem, pilot, effort < 1 ? ROUNDS / 2 : ROUNDS);
    return finish(problem, pilot.menu, pilot.weight);
  }

  /** A menu on few cells, and the weight on survival that it needs. */
  private record Pilot(Menu menu, double weight) {}

  private static Pilot refined(Problem problem, Pilot start, int rounds) {
    Menu menu = start.menu;
    double weight = start.weight;
    int zooms = 0;
    for (int round = 0; round < rounds; round++) {
      WeightSearch.Found pilot = best(problem, search(problem, menu, 0.05, NO_CEILING), weight);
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
    return new Pilot(menu, weight);
  }

  /**
   * In a small book ruin can jump across the limit, as the weight tips one likely state from much
   * cover to little. No weight then finds the plans in between, but ruling out little cover does.
   */
  private Answer finish(Problem problem, Menu menu, double guess) {
    Menu fine = fine(problem, menu);
    WeightSearch open = search(problem, fine, tolerance(), NO_CEILING);
    WeightSearch.Found found = best(problem, open, guess);
    Answer answer = answer(problem, fine, found);
    if (problem.ruinLimit() == 1 || found.plan().weight == 0 || !open.keeps(found)) {
      return answer;
    }
    double bound =
        open.bound()
            + (problem.goal() instanceof Goals.Stopped goal
                ? goal.ofRuin()
                : problem.capital() + fine.bestProfit() * problem.horizon());
    double stake = Math.abs(found.start().value());
    // The search's own tolerance leaves a gap too.
    double slack = 2 * tolerance() * found.plan().weight * problem.ruinLimit();
    if (bound - value(answer) > SMALL_GAP * stake + slack) {
      Optional<Answer> other = underCeiling(problem, menu, found.plan().weight);
      answer = other.isPresent() && value(other.get()) > value(answer) ? other.get() : answer;
    }
    return bound - value(answer) > LARGE_GAP * stake + slack
        ? answer.withCaution(
            "Ruin changes in jumps here, so a better policy may exist; it would add at most about "
                + Amount.text(bound - value(answer), 2)
                + " to the value.")
        : answer;
  }

  /** Tries some ceilings on the pilot's cells, and solves under the best. */
  private Optional<Answer> underCeiling(Problem problem, Menu pilotMenu, double weight) {
    record Capped(double ceiling, WeightSearch.Found found) {}
    List<Capped> pilots = new ArrayList<>();
    for (int k = 0; k < CEILINGS; k++) {
      double ceiling =
          problem.profit(
              pilotMenu.contracts.get(1 + k * (pilotMenu.contracts.size() - 1) / CEILINGS));
      WeightSearch search = search(problem, pilotMenu, 0.01, ceiling);
      WeightSearch.Found found = search.run(weight);
      if (search.keeps(found)) {
        pilots.add(new Capped(ceiling, found));
      }
    }
    return pilots.stream()
        .max(Comparator.comparingDouble(pilot -> pilot.found.start().value()))
        .flatMap(
            best -> {
              Menu menu = pilotMenu;
              WeightSearch.Found found = best.found;
              for (int round = 0; round < 2; round++) {
                var occupancy =
                    new Occupancy(found.plan(), menu.induction.moves.get(found.first()));
                menu = menu.refined(occupancy.byMove, ADDED_PER_ROUND / 2, menu.induction.cells);
                found = search(problem, menu, 0.01, best.ceiling).run(found.plan().weight);
              }
              menu = fine(problem, menu);
              WeightSearch last = search(problem, menu, tolerance(), best.ceiling);
              found = last.run(found.plan().weight);
              return last.keeps(found)
                  ? Optional.of(answer(problem, menu, found))
                  : Optional.empty();
            });
  }

  private Menu fine(Problem problem, Menu menu) {
    int usual =
        Math.max(1024, Math.min(4096, Integer.highestOneBit((1 << 19) / problem.periods())));
    int cells =
        Math.max(PILOT_CELLS, Math.min(8192, Integer.highestOneBit((int) (usual * effort))));
    return menu.on(Cells.upTo(menu.induction.cells.top(), cells));
  }

  /** The share of the limit that may stay unused. */
  private double tolerance() {
    return effort < 1 ? 1e-2 : 1e-3;
  }

  private static double value(Answer answer) {
    return answer.claim().flatMap(Assessment::value).orElseThrow().value();
  }

  private static double gain(Problem problem, double position) {
    int periods = problem.periods() - (Lowering.survivorsPayoff(problem).isPresent() ? 0 : 1);
    return Lowering.gain(problem, problem.contract(position), periods);
  }

  /**
   * After the first period, a solvent insurer may take no contract more profitable than the
   * ceiling.
   */
  private static WeightSearch search(Problem problem, Menu menu, double tolerance, double ceiling) {
    return new WeightSearch(
        menu.induction, problem.ruinLimit(), tolerance, scale(problem, menu), menu.above(ceiling));
  }

  private static WeightSearch.Found best(Problem problem, WeightSearch search, double guess) {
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
          Move move = menu.move(menu.row.apply(position), cells);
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
    Contract first = menu.row.apply(best.position());
    var profit =
        new Estimate(
            menu.bestProfit() + paths.value().value() / problem.horizon(),
            paths.value().error() / problem.horizon() + problem.recovery(first).error());
    var claim =
        new Assessment(
            Optional.of(FixedTerms.value(problem, paths, profit)),
            FixedTerms.ruin(problem, paths.ruin()),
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
