package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Answer;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.Regime;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Quote;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;

/** Offers and budgets where a regime or an exposure changes the book. */
class ChangingBookTest {
  private static final LossModel SMALL_CLAIMS = LossModel.poisson(5, Severity.exponential(1));

  /** A cap of 140 keeps the limit, so any cap on the scale of the usual claims is too low. */
  @Test
  void capsReachTheClaimsOfARegime() {
    var storms = new Regime(0.7, 2, LossModel.poisson(0.5, Severity.pareto(2.5, 120)));
    Problem problem = years(2, 180).regime(storms).goal(Goal.meanSurplus()).ruinLimit(0.02).build();
    var judge = new Judge(problem, 7);
    Control byHand = Control.fixed(Programme.above(140, 0));
    assertThat(judge.assess(byHand).ruin().value()).isLessThan(0.02);

    Answer answer = solve(problem);
    assertThat(judge.regret(byHand, answer.control()).orElseThrow().value()).isPositive();
    assertThat(answer.cautions())
        .anyMatch(text -> text.contains("More effort narrows that margin"));
  }

  /** A cap c costs 1.3 × 5 exp(-c) a year for each unit of exposure. */
  @Test
  void aBudgetCountsEachPeriodAtItsExposure() {
    Problem growing = years(3, 5).exposure(time -> 1 + time).budget(3).build();
    assertThat(lowestCap(growing)).isCloseTo(Math.log(6.5 * (1 + 2 + 3) / 3), within(1e-5));

    Control steadyCap = Control.fixed(Programme.above(Math.log(6.5) + 0.01, 0));
    assertThatThrownBy(() -> new Judge(growing, 1).assess(steadyCap))
        .hasMessageContaining("over the budget");

    Problem halved = years(3, 5).exposure(time -> 0.5).budget(3).build();
    assertThat(lowestCap(halved)).isCloseTo(Math.log(6.5 * 1.5 / 3), within(1e-5));
  }

  @Test
  void andARegimeAtItsChanceOfBeingOn() {
    Problem problem = years(3, 5).regime(new Regime(1, 2, SMALL_CLAIMS)).budget(3).build();
    double second = 1 - Math.exp(-1);
    double third = (1 - second) * second + second * Math.exp(-0.5);
    assertThat(lowestCap(problem))
        .isCloseTo(Math.log(6.5 * (3 + second + third) / 3), within(1e-5));
  }

  /** Twice 6.25 comes in. Half of it goes, less a tenth, and half of the claims of 10 stay. */
  @Test
  void aQuotedQuotaShareTakesItsPartOfThePremiumThatHasGrown() {
    List<Quote> quotes = List.of(Quote.quotaShare(0.5, 0.1));
    Problem doubled =
        years(1, 12)
            .exposure(time -> 2)
            .offer(Offer.quotes(quotes, 6.25))
            .goal(Goal.meanSurplus())
            .build();
    Control whole = Control.fixed(new Placement(quotes, List.of(1.0)));
    assertThat(new Judge(doubled, 1).assess(whole).profit().orElseThrow().value())
        .isCloseTo(12.5 - 0.9 * 6.25 - 5, within(1e-6));

    Answer answer = solve(doubled);
    assertThat(((Placement) answer.control().contract(0, 12, 0, false)).shares())
        .containsExactly(0.0);
    assertThat(answer.cautions()).anyMatch(text -> text.contains("its quoted premium"));
  }

  private static double lowestCap(Problem problem) {
    return ((Programme) problem.contract(0)).layers().get(0).attachment();
  }

  private static Problem.Builder years(int years, double capital) {
    return Problem.builder()
        .capital(capital)
        .losses(SMALL_CLAIMS)
        .loading(0.25)
        .horizon(years)
        .periods(years)
        .offer(Reinsurance.excessOfLoss(0.3))
        .goal(Goal.leastRuin());
  }

  private static Answer solve(Problem problem) {
    return Solvers.best(problem).solve(problem, 1);
  }
}
