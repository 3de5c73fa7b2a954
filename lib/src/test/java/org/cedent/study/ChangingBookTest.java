package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.cedent.claims.CountLaw;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Answer;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.Regime;
import org.cedent.control.Solver;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Quote;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    assertThat(judge.regret(byHand, solve(problem).control()).orElseThrow().value()).isPositive();
    Answer answer = Solvers.named("monte-carlo").solve(problem, 1);
    assertThat(judge.regret(byHand, answer.control()).orElseThrow().value()).isPositive();
    assertThat(answer.cautions())
        .anyMatch(text -> text.contains("More effort narrows that margin"));
  }

  /** Such a regime adds a ruin of 1e-8 at most, so the optimum without it is still to be had. */
  @ParameterizedTest
  @ValueSource(doubles = {4, 400, 1e5})
  void aRegimeThatNextToNeverComesChangesNothingHoweverLargeItsEvents(double size) {
    var rare = new Regime(1e-9, 1, LossModel.poisson(2, Severity.pareto(2, size)));
    LossModel manyClaims = LossModel.poisson(10, Severity.pareto(2.5, 1.5));
    LossModel fewClaims = LossModel.poisson(0.3, Severity.lognormal(2, 0.1));
    for (Problem.Builder book :
        List.of(
            years(5, 15).losses(manyClaims).loading(0.2).ruinLimit(0.02),
            years(3, 9).losses(fewClaims).loading(0.2).ruinLimit(0.08))) {
      double withoutRegime = costOfSafety(book);
      // With few claims ruin moves in jumps, and each answer leaves about 0.3% of the limit unused.
      assertThat(costOfSafety(book.regime(rare))).isCloseTo(withoutRegime, withinPercentage(3));
    }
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

  /**
   * With one exponential claim a year and no cover worth its price, survival has a closed form. The
   * regime adds a second claim, so that the year's total is gamma(2, 1).
   */
  @Test
  void ruinUnderARegimeHasItsClosedForm() {
    LossModel one = LossModel.compound(CountLaw.exactly(1), Severity.exponential(1));
    Problem problem =
        years(2, 2)
            .losses(one)
            .income(1.2)
            .offer(Reinsurance.quotaShare(1000))
            .regime(new Regime(0.5, 1, one))
            .build();
    double first = Math.exp(-3.2);
    double off = first + 3.2 * Math.exp(-4.4);
    double on = first + Math.exp(-4.4) * (3.2 * 5.4 - 3.2 * 3.2 / 2);
    double onset = 1 - Math.exp(-0.5);
    assertThat(solve(problem).claim().orElseThrow().ruin().value())
        .isCloseTo((1 - onset) * off + onset * on, within(2e-5));
  }

  @Test
  void aConstantExposureIsALargerBook() {
    Problem.Builder terms = years(3, 8).goal(Goal.meanSurplus()).ruinLimit(0.02);
    double larger = value(solve(terms.losses(SMALL_CLAIMS.times(1.5)).build()));
    double exposed = value(solve(terms.losses(SMALL_CLAIMS).exposure(time -> 1.5).build()));
    assertThat(exposed).isCloseTo(larger, within(1e-3));
  }

  /** 200 stages leave room for 32 contracts. Exposures that barely differ must change little. */
  @Test
  void aMenuThatIsThinnedForManyStagesLosesLittle() {
    var storms = new Regime(0.5, 0.5, SMALL_CLAIMS.times(0.5));
    Problem.Builder terms =
        years(5, 11).periods(100).regime(storms).goal(Goal.meanSurplus()).ruinLimit(0.04);
    Solver quick = Solvers.named("dynamic-programming").withEffort(0.125);
    double twoStages = value(quick.solve(terms.build(), 1));
    Problem many = terms.exposure(time -> 1 + 1e-7 * time).build();
    double uncovered =
        new Judge(many, 1)
            .withPaths(20_000)
            .assess(Control.fixed(Programme.NONE))
            .value()
            .orElseThrow()
            .value();
    assertThat(uncovered - twoStages).isGreaterThan(0.1);
    assertThat(value(quick.solve(many, 1)))
        .isCloseTo(twoStages, within(0.02 * (uncovered - twoStages)));
  }

  private static double value(Answer answer) {
    return answer.claim().orElseThrow().value().orElseThrow().value();
  }

  /** What the optimum gives up of the mean surplus without cover. */
  private static double costOfSafety(Problem.Builder book) {
    Problem problem = book.offer(Reinsurance.excessOfLoss(0.45)).goal(Goal.meanSurplus()).build();
    double uncovered = problem.capital() + problem.horizon() * problem.profit(Programme.NONE);
    return uncovered - value(solve(problem));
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
