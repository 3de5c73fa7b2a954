package org.cedent.study;

import java.util.Optional;
import org.cedent.control.Assessment;
import org.cedent.control.Problem;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Treaty;

/** How any contract does, with the value as the objective states it. */
record Standing(Contract terms, Optional<Estimate> value, Estimate ruin, Estimate profit) {
  static Standing of(Scenario scenario, Contract terms, Assessment figures) {
    return new Standing(
        terms,
        figures.value().map(scenario.objective::stated),
        figures.ruin(),
        figures.profit().orElseThrow());
  }

  /** The share of a problem's expected claims that a contract cedes. */
  static double ceded(Problem problem, Contract terms) {
    if (terms instanceof Programme programme && problem.losses().attritional(1).isEmpty()) {
      return TreatyKind.ceded(programme, problem.losses().severity());
    }
    return Math.min(1, Ledger.recoveries(problem, terms) / problem.losses().expected());
  }

  /**
   * An {@link Outcome} can hold only a programme, so a quota share stands in for any other
   * contract.
   */
  Outcome outcome(Problem problem) {
    Programme shown =
        terms instanceof Programme programme
            ? programme
            : Treaty.QUOTA_SHARE.programme(1 - ceded(problem, terms));
    return new Outcome(shown, value, ruin, profit);
  }
}
