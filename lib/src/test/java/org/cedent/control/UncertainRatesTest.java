package org.cedent.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.descriptive.SynchronizedSummaryStatistics;
import org.cedent.claims.Copula;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.numerics.Estimate;
import org.cedent.study.Solvers;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The judge under uncertain rates, against closed forms of the gamma-Poisson mixture. */
class UncertainRatesTest {
  private static final int PATHS = 40_000;
  private static final Severity UNIT = Severity.exponential(1);
  private static final Control NO_COVER = Control.fixed(Programme.NONE);

  private static Problem.Builder book(double claims) {
    return Problem.builder()
        .capital(10)
        .losses(LossModel.poisson(claims, UNIT))
        .loading(0.2)
        .horizon(5)
        .periods(5)
        .offer(Reinsurance.quotaShare(0.3))
        .goal(Goal.meanSurplus())
        .uncertainRates(0.4);
  }

  /** In four years the count has the variance 4 λ d + (4 λ cv)², where d is the dispersion. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 10, 3000})
  void aRateIsDrawnOnceForAPath(double claims) {
    for (double dispersion : new double[] {1, 3}) {
      LossModel losses = LossModel.compound(new Frequency(claims, dispersion), UNIT);
      SummaryStatistics counts =
          inLastPeriod(book(claims).losses(losses).build(), now -> now.claimsSoFar(0));
      assertMoments(counts, 4 * claims, 4 * claims * dispersion + Math.pow(1.6 * claims, 2));
    }
  }

  @Test
  void eachLineHasItsOwnRateAndEventsKeepTheirs() {
    LossModel losses =
        LossModel.builder()
            .line("A", UNIT, Frequency.poisson(4))
            .line("B", UNIT, Frequency.poisson(6))
            .line("C", UNIT, Frequency.poisson(2))
            .events(Frequency.poisson(3), Copula.gumbel(0.5), "A", "B")
            .build();
    Problem problem = book(1).losses(losses).uncertainRates(0.5, 0.25, 0).build();
    assertMoments(inLastPeriod(problem, now -> now.claimsSoFar(0)), 28, 28 + 64);
    assertMoments(inLastPeriod(problem, now -> now.claimsSoFar(2)), 8, 8);
    // The events cancel in the difference, and the two rates are independent.
    assertMoments(
        inLastPeriod(problem, now -> now.claimsSoFar(1) - now.claimsSoFar(0)), 8, 40 + 64 + 36);
  }

  /** The exposures of the first four periods add up to 10, and the regime is on from the second. */
  @Test
  void anExposureScalesTheRateButARegimesOccurrencesAreCertain() {
    var lasting = new Regime(1e3, 1e9, LossModel.poisson(2, UNIT));
    Problem problem = book(3).exposure(year -> 1 + year).regime(lasting).build();
    assertMoments(inLastPeriod(problem, now -> now.claimsSoFar(0)), 30 + 18, 48 + 144);
  }

