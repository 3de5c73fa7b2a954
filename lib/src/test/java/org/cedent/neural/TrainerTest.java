package org.cedent.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cedent.Models.TABLE_1;
import static org.cedent.Models.assertAgree;
import static org.cedent.Models.goal;
import static org.cedent.Models.inUnitsOf;
import static org.cedent.Models.onThreads;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cedent.claims.Severity;
import org.cedent.learning.internal.Logistic;
import org.cedent.numerics.Estimate;
import org.cedent.surplus.BackwardInduction;
import org.cedent.surplus.Performance;
import org.cedent.surplus.Simulator;
import org.cedent.surplus.UtilityAndRuin;
import org.junit.jupiter.api.Test;

class TrainerTest {
  private static final SurrogateLoss SURROGATE = new SurrogateLoss(10);
  private static final Trainer FULL = new Trainer(SURROGATE, new Schedule(2000, 1 << 14));
  private static final Trainer BRIEF = new Trainer(SURROGATE, new Schedule(30, 5000));
  private static final BackwardInduction EXACT = new BackwardInduction(TABLE_1);

  /** The tolerances allow for the spread between seeds: the reference is one training too. */
  @Test
  void theBaseCaseReachesTheReference() {
    NeuralPolicy policy = FULL.train(TABLE_1, goal(0.4), 1).policy();
    Performance result = EXACT.evaluate(policy, goal(0.4));
    assertThat(result.objective().value()).isCloseTo(-0.395, within(0.002));
    assertThat(result.ruin().value()).isCloseTo(0.269, within(0.008));
    assertThat(policy.retention(0.5)).isGreaterThan(0.95);
    assertThat(policy.retention(3)).isCloseTo(0.48, within(0.04));
    assertAgree(
        result.ruin(), new Simulator(TABLE_1, 1 << 20, 1).evaluate(policy, goal(0.4)).ruin());
  }

  @Test
  void theWholeStateClosesTwoThirdsOfTheGapInRuin() {
    NeuralPolicy policy = FULL.seeing(Input.values()).train(TABLE_1, goal(0), 1).policy();
    assertThat(EXACT.evaluate(policy, goal(0)).ruin().value())
        .isBetween(0.167, 0.218 - 2 * (0.218 - 0.167) / 3);
    // The table that the policy reads is the network, here where that is at its steepest.
    var random = new Random(1);
    for (int k = 0; k < 2000; k++) {
      int period = random.nextInt(10);
      double surplus = 1 + 8 * random.nextGaussian();
      double level = 0.15 * random.nextGaussian();
      assertThat(policy.retention(period, surplus, level, k % 2 == 0))
          .isCloseTo(
              Logistic.of(policy.exactOutput(period, surplus, level, k % 2 == 0)), within(1e-3));
    }
  }

  /**
   * Rare disasters jolt the last iterate: over eight trainings it lost up to 0.0026. No cover loses
   * 0.06.
   */
  @Test
  void utilityAloneLearnsTheKnownConstant() {
    var trainer = new Trainer(SURROGATE, new Schedule(400, 1 << 14));
    NeuralPolicy policy = trainer.train(TABLE_1, goal(1), 1).policy();
    assertThat(policy.retention(1)).isCloseTo(0.7768, within(0.03));
    assertThat(EXACT.evaluate(policy, goal(1)).utility().value()).isCloseTo(-0.5420, within(0.004));
  }

  @Test
  void theValidationLossIsTheSimulatorsObjective() {
    Training training =
        new Trainer(SURROGATE, new Schedule(1, 1 << 17)).train(TABLE_1, goal(0.4), 2);
    Estimate simulated =
        new Simulator(TABLE_1, 1 << 19, 2)
            .means(
                training.policy(),
                List.of(
                    (end, low) -> -goal(0.4).combine(goal(0.4).utility(end), SURROGATE.at(low))))
            .get(0);
    assertAgree(new Estimate(training.epochs().get(0).loss(), simulated.error()), simulated);
    assertThat(training.stoppedEarly()).isFalse();
    assertThat(training.toString()).contains("before the stopping rule");
  }

  @Test
  void trainingIsTheSameOnAnyNumberOfThreads() throws Exception {
    assertThat(onThreads(4, () -> BRIEF.train(TABLE_1, goal(0.4), 3).epochs()))
        .isEqualTo(onThreads(1, () -> BRIEF.train(TABLE_1, goal(0.4), 3).epochs()));
  }

  @Test
  void theDirectPathAndAnotherCurrencyLearnTheSamePolicy() {
    NeuralPolicy fast = BRIEF.train(TABLE_1, goal(0.4), 4).policy();
    NeuralPolicy direct = BRIEF.direct().train(TABLE_1, goal(0.4), 4).policy();
    NeuralPolicy millions =
        new Trainer(new SurrogateLoss(1e-5), new Schedule(30, 5000))
            .train(inUnitsOf(1e6), new UtilityAndRuin(0.4, 0.3e-6), 4)
            .policy();
    for (double surplus : new double[] {-1, 1, 4}) {
      assertThat(direct.retention(surplus)).isCloseTo(fast.retention(surplus), within(1e-4));
      assertThat(millions.retention(1e6 * surplus))
          .isCloseTo(fast.retention(surplus), within(1e-6));
    }
  }

  @Test
  void theRateFallsAfterTenIdleEpochsAndTrainingEndsAfterTwenty() {
    var plateau = new PlateauSchedule(1e-3);
    List<Double> rates = new ArrayList<>();
    for (int epoch = 0; !plateau.exhausted(); epoch++) {
      plateau.endEpoch(epoch == 15 ? 0.5 : 1);
      rates.add(plateau.rate());
    }
    assertThat(rates).hasSize(36);
    assertThat(
            new double[] {rates.get(9), rates.get(10), rates.get(24), rates.get(25), rates.get(35)})
        .containsExactly(new double[] {1e-3, 1e-4, 1e-4, 1e-5, 1e-5}, within(1e-18));
  }

  @Test
  void aTrainingThatStallsStopsEarly() {
    Training training =
        new Trainer(SURROGATE, new Schedule(5000, 64, 1, 1e-2)).train(TABLE_1, goal(0.4), 5);
    assertThat(training.stoppedEarly()).isTrue();
    assertThat(training.batches()).isLessThan(5000);
  }

  @Test
  void heavyTailsAreRefusedUnderExponentialUtility() {
    assertThatThrownBy(() -> BRIEF.train(TABLE_1.with(Severity.lognormal(0, 1)), goal(0.4), 1))
        .hasMessageContaining("too heavy");
  }
}
