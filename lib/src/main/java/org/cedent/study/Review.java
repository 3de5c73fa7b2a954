package org.cedent.study;

import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Judge;
import org.cedent.control.Problem;

/**
 * An answer as it would be saved, with the judge's assessment of just that.
 *
 * @param paths that the judge simulated
 * @param endless whether ruin can come after the judge has stopped
 */
record Review(Answer answer, TreatyPolicy policy, Assessment judged, long paths, boolean endless) {

  static Review of(Answer answer, Problem problem, Judge judge) {
    TreatyPolicy policy = TreatyPolicy.of(answer.control(), problem);
    return new Review(answer, policy, judge.assess(policy), judge.paths(), !problem.isPeriodic());
  }

  /** Whether the solver made a claim that the judge does not bear out. */
  boolean disputed() {
    return answer
        .claim()
        .filter(
            claim -> {
              boolean mayComeLater = endless && claim.ruin().value() > judged.ruin().value();
              return !claim.agreesWith(
                  mayComeLater
                      ? new Assessment(judged.value(), claim.ruin(), judged.profit())
                      : judged);
            })
        .isPresent();
  }

  /**
   * The solver's own figures, which are more precise, if the judge agrees; otherwise the judge's.
   */
  Assessment figures() {
    Assessment own = answer.claim().filter(claim -> !disputed()).orElse(judged);
    return new Assessment(
        own.value().or(() -> answer.claim().flatMap(Assessment::value)),
        own.ruin(),
        own.profit().or(judged::profit));
  }

  /** By the judge's count, or by the solver's own figure. */
  boolean breaks(double ruinLimit) {
    return judged.breaks(ruinLimit)
        || answer
            .claim()
            .filter(claim -> claim.ruin().value() > ruinLimit + claim.ruin().error())
            .isPresent();
  }
}
