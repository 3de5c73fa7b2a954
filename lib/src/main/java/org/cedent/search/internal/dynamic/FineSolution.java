package org.cedent.search.internal.dynamic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SolverCautions;
import org.cedent.numerics.Estimate;
import org.cedent.search.internal.terms.BestFixedTerms;
import org.cedent.search.internal.terms.PositionSearch;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.surplus.internal.induction.menu.MenuInduction;
import org.cedent.surplus.internal.induction.menu.MenuPlan;
import org.cedent.surplus.internal.induction.menu.PlanValuation;
import org.cedent.surplus.internal.induction.menu.Ties;
import org.cedent.surplus.internal.induction.menu.Transition;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.OfferCurve;

/** The plan on a fine grid, and the answer that it gives once today's contract is chosen. */
public final class FineSolution {
  /** The usual cells keep cells × periods near this, within the next two bounds. */
  private static final int USUAL_STATES = 1 << 19;

  private static final int FEWEST_USUAL_CELLS = 1024;
  private static final int MOST_USUAL_CELLS = 4096;

  /** At any effort, since a saved policy holds no more. */
  private static final int MAX_CELLS = 8192;

  /** The share of the ruin limit that may stay unused, at full effort and at less. */
  private static final double TOLERANCE = 1e-3;

  private static final double QUICK_TOLERANCE = 1e-2;

  /** A thinner menu is reported if it loses this share of what safety costs. */
  private static final double LOSS_TO_REPORT = 0.01;

  /** Today's contract is sought near the plan's first move, at full effort and at less. */
  private static final PositionSearch.Schedule TODAY = PositionSearch.Schedule.bisection(16, 14);

  private static final PositionSearch.Schedule QUICK_TODAY =
      PositionSearch.Schedule.bisection(16, 8);

  /** With a few claim sizes, the best terms lie in a narrow window that only a scan finds. */
  private static final int INTERVALS_IF_FEW_SIZES = 120;

  private final ResolvedProblem problem;
  private final ContractMenu menu;
  private final boolean quick;
  private final boolean hasFewSizes;
  private final boolean hasTie;
  private MultiplierSearch search;
  private MultiplierSearch.Found found;
  private AssessedContract today;

  /** What the value loses because the pilot's whole menu does not fit in every stage. */
  private double lostByThinning;

  /**
   * On a pilot's menu and from its multiplier, with no later contract more profitable than a given
   * one.
   */
  FineSolution(
      ResolvedProblem problem,
      ContractMenu pilotMenu,
      double guess,
      Optional<Contract> leastCover,
      double effort) {
    this.problem = problem;
    quick = effort < 1;
    List<double[]> points = pilotMenu.points;
    int most = ManyStages.maxContracts(problem);
    if (points.size() > most) {
      MultiplierSearch.Found whole = pilotMenu.search(1).at(guess);
      points = ManyStages.thinned(pilotMenu, whole, most);
      var thinner = ContractMenu.of(pilotMenu.problem, points, pilotMenu.cells());
      lostByThinning = whole.lagrangian() - thinner.search(1).at(guess).lagrangian();
    }
    int cells = Math.min(cells(problem, effort), ManyStages.maxCells(problem, points.size()));
    menu = ContractMenu.of(problem, points, SurplusCells.upTo(pilotMenu.cells().top(), cells));
    double maxProfit = leastCover.map(menu::profit).orElse(Double.POSITIVE_INFINITY);
    search = menu.search(tolerance(), maxProfit).asFinal();
    found = menu.solve(search, guess);
    hasFewSizes = ruinCounts() && problem.hasHeavyAtoms();
    today = today(found);
    List<Ties.Pin> pins = ruinCounts() ? pinsAtTies() : List.of();
    hasTie = !pins.isEmpty();
    if (hasTie) {
      tryPinned(pins);
    }
  }

  public static FineSolution of(Pilot pilot, double effort) {
    return new FineSolution(pilot.problem, pilot.menu, pilot.multiplier, Optional.empty(), effort);
  }

  public double multiplier() {
    return found.plan().multiplier;
  }

  boolean keepsLimit() {
    return search.keeps(found);
  }

  /** Whether there is a limit that binds, and is kept. */
  public boolean isAtRuinLimit() {
    return problem.hasRuinLimit() && multiplier() > 0 && keepsLimit();
  }

  /** How far an answer's value lies below the bound that weak duality puts on any policy. */
  public double dualityGap(Answer answer) {
    // The induction's values leave out the baseline, and count profit from that of the least cover.
    double profit =
        problem.goal().isMeanSurplus() ? menu.stages.baseProfit() * problem.horizon() : 0;
    double bound = search.dualBound() + (problem.goal().baseline(problem.capital()) + profit);
    return bound - answer.claim().flatMap(Assessment::value).orElseThrow().value();
  }

  /** A share of what the cover costs, plus the gap that the search's own tolerance leaves. */
  public double allowedGap(double share) {
    double unusedLimit = 2 * tolerance() * multiplier() * problem.ruinLimit();
    return share * Math.abs(found.start().value()) + unusedLimit;
  }

  /** Why one contract for each cell may lose much here, if it may. */
  public Optional<Caution> gridCaution() {
    if (problem.goal().isRuinAlone() && today.ruinBound() < MenuInduction.TIE) {
      return Optional.empty();
    }
    if (hasFewSizes) {
      return Optional.of(new SolverCautions.FewClaimSizes("dynamic-programming"));
    }
    return hasTie ? Optional.of(new SolverCautions.TieAtZero()) : Optional.empty();
  }

