package org.cedent.study.internal.decision;

import java.util.List;
import java.util.Optional;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.study.internal.policy.PolicyTable;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Placement;

/**
 * The recommended policy beside its alternatives. Values are the goal's, which is maximised.
 *
 * @param recommended by the solver if the judge agrees, and otherwise by the judge
 * @param simulated by the judge, on so many paths
 * @param bestFixed the best terms that never change. If only the dispersion that was measured in a
 *     claims file keeps all such terms from the ruin limit, these are the safest.
 * @param scanned fixed terms from the least cover to the most
 */
public record AdviceFigures(
    ParsedScenario scenario,
    String method,
    PolicyTable policy,
    AssessedContract recommended,
    AssessedContract simulated,
    long paths,
    AssessedContract uninsured,
    Optional<AssessedContract> bestFixed,
    List<AssessedContract> scanned) {

  public ResolvedProblem problem() {
    return scenario.problem();
  }

  /** What to buy today. */
  public Contract today() {
    return recommended.contract();
  }

  /** Today's shares, if the scenario has quotes. */
  public Optional<Placement> placement() {
    return today() instanceof Placement taken ? Optional.of(taken) : Optional.empty();
  }

  /** What the share taken of a quote is expected to cost in a year, with reinstatement premiums. */
  public double expectedCost(int quote) {
    Placement taken = placement().orElseThrow();
    double reinstatements =
        problem().book().quoted(taken.quotes()).reinstatementPremiums(taken, quote);
    return problem().offer().upFront(taken, quote) + taken.shares().get(quote) * reinstatements;
  }

  public Optional<AssessedContract> bestFixedWithinLimit() {
    return bestFixed.filter(terms -> terms.ruin().value() <= problem().ruinLimit());
  }
}
