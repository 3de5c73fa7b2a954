package org.cedent.rl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.StoredFiles;
import org.cedent.learning.Architecture;
import org.cedent.learning.internal.Perceptron;
import org.cedent.numerics.internal.RandomStreams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PpoTest {
  /** Stands for what users have stored: never regenerate it. */
  private static final Path VERSION_1 =
      Path.of("src/test/resources/gaussian-policy-version-1.json");

  /**
   * x′ = x + a + noise at a cost of x² + a², observed in odd units; each step is the last by 1/10.
   */
  private static final class Regulator implements Environment {
    @Override
    public int observations() {
      return 1;
    }

    @Override
    public int actions() {
      return 1;
    }

    @Override
    public double returnScale() {
      return 50;
    }

    @Override
    public Copies open(int count, UniformRandomProvider random) {
      double[] x = new double[count];
      return new Copies() {
        @Override
        public void observe(double[] into) {
          Arrays.setAll(into, i -> 5000 + 1000 * x[i]);
        }

        @Override
        public void step(double[] actions, double[] rewards, boolean[] ended) {
          double noise = 0;
          for (int i = 0; i < count; i++) {
            rewards[i] = -x[i] * x[i] - actions[i] * actions[i];
            ended[i] = i % 2 == 0 ? random.nextDouble() < 0.1 : ended[i - 1];
            noise = i % 2 == 0 ? random.nextDouble(-2, 2) : noise;
            x[i] = (ended[i] ? 0 : x[i] + actions[i]) + noise;
          }
        }
      };
    }
  }

  @Test
  void itFindsTheRiccatiGain() {
    double gain = 0;
    for (int step = 0; step < 100; step++) {
      gain = 1 / (1 + 1 / (0.995 * 0.9 * (1 + gain)));
    }
    var result = new Ppo(new PpoSettings(96, 256, 32, 3, 1024, 3e-3)).train(new Regulator(), 1);
    for (double x : new double[] {-2, -1, 0, 1, 2}) {
      // An action off by 0.08 costs under 1% of the optimal cost per step.
      assertThat(result.policy().action(5000 + 1000 * x)[0]).isCloseTo(-gain * x, within(0.08));
    }
    assertThat(result.policy().entropy()).isLessThan(result.iterations().get(0).entropy() - 0.5);
  }

  @Test
  void advantagesAreDiscountedSumsOfSurprisesCutAtTheEpisodesEnd() {
    var rollout = new Rollout(1, 3, 1, 1);
    System.arraycopy(new double[] {1, 2, 3}, 0, rollout.rewards, 0, 3);
    rollout.ended[1] = true;
    rollout.estimateAdvantages(
        new double[] {10, 20, 30, 40}, PpoTuning.PAPER.withDiscount(0.9).withGaeWeight(0.7));
    assertThat(rollout.advantages)
        .containsExactly(
            new double[] {1 + 0.9 * 20 - 10 + 0.9 * 0.7 * (2 - 20), 2 - 20, 3 + 0.9 * 40 - 30},
            within(1e-12));
  }

  @Test
  void theClippedLossHasItsFiniteDifferenceAsGradient() {
    var random = new Random(1);
    var rollout = new Rollout(200, 1, 2, 3);
    for (double[] part :
        new double[][] {rollout.observations, rollout.actions, rollout.advantages}) {
      Arrays.setAll(part, k -> random.nextGaussian());
    }
    var actor =
        Perceptron.random(Architecture.STANDARD, 2, 3, 0.3, RandomStreams.WEIGHTS.stream(1, 0));
    Arrays.setAll(rollout.logProbabilities, k -> -StatUtils.sumSq(rollout.actions, 3 * k, 3) / 2);
    double[] direction = random.doubles(actor.parameters().length + 3, -1, 1).toArray();
    double rise =
        lossAndSlope(rollout, actor, direction, 1e-6)[0]
            - lossAndSlope(rollout, actor, direction, -1e-6)[0];
    assertThat(rise / 2e-6).isCloseTo(lossAndSlope(rollout, actor, direction, 0)[1], within(1e-5));
  }

  @Test
  void theNormaliserMergesBatches() {
    double[] values = new Random(2).doubles(50, 100, 200).toArray();
    var merged =
        Normaliser.empty(1)
            .plus(Arrays.copyOf(values, 20))
            .plus(Arrays.copyOfRange(values, 20, 50));
    assertThat(merged.means()[0]).isCloseTo(StatUtils.mean(values), within(1e-10));
    assertThat(merged.deviations()[0])
        .isCloseTo(Math.sqrt(StatUtils.populationVariance(values)), within(1e-9));
  }

  /** The expected values come from NumPy, following docs/formats.md. */
  @Test
  void version1OpensWholeAndSavingLosesNoBit(@TempDir Path folder) throws IOException {
    GaussianPolicy policy = GaussianPolicy.load(VERSION_1);
    assertThat(policy.action(12, 0.3, 0.2)).hasSize(15);
    assertThat(policy.action(12, 0.3, 0.2)[4]).isCloseTo(0.028509487884, within(1e-9));
    policy.save(folder.resolve("copy.json"));
    StoredFiles.assertMigrated(VERSION_1, folder.resolve("copy.json"));
    assertThat(GaussianPolicy.load(folder.resolve("copy.json")).action(12, 0.3, 0.2))
        .containsExactly(policy.action(12, 0.3, 0.2));
    assertThatThrownBy(() -> policy.action(1)).hasMessageContaining("length of an observation");
    assertThatThrownBy(
            () -> GaussianPolicy.load(Path.of("src/test/resources/policy-version-1.json")))
        .hasMessageContaining("of this kind");
  }

  /** The expected values come from NumPy, following docs/formats.md. */
  @Test
  void version2OpensWholeAndSavingLosesNoBit(@TempDir Path folder) throws IOException {
    Path stored = Path.of("src/test/resources/gaussian-policy-version-2.json");
    GaussianPolicy policy = GaussianPolicy.load(stored);
    assertThat(policy.architecture()).isEqualTo(Architecture.of(5, 3).with("swish"));
    assertThat(policy.action(0.7))
        .containsExactly(
            new double[] {19.435676607494, 2.020506079573, 0.075909607206}, within(1e-9));
    policy.save(folder.resolve("copy.json"));
    assertThat(folder.resolve("copy.json")).hasSameTextualContentAs(stored);
  }

  private static double[] lossAndSlope(
      Rollout rollout, Perceptron actor, double[] direction, double step) {
    double[] parameters = actor.parameters();
    Arrays.setAll(parameters, k -> parameters[k] + step * direction[k + 3]);
    double[] deviations =
        IntStream.range(0, 3).mapToDouble(j -> 0.05 + step * direction[j]).toArray();
    var critic =
        Perceptron.random(Architecture.STANDARD, 2, 1, 1, RandomStreams.WEIGHTS.stream(1, 1));
    try (var learner =
        new ActorCritic(
            new GaussianPolicy(
                Normaliser.empty(2),
                actor.with(parameters),
                critic,
                deviations,
                ActionBounds.none(3)),
            PpoTuning.PAPER,
            CriticLink.IDENTITY)) {
      double loss = learner.accumulate(rollout, IntStream.range(0, rollout.size).toArray());
      double[] gradient = learner.actor.gradient();
      double slope =
          IntStream.range(0, direction.length)
              .mapToDouble(
                  k -> direction[k] * (k < 3 ? learner.deviationGradient[k] : gradient[k - 3]))
              .sum();
      return new double[] {loss, slope};
    }
  }
}
