package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.Regime;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.Asset;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Quote;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;

/** Books whose capital just pays for full cover, so that the surplus ends at zero. */
class TieAtZeroTest {
  /** Ceding everything costs 1 a year more than the income, so three years of it are safe. */
  @Test
  void fullCoverIsTheLeastRuin() {
    assertSafe(quotaShareOver(3).capital(3.0002));
  }

  @Test
  void underAChangingExposure() {
    double[] exposures = {1, 1.5, 0.5};
    Problem.Builder book = quotaShareOver(3).capital(3).exposure(t -> exposures[(int) t]);
    assertKeepsLimit("dynamic-programming", book, 0.005);
  }

  /** A year under the regime has two claims more, whose cover costs 3. */
  @Test
  void underARegime() {
    var regime = new Regime(0.5, 1, LossModel.poisson(2, Severity.exponential(1)));
    assertKeepsLimit("dynamic-programming", quotaShareOver(2).capital(5).regime(regime), 0.002);
  }

  /**
   * Full cover is safe unless the regime is on in both later years, which has a chance of 0.16.
   * Going bare in the last of those gives a ruin of 0.0401 by simulation.
   */
  @Test
  void underARegimeThatComesAndGoes() {
    Problem.Builder book =
        yearly(3, LossModel.poisson(3, Severity.exponential(1)))
            .capital(2.8)
            .income(3.5)
            .offer(Reinsurance.quotaShare(0.4))
            .regime(new Regime(0.4, 1, LossModel.poisson(0.5, Severity.exponential(1))));
    assertKeepsLimit("dynamic-programming", book, 0.042);
  }

  @Test
  void overManyPeriods() {
    assertSafe(quotaShareOver(24).capital(24));
  }

  @Test
  void overOnePeriod() {
    Problem.Builder book =
        yearly(1, LossModel.poisson(2, Severity.exponential(1))).capital(0.3).income(2.3);
    assertSafe(book.offer(Reinsurance.excessOfLoss(0.3)));
    assertSafe(book.offer(Reinsurance.quotaShare(0.3)));
  }

  /** Its retentions end where cover costs the whole premium, which leaves a ruin of over 1%. */
  @Test
  void fourierSaysThatTheCapitalCouldBuyMoreCover() {
    Problem.Builder book = quotaShareOver(1).capital(1.5).goal(Goal.leastRuin());
    assertThat(Solvers.named("fourier").solve(book.build(), 1).cautions())
        .anyMatch(caution -> caution.contains("could pay for more cover"));
    assertSafe(book);
  }

  /** On average the asset falls just short, yet full cover has a ruin of 59% against 66%. */
  @Test
  void fourierSaysSoIfOnlyALuckyAssetCould() {
    Problem problem =
        Problem.builder()
            .capital(2.7)
            .losses(LossModel.poisson(10, Severity.exponential(1)).inflating(0.2))
            .income(11)
            .horizon(3)
            .periods(1)
            .assets(List.of(new Asset(0.03, 0.2)))
            .offer(Reinsurance.quotaShare(0.2))
            .goal(Goal.leastRuin())
            .build();
    assertThat(Solvers.best(problem).solve(problem, 1).cautions())
        .anyMatch(caution -> caution.contains("could pay for more cover"));
  }

  @Test
  void atAJumpOfThePayoff() {
    Goal target = Goal.ofSurvivors(surplus -> surplus >= 0.9999 ? 1 : 0, 0);
    Problem problem = quotaShareOver(3).capital(4).goal(target).build();
    Assessment stated = Solvers.best(problem).solve(problem, 1).claim().orElseThrow();
    assertThat(stated.value().orElseThrow().value()).isCloseTo(1, within(1e-8));
  }

  /** In floating point, 0.9 is less than three times 2.6 - 2.3. */
  @Test
  void whereRoundingLeavesADeficit() {
    Problem.Builder book =
        yearly(3, LossModel.poisson(2, Severity.exponential(1)))
            .capital(0.9)
            .income(2.3)
            .offer(Reinsurance.quotaShare(0.3));
    assertKeepsLimit("dynamic-programming", book, 0.01);
    assertKeepsLimit("fixed-terms", book, 0.01);
  }

  /**
   * The whole stop loss leaves a loss of at most 1.3 a year, until its limit is spent. A plan that
   * does not rely on that takes less of it today, and is worth 0.012 less.
   */
  @Test
  void underAStopLoss() {
    Problem problem =
        yearly(2, LossModel.poisson(3, Severity.exponential(2)))
            .capital(2.6)
            .income(7.5)
            .offer(Offer.quotes(List.of(Quote.stopLoss(40, 7, 1.8)), 7.5))
            .goal(Goal.meanSurplus())
            .ruinLimit(0.075)
            .build();
    Answer answer = Solvers.named("dynamic-programming").solve(problem, 1);
    assertThat(answer.claim().flatMap(Assessment::value).orElseThrow().value())
        .isGreaterThan(5.235);
    assertThat(answer.cautions()).anyMatch(caution -> caution.contains("better policy may exist"));
  }

  private static void assertSafe(Problem.Builder book) {
    Problem problem = book.goal(Goal.leastRuin()).build();
    Answer answer = Solvers.best(problem).solve(problem, 1);
    assertThat(answer.claim().orElseThrow().ruin().value()).isCloseTo(0, within(1e-8));
    assertThat(new Judge(problem, 2).withPaths(10_000).assess(answer.control()).ruin().value())
        .isZero();
  }

  private static void assertKeepsLimit(String method, Problem.Builder book, double limit) {
    Problem problem = book.goal(Goal.meanSurplus()).ruinLimit(limit).build();
    Answer answer = Solvers.named(method).solve(problem, 1);
    Assessment stated = answer.claim().orElseThrow();
    Estimate judged = new Judge(problem, 2).assess(answer.control()).ruin();
    assertThat(stated.ruin().value()).isLessThanOrEqualTo(limit);
    assertThat(judged.value()).isCloseTo(stated.ruin().value(), within(4 * judged.error()));
  }

  private static Problem.Builder quotaShareOver(int years) {
    return yearly(years, LossModel.poisson(4, Severity.exponential(1)))
        .income(5)
        .offer(Reinsurance.quotaShare(0.5));
  }

  private static Problem.Builder yearly(int years, LossModel losses) {
    return Problem.builder().losses(losses).horizon(years).periods(years);
  }
}
