package org.cedent.search.internal;

import java.util.Optional;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.internal.FixedTerms;
import org.cedent.control.internal.Method;

/** The best contract to hold throughout, without sampling. */
public final class FixedSolver extends Method {
  public static final int HALVINGS = 14;

  public FixedSolver() {
    super("fixed-terms", 1);
  }

  @Override
  public Optional<String> obstacle(Problem problem) {
    return FixedTerms.needs(problem).obstacle();
  }

  @Override
  protected Answer run(Problem problem, long seed) {
    var terms = new FixedTerms(problem, contract -> FixedTerms.assess(problem, contract), HALVINGS);
    Assessment best = terms.best.assessment();
    if (best.value().isEmpty()) {
      throw new NoSolutionException(
          NoSolutionException.Reason.INFEASIBLE,
          "expected utility is minus infinity under every contract on offer");
    }
    if (!terms.feasible) {
      var reason =
          problem.periods() == 1
              ? NoSolutionException.Reason.INFEASIBLE
              : NoSolutionException.Reason.NOT_FOUND;
      throw FixedTerms.unreachable(
          reason,
          problem,
          problem.periods() == 1 ? "by any policy" : "by fixed terms",
          best.ruin().value());
    }
    return Answer.of(Control.fixed(terms.best.contract()), best);
  }
}
