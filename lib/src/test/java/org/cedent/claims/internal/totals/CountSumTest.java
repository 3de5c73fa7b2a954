package org.cedent.claims.internal.totals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Goal;
import org.cedent.control.Problem;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Pricing;
import org.cedent.treaty.Programme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CountSumTest {
  /** Negative binomial counts of one dispersion add up to another. The second case uses the FFT. */
  @ParameterizedTest
  @ValueSource(doubles = {4, 1e6})
  void linesOfOneDispersionHaveTheCountOfTheirTotalMean(double mean) {
    CountLaw count = book(new Frequency(mean, 3), new Frequency(2 * mean, 3)).count();
    var total = new Frequency(3 * mean, 3);
    for (int deviations = -1; deviations <= 4; deviations++) {
      int number = (int) (3 * mean + deviations * 3 * Math.sqrt(mean));
      assertThat(count.probability(number))
          .isCloseTo(total.probability(number), withinPercentage(1e-5));
    }
    assertThat(count.probability(Integer.MAX_VALUE)).isZero();
    assertThat(count.over(0.5).probability((int) mean + 1))
        .isCloseTo(total.over(0.5).probability((int) mean + 1), within(1e-12));
  }

  @Test
  void aPoissonAndAGeometricCountGiveTheirConvolution() {
    CountLaw count = book(Frequency.poisson(2), new Frequency(1, 2)).count();
    // The geometric law has the probabilities 1/2, 1/4 and 1/8.
    assertThat(count.probability(2))
        .isCloseTo(Math.exp(-2) * (1 / 8.0 + 2 / 4.0 + 2 / 2.0), within(1e-14));
    assertThat(count.mean()).isEqualTo(3);
  }

  @Test
  void aPriceThatNeedsOneCompoundSumIsStillRefused() {
    Pricing byVariance = Pricing.ofRecovery(total -> total.mean() + 0.1 * total.variance());
    Problem problem =
        Problem.builder()
            .capital(10)
            .losses(book(Frequency.poisson(2), new Frequency(1, 2)))
            .loading(0.2)
            .horizon(1)
            .periods(1)
            .offer(Offer.of(position -> Programme.above(0, position), byVariance))
            .goal(Goal.meanSurplus())
            .build();
    assertThatThrownBy(() -> problem.price(problem.contract(0.5)))
        .hasMessageContaining("count laws of their own");
  }

  private static LossModel book(CountLaw one, CountLaw other) {
    return LossModel.builder()
        .line("a", Severity.exponential(1), one)
        .line("b", Severity.exponential(5), other)
        .build();
  }
}
