package org.cedent.rl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Assessment;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.study.Solvers;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;

/** {@code LearnersTest} holds the agent to the optimum. */
class LineTrainerTest {
  private static final Problem PROBLEM =
      Problem.builder()
          .capital(9)
          .losses(LossModel.poisson(8, Severity.gamma(1.2, 1)))
          .loading(0.2)
          .horizon(5)
          .periods(5)
          .offer(Reinsurance.quotaShare(0.3))
          .goal(Goal.meanSurplus())
          .ruinLimit(0.04)
          .build();

  @Test
  void withEverySignalItBeatsFixedTermsAndGoesOn() {
    LineTrainer trainer =
        new LineTrainer(PROBLEM).seeing(LineTrainer.Signal.values()).withEffort(0.1);
    LineTrainer.Agent agent = trainer.train(1);
    assertThat(agent.ppo().policy().action(new double[6])).hasSize(1);
    Assessment judged = new Judge(PROBLEM, 1).withPaths(50_000).assess(agent.control());
    assertThat(agent.withinLimit()).isTrue();
    assertThat(judged.agreesWith(agent.validation())).isTrue();
    Assessment fixed = Solvers.named("fixed-terms").solve(PROBLEM, 1).claim().orElseThrow();
    assertThat(value(judged)).isGreaterThan(value(fixed) + 0.5);

    LineTrainer.Agent resumed = trainer.withEffort(0.0625).resume(agent, 2);
    assertThat(resumed.ppo().iterations().get(0).entropy())
        .isCloseTo(agent.ppo().policy().entropy(), within(0.1));
    assertThat(value(resumed.validation())).isGreaterThan(value(fixed) + 0.5);
  }

  /**
   * Cover costs 0.3 of what it pays, so only a weight on the tail makes it worth buying without a
   * limit.
   */
  @Test
  void aWeightOnTheTailBuysCoverThatTheGoalAloneWouldNot() {
    Problem free = PROBLEM.toBuilder().capital(100).ruinLimit(1).build();
    LineTrainer trainer = new LineTrainer(free).withEffort(0.0625);
    ToDoubleFunction<Reward> spent =
        reward ->
            free.price(trainer.withReward(reward).train(1).control().contract(0, 100, 0, false))
                / free.income();
    assertThat(spent.applyAsDouble(new Reward(0, 0, 0, true))).isLessThan(0.01);
    assertThat(spent.applyAsDouble(new Reward(0, 5, 0, true))).isGreaterThan(0.2);
  }

  @Test
  void continuousTimeIsRefused() {
    Problem endless =
        Problem.builder()
            .capital(2)
            .losses(PROBLEM.losses())
            .loading(0.2)
            .offer(PROBLEM.offer())
            .goal(Goal.leastRuin())
            .build();
    assertThatThrownBy(() -> new LineTrainer(endless)).hasMessageContaining("periods");
  }

  private static double value(Assessment assessment) {
    return assessment.value().orElseThrow().value();
  }
}
