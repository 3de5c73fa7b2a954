package org.cedent.search.internal;

import java.util.Optional;
import org.cedent.control.Answer;
import org.cedent.control.Problem;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SolverCautions;
import org.cedent.search.internal.dynamic.FineSolution;
import org.cedent.search.internal.dynamic.ManyStages;
import org.cedent.search.internal.dynamic.MinimumCoverSearch;
import org.cedent.search.internal.dynamic.Pilot;
import org.cedent.search.internal.terms.GridEvaluator;

/**
 * Dynamic programming on (period, regime, surplus), for any offer and exposure. A ruin limit is
 * kept through a Lagrange multiplier. There are three steps.
 *
 * <ol>
 *   <li>{@link Pilot} solves on a coarse grid, to find the surpluses and contracts that matter.
 *   <li>{@link FineSolution} solves on a fine grid with those, and chooses today's contract.
 *   <li>If the value is well below its dual bound, {@link MinimumCoverSearch} looks for a better
 *       policy. A gap that remains becomes a caution.
 * </ol>
 */
public final class DynamicProgrammingSolver extends NamedSolver {
  /** A duality gap above this share of what the cover costs is worth another search. */
  private static final double GAP_TO_SEARCH = 0.003;

  /** One above this share is reported. */
  private static final double GAP_TO_REPORT = 0.01;

  /** Each stage keeps simulated years of its own, unless its laws come by transform. */
  private static final int MAX_SIMULATED_STAGES = 4;

  public DynamicProgrammingSolver(double effort) {
    super("dynamic-programming", effort);
  }

  @Override
  public NamedSolver withEffort(double other) {
    return new DynamicProgrammingSolver(other);
  }

  @Override
  public Requirements requirements(ResolvedProblem problem) {
    return GridEvaluator.requirements(problem, Requirements.ofKnownRates(problem))
        .noFluctuation()
        .that(
            () -> problem.goal().riskAversion() == 0,
            "exponential utility needs backward-induction")
        .that(
            () -> !(problem.hasRuinLimit() && problem.goal().isRuinAlone()),
            "the least ruin needs no ruin limit")
        .that(
            () -> stages(problem) <= ManyStages.MAX_STAGES,
            "it takes at most 256 different exposures, or 128 with a regime")
        .that(
            () -> stages(problem) <= MAX_SIMULATED_STAGES || problem.offer().isPerOccurrence(),
            "unless contracts are on each claim, it takes at most four different exposures, or two with a regime");
  }

  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    if (problem.periods() == 1) {
      return new FixedTermsSolver().run(onlyPeriod(problem), seed);
    }
    Pilot pilot = Pilot.run(problem, effort);
    var solution = FineSolution.of(pilot, effort);
    Answer answer = withGapClosed(pilot, solution);
    Optional<Caution> ofGrid = solution.gridCaution();
    if (ofGrid.isPresent() && answer.cautions().isEmpty()) {
      answer = answer.withCaution(ofGrid.get().text());
    }
    return pilot.isStillGaining()
        ? answer.withCaution(new SolverCautions.MenuStillGaining().text())
        : answer;
  }

  private static int stages(ResolvedProblem problem) {
    return problem.stages().all().size();
  }

  /** A single period as a steady problem, at its own exposure. */
  private static ResolvedProblem onlyPeriod(ResolvedProblem problem) {
    if (problem.stated().isSteady()) {
      return problem;
    }
    Problem.Builder stage = problem.stages().at(0, false).stated().toBuilder();
    return ResolvedProblem.of(
        stage.ruinLimit(problem.ruinLimit()).budget(problem.stated().budget()).build());
  }

  private Answer withGapClosed(Pilot pilot, FineSolution solution) {
    Answer answer = solution.answer();
    if (!solution.isAtRuinLimit()) {
      return answer;
    }
    if (solution.dualityGap(answer) > solution.allowedGap(GAP_TO_SEARCH)) {
      Optional<Answer> other = MinimumCoverSearch.run(pilot, solution.multiplier(), effort);
      if (other.isPresent() && solution.dualityGap(other.get()) < solution.dualityGap(answer)) {
        answer = other.get();
      }
    }
    double gap = solution.dualityGap(answer);
    return gap > solution.allowedGap(GAP_TO_REPORT)
        ? answer.withCaution(new SolverCautions.DualityGap(gap).text())
        : answer;
  }
}
