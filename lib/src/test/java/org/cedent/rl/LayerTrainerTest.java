package org.cedent.rl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cedent.Layered.LAW;
import static org.cedent.Layered.TIGHT;
import static org.cedent.Layered.insurer;
import static org.cedent.Models.assertAgree;
import static org.cedent.Models.onThreads;

import java.util.List;
import org.cedent.learning.Architecture;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Moments;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.ProgrammePolicy;
import org.cedent.surplus.ProgrammeSimulator;
import org.cedent.treaty.Programme;
import org.junit.jupiter.api.Test;

class LayerTrainerTest {
  private static final Reward REWARD = new Reward(0.01, 1e-4, 10, true);
  private static final PpoSettings BRIEF = new PpoSettings(2, 16, 32, 2, 128, 1e-3);

  @Test
  void ppoBeatsEveryFixedProgrammeWithinTheLimit() {
    var trainer =
        new LayerTrainer(
            TIGHT, LAW, REWARD, new PpoSettings(48, 1024, 32, 2, 2048, 2e-3), true, 0.01, 100_000);
    for (LayerTraining training : trainer.train(List.of(11L, 12L))) {
      var outcome = new ProgrammeSimulator(TIGHT, 200_000, 1).evaluate(training.programmes());
      assertThat(training.withinLimit()).isTrue();
      assertThat(outcome.ruin().value()).isLessThan(0.01 + 2 * outcome.ruin().error());
      // Ceding 80% above 125 already has more ruin than the limit.
      assertThat(outcome.surplus().value()).isGreaterThan(1880);
    }
  }

  @Test
  void policiesJudgedTogetherFareAsTheyDoAlone() {
    var test = new ProgrammeSimulator(TIGHT, 3000, 1);
    Programme cover = Programme.above(100, 0.2);
    List<ProgrammePolicy> policies =
        List.of(
            ProgrammePolicy.fixed(cover),
            (period, surplus, ruined) -> cover,
            (period, surplus, ruined) -> surplus < 900 ? cover : Programme.NONE);
    var together = test.evaluateAll(policies);
    assertThat(together).isEqualTo(policies.stream().map(test::evaluate).toList());
    assertThat(together.get(0)).isEqualTo(together.get(1)).isNotEqualTo(together.get(2));
  }

  @Test
  void anEpisodesRewardIsTheGainLessThePenalties() {
    var rich = insurer(20_000, 150_000);
    var base = rich.terms().base();
    double expected = 200 * (rich.profit(base) - 0.5 * rich.price(base)) + 70;
    assertAgree(episodeReward(rich, new Reward(0.5, 0, 70, false), 0), Estimate.exact(expected));
    Estimate centred = episodeReward(rich, new Reward(0.5, 0, 70, true), 0);
    assertThat(centred.value()).isCloseTo(expected, within(1e-6));
    assertThat(episodeReward(rich, new Reward(0.5, 0.01, 70, true), 0).value())
        .isLessThan(expected);
  }

  @Test
  void theEnvironmentIsRuinedAsOftenAsTheSimulator() {
    var poor = insurer(300, 150_000);
    Estimate penalty = episodeReward(poor, new Reward(0, 0, 0, true), 1e12);
    assertAgree(
        new Estimate(-penalty.value() / 1e12, penalty.error() / 1e12),
        new ProgrammeSimulator(poor, 20_000, 1)
            .evaluate(ProgrammePolicy.fixed(poor.terms().base()))
            .ruin());
  }

  @Test
  void aSeedsTrainingDependsOnNeitherThreadsNorItsCompany() throws Exception {
    var trainer = new LayerTrainer(TIGHT, LAW, REWARD, BRIEF, true, 0.01, 400);
    assertThat(onThreads(3, () -> trainer.train(List.of(5L, 6L))).get(1).validation())
        .isEqualTo(onThreads(1, () -> trainer.train(List.of(6L))).get(0).validation());
  }

  @Test
  void anUnreachableLimitIsSaidAndRaisesTheWeightAndTrainingCanResume() {
    var trainer = new LayerTrainer(insurer(50, 150_000), LAW, REWARD, BRIEF, true, 0.01, 400);
    var tuning = PpoTuning.PAPER.withNetworks(Architecture.of(8));
    LayerTraining first = trainer.train(tuning, List.of(1L)).get(0);
    assertThat(first.withinLimit()).isFalse();
    assertThat(first.toString()).contains("unreachable");
    LayerTraining second = trainer.resume(first.ppo().policy(), first.ruinWeight(), 2);
    assertThat(second.ppo().policy().architecture()).isEqualTo(tuning.actor());
    assertThatThrownBy(() -> trainer.resume(PpoTuning.PAPER, first.ppo().policy(), 1, 2))
        .hasMessageContaining("8 tanh units");
    assertThat(second.ruinWeight()).isGreaterThan(2 * first.ruinWeight());
    assertThat(second.ppo().policy().normaliser.count())
        .isGreaterThan(first.ppo().policy().normaliser.count());
  }

  /** The first episode of each of 4,000 copies, under the base programme. */
  private static Estimate episodeReward(LayeredInsurer model, Reward reward, double ruinWeight) {
    int count = 4000;
    var copies =
        new LayerEnvironment(model, LAW, reward, ruinWeight, false)
            .open(count, RandomStreams.TEST.stream(1, 0));
    double[] totals = new double[count];
    double[] rewards = new double[count];
    boolean[] ended = new boolean[count];
    boolean[] over = new boolean[count];
    for (int step = 0; step < 200; step++) {
      copies.step(new double[15 * count], rewards, ended);
      for (int copy = 0; copy < count; copy++) {
        totals[copy] += over[copy] ? 0 : rewards[copy];
        over[copy] |= ended[copy];
      }
    }
    var moments = new Moments();
    // Twins share their claims, so only one of each counts.
    for (int copy = 0; copy < count; copy += 2) {
      moments.add(totals[copy]);
    }
    return moments.estimate();
  }
}
