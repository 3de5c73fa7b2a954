package org.cedent.search.internal.terms;

import java.util.List;
import java.util.function.DoubleFunction;
import org.cedent.control.NoSolutionException;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.internal.Amount;
import org.cedent.treaty.Contract;

/**
 * The best contract to hold throughout, by any {@link Evaluator}. It takes two steps.
 *
 * <ol>
 *   <li>If the offer has several dimensions, {@link MultiStartSearch} searches them all roughly,
 *       and {@link CurveThroughOptimum} lays a curve through the point that it finds.
 *   <li>A {@link PositionSearch} along the offer, or along that curve, settles the terms with the
 *       given evaluator.
 * </ol>
 *
 * @param scanned evenly spaced contracts, from the least cover to the most
 * @param best the best within the ruin limit, or else the safest
 * @param feasible whether that keeps the limit and has a value
 */
public record BestFixedTerms(
    List<AssessedContract> scanned, AssessedContract best, boolean feasible) {
  public static BestFixedTerms run(
      ResolvedProblem problem, Evaluator evaluator, PositionSearch.Schedule schedule) {
    return along(CurveThroughOptimum.contracts(problem), problem, evaluator, schedule);
  }

  /** With no grid in either step. The paths of the first go with the effort. */
  public static BestFixedTerms onSamples(
      ResolvedProblem problem, SimulationEvaluator evaluator, double effort) {
    DoubleFunction<Contract> curve = CurveThroughOptimum.contractsOnSamples(problem, effort);
    return along(curve, problem, evaluator, PositionSearch.Schedule.IN_BATCHES);
  }

  private static BestFixedTerms along(
      DoubleFunction<Contract> curve,
      ResolvedProblem problem,
      Evaluator evaluator,
      PositionSearch.Schedule schedule) {
    var search = new PositionSearch(problem, curve, evaluator);
    List<AssessedContract> scanned = search.scan(schedule.intervals());
    List<Double> nearEnds = OfferEnds.positions(problem, 1.0 / schedule.intervals());
    if (!nearEnds.isEmpty()) {
      search.attempt(nearEnds);
    }
    AssessedContract best = search.refine(schedule);
    boolean feasible = best.keeps(problem.ruinLimit()) && best.value().isPresent();
    return new BestFixedTerms(scanned, best, feasible);
  }

  /** On precise grids, and closely enough to use all of a ruin limit. */
  public static BestFixedTerms onGrid(ResolvedProblem problem) {
    return run(problem, GridEvaluator.precise(problem), PositionSearch.Schedule.TO_A_LIMIT);
  }

  /** Says that a ruin limit cannot be kept by some policies, with the least ruin found. */
  public static NoSolutionException unreachable(
      NoSolutionException.Reason reason, ResolvedProblem problem, String policies, double least) {
    return new NoSolutionException(
        reason,
        "the ruin limit of %s is unreachable by %s: the least ruin is %s"
            .formatted(Amount.percent(problem.ruinLimit()), policies, Amount.percent(least)));
  }
}
