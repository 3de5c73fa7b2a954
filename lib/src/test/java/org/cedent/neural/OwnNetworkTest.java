package org.cedent.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cedent.Models.TABLE_1;
import static org.cedent.Models.goal;

import java.util.Random;
import org.cedent.learning.Architecture;
import org.cedent.learning.internal.Logistic;
import org.cedent.numerics.Differentiable;
import org.cedent.surplus.BackwardInduction;
import org.cedent.surplus.Fluctuation;
import org.cedent.surplus.SurplusModel;
import org.junit.jupiter.api.Test;

/** Architectures, surrogates and utilities that a user brings. */
class OwnNetworkTest {
  private static final SurrogateLoss RAMP = new SurrogateLoss(10);
  private static final Schedule BRIEF = new Schedule(30, 5000);
  private static final Architecture RELU = Architecture.of(48, 16).with("relu");

  @Test
  void aReluNetworkReachesTheReferenceToo() {
    NeuralPolicy policy =
        new Trainer(RAMP, new Schedule(1500, 1 << 13))
            .with(RELU)
            .train(TABLE_1, goal(0.4), 1)
            .policy();
    assertThat(policy.architecture()).isEqualTo(RELU);
    assertThat(new BackwardInduction(TABLE_1).evaluate(policy, goal(0.4)).objective().value())
        .isCloseTo(-0.395, within(0.002));
  }

  @Test
  void aPolicyFollowsItsNetworkAcrossKinks() {
    var trainer =
        new Trainer(RAMP, new Schedule(200, 2048, 25, 1e-2)).with(RELU).seeing(Input.values());
    NeuralPolicy policy = trainer.train(TABLE_1, goal(0), 1).policy();
    var random = new Random(1);
    for (int k = 0; k < 50_000; k++) {
      int period = random.nextInt(10);
      double surplus = 1 + 3 * random.nextGaussian();
      double level = 0.15 * random.nextGaussian();
      assertThat(policy.retention(period, surplus, level, k % 2 == 0))
          .isCloseTo(
              Logistic.of(policy.exactOutput(period, surplus, level, k % 2 == 0)), within(1e-3));
    }
  }

  @Test
  void theDirectPathLearnsTheSameReluPolicy() {
    var trainer = new Trainer(RAMP, BRIEF).with(RELU);
    NeuralPolicy fast = trainer.train(TABLE_1, goal(0.4), 4).policy();
    NeuralPolicy direct = trainer.direct().train(TABLE_1, goal(0.4), 4).policy();
    for (double surplus : new double[] {-1, 0, 1, 4}) {
      assertThat(fast.retention(surplus)).isCloseTo(direct.retention(surplus), within(2e-3));
    }
  }

  /**
   * In one period X = 0.8 + 1.7 b - b S, with E[S] = 1 and Var S = 2. So E[X - X²/4] peaks at b =
   * (2 - 0.8) 0.7/(0.7² + 2).
   */
  @Test
  void quadraticUtilityLearnsItsClosedForm() {
    var year =
        new SurplusModel(
            1,
            0.5,
            1,
            1,
            TABLE_1.arrivals(),
            TABLE_1.severity(),
            TABLE_1.reinsurance(),
            Fluctuation.NONE);
    var quadratic = Differentiable.of(x -> x - x * x / 4, x -> 1 - x / 2);
    Training training = new Trainer(RAMP, new Schedule(600, 1 << 14)).train(year, 1, quadratic, 1);
    assertThat(training.policy().retention(1)).isCloseTo(1.2 * 0.7 / 2.49, within(0.01));
  }

  @Test
  void thePapersFunctionsWrittenOutTrainAsTheBuiltInOnes() {
    var ramp =
        Differentiable.of(
            x -> (1 - Math.tanh(10 * x)) / 2, x -> -5 / Math.pow(Math.cosh(10 * x), 2));
    var utility = Differentiable.of(x -> -Math.exp(-0.3 * x), x -> 0.3 * Math.exp(-0.3 * x));
    NeuralPolicy own = new Trainer(ramp, BRIEF).train(TABLE_1, 0.4, utility, 1).policy();
    NeuralPolicy builtIn = new Trainer(RAMP, BRIEF).train(TABLE_1, goal(0.4), 1).policy();
    assertThat(own.retention(2)).isCloseTo(builtIn.retention(2), within(1e-6));
  }

  @Test
  void aWrongSlopeAndAnUndefinedUtilityAreNamed() {
    var flipped = Differentiable.of(RAMP::at, x -> -RAMP.slope(x));
    assertThatThrownBy(() -> new Trainer(flipped, BRIEF).train(TABLE_1, goal(0), 1))
        .hasMessageContaining("surrogate's slope");
    var step = Differentiable.of(x -> x < 0 ? 1 : 0, x -> 0);
    assertThatThrownBy(() -> new Trainer(step, BRIEF).train(TABLE_1, goal(0), 1))
        .hasMessageContaining("no slope");
    var log = Differentiable.of(Math::log, x -> 1 / x);
    assertThatThrownBy(() -> new Trainer(RAMP, BRIEF).train(TABLE_1, 0.4, log, 1))
        .hasMessageContainingAll("utility is NaN", "after ruin");
  }

  @Test
  void aHingeWithItsKinksIsAccepted() {
    var hinge =
        Differentiable.of(x -> Math.max(0, Math.min(1, 0.5 - x)), x -> Math.abs(x) < 0.5 ? -1 : 0);
    Training training = new Trainer(hinge, new Schedule(500, 4096)).train(TABLE_1, goal(0), 1);
    assertThat(new BackwardInduction(TABLE_1).evaluate(training.policy(), goal(0)).ruin().value())
        .isLessThan(0.25);
  }
}