  @Test
  void claimsAreCountedUnderKnownRatesToo() {
    Problem problem = book(10).uncertainRates(0).build();
    assertThat(problem.isSteady()).isTrue();
    assertMoments(inLastPeriod(problem, now -> now.claimsSoFar(0)), 40, 40);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 400})
  void oneYearIsANegativeBinomialYear(double claims) {
    Problem.Builder year =
        book(claims).capital(claims / 2).horizon(1).periods(1).goal(Goal.leastRuin());
    Problem uncertain = year.offer(Reinsurance.excessOfLoss(0.6).keepingAtLeast(1)).build();
    var count = new Frequency(claims, 1 + 0.16 * claims);
    Problem dispersed = year.uncertainRates(0).losses(LossModel.compound(count, UNIT)).build();
    Answer exact = Solvers.named("fixed-terms").solve(dispersed, 1);
    Assessment judged = new Judge(uncertain, 1).withPaths(PATHS).assess(exact.control());
    assertThat(judged.ruin().value()).isGreaterThan(0.01);
    assertAgree(judged.ruin(), exact.claim().orElseThrow().ruin().value());
  }

  /**
   * Full cover after a year with any claim gains λ (E[Θ; N > 0] - 1.3 P(N > 0)), where P(N = 0) is
   * (1 + cv²λ)^(-1/cv²), and E[Θ | N = 0] is 1/(1 + cv²λ).
   */
  @Test
  void coverThatFollowsTheCountsIsPricedAtTheMeanRate() {
    Problem problem = book(1).horizon(2).periods(2).uncertainRates(2).build();
    Control afterAnyClaim = seeing(now -> now.claimsSoFar(0) > 0 ? 0 : 1);
    double quiet = Math.pow(5, -0.25);
    double gain = (1 - quiet / 5) - 1.3 * (1 - quiet);
    Estimate regret =
        new Judge(problem, 1).withPaths(PATHS).regret(NO_COVER, afterAnyClaim).orElseThrow();
    assertAgree(regret, gain);
    assertThat(regret.error()).isLessThan(gain / 20);
  }

  /** E[exp(αS)] = (1 - cv² c)^(-1/cv²), where c = 50 α/(1 - α). */
  @Test
  void utilityIsGivenOnlyIfItHasAVariance() {
    Problem mild = book(10).goal(Goal.of(new UtilityAndRuin(1, 0.02))).build();
    double expected = -Math.exp(-0.02 * 70) * Math.pow(1 - 0.16 / 0.98, -1 / 0.16);
    assertAgree(
        new Judge(mild, 1).withPaths(PATHS).assess(NO_COVER).value().orElseThrow(), expected);

    // With known rates this has a variance, but here cv² c(2α) is above 1.
    Problem.Builder averse = book(10).goal(Goal.of(new UtilityAndRuin(1, 0.06)));
    assertThat(new Judge(averse.build(), 1).withPaths(PATHS).assess(NO_COVER).value()).isEmpty();
    Problem known = averse.uncertainRates(0).build();
    assertThat(new Judge(known, 1).withPaths(PATHS).assess(NO_COVER).value()).isPresent();
  }

  @Test
  void everyMethodTakesThemOrSaysWhyNot() {
    Problem problem = book(10).ruinLimit(0.05).build();
    assertThat(Solvers.applying(problem))
        .map(Solver::toString)
        .containsExactly("pathwise", "monte-carlo", "ppo");
    for (String name : List.of("dynamic-programming", "fixed-terms", "deep-monte-carlo")) {
      assertThat(Solvers.named(name).obstacle(problem).orElseThrow()).contains("known claim rates");
    }
  }

  @Test
  void whatHasNoMeaningIsRefused() {
    assertThatThrownBy(() -> book(1).uncertainRates(-0.1)).hasMessageContaining("cv");
    assertThatThrownBy(() -> book(1).uncertainRates(Double.NaN)).hasMessageContaining("cv");
    assertThatThrownBy(() -> book(1).uncertainRates().build())
        .hasMessageContaining("number of lines");
    assertThatThrownBy(() -> book(1).uncertainRates(0.1, 0.2).build())
        .hasMessageContaining("number of lines");
    assertThatThrownBy(() -> book(1).losses(LossModel.compound(CountLaw.exactly(2), UNIT)).build())
        .hasMessageContaining("Poisson or negative binomial");
    assertThatThrownBy(
            () ->
                book(1).horizon(1).periods(1).goal(Goal.costOfTailValueAtRisk(0.99, 0.06)).build())
        .hasMessageContaining("needs known rates");
    LossModel onlyEvents =
        LossModel.builder()
            .line("A", UNIT, Frequency.poisson(1))
            .line("B", UNIT)
            .events(Frequency.poisson(1), Copula.INDEPENDENT, "A", "B")
            .build();
    Offer byLine = Offer.byLine(Collections.nCopies(2, Reinsurance.quotaShare(0.3)));
    assertThatThrownBy(() -> book(1).losses(onlyEvents).offer(byLine).build())
        .hasMessageContaining("the line \"B\" has none");
  }

  /** A quota share that keeps a function of the situation. */
  private static Control seeing(ToDoubleFunction<Situation> kept) {
    return new Control() {
      @Override
      public Contract contract(int period, double surplus, double level, boolean ruined) {
        throw new AssertionError("the judge gives the whole situation");
      }

      @Override
      public Contract contract(Situation now) {
        return Programme.above(0, kept.applyAsDouble(now));
      }
    };
  }

  private static SummaryStatistics inLastPeriod(Problem problem, ToDoubleFunction<Situation> seen) {
    var statistics = new SynchronizedSummaryStatistics();
    Control watching =
        seeing(
            now -> {
              if (now.period() == problem.periods() - 1) {
                statistics.addValue(seen.applyAsDouble(now));
              }
              return 1;
            });
    new Judge(problem, 1).withPaths(PATHS).assess(watching);
    return statistics;
  }

  /** These counts have a kurtosis below 10, so the variance has a relative error below 3/√paths. */
  private static void assertMoments(SummaryStatistics sample, double mean, double variance) {
    assertThat(sample.getMean()).isCloseTo(mean, within(4 * Math.sqrt(variance / PATHS)));
    assertThat(sample.getVariance()).isCloseTo(variance, within(12 * variance / Math.sqrt(PATHS)));
  }

  private static void assertAgree(Estimate simulated, double exact) {
    assertThat(simulated.value()).isCloseTo(exact, within(4 * simulated.error()));
  }
}
