package org.cedent.claims.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cedent.Formulas;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.numerics.internal.RandomStreams;
import org.junit.jupiter.api.Test;

class PeriodSimulatorTest {
  private static final Severity CLAIMS = Severity.exponential(1);
  private static final int PERIODS = 200_000;

  /** The chance is 0.042, so its standard error is 0.00045. */
  @Test
  void plainPeriodsHaveTheCompoundPoissonLaw() {
    var simulator = PeriodSimulator.plain(new CompoundSum(Frequency.poisson(3), CLAIMS));
    assertThat(mean(simulator, draw -> draw.gross() > 8 ? 1 : 0))
        .isCloseTo(Formulas.compoundSurvival(3, 8), within(0.002));
  }

  /** Plain sampling would see one such period in all. Here about 20,000 are drawn. */
  @Test
  void importanceSamplingFindsALossOfOneYearIn200000() {
    double amount = Math.log(3 * 200_000);
    double chance = -Math.expm1(-3 * Math.exp(-amount));
    assertThat(mean(weighted(Frequency.poisson(3), 0), draw -> largest(draw) > amount ? 1 : 0))
        .isCloseTo(chance, withinPercentage(4));
  }

  /** For a geometric count of mean m, P(largest &gt; x) = mp/(1 + mp), with p = exp(-x). */
  @Test
  void itsWeightsAllowForOverdispersion() {
    double expectedAbove = 4 * Math.exp(-9);
    PeriodSimulator simulator = weighted(new Frequency(4, 5), 0);
    assertThat(mean(simulator, draw -> largest(draw) > 9 ? 1 : 0))
        .isCloseTo(expectedAbove / (1 + expectedAbove), withinPercentage(4));
    assertThat(mean(simulator, draw -> draw.gross() > 20 ? 1 : 0))
        .isCloseTo(0.8 * Math.exp(-4), within(0.0012));
  }

  @Test
  void theWeightsAverageOneAndNeverExceedTwo() {
    var weights = new DoubleSummaryStatistics();
    weighted(Frequency.poisson(3), 0)
        .run(
            RandomStreams.TEST.stream(1, 0),
            PERIODS,
            (period, weight, draw) -> weights.accept(weight));
    assertThat(weights.getAverage()).isCloseTo(1, within(0.005));
    assertThat(weights.getMax()).isLessThanOrEqualTo(2);
  }

  /** The chance is 0.024, whose standard error is at most 0.0005 under these weights. */
  @Test
  void poolingTheSmallClaimsOfABigBookKeepsTheLawOfItsTotal() {
    PeriodSimulator simulator = weighted(Frequency.poisson(5000), 20);
    assertThat(simulator.work()).isLessThan(100);
    assertThat(mean(simulator, draw -> draw.gross() > 5200 ? 1 : 0))
        .isCloseTo(Formulas.compoundSurvival(5000, 5200), within(0.002));
  }

  private static PeriodSimulator weighted(CountLaw count, double poolable) {
    return PeriodSimulator.withImportanceSampling(
        List.of(new CompoundSum(count, CLAIMS)), Optional.empty(), poolable);
  }

  private static double largest(PeriodSampler.Draw draw) {
    return Arrays.stream(draw.occurrences.totals()).max().orElse(0);
  }

  private static double mean(
      PeriodSimulator simulator, ToDoubleFunction<PeriodSampler.Draw> statistic) {
    var terms = new DoubleSummaryStatistics();
    simulator.run(
        RandomStreams.TEST.stream(1, 0),
        PERIODS,
        (period, weight, draw) -> terms.accept(weight * statistic.applyAsDouble(draw)));
    return terms.getAverage();
  }
}
