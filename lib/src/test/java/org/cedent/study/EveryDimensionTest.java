package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.Regime;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.search.internal.terms.BreakEvenPremium;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Pricing;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Quote;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Offers with several dimensions are searched in all of them, or the answer says otherwise. */
class EveryDimensionTest {
  private static final Problem TWO_SHARES =
      year(14, 0.25)
          .losses(
              LossModel.builder()
                  .line("a", Severity.lognormal(0, 1.2), Frequency.poisson(5))
                  .line("b", Severity.exponential(1), Frequency.poisson(20))
                  .build())
          .offer(Offer.byLine(List.of(Reinsurance.quotaShare(0.3), Reinsurance.quotaShare(0.9))))
          .ruinLimit(0.01)
          .build();

  /** A plain menu of 21 × 21 contracts gets 30.82. */
  @Test
  void theBestMixChangesWithTheSurplus() {
    Problem problem =
        year(20, 0.25)
            .losses(
                LossModel.builder()
                    .line("a", Severity.pareto(1.5, 1), Frequency.poisson(2))
                    .line("b", Severity.lognormal(1, 0.6), Frequency.poisson(5))
                    .build())
            .offer(Offer.byLine(List.of(Reinsurance.excessOfLoss(1), Reinsurance.quotaShare(0.3))))
            .horizon(5)
            .periods(5)
            .ruinLimit(0.02)
            .build();
    Answer answer = solve(problem);
    Assessment claim = answer.claim().orElseThrow();
    assertThat(claim.value().orElseThrow().value()).isGreaterThan(30.82);
    assertThat(new Judge(problem, 1).assess(answer.control()).agreesWith(claim)).isTrue();
  }

  @Test
  void anExposureOfOneAndAnIdleRegimeChangeNothing() {
    Assessment plain = solve(TWO_SHARES).claim().orElseThrow();
    assertThat(plain.profit().orElseThrow().value()).isCloseTo(5.59, within(0.01));
    var idle = new Regime(1, 1, TWO_SHARES.losses());
    assertThat(solve(TWO_SHARES.toBuilder().exposure(time -> 1).build()).claim()).contains(plain);
    assertThat(solve(TWO_SHARES.toBuilder().regime(idle).build()).claim()).contains(plain);
  }

  /** The search keeps two errors clear of the limit, which costs about 0.3 of the profit. */
  @Test
  void aSimulationSearchesEveryLine() {
    Problem growing = TWO_SHARES.toBuilder().exposure(time -> 1 + 1e-9).build();
    Answer searched = Solvers.named("monte-carlo").solve(growing, 1);
    assertThat(TWO_SHARES.profit(today(searched))).isBetween(5.1, 5.7);
    assertThat(TWO_SHARES.profit(today(solve(growing)))).isCloseTo(5.59, within(0.01));
  }

  @Test
  void aSimulationSearchesEveryQuoteForAGoalOfYourOwn() {
    Problem.Builder terms =
        year(8, 0.2)
            .losses(LossModel.poisson(10, Severity.exponential(1)))
            .offer(Offer.quotes(List.of(Quote.layer(2, 1, 1), Quote.layer(2, 3, 50)), 12))
            .goal(Goal.Ending::surplus);
    assertThat(((Placement) today(solve(terms.build()))).shares()).containsExactly(1.0, 0.0);
    // Too few paths for this limit still show that the best terms keep it.
    Problem rich = terms.capital(60).ruinLimit(1e-4).build();
    Answer answer = Solvers.best(rich).withEffort(1.0 / 16).solve(rich, 1);
    assertThat(((Placement) today(answer)).shares()).containsExactly(1.0, 0.0);
  }

  @Test
  void anOfferOfYourOwnMayHaveSeveralDimensions() {
    Offer byLine = TWO_SHARES.offer();
    Offer own = Offer.of(2, at -> byLine.contractAt(at, TWO_SHARES.claims()), byLine.pricing());
    assertThat(TWO_SHARES.profit(today(solve(TWO_SHARES.toBuilder().offer(own).build()))))
        .isCloseTo(5.59, within(0.01));
  }

