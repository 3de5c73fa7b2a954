package org.cedent.claims.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cedent.Models.assertAgree;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.claims.file.ReadOptions;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.RandomStreams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitTest {
  private static double[] danish() throws IOException {
    return ClaimsFile.read(Path.of("../data/danish-fire.csv"), ReadOptions.column("total"))
        .amounts();
  }

  private static Losses seen(double[] amounts, double threshold, double limit) {
    double[] kept = Arrays.stream(amounts).filter(x -> x >= threshold).toArray();
    return Losses.of(kept, threshold, Arrays.stream(kept).map(x -> limit).toArray());
  }

  /**
   * R's figures, whose own search stops at the given relative distance. The gamma's rate is
   * 0.383331.
   */
  @ParameterizedTest
  @CsvSource({
    "LOGNORMAL, 0, 0.786950, 0.716555, -4057.897, 1e-6",
    "GAMMA, 0, 1.29761, 2.608712, -4767.096, 1e-5",
    "WEIBULL, 0, 0.958520, 3.29075, -4803.621, 1e-5",
    "PARETO, 0, 5.3689, 13.8413, -4622.833, 2e-5",
    "LOGNORMAL, 1, -4.624, 2.184, -3342.620, 3e-4",
    "GENERALISED_PARETO, 10, 6.9755, 0.49699, -374.893, 2e-5"
  })
  void theDanishFiresGiveRsFits(
      Family family,
      double threshold,
      double first,
      double second,
      double logLikelihood,
      double tolerance)
      throws IOException {
    Fit fit = Fit.of(family, seen(danish(), threshold, Double.POSITIVE_INFINITY));
    List<Estimate> values = List.copyOf(fit.parameters().values());
    assertThat(values.get(values.size() - 2).value())
        .isCloseTo(first, withinPercentage(100 * tolerance));
    assertThat(values.get(values.size() - 1).value())
        .isCloseTo(second, withinPercentage(100 * tolerance));
    assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(5e-4));
    assertThat(fit.aic()).isCloseTo(4 - 2 * logLikelihood, within(1e-3));
  }

  /** There are more claims than groups, so this tests the grouping too. */
  @ParameterizedTest
  @CsvSource({
    "EXPONENTIAL, 3",
    "GAMMA, 2 1.5",
    "LOGNORMAL, 1 0.8",
    "WEIBULL, 0.7 3",
    "PARETO, 2.5 6",
    "BURR, 0.8 2.5 2",
    "GENERALISED_PARETO, 0.5 2 -0.1",
    "EXPONENTIAL_MIXTURE, 0.8 1 8",
    "LOGNORMAL_MIXTURE, 0.7 0 0.4 2 0.5",
    "SPLICED, 0.5 6 0.8 0.7 0.1 3 0.4"
  })
  void everyFamilyIsRecoveredThroughAThresholdAndALimit(Family family, String truth) {
    double[] parameters = Stream.of(truth.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Losses losses =
        seen(
            family
                .law(parameters)
                .sampler(RandomStreams.TEST.stream(1, 0))
                .samples(30_000)
                .toArray(),
            0.5,
            12);
    Fit fit = Fit.of(family, losses, 6);
    assertThat(losses.atLimit()).isPositive();
    assertThat(fit.proper()).isTrue();
    for (int k = 0; k < parameters.length; k++) {
      Estimate found = fit.parameters().get(family.parameters().get(k));
      assertAgree(found, Estimate.exact(parameters[k]), 0.1 * Math.abs(parameters[k]) + 0.02);
    }
    assertThat(fit.ks()).isPositive().isLessThan(2.23 / Math.sqrt(losses.count()));
  }

  @Test
  void errorsAndDistancesMatchClosedFormsAndAPeer() throws IOException {
    double[] amounts = danish();
    Fit fit = Fit.of(Family.LOGNORMAL, Losses.of(amounts));
    assertThat(fit.parameters().get("meanlog").error())
        .isCloseTo(0.716555 / Math.sqrt(2167), withinPercentage(0.01));
    assertThat(fit.parameters().get("sdlog").error())
        .isCloseTo(0.716555 / Math.sqrt(2 * 2167), withinPercentage(0.01));
    var peer = new org.apache.commons.math3.distribution.LogNormalDistribution(0.786950, 0.716555);
    assertThat(fit.ks())
        .isCloseTo(
            new org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(peer, amounts),
            within(1e-6));
  }

  @Test
  void rescalingTheAmountsChangesOnlyTheScale() throws IOException {
    List<Fit> millions = Fit.all(seen(danish(), 1, Double.POSITIVE_INFINITY), 10);
    List<Fit> kroner =
        Fit.all(
            seen(
                Arrays.stream(danish()).map(x -> 1e6 * x).toArray(), 1e6, Double.POSITIVE_INFINITY),
            1e7);
    assertThat(millions.stream().filter(fit -> !fit.proper()).map(Fit::family))
        .containsExactly(Family.GAMMA);
    for (Fit fit : millions) {
      Fit other =
          kroner.stream().filter(each -> each.family() == fit.family()).findFirst().orElseThrow();
      assertThat(other.logLikelihood() + 2167 * Math.log(1e6))
          .isCloseTo(fit.logLikelihood(), within(1e-5));
      assertThat(other.severity().quantile(0.99))
          .isCloseTo(1e6 * fit.severity().quantile(0.99), withinPercentage(0.01));
    }
  }

  @Test
  void datesGiveIntensityAndDispersion() throws IOException {
    List<LocalDate> dates =
        ClaimsFile.read(Path.of("../data/danish-fire.csv"), ReadOptions.DETECT).dates();
    Counts counts = Counts.of(dates, dates.get(0), dates.get(2166));
    double[] yearly = {166, 170, 181, 153, 163, 207, 238, 226, 210, 235, 218};
    assertThat(counts.intensity().value()).isEqualTo(197);
    assertThat(counts.dispersion()).isCloseTo(StatUtils.variance(yearly) / 197, within(1e-12));
    assertThat(counts.overdispersed()).isTrue();
    LocalDate start = LocalDate.of(2021, 1, 1);
    assertThat(
            Counts.of(
                    new Random(1).ints(500, 0, 730).mapToObj(start::plusDays).toList(),
                    start,
                    start.plusDays(729))
                .overdispersed())
        .isFalse();
  }

  @Test
  void whatCannotBeFittedIsExplained() {
    assertThatThrownBy(() -> Losses.of(2, 2, 2)).hasMessageContaining("two different");
    assertThatThrownBy(() -> Losses.of(2, Double.NaN)).hasMessageContaining("each amount");
    assertThatThrownBy(() -> Fit.of(Family.SPLICED, Losses.of(1, 2, 3)))
        .hasMessageContaining("each side");
    assertThat(Fit.all(Losses.of(1, 2), 1.5).stream().map(Fit::family))
        .contains(Family.EXPONENTIAL)
        .doesNotContain(Family.BURR);
  }
}
