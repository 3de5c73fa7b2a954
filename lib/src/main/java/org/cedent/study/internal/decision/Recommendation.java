package org.cedent.study.internal.decision;

import java.util.Optional;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.search.internal.terms.BestFixedTerms;
import org.cedent.search.internal.terms.Evaluator;

/**
 * The policy that a {@link Recommender} chose, with what it was chosen from.
 *
 * @param problem as it was solved, which may be with a higher ruin limit than was asked for
 * @param check of the recommended policy
 * @param rejected the check of the method's own answer, if that was set aside for breaking the
 *     limit
 * @param fixedTerms the search for terms that never change
 * @param bestFixed the best such terms, if any keep the constraints
 * @param evaluator assesses any fixed terms, with the recommended investments. If the judge
 *     disputes the answer, this and the two figures before it are the judge's.
 */
public record Recommendation(
    ResolvedProblem problem,
    Source source,
    CrossCheck check,
    Optional<CrossCheck> rejected,
    BestFixedTerms fixedTerms,
    Optional<AssessedContract> bestFixed,
    AssessedContract uninsured,
    Evaluator evaluator) {

  /** Where the recommended policy comes from. */
  public enum Source {
    METHOD,
    /** Fixed terms are at least as good as what the default method found. */
    FIXED_TERMS_AS_GOOD,
    /** Fixed terms, since the method found nothing within the limit. */
    FIXED_TERMS_AFTER_NOTHING,
    /** Fixed terms, since the method's answer broke the limit. */
    FIXED_TERMS_AFTER_BREACH
  }

  /** Whether it is for a higher ruin limit than that of the given problem. */
  boolean relaxesLimitOf(ResolvedProblem asked) {
    return problem.ruinLimit() > asked.ruinLimit();
  }
}
