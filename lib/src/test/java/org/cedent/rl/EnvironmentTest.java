package org.cedent.rl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.learning.Architecture;
import org.cedent.numerics.internal.Require;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bounds, time-outs and weights, on problems whose answers are known. */
class EnvironmentTest {
  private static final Ppo PPO = new Ppo(new PpoSettings(40, 64, 16, 4, 256, 1e-2));
  private static final PpoTuning SMALL =
      PpoTuning.PAPER.withNetworks(Architecture.of(16).with("relu"), Architecture.of(8, 8));

  /** One step, at a cost of the squared distance from (3,000, 50, -50), partly out of bounds. */
  private record Target(int observations, int actions, double returnScale) implements Environment {
    @Override
    public double lowestAction(int part) {
      return new double[] {1000, 7, Double.NEGATIVE_INFINITY}[part];
    }

    @Override
    public double highestAction(int part) {
      return new double[] {9000, 8, -60}[part];
    }

    @Override
    public Copies open(int count, UniformRandomProvider random) {
      return new Copies() {
        @Override
        public void observe(double[] into) {
          Arrays.fill(into, 0);
        }

        @Override
        public void step(double[] a, double[] rewards, boolean[] ended) {
          for (int k = 0; k < a.length; k++) {
            Require.between("an action", a[k], lowestAction(k % 3), highestAction(k % 3));
          }
          Arrays.setAll(
              rewards, i -> -Math.pow((a[3 * i] - 3000) / 1000, 2) + a[3 * i + 1] + a[3 * i + 2]);
          Arrays.fill(ended, true);
        }
      };
    }
  }

  /**
   * Investing a costs a²/2 now, and pays a in the next step. An episode has one step and starts
   * with a random stock. If time merely ran out, the best a is the discount; if the end is final,
   * it is 0.
   */
  private record Investment(boolean timesOut, int observations, int actions, double returnScale)
      implements Environment {
    @Override
    public Copies open(int count, UniformRandomProvider random) {
      double[] stock = new double[count];
      double[] invested = new double[count];
      return new Copies() {
        @Override
        public void observe(double[] into) {
          System.arraycopy(stock, 0, into, 0, count);
        }

        @Override
        public void step(double[] a, double[] rewards, boolean[] ended) {
          for (int i = 0; i < count; i++) {
            rewards[i] = stock[i] - a[i] * a[i] / 2;
            invested[i] = a[i];
            stock[i] = i % 2 == 0 ? random.nextDouble(-3, 3) : stock[i - 1];
            ended[i] = true;
          }
        }

        @Override
        public boolean timedOut(int copy, double[] lastObservation) {
          lastObservation[0] = invested[copy];
          return timesOut;
        }
      };
    }
  }

  @Test
  void actionsKeepTheirBoundsInTrainingAndOnceSaved(@TempDir Path folder) throws IOException {
    GaussianPolicy policy = PPO.train(new Target(1, 3, 50), SMALL, 1).policy();
    policy.save(folder.resolve("policy.json"));
    double[] action = GaussianPolicy.load(folder.resolve("policy.json")).action(0);
    assertThat(action).containsExactly(policy.action(0));
    assertThat(action[0]).isCloseTo(3000, within(100.0));
    assertThat(action[1]).isEqualTo(8);
    assertThat(action[2]).isEqualTo(-60);
  }

  @ParameterizedTest
  @CsvSource({"true, 0.8, 0.8", "true, 0.4, 0.4", "false, 0.8, 0"})
  void onlyATimeOutIsFollowedByADiscountedFuture(boolean timesOut, double discount, double best) {
    var policy =
        PPO.train(new Investment(timesOut, 1, 1, 3), SMALL.withDiscount(discount), 1).policy();
    assertThat(policy.action(0)[0]).isCloseTo(best, within(0.08));
  }

  @Test
  void aBonusKeepsTheEntropyUpAndATightClipSlowsItsFall() {
    var problem = new Investment(false, 1, 1, 3);
    double usual = PPO.train(problem, SMALL, 1).policy().entropy();
    assertThat(PPO.train(problem, SMALL.withEntropyWeight(1), 1).policy().entropy())
        .isGreaterThan(usual + 0.5);
    assertThat(PPO.train(problem, SMALL.withClip(1e-3), 1).policy().entropy())
        .isGreaterThan(usual + 0.5);
  }

  @Test
  void badSettingsAreNamed() {
    assertThatThrownBy(() -> SMALL.withDiscount(1.01)).hasMessageContaining("discount");
    assertThatThrownBy(() -> SMALL.withGaeWeight(-1)).hasMessageContaining("gaeWeight");
    assertThatThrownBy(() -> new ActionBounds(new double[] {2}, new double[] {1}))
        .hasMessageContaining("highest value of action 0");
  }
}