  public Answer answer() {
    if (!today.keeps(problem.ruinLimit())) {
      return fixedTermsOrUnreachable();
    }
    var policy =
        new PlannedPolicy<>(
            found.plan(), menu.contracts, today.contract(), menu.stages.onceRuined());
    Control control =
        new Controls.ByRegime(
            (period, surplus, level, ruined) -> policy.choose(period, surplus, ruined, false),
            (period, surplus, level, ruined) -> policy.choose(period, surplus, ruined, true));
    Answer answer = Answer.of(new Controls.OnCells(control, menu.cells()), claim(today.contract()));
    return lostByThinning > LOSS_TO_REPORT * menu.stake(found)
        ? answer.withCaution(
            new SolverCautions.MenuThinned(menu.points.size(), lostByThinning).text())
        : answer;
  }

  /** Whether ruin has any weight in the choice of contracts. */
  private boolean ruinCounts() {
    return !problem.goal().isMeanSurplus() || multiplier() > 0;
  }

  /** Round amounts make ties under the offer's corners, such as full cover. */
  private List<Ties.Pin> pinsAtTies() {
    List<Integer> corners =
        IntStream.range(0, menu.points.size())
            .filter(k -> isCorner(menu.points.get(k)))
            .boxed()
            .toList();
    return Ties.pins(found.plan().induction, corners);
  }

  /** Changes to the plan with those pins, if that does better. */
  private void tryPinned(List<Ties.Pin> pins) {
    MultiplierSearch otherSearch = search.pinned(pins);
    MultiplierSearch.Found other = menu.solve(otherSearch, multiplier());
    AssessedContract otherToday = today(other);
    double limit = problem.ruinLimit();
    boolean better =
        today.keeps(limit)
            ? otherToday.keeps(limit) && otherToday.score() > today.score()
            : otherToday.ruinBound() < today.ruinBound();
    if (better) {
      search = otherSearch;
      found = other;
      today = otherToday;
    }
  }

  private static boolean isCorner(double[] point) {
    return Arrays.stream(point).allMatch(position -> position == 0 || position == 1);
  }

  /** It comes from the whole offer rather than the menu, so it uses all of a limit. */
  private AssessedContract today(MultiplierSearch.Found plan) {
    double[] point = menu.points.get(plan.first());
    if (point.length == 1) {
      return bestAlong(position -> new double[] {position}, point[0], plan.plan());
    }
    // Cover that is bought in part can move both ways. At a corner, less of all is tried.
    boolean corner = isCorner(point);
    DoubleFunction<double[]> line =
        along ->
            Arrays.stream(point)
                .map(at -> corner || (at > 0 && at < 1) ? OfferCurve.clamp(at + (along - 0.5)) : at)
                .toArray();
    return bestAlong(line, 0.5, plan.plan());
  }

  private AssessedContract bestAlong(DoubleFunction<double[]> line, double start, MenuPlan plan) {
    DoubleFunction<Contract> contracts = position -> menu.contractAt(line.apply(position));
    var search = new PositionSearch(problem, contracts, first -> assessAsFirst(first, plan));
    search.attempt(List.of(start));
    PositionSearch.Schedule schedule = quick ? QUICK_TODAY : TODAY;
    AssessedContract best = search.refine(schedule);
    if (!hasFewSizes || quick) {
      return best;
    }
    search.scan(INTERVALS_IF_FEW_SIZES);
    return search.refine(schedule);
  }

  /** With the plan after it. The value is the induction's own, which serves only for ranking. */
  private AssessedContract assessAsFirst(Contract contract, MenuPlan plan) {
    MenuPlan.Start start = plan.start(menu.transition(contract));
    double value = problem.goal().isRuinAlone() ? -start.ruinAtMost() : start.value();
    var assessment =
        new Assessment(
            Optional.of(Estimate.exact(value)), Estimate.exact(start.ruin()), Optional.empty());
    return new AssessedContract(contract, assessment, start.ruinAtMost());
  }

  /** The errors come from following the same plan on cells half as wide. */
  private Assessment claim(Contract first) {
    MenuPlan plan = found.plan();
    Transition move = menu.transition(first);
    MenuPlan.Start finer = plan.induction.followFiner(plan).start(move);
    var paths = PlanValuation.of(plan.start(move), finer, move, problem.periods());
    return menu.stages.assessment(first, paths, 0);
  }

  /** Fixed terms get a grid on their own scale, and so can succeed where the common one fails. */
  private Answer fixedTermsOrUnreachable() {
    double least = today.ruin().value();
    if (problem.stated().isSteady()) {
      BestFixedTerms fixed = BestFixedTerms.onGrid(problem);
      AssessedContract best = fixed.best();
      if (fixed.feasible()) {
        return Answer.of(Control.fixed(best.contract()), best.assessment())
            .withCaution(new SolverCautions.FixedTermsKeptLimit().text());
      }
      least = Math.min(least, best.ruin().value());
    }
    throw gridCaution().isPresent()
        ? BestFixedTerms.unreachable(
            NoSolutionException.Reason.NOT_FOUND,
            problem,
            "the policies on the grid of dynamic-programming, which may miss better ones here",
            least)
        : BestFixedTerms.unreachable(
            NoSolutionException.Reason.INFEASIBLE, problem, "any policy", least);
  }

  private double tolerance() {
    return quick ? QUICK_TOLERANCE : TOLERANCE;
  }

  /** A power of two, as the transforms need. */
  private static int cells(ResolvedProblem problem, double effort) {
    int byStates = Integer.highestOneBit(USUAL_STATES / problem.periods());
    int usual = Math.max(FEWEST_USUAL_CELLS, Math.min(MOST_USUAL_CELLS, byStates));
    int wanted = Integer.highestOneBit((int) (usual * effort));
    return Math.max(Pilot.CELLS, Math.min(MAX_CELLS, wanted));
  }
}
