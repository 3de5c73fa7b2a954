package org.cedent.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cedent.claims.LinesTest.pair;

import java.util.Arrays;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class EmpiricalCopulaTest {
  private static final Severity UNIT = Severity.exponential(1);
  private static final int DRAWS = 100_000;

  /** Four standard errors of a share, at most. */
  private static final double NOISE = 4 * 0.5 / Math.sqrt(DRAWS);

  private static double share(double[][] rows, Predicate<double[]> test) {
    return (double) Arrays.stream(rows).filter(test).count() / rows.length;
  }

  @Test
  void tiesKeepTheMarginsAndEachOccurrenceItsCell() {
    double[][] seen = {{0, 9}, {0, 1}, {5, 2}, {7, 30}};
    double[][] drawn = pair(Copula.empirical(seen), UNIT).occurrences(DRAWS, 1);
    for (double level : new double[] {0.1, 0.4, 0.9}) {
      assertThat(share(drawn, x -> x[0] < UNIT.quantile(level))).isCloseTo(level, within(NOISE));
      assertThat(share(drawn, x -> x[1] < UNIT.quantile(level))).isCloseTo(level, within(NOISE));
    }
    double top = UNIT.quantile(0.75);
    assertThat(share(drawn, x -> x[0] > top && x[1] > top)).isCloseTo(0.25, within(NOISE));
    assertThat(share(drawn, x -> x[0] > top && x[1] < top)).isZero();
  }

  /** Two opposed occurrences: the total is an Exp(1) below its median, plus one above it. */
  @Test
  void solversSeeTheLawOfTheTotal() {
    Severity total = pair(Copula.empirical(new double[][] {{1, 2}, {2, 1}}), UNIT).severity();
    double median = Math.log(2);
    for (double x : new double[] {2, 5, 9}) {
      double exact = 4 * median * Math.exp(-x);
      assertThat(total.survival(x)).isCloseTo(exact, within(0.01 * exact));
    }
  }

  @Test
  void manyOccurrencesGiveTheirOwnCopulaBack() {
    LossModel truth = pair(Copula.gumbel(0.6), Severity.lognormal(0, 1));
    Copula learned = Copula.empirical(truth.occurrences(DRAWS, 2));
    assertThat(learned.tau()).isCloseTo(0.6, within(NOISE));
    double[][] drawn = pair(learned, UNIT).occurrences(DRAWS, 3);
    double both = 1 - 2 * 0.9 + Math.pow(0.9, Math.pow(2, 0.4));
    assertThat(share(drawn, x -> Math.min(x[0], x[1]) > UNIT.quantile(0.9)))
        .isCloseTo(both, within(4 * Math.sqrt(2 * both / DRAWS)));
  }

  @Test
  void badRowsAreNamed() {
    assertThatThrownBy(() -> Copula.empirical(new double[][] {{1, 2}, {3}}))
        .hasMessageContaining("amounts in each occurrence");
    assertThatThrownBy(() -> Copula.empirical(new double[][] {{1, 2}, {3, Double.NaN}}))
        .hasMessageContaining("each amount");
    assertThatThrownBy(() -> pair(Copula.empirical(new double[][] {{1, 2, 3}, {3, 1, 2}}), UNIT))
        .hasMessageContaining("number of lines");
  }
}