  /** The useful layers lie within a hundredth of the wide offer's range. */
  @ParameterizedTest
  @ValueSource(strings = {"dynamic-programming", "fixed-terms"})
  void aWiderOfferIsNoWorse(String method) {
    assertThat(leastRuin(layers(200, 1000), method))
        .isLessThan(1.005 * leastRuin(layers(50, 100), method));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dynamic-programming", "fixed-terms", "backward-induction"})
  void norIsAWiderRow(String method) {
    assertThat(leastRuin(caps(10_000), method))
        .isBetween(0.01, 1.005 * leastRuin(caps(20), method));
  }

  @Test
  void norAreWiderRowsForEachLine() {
    Offer wide = Offer.byLine(List.of(caps(10_000), caps(10_000)));
    Offer builtIn = Offer.byLine(Collections.nCopies(2, Reinsurance.excessOfLoss(0.9)));
    Problem.Builder terms =
        TWO_SHARES.toBuilder().ruinLimit(1).goal(Goal.costOfTailValueAtRisk(0.99, 0.1));
    assertThat(value(terms.offer(wide).build()))
        .isCloseTo(value(terms.offer(builtIn).build()), within(1e-4));
  }

  /** Far out in a lognormal tail, a layer's mean is a difference that rounding can take below 0. */
  @Test
  void aPremiumOfRoundingIsNone() {
    Offer wide =
        Offer.of(
            2,
            at -> layer(10_000 * at[0], 10_000 * Math.max(0, 1 - at[0] - at[1])),
            Pricing.expectedValue(0.5));
    Problem.Builder terms =
        year(15, 0.25)
            .losses(LossModel.poisson(10, Severity.lognormal(-0.5, 1)))
            .goal(Goal.costOfTailValueAtRisk(0.99, 0.1));
    assertThat(value(terms.offer(wide).build()))
        .isCloseTo(value(terms.offer(Reinsurance.excessOfLoss(0.5)).build()), within(1e-4));
  }

  /**
   * By a separate transform, the layer from 5.327 to 30 keeps the limit with a value of 9.09655.
   */
  @ParameterizedTest
  @ValueSource(doubles = {15, 20_000})
  void aSearchDoesNotStayAmongNeedlesslyHighLimits(double attachments) {
    Offer wide =
        Offer.of(
            2, at -> layer(attachments * at[0], 20_000 * (1 - at[1])), Pricing.expectedValue(0.7));
    Problem problem =
        year(8, 0.3)
            .losses(LossModel.poisson(3, Severity.lognormal(0, 1.1)))
            .offer(wide)
            .ruinLimit(0.025)
            .build();
    assertThat(value(problem)).isGreaterThan(9.096);
  }

  /** The best share of this stop loss moves with its price, so no fixed trial share finds that. */
  @Test
  void underALimitABreakEvenPremiumSeparatesTakingFromDeclining() {
    Problem cheap = withStopLossAt(0.5);
    var taken = (Placement) today(solve(cheap));
    double price = BreakEvenPremium.of(ResolvedProblem.of(cheap), taken, 1).orElseThrow();
    assertThat(((Placement) today(solve(withStopLossAt(0.95 * price)))).shares().get(1))
        .isPositive();
    assertThat(((Placement) today(solve(withStopLossAt(1.05 * price)))).shares().get(1)).isZero();
  }

  /**
   * At 1.71, by a separate simulation, the tower does as well as the stop loss that it replaces.
   */
  @Test
  void aBreakEvenPremiumLooksBeyondTheSharesThatAreBestToday() {
    List<Quote> quotes =
        List.of(
            Quote.layer(6, 6, 2.6).reinstated(1, 1),
            Quote.layer(12, 12, 2).reinstated(1, 0.5),
            Quote.layer(40, 24, 1.9).reinstated(0, 0),
            Quote.stopLoss(30, 45, 1.1));
    Problem problem =
        year(40, 0.32)
            .losses(LossModel.poisson(5, Severity.pareto(2.2, 4)))
            .offer(Offer.quotes(quotes, 22))
            .goal(Goal.costOfValueAtRisk(0.98, 0.2))
            .build();
    var stopLossAlone = new Placement(quotes, List.of(0.0, 0.0, 0.0, 1.0));
    assertThat(BreakEvenPremium.of(ResolvedProblem.of(problem), stopLossAlone, 1).orElseThrow())
        .isCloseTo(1.71, withinPercentage(3));
  }

  /**
   * By a separate simulation, the stop loss with 23% of the high layer beats the tower by 0.024.
   */
  @Test
  void aStopLossAndATowerAreBothTried() {
    List<Quote> quotes =
        List.of(
            Quote.layer(7, 5, 2.98),
            Quote.layer(30, 12, 1.7),
            Quote.quotaShare(0.5, 0.12),
            Quote.stopLoss(20, 30, 2.3));
    Problem problem =
        year(30, 0)
            .income(22)
            .losses(LossModel.poisson(8, Severity.pareto(2.6, 3)))
            .offer(Offer.quotes(quotes, 22))
            .goal(Goal.costOfValueAtRisk(0.99, 0.12))
            .build();
    assertThat(value(problem)).isCloseTo(3.220, within(0.01));
  }

  private static Problem withStopLossAt(double premium) {
    List<Quote> quotes =
        List.of(Quote.layer(8.55, 2.59, 1.67), Quote.stopLoss(17.5, 11.57, premium));
    return year(10.73, 0.132)
        .losses(LossModel.poisson(1.453, Severity.lognormal(0.08, 1.078)))
        .offer(Offer.quotes(quotes, 3.2))
        .ruinLimit(0.0118)
        .build();
  }

  private static Programme layer(double attachment, double limit) {
    return Programme.of(new Layer(attachment, attachment + limit, 0));
  }

  private static Offer caps(double most) {
    return Offer.of(at -> Programme.above(most * at, 0), Pricing.expectedValue(0.9));
  }

  private static Offer layers(double attachments, double limits) {
    return Offer.of(
        2, at -> layer(attachments * at[0], limits * (1 - at[1])), Pricing.expectedValue(0.9));
  }

  private static double leastRuin(Offer offer, String method) {
    Problem problem =
        year(5, 0.25)
            .losses(LossModel.poisson(2, Severity.pareto(2.5, 3)))
            .horizon(4)
            .periods(4)
            .offer(offer)
            .goal(Goal.leastRuin())
            .build();
    return Solvers.named(method).solve(problem, 1).claim().orElseThrow().ruin().value();
  }

  @Test
  void aMethodThatKeepsToARowOrToFixedTermsSaysSo() {
    Problem ruin =
        TWO_SHARES.toBuilder().horizon(2).periods(2).ruinLimit(1).goal(Goal.leastRuin()).build();
    assertThat(Solvers.best(ruin)).hasToString("dynamic-programming");
    assertThat(Solvers.named("backward-induction").solve(ruin, 1).cautions())
        .anyMatch(text -> text.contains("along one row"));
    assertThat(Solvers.named("fixed-terms").solve(ruin, 1).cautions())
        .anyMatch(text -> text.contains("the same terms throughout"));
    assertThat(Solvers.named("fixed-terms").solve(TWO_SHARES, 1).cautions()).isEmpty();
  }

  private static Problem.Builder year(double capital, double loading) {
    return Problem.builder()
        .capital(capital)
        .loading(loading)
        .horizon(1)
        .periods(1)
        .goal(Goal.meanSurplus());
  }

  private static Answer solve(Problem problem) {
    return Solvers.best(problem).solve(problem, 1);
  }

  private static double value(Problem problem) {
    return solve(problem).claim().orElseThrow().value().orElseThrow().value();
  }

  private static Contract today(Answer answer) {
    return answer.control().contract(0, 0, 0, false);
  }

  /** On 48 million years of an independent simulation, 73% and none beat 64% and 20% by 0.045. */
  @Test
  void underValueAtRiskTheSearchReachesTheEndOfARidge() {
    List<Quote> quotes =
        List.of(
            Quote.layer(60, 40, 1.9).reinstated(1, 1),
            Quote.layer(200, 100, 1.5),
            Quote.stopLoss(50, 110, 2.6));
    Severity pareto = Severity.generalisedPareto(2, 2 / 1.7, 1 / 1.7);
    Problem problem =
        Problem.builder()
            .capital(0)
            .losses(LossModel.poisson(6, pareto).withAttritional(40, 0.12))
            .income(95)
            .horizon(1)
            .periods(1)
            .offer(Offer.quotes(quotes, 95))
            .goal(Goal.costOfValueAtRisk(0.995, 0.1))
            .build();
    var taken =
        (Placement) Solvers.best(problem).solve(problem, 1).control().contract(0, 0, 0, false);
    assertThat(taken.shares().get(0)).isCloseTo(0.73, within(0.03));
    assertThat(taken.shares().subList(1, 3)).containsExactly(0.0, 1.0);
  }
}
