package org.cedent.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.cedent.claims.internal.joint.JointSeverity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinesTest {
  private static final Severity UNIT = Severity.exponential(1);

  static LossModel pair(Copula copula, Severity law) {
    return LossModel.builder()
        .line("a", law)
        .line("b", law)
        .events(Frequency.poisson(1), copula, "a", "b")
        .build();
  }

  /** The closed form of P(U ≤ u, V ≤ u); for the Gaussian copula, at the median. */
  private static double diagonal(String family, double tau, double u) {
    double theta = 2 * tau / (1 - tau);
    return switch (family) {
      case "gumbel" -> Math.pow(u, Math.pow(2, 1 - tau));
      case "clayton" -> Math.pow(2 * Math.pow(u, -theta) - 1, -1 / theta);
      case "gaussian" -> (1 + tau) / 4;
      case "comonotone" -> u;
      default -> u * u;
    };
  }

  @ParameterizedTest
  @CsvSource({
    "gumbel, 0.6, 0.95",
    "gumbel, 0.05, 0.9999",
    "gumbel, 0.98, 0.99",
    "clayton, 0.6, 0.95",
    "clayton, 0.99, 0.9",
    "gaussian, 0.4, 0.5",
    "gaussian, -0.7, 0.5",
    "independent, 0, 0.9",
    "comonotone, 1, 0.999999"
  })
  void drawsAndPointsHaveTheCopulasJointTail(String family, double tau, double level) {
    LossModel model = pair(Copula.named(family, tau), UNIT);
    double large = UNIT.quantile(level);
    double both = 1 - 2 * level + diagonal(family, tau, level);
    double[][] drawn = model.occurrences(100_000, 1);
    assertThat(Arrays.stream(drawn).filter(x -> x[0] > large && x[1] > large).count() / 1e5)
        .isCloseTo(both, within(4 * Math.sqrt(both / 1e5) + 1e-5));
    Severity count =
        JointSeverity.of(model.severity()).net((line, amount) -> amount > large ? 1 : 0);
    assertThat(count.survival(1.5)).isCloseTo(both, withinPercentage(3));
    assertThat(Copula.fit(family, Arrays.copyOf(drawn, 10_000)).tau())
        .isCloseTo(tau, within(0.027));
  }

  @Test
  void totalsMatchClosedFormsFarIntoTheTail() {
    Severity heavy = Severity.pareto(1.2, 1e7);
    Severity twice = pair(Copula.COMONOTONE, heavy).severity();
    Severity erlang = pair(Copula.INDEPENDENT, UNIT).severity();
    assertThat(twice.mean()).isCloseTo(2 * heavy.mean(), withinPercentage(0.001));
    for (double chance : new double[] {0.3, 1e-2, 1e-4}) {
      assertThat(twice.survival(2 * heavy.quantile(1 - chance)))
          .isCloseTo(chance, withinPercentage(0.5));
      assertThat(erlang.survival(Severity.gamma(2, 1).quantile(1 - chance)))
          .isCloseTo(chance, withinPercentage(2));
    }
    assertThat(erlang.momentGenerating(0.3)).isCloseTo(1 / 0.49, withinPercentage(0.01));
    assertThat(pair(Copula.COMONOTONE, UNIT).severity().momentGenerating(0.6)).isInfinite();
  }

  @Test
  void aFitKeepsWhichLinesAreHitTogetherAndEachPairsTau() {
    LossModel truth =
        LossModel.builder()
            .line("a", UNIT)
            .line("b", UNIT)
            .line("c", UNIT, Frequency.poisson(1))
            .events(Frequency.poisson(3), Copula.gumbel(0.5), "a", "b")
            .build();
    double[][] rows = truth.occurrences(4000, 1);
    double[][] again =
        LossModel.fitted(truth.lines(), List.of(UNIT, UNIT, UNIT), "gumbel", truth.count(), rows)
            .occurrences(20_000, 2);
    assertThat(Arrays.stream(again))
        .allMatch(row -> (row[0] > 0) == (row[1] > 0) && (row[0] > 0) != (row[2] > 0));
    double[][] joint =
        Arrays.stream(again)
            .filter(row -> row[0] > 0)
            .map(row -> Arrays.copyOf(row, 2))
            .toArray(double[][]::new);
    assertThat(joint.length / 20_000.0).isCloseTo(0.75, within(0.03));
    assertThat(Copula.fit("gumbel", joint).tau()).isCloseTo(0.5, within(0.04));
    assertThat(LossModel.resampling(truth.lines(), truth.count(), rows).line("c").mean())
        .isCloseTo(
            Arrays.stream(rows)
                .mapToDouble(row -> row[2])
                .filter(x -> x > 0)
                .average()
                .orElseThrow(),
            within(1e-12));
  }

  @Test
  void badBooksAreExplained() {
    assertThatThrownBy(() -> LossModel.builder().line("a", UNIT).line("a", UNIT))
        .hasMessageContaining("name of its own");
    assertThatThrownBy(
            () ->
                LossModel.builder()
                    .line("a", UNIT)
                    .events(Frequency.poisson(1), Copula.INDEPENDENT, "a", "z"))
        .hasMessageContaining("no line \"z\"");
    assertThatThrownBy(() -> Copula.gumbel(-0.1)).hasMessageContaining("tau");
    assertThatThrownBy(
            () ->
                LossModel.builder()
                    .line("a", UNIT)
                    .line("b", UNIT)
                    .line("c", UNIT)
                    .events(Frequency.poisson(1), Copula.gaussian(-0.5), "a", "b", "c")
                    .build())
        .hasMessageContaining("for 3 lines");
  }
}
