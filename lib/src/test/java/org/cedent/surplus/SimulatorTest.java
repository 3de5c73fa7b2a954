package org.cedent.surplus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cedent.Models.TABLE_1;
import static org.cedent.Models.assertAgree;
import static org.cedent.Models.goal;
import static org.cedent.Models.onThreads;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cedent.claims.Arrivals;
import org.cedent.claims.Severity;
import org.cedent.neural.SurrogateLoss;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Principle;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;

class SimulatorTest {
  private static final Policy NONE = Policy.constant(1);

  @Test
  void ruinAndSurrogateLossesMatchTheReference() {
    List<Estimate> means =
        new Simulator(TABLE_1, 1 << 22, 1)
            .means(
                NONE,
                List.of(
                    (end, low) -> low < 0 ? 1 : 0, surrogate(1), surrogate(10), surrogate(100)));
    double[] reference = {0.341, 0.406, 0.341, 0.341};
    for (int k = 0; k < 4; k++) {
      assertThat(means.get(k).value())
          .isCloseTo(reference[k], within(0.0005 + 4 * means.get(k).error()));
    }
  }

  @Test
  void closedFormsMatchTheReference() {
    double best = ConstantRetention.best(TABLE_1, 0.3);
    assertThat(best).isCloseTo((1 - 1 / Math.sqrt(1.7)) / 0.3, within(1e-6));
    assertThat(ConstantRetention.utility(TABLE_1, 0.3, best)).isCloseTo(-0.5420, within(5e-5));
    assertThat(ConstantRetention.utility(TABLE_1, 0.3, 1)).isCloseTo(-0.6044, within(5e-5));
  }

  /** At a low risk aversion the utility's fourth moment exists, so its error can be trusted. */
  @Test
  void utilityMatchesTheClosedFormForEveryKindOfModel() {
    var clustered = Arrivals.poisson(1).selfExciting(0.5, 0.7);
    for (SurplusModel model :
        List.of(
            TABLE_1.with(new Fluctuation(0.3, 0.4, 0.5)),
            TABLE_1.with(Severity.gamma(2, 0.5)).with(Arrivals.poisson(3).withExposure(t -> 1 + t)),
            TABLE_1.with(Severity.pareto(1.5, 1)).with(Reinsurance.excessOfLoss(0.7, 3)),
            TABLE_1.with(Reinsurance.quotaShare(0.3).pricedBy(Principle.VARIANCE)),
            TABLE_1.with(clustered.withExposure(t -> Math.pow(1.1, t))),
            TABLE_1
                .with(Severity.exponential(0.05))
                .with(Arrivals.poisson(70).selfExciting(0.6, 2)))) {
      var simulated =
          new Simulator(model, 100_001, 2)
              .evaluate(Policy.constant(0.8), new UtilityAndRuin(1, 0.04));
      assertAgree(simulated.utility(), Estimate.exact(ConstantRetention.utility(model, 0.04, 0.8)));
    }
  }

  @Test
  void clusteringKeepsTheMeanAndRaisesRuin() {
    var model = TABLE_1.with(Arrivals.poisson(1).selfExciting(0.5, 1));
    List<Estimate> means =
        new Simulator(model, 1 << 18, 3)
            .means(NONE, List.of((end, low) -> end, (end, low) -> low < 0 ? 1 : 0));
    assertAgree(means.get(0), Estimate.exact(6));
    assertThat(means.get(1).value()).isGreaterThan(0.342 + 4 * means.get(1).error());
  }

  @Test
  void resultsAreTheSameBitsOnAnyNumberOfThreads() throws Exception {
    var simulator = new Simulator(TABLE_1, 1_000_003, 4);
    assertThat(onThreads(5, () -> simulator.evaluate(NONE, goal(0.4)).objective()))
        .isEqualTo(onThreads(1, () -> simulator.evaluate(NONE, goal(0.4)).objective()));
  }

  @Test
  void policiesMeetTheSameClaims() {
    var simulator = new Simulator(TABLE_1, 1000, 5);
    double[] all = simulator.path(NONE, 777);
    double[] half = simulator.path(Policy.constant(0.5), 777);
    double[] nothing = simulator.path(Policy.constant(0), 777);
    double[] midway = IntStream.range(0, 11).mapToDouble(i -> (all[i] + nothing[i]) / 2).toArray();
    assertThat(half).containsExactly(midway, within(1e-12));
  }

  @Test
  void manyPathsAreTheSingleOnes() {
    var simulator = new Simulator(TABLE_1, 5000, 5);
    List<double[]> paths = simulator.paths(NONE, 4321);
    assertThat(paths).hasSize(4321);
    for (int index : new int[] {0, 1024, 4320}) {
      assertThat(paths.get(index)).containsExactly(simulator.path(NONE, index));
    }
  }

  @Test
  void exactlyThePathsAskedForAreAveraged() {
    var simulator = new Simulator(TABLE_1, 300, 6);
    double mean =
        IntStream.range(0, 300)
            .mapToDouble(k -> Arrays.stream(simulator.path(NONE, k)).min().orElseThrow())
            .average()
            .orElseThrow();
    assertThat(simulator.means(NONE, List.of((end, low) -> low)).get(0).value())
        .isCloseTo(mean, within(1e-12));
  }

  @Test
  void illPosedProblemsAreExplained() {
    var heavy = new Simulator(TABLE_1.with(Severity.pareto(3, 2)), 1000, 1);
    assertThatThrownBy(() -> heavy.evaluate(NONE, goal(0.4))).hasMessageContaining("too heavy");
    Performance ruinAlone = heavy.evaluate(NONE, goal(0));
    assertThat(ruinAlone.objective().value()).isEqualTo(-ruinAlone.ruin().value()).isNegative();
    assertThatThrownBy(ruinAlone::utility).hasMessageContaining("too heavy");
    assertThatThrownBy(() -> TABLE_1.with(Severity.pareto(1, 1)))
        .hasMessageContaining("finite mean");
    assertThatThrownBy(() -> new Simulator(TABLE_1.with(Arrivals.poisson(1e6)), 1000, 1))
        .hasMessageContaining("50000");
    assertThatThrownBy(() -> TABLE_1.with(new Fluctuation(3, 0, 1)))
        .hasMessageContaining("diverges");
    assertThatThrownBy(() -> new UtilityAndRuin(1, 0.999).requireFinite(TABLE_1))
        .hasMessageContaining("floating point");
  }

  @Test
  void aRetentionThatIsNotOnOfferIsRefused() {
    var simulator = new Simulator(TABLE_1, 100_000, 1);
    for (double retention : new double[] {1.5, Double.NaN}) {
      assertThatThrownBy(() -> simulator.evaluate(Policy.constant(retention), goal(0)))
          .hasMessageStartingWith("the policy's retention must be between");
    }
  }

  private static Simulator.Statistic surrogate(double gamma) {
    return (end, low) -> new SurrogateLoss(gamma).at(low);
  }
}
