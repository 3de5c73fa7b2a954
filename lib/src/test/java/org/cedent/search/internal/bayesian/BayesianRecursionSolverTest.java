package org.cedent.search.internal.bayesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.study.Solvers;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BayesianRecursionSolverTest {
  private static final Severity UNIT = Severity.exponential(1);

  /**
   * Two years of a quota share on exponential(1) claims. Many of these books have a utility of
   * minus infinity without cover, and dear cover, so that rare counts decide.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void twoYearsMatchAPlainSumOverTheFirstCount(int seed) {
    var random = new SplittableRandom(seed);
    double claims = Math.pow(10, random.nextDouble(-1, 1.3));
    double cv = random.nextDouble(0.1, 2);
    double alpha = Math.pow(10, random.nextDouble(-2.5, -0.3));
    double loading = Math.pow(10, random.nextDouble(-1, 0.7));
    Problem problem =
        book(alpha)
            .losses(LossModel.poisson(claims, UNIT))
            .uncertainRates(cv)
            .horizon(2)
            .periods(2)
            .offer(Reinsurance.quotaShare(loading))
            .build();
    var plain = new TwoYears(claims, 1 / (cv * cv), alpha, (1 + loading) * claims);
    double expected = 2.4 * claims - plain.leastLogMean() / alpha;
    assertThat(certaintyEquivalent(problem, alpha)).isCloseTo(expected, within(2e-4 * claims));
  }

  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("cedent.books", 8));
  }

  @Test
  void anAlmostKnownRateGivesTheOptimumOfBackwardInduction() {
    Problem.Builder book = book(0.2).losses(LossModel.poisson(4, Severity.lognormal(0, 1)));
    double known = certaintyEquivalent(book.uncertainRates(0).build(), 0.2);
    assertThat(certaintyEquivalent(book.uncertainRates(1e-4).build(), 0.2))
        .isCloseTo(known, within(5e-3));
  }

  @Test
  void linesAddUpAndTheJudgeAgrees() {
    List<Severity> laws = List.of(Severity.gamma(2, 1), Severity.pareto(2.5, 3), UNIT);
    List<Offer> offers =
        List.of(
            Reinsurance.quotaShare(0.3),
            Reinsurance.excessOfLoss(0.4, 8),
            Reinsurance.excessOfLoss(0.05));
    double[] variations = {0.6, 0.3, 0};
    LossModel.Builder losses = LossModel.builder();
    double sum = 0;
    for (int j = 0; j < 3; j++) {
      losses.line("line " + j, laws.get(j), Frequency.poisson(2 + j));
      Problem.Builder alone = book(0.01).losses(LossModel.poisson(2 + j, laws.get(j)));
      alone.offer(offers.get(j)).uncertainRates(Math.max(1e-5, variations[j]));
      sum += certaintyEquivalent(alone.build(), 0.01);
    }
    Problem problem =
        book(0.01)
            .losses(losses.build())
            .offer(Offer.byLine(offers))
            .uncertainRates(variations)
            .build();
    assertThat(certaintyEquivalent(problem, 0.01)).isCloseTo(sum, within(1e-3));
    Answer answer = Solvers.best(problem).solve(problem, 1);
    Assessment judged = new Judge(problem, 2).withPaths(40_000).assess(answer.control());
    assertThat(judged.value()).isPresent();
    assertThat(judged.agreesWith(answer.claim().orElseThrow())).isTrue();
  }

  /** The best share is 0.00035. The reference is from an independent recursion. */
  @Test
  void findsATinyShareUnderExtremeRiskAversion() {
    Problem problem =
        book(200)
            .losses(LossModel.poisson(2, UNIT))
            .uncertainRates(0.5)
            .periods(3)
            .offer(Reinsurance.quotaShare(0.3))
            .build();
    assertThat(certaintyEquivalent(problem, 200)).isCloseTo(-0.59927, within(1e-5));
  }

  /** Cover is dear, so the best cap is 1.5/α. The reference is from an independent recursion. */
  @Test
  void findsATinyCapUnderExtremeRiskAversion() {
    Problem problem =
        book(500)
            .capital(1.9)
            .losses(LossModel.poisson(0.5, UNIT))
            .uncertainRates(0.3)
            .horizon(1)
            .periods(2)
            .offer(Reinsurance.excessOfLoss(4))
            .build();
    double expected = -Math.log(0.155128) / 500;
    assertThat(certaintyEquivalent(problem, 500)).isCloseTo(expected, within(2e-7));
  }

  /**
   * Only shares below 0.001 have a finite moment. The reference is from an independent recursion.
   */
  @Test
  void findsATinyShareOfVerySkewedClaims() {
    Problem problem =
        book(1)
            .losses(LossModel.poisson(5, Severity.gamma(0.001, 1000)))
            .uncertainRates(0.5)
            .periods(3)
            .offer(Reinsurance.quotaShare(0.3))
            .build();
    assertThat(certaintyEquivalent(problem, 1)).isCloseTo(-1.4988116, within(1e-6));
  }

  /** The references are from an independent recursion. */
  @ParameterizedTest
  @CsvSource({"20, 5, 3, 0.5, 18.5087", "0, 30, 6, 0.3, -17.9764"})
  void aUtilityBeyondFloatingPointIsNamedWithItsCertaintyEquivalent(
      double capital, double claims, int years, double cv, String equivalent) {
    Problem problem =
        book(50)
            .capital(capital)
            .losses(LossModel.poisson(claims, UNIT))
            .uncertainRates(cv)
            .horizon(years)
            .periods(years)
            .build();
    assertThatThrownBy(() -> certaintyEquivalent(problem, 50))
        .hasMessageContainingAll("equivalent is " + equivalent, "floating point", "state one near");
  }

  /** Half of each claim is kept at least, and cv² × 60 α/(2 - α) is above 1. */
  @Test
  void aUtilityOfMinusInfinityIsRefused() {
    Problem problem =
        book(0.1).uncertainRates(1).offer(Reinsurance.quotaShare(0.3).keepingAtLeast(0.5)).build();
    for (String method : List.of("bayesian-recursion", "pathwise")) {
      assertThatThrownBy(() -> Solvers.named(method).solve(problem, 1))
          .isInstanceOf(NoSolutionException.class)
          .hasMessageContaining("minus infinity");
    }
  }

  @Test
  void aVastBookIsLeftToTheLearners() {
    Problem problem = book(1e-5).losses(LossModel.poisson(1e5, UNIT)).build();
    assertThat(new BayesianRecursionSolver().obstacle(problem).orElseThrow()).contains("too many");
    assertThat(Solvers.best(problem)).hasToString("pathwise");
  }

  private static Problem.Builder book(double alpha) {
    return Problem.builder()
        .capital(0)
        .losses(LossModel.poisson(10, UNIT))
        .uncertainRates(0.4)
        .loading(0.2)
        .horizon(3)
        .periods(6)
        .offer(Reinsurance.excessOfLoss(0.3))
        .goal(Goal.of(new UtilityAndRuin(1, alpha)));
  }

  private static double certaintyEquivalent(Problem problem, double alpha) {
    String method = problem.hasUncertainRates() ? "bayesian-recursion" : "backward-induction";
    Answer answer = Solvers.named(method).solve(problem, 1);
    return -Math.log(-answer.claim().orElseThrow().value().orElseThrow().value()) / alpha;
  }

  /** The rate is gamma with a shape, and a share b of a claim has M = 1/(1 - αb). */
  private record TwoYears(double claims, double shape, double alpha, double fullPrice) {
    private static final int SHARES = 400;
    private static final int COUNTS = 3000;

    double leastLogMean() {
      double[] logWeights = new double[COUNTS];
      Arrays.setAll(logWeights, count -> logChance(count) + secondYear(count));
      double least = Double.POSITIVE_INFINITY;
      for (int step = 0; step <= SHARES; step++) {
        double kept = (double) step / SHARES;
        double logMoment = -Math.log1p(-alpha * kept);
        double sum = 0;
        for (int count = 0; count < COUNTS; count++) {
          sum += Math.exp(logWeights[count] + count * logMoment);
        }
        least = Math.min(least, alpha * fullPrice * (1 - kept) + Math.log(sum));
      }
      return least;
    }

    /** The moment generating function of the posterior, at its best share. */
    private double secondYear(int count) {
      double least = Double.POSITIVE_INFINITY;
      for (int step = 0; step <= SHARES; step++) {
        double kept = (double) step / SHARES;
        double tilt = claims * alpha * kept / (1 - alpha * kept) / (shape + claims);
        if (tilt < 1) {
          least =
              Math.min(least, alpha * fullPrice * (1 - kept) - (shape + count) * Math.log1p(-tilt));
        }
      }
      return least;
    }

    private double logChance(int count) {
      double ways =
          Gamma.logGamma(shape + count) - Gamma.logGamma(shape) - Gamma.logGamma(count + 1);
      return ways
          + shape * Math.log(shape / (shape + claims))
          + count * Math.log(claims / (shape + claims));
    }
  }
}
