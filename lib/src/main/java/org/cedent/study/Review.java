package org.cedent.study;

import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.internal.Trial;

/**
 * An answer as it would be saved, with the judge's assessment of just that.
 *
 * @param paths that the judge simulated
 */
record Review(Problem problem, Answer answer, TreatyPolicy policy, Assessment judged, long paths) {

  static Review of(Answer answer, Problem problem, Judge judge) {
    TreatyPolicy policy = TreatyPolicy.of(answer.control(), problem);
    return new Review(problem, answer, policy, judge.assess(policy), judge.paths());
  }

  /** Whether the solver made a claim that the judge does not bear out. */
  boolean disputed() {
    return answer.claim().filter(claim -> !claim.agreesWith(evidenceOn(claim))).isPresent();
  }

  /** In continuous time the judge stops, so it cannot refute ruin that may come later. */
  private Assessment evidenceOn(Assessment claim) {
    if (problem.isPeriodic() || claim.ruin().value() <= judged.ruin().value()) {
      return judged;
    }
    return new Assessment(
        judged.value().filter(value -> !Trial.isCutShort(problem)), claim.ruin(), judged.profit());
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
