package org.cedent.claims.internal.totals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.cedent.Formulas;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodLossTest {
  private static final Severity CLAIMS = Severity.exponential(1);
  private static final int NODES = 1 << 14;

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 3, 100, 100_000})
  void aCompoundPoissonLawIsItsSeriesOfGammaLaws(double rate) {
    double deviation = Math.sqrt(2 * rate);
    PeriodLoss law =
        PeriodLoss.of(Frequency.poisson(rate), CLAIMS, rate + 8 * deviation + 10, NODES);
    for (double deviations : new double[] {0, 1, 3}) {
      double x = rate + deviations * deviation;
      assertThat(law.survival(x))
          .isCloseTo(Formulas.compoundSurvival(rate, x), withinPercentage(0.01));
      assertThat(rate - law.limitedMean(x))
          .isCloseTo(Formulas.compoundStopLoss(rate, x), within(1e-5 * deviation));
    }
    assertThat(law.zero).isCloseTo(Math.exp(-rate), within(1e-14));
  }

  /** A geometric count of mean m gives P(S &gt; x) = m/(1 + m) exp(-x/(1 + m)). */
  @Test
  void geometricCountsGiveAnExponentialTail() {
    PeriodLoss law = PeriodLoss.of(new Frequency(4, 5), CLAIMS, 60, NODES);
    assertThat(law.zero).isCloseTo(0.2, within(1e-14));
    assertThat(law.survival(20)).isCloseTo(0.8 * Math.exp(-4), within(1e-7));
    assertThat(law.exceeded(0.01)).isCloseTo(5 * Math.log(80), within(1e-4));
    assertThat(law.density(10)).isCloseTo(0.16 * Math.exp(-2), within(1e-7));
  }

  @Test
  void massBeyondTheGridIsLostAndDoesNotWrapAround() {
    PeriodLoss law = PeriodLoss.of(new Frequency(4, 5), CLAIMS, 5, NODES);
    assertThat(law.lost()).isCloseTo(0.8 * Math.exp(-law.highest() / 5), within(2e-5));
    assertThat(law.survival(1)).isCloseTo(0.8 * Math.exp(-0.2), within(1e-7));
  }

  @Test
  void independentPoissonSumsAddTheirRates() {
    PeriodLoss one = PeriodLoss.of(Frequency.poisson(2), CLAIMS, 40, NODES);
    PeriodLoss other = PeriodLoss.of(Frequency.poisson(7), CLAIMS, 40, NODES);
    assertThat(one.plus(other, 40).survival(18))
        .isCloseTo(Formulas.compoundSurvival(9, 18), within(1e-6));
  }

  /** Weighting by exp(rS) divides both the rate and the claims' mean by 1 - r. */
  @Test
  void tiltingGivesTheEsscherTransform() {
    PeriodLoss law = PeriodLoss.tilted(Frequency.poisson(3), CLAIMS, 0.25, 60, NODES);
    assertThat(law.survival(12)).isCloseTo(Formulas.compoundSurvival(4, 0.75 * 12), within(1e-5));
  }

  @Test
  void aStopLossLeavesAnAtomInASampledLaw() {
    int draws = 1000;
    double[] net = new double[draws];
    Arrays.setAll(net, k -> Math.min((k + 0.5) / 100, 7.3));
    double[] weights = new double[draws];
    Arrays.fill(weights, 1.0 / draws);
    LossAtoms split = PeriodLoss.sampled(net, weights, draws, 10, 1024).atoms();
    assertThat(split.atoms()).hasSize(1);
    assertThat(split.atoms().get(0).amount()).isEqualTo(7.3);
    assertThat(split.atoms().get(0).mass()).isCloseTo(0.27, within(1e-12));
    assertThat(split.rest().lost()).isCloseTo(0.27, within(1e-12));
  }

  @Test
  void aSampleKeepsItsWeightsAndItsMean() {
    PeriodLoss law =
        PeriodLoss.sampled(new double[] {0, 1.3, 7.7}, new double[] {0.5, 0.3, 0.2}, 100, 10, 1024);
    assertThat(law.zero).isEqualTo(0.5);
    assertThat(law.survival(4)).isCloseTo(0.2, within(1e-12));
    assertThat(law.limitedMean(10)).isCloseTo(0.3 * 1.3 + 0.2 * 7.7, within(1e-12));
  }
}
