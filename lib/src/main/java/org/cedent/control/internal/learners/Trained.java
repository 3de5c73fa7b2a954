package org.cedent.control.internal.learners;

import java.util.Optional;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.internal.RuinPrice;
import org.cedent.numerics.Estimate;

/**
 * A learned policy after its shift onto any ruin limit.
 *
 * @param validation how it did on new claims
 * @param withinLimit whether its ruin there was below the limit by two standard errors
 */
public record Trained(Control control, Assessment validation, boolean withinLimit) {

  /** Without a limit nothing rests on the validation, so it gets this share of the sample. */
  private static final double WITHOUT_LIMIT = 0.1;

  /** Fixed terms must be better by this share of what a spread of the claims is worth. */
  private static final double NOTABLE = 0.02;

  public static Trained of(
      LearningProblem task, LearnedPolicy policy, RuinPrice price, double effort, long seed) {
    return shifted(task, policy, price.binds(), effort, seed);
  }

  /**
   * The best fixed terms of the {@link StartingPoint}, if they do clearly better. They may where a
   * single claim can ruin: a cap above the surplus has no gradient, and so is never lowered again.
   */
  public Optional<Trained> betterFixedTerms(LearningProblem task, double effort, long seed) {
    StartingPoint.Fixed scanned = task.bestFixed();
    double notable = NOTABLE * task.rewards.worth(task.problem.capital(), task.spread);
    if (withinLimit && scanned.value() <= value().value() + notable) {
      return Optional.empty();
    }
    double[] logits = StartingPoint.everywhere(task.actions, scanned.logit());
    var policy = new LearnedPolicy(task, now -> logits, false);
    Trained fixed = shifted(task, policy, scanned.logit() > CoverLadder.LOWEST, effort, seed);
    Estimate lead = fixed.value().minus(value());
    boolean better = !withinLimit || lead.value() > notable + 2 * lead.error();
    return fixed.withinLimit && better ? Optional.of(fixed) : Optional.empty();
  }

  private Estimate value() {
    return validation.value().orElseThrow();
  }

  private static Trained shifted(
      LearningProblem task, LearnedPolicy policy, boolean limitBinds, double effort, long seed) {
    var validation = new Validation(task, policy, effort, seed);
    if (!task.problem.hasRuinLimit()) {
      return new Trained(policy.control(0), validation.assess(0, WITHOUT_LIMIT), true);
    }
    double limit = task.problem.ruinLimit();
    LimitShift.Result found = LimitShift.find(validation::assess, limit, limitBinds);
    return new Trained(policy.control(found.shift()), found.assessment(), found.keeps(limit));
  }
}
