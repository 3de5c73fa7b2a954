package org.cedent.search.internal.terms;

import org.cedent.control.Assessment;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.Market;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.goals.ResolvedGoal;
import org.cedent.numerics.Estimate;
import org.cedent.surplus.internal.induction.menu.PlanValuation;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.ResolvedOffer;

/**
 * Assesses a contract that is held throughout a periodic problem, from the law of a period's net
 * loss. It is either {@link #precise}, for figures that are reported, or {@link #coarse}, for a
 * search among thousands of contracts.
 */
public final class GridEvaluator implements Evaluator {
  /** A simulated law must expect so many ruinous periods at the limit. */
  private static final int FEWEST_RUINS = 20;

  private final ResolvedProblem problem;
  private final SurplusGrid grid;
  private final int nodes;

  private GridEvaluator(ResolvedProblem problem, SurplusGrid grid, int nodes) {
    this.problem = problem;
    this.grid = grid;
    this.nodes = nodes;
  }

  /** Each contract gets a grid on its own scale, and figures with errors. They are remembered. */
  public static Evaluator precise(ResolvedProblem problem) {
    var evaluator = new GridEvaluator(problem, new SurplusGrid.Own(problem), PeriodBook.FULL_NODES);
    return contract -> problem.cache().assessed(contract, evaluator::assess);
  }

  /**
   * All contracts share one grid, so that they differ by their terms alone. The figures serve only
   * for ranking: they leave out the goal's baseline and any fluctuation, and have no errors.
   */
  public static GridEvaluator coarse(ResolvedProblem problem, int nodes) {
    return new GridEvaluator(problem, new SurplusGrid.Shared(problem), nodes);
  }

  /** On the same grid of surpluses, with a period's law on another number of nodes. */
  public GridEvaluator withNodes(int other) {
    return new GridEvaluator(problem, grid, other);
  }

  /** What a problem must be like for a grid to assess it. */
  public static Requirements requirements(ResolvedProblem problem) {
    return requirements(problem, Requirements.ofSteadyBook(problem));
  }

  /** The same but for a steady book, after some other conditions. */
  public static Requirements requirements(ResolvedProblem problem, Requirements first) {
    ResolvedGoal goal = problem.goal();
    ResolvedOffer offer = problem.offer();
    boolean noFluctuation = !problem.hasFluctuation();
    return first
        .periods()
        .cash()
        .resolvableLimit()
        .that(
            () -> offer.isPerOccurrence() || simulatedLawResolvesLimit(problem),
            "the simulated law of a contract that is no ClaimContract cannot resolve so small a ruin limit")
        .that(
            goal::hasGridValue,
            "it needs a goal that depends only on the final surplus and on ruin, such as Goal.ofSurvivors")
        .that(
            () ->
                noFluctuation
                    || (goal.survivorsPayoff().isEmpty() && goal.costOfCapital().isEmpty()),
            "with a fluctuation it knows only the mean surplus, utility and ruin")
        .that(
            () -> noFluctuation || problem.losses().isCompound(),
            "with a fluctuation it needs one count law, and no attritional claims")
        .that(
            () -> (noFluctuation && goal.riskAversion() == 0) || offer.isPerOccurrence(),
            "with utility or a fluctuation it needs contracts on each claim");
  }

  @Override
  public AssessedContract assess(Contract contract) {
    Market.Priced priced = problem.market().priced(contract, nodes);
    PlanValuation paths = grid.follow(contract, priced.netPremium(), nodes);
    var profit = new Estimate(priced.profit() + grid.yearlyDrift(), priced.recovery().error());
    var figures = GridFigures.of(problem, contract, nodes, paths, profit);
    Assessment assessment = figures.assessment(grid.baseline());
    return new AssessedContract(contract, assessment, paths.ruinAtMost());
  }

  private static boolean simulatedLawResolvesLimit(ResolvedProblem problem) {
    int periods = problem.offer().simulatedPeriods(problem.periodCount());
    return problem.ruinLimit() * periods >= FEWEST_RUINS * problem.periods();
  }
}
