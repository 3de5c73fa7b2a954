package org.cedent.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cedent.Insurers.MARKET;
import static org.cedent.Insurers.SECTION_5_1;
import static org.cedent.Insurers.small;
import static org.cedent.Models.assertAgree;

import java.util.Arrays;
import java.util.List;
import org.cedent.claims.Severity;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.InvestingInsurer;
import org.cedent.ruin.Strategy;
import org.cedent.ruin.TerminalRuin;
import org.junit.jupiter.api.Test;

class RuinGradientsTest {
  private static final double[] MIXED = {0.2, 0.5, 0.3, 0.6};
  private static final double[] HALF = {1, 0.5};

  private static final TimeWeight SINE =
      new TimeWeight() {
        @Override
        public double at(double time, double horizon) {
          return Math.sin(Math.PI * time / horizon);
        }

        @Override
        public double logSlope(double time, double horizon) {
          return Math.PI / horizon / Math.tan(Math.PI * time / horizon);
        }
      };

  @Test
  void theSmoothWeightAndTheLikelihoodRatioMatchTheReferenceInMeanAndSpread() {
    int paths = 400_000;
    List<Estimate> malliavin =
        RuinGradients.malliavin(SECTION_5_1, TimeWeight.power(1)).mean(HALF, paths, 1);
    List<Estimate> ratio = RuinGradients.likelihoodRatio(SECTION_5_1).mean(HALF, paths, 1);
    for (List<Estimate> gradient : List.of(malliavin, ratio)) {
      assertAgree(gradient.get(0), Estimate.exact(-0.633959));
      assertAgree(gradient.get(1), Estimate.exact(-0.158490));
    }
    assertThat(malliavin.get(1).error() * Math.sqrt(paths)).isCloseTo(3.3, within(0.15));
    assertThat(ratio.get(1).error() * Math.sqrt(paths)).isLessThan(0.95);
  }

  @Test
  void allEstimatorsAreUnbiasedWithRiskyAssets() {
    for (double inflation : new double[] {0.2, -0.1}) {
      var model = small(Severity.gamma(2, 1), inflation, MARKET);
      assertUnbiased(model, RuinGradients.malliavin(model, TimeWeight.power(1)));
      assertUnbiased(model, RuinGradients.malliavin(model, SINE));
      assertUnbiased(model, RuinGradients.finiteDifferences(model, 0.01));
      assertUnbiased(model, RuinGradients.conditional(model));
    }
  }

  @Test
  void theLikelihoodRatioWorksForEveryLawAndWithoutInflation() {
    for (Severity law :
        List.of(
            Severity.exponential(2),
            Severity.gamma(0.7, 1),
            Severity.lognormal(0, 0.7),
            Severity.pareto(2.5, 1))) {
      var model = small(law, 0, MARKET);
      assertUnbiased(model, RuinGradients.likelihoodRatio(model));
    }
  }

  @Test
  void thePapersWeightHasATailTooHeavyForAVariance() {
    int paths = 400_000;
    int top = 200;
    double[] sizes =
        Arrays.stream(
                RuinGradients.malliavin(SECTION_5_1, TimeWeight.power(0.125))
                    .draws(HALF, 1, paths, 2))
            .map(Math::abs)
            .sorted()
            .toArray();
    double hill =
        top
            / Arrays.stream(sizes, paths - top, paths)
                .map(z -> Math.log(z / sizes[paths - top - 1]))
                .sum();
    assertAgree(new Estimate(hill, hill / Math.sqrt(top)), Estimate.exact(8.0 / 7), 0.3);
  }

  @Test
  void badInputIsExplained() {
    assertThatThrownBy(
            () -> RuinGradients.malliavin(small(Severity.exponential(1), 0, MARKET), SINE))
        .hasMessageContaining("without inflation");
    assertThatThrownBy(
            () -> RuinGradients.likelihoodRatio(SECTION_5_1).mean(new double[] {0.9, 0.5}, 10, 1))
        .hasMessageContaining("sum of the asset weights");
  }

  private static void assertUnbiased(InvestingInsurer model, StochasticGradient estimator) {
    List<Estimate> exact = new TerminalRuin(model, 20_000, 9).gradient(Strategy.at(MIXED));
    List<Estimate> sampled = estimator.mean(MIXED, 400_000, 3);
    for (int k = 0; k < MIXED.length; k++) {
      assertAgree(sampled.get(k), exact.get(k), 0.05);
      // Agreement would be cheap if the error were as large as the gradient.
      assertThat(sampled.get(k).error()).isLessThan(0.02);
    }
  }
}
