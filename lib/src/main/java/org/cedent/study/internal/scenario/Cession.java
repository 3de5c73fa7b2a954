package org.cedent.study.internal.scenario;

import org.cedent.claims.Severity;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/** How much of the expected claims a contract cedes. */
public final class Cession {
  private Cession() {}

  /**
   * What a contract is expected to pay in a year. A problem's recovery is net of reinstatement
   * premiums, so those are added back.
   */
  public static double recoveries(ResolvedProblem problem, Contract terms) {
    double reinstatements = ResolvedContract.of(terms).reinstatementPremiums(problem.book());
    return problem.recovery(terms).value() + reinstatements;
  }

  /** As a share of the whole book's expected claims. */
  public static double share(ResolvedProblem problem, Contract terms) {
    // Only a programme can meet inflation, and its share is then that of today's claims.
    if (terms instanceof Programme programme && problem.book().attritional().isEmpty()) {
      return share(programme, problem.losses().severity());
    }
    return Math.min(1, recoveries(problem, terms) / problem.losses().expected());
  }

  /** As a share of the mean of one claim. */
  static double share(Programme programme, Severity claims) {
    return programme.ceded(claims).mean() / claims.mean();
  }
}
