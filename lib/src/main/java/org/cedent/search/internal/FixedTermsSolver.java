package org.cedent.search.internal;

import java.util.List;
import org.cedent.control.Answer;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.search.internal.terms.BestFixedTerms;
import org.cedent.search.internal.terms.GridEvaluator;

/** The best contract to hold throughout, assessed on grids. */
public final class FixedTermsSolver extends NamedSolver {
  public static final String NAME = "fixed-terms";

  public FixedTermsSolver() {
    super(NAME, 1);
  }

  @Override
  public Requirements requirements(ResolvedProblem problem) {
    return GridEvaluator.requirements(problem);
  }

  @Override
  public List<Caution> restrictions(ResolvedProblem problem) {
    return ofFixedTerms(problem);
  }

  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    BestFixedTerms search = BestFixedTerms.onGrid(problem);
    AssessedContract best = search.best();
    if (best.value().isEmpty()) {
      throw new NoSolutionException(
          NoSolutionException.Reason.INFEASIBLE,
          "expected utility is minus infinity under every contract on offer");
    }
    if (search.feasible()) {
      return Answer.of(Control.fixed(best.contract()), best.assessment());
    }
    // Over a single period every policy is fixed terms.
    double least = best.ruin().value();
    throw problem.periods() == 1
        ? BestFixedTerms.unreachable(
            NoSolutionException.Reason.INFEASIBLE, problem, "any policy", least)
        : BestFixedTerms.unreachable(
            NoSolutionException.Reason.NOT_FOUND, problem, "fixed terms", least);
  }
}
