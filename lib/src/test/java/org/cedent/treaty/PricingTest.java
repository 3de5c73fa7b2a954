package org.cedent.treaty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.cedent.claims.AggregateLoss;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Goal;
import org.cedent.control.Problem;
import org.junit.jupiter.api.Test;

class PricingTest {
  private static final Severity CLAIMS = Severity.gamma(2, 1.5);
  private static final Programme ALL = Programme.above(0, 0);
  private static final Reinsurance VARIANCE =
      Reinsurance.quotaShare(0.01).pricedBy(Principle.VARIANCE);
  private static final Reinsurance EXPONENTIAL = VARIANCE.pricedBy(Principle.EXPONENTIAL);

  /** Var S = E[N] Var Z + Var N (E Z)² = 100 × 4.5 + 500 × 9. */
  @Test
  void bothPrinciplesFollowTheCountLaw() {
    var count = new Frequency(100, 5);
    assertThat(VARIANCE.pricing().premium(ALL, count, CLAIMS)).isCloseTo(349.5, within(1e-6));
    double moment = Math.pow(1 - 0.015, -2);
    assertThat(EXPONENTIAL.pricing().premium(ALL, count, CLAIMS))
        .isCloseTo(-25 * Math.log(1 - 4 * (moment - 1)) / 0.01, within(1e-6));
    assertThat(VARIANCE.pricing().premium(ALL, CountLaw.exactly(100), CLAIMS))
        .isCloseTo(304.5, within(1e-6));
  }

  @Test
  void pricesAddOverLinesWithCountsOfTheirOwnAndAttritionalClaims() {
    LossModel lines =
        LossModel.builder()
            .line("a", CLAIMS, new Frequency(100, 5))
            .line("b", CLAIMS, CountLaw.exactly(100))
            .build();
    Problem.Builder terms =
        Problem.builder().capital(1).loading(0.1).horizon(1).periods(1).goal(Goal.meanSurplus());
    Problem byLine = terms.losses(lines).offer(Offer.byLine(List.of(VARIANCE, VARIANCE))).build();
    assertThat(byLine.price(byLine.contractAt(0, 0))).isCloseTo(349.5 + 304.5, within(1e-3));
    Problem whole = terms.losses(lines.withAttritional(50, 0.2)).offer(VARIANCE).build();
    assertThat(whole.price(ALL)).isCloseTo(349.5 + 304.5 + 51, within(1e-3));
  }

  /** For an exponential excess above d, ∫√S = 2 exp(-d/2). */
  @Test
  void aDistortionGetsAllOfALightTail() {
    Contract stopLoss = claims -> Math.max(0, claims[0] - 1);
    for (Contract terms : List.of(stopLoss, Programme.above(1, 0))) {
      assertThat(byRootOfSurvival().premium(terms, CountLaw.exactly(1), Severity.exponential(1)))
          .isCloseTo(2 * Math.exp(-0.5), withinPercentage(0.3));
    }
  }

  /** A search tries such contracts on its way, so none of them may be refused. */
  @Test
  void remoteCoverOnALightTailCostsNextToNothing() {
    for (int deductible = 8; deductible <= 40; deductible += 4) {
      double amount = deductible;
      ClaimContract rule = claim -> Math.min(claim, amount);
      for (Contract terms : List.of(Programme.above(amount, 0), rule, (Contract) rule::recovery)) {
        assertThat(byRootOfSurvival().premium(terms, CountLaw.exactly(1), Severity.exponential(1)))
            .isCloseTo(2 * Math.exp(-amount / 2), within(5e-4));
      }
    }
  }

  @Test
  void aPriceThatRestsOnTheFarTailIsRefused() {
    CountLaw one = CountLaw.exactly(1);
    Contract stopLoss = claims -> Math.max(0, claims[0] - 500);
    ClaimContract rule = claim -> Math.min(claim, 500);
    Pricing byVariance = Pricing.ofRecovery(total -> total.mean() + 1e-3 * total.variance());
    for (Contract terms : List.of(stopLoss, rule)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> byRootOfSurvival().premium(terms, one, Severity.pareto(3, 2000)))
          .withMessageContaining("tail is too heavy");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> byVariance.premium(terms, one, Severity.pareto(1.9, 2000)))
          .withMessageContaining("tail is too heavy");
    }
  }

  /** The layer 10 xs 5 of Pareto(1, 1) has the mean log(16/6), with a deviation under 3. */
  @Test
  void limitedCoverHasAPriceEvenIfClaimsHaveNoMean() {
    Contract layer = claims -> Math.min(10, Math.max(0, claims[0] - 5));
    for (Pricing pricing :
        List.of(Pricing.expectedValue(0), Pricing.ofRecovery(AggregateLoss::mean))) {
      assertThat(pricing.premium(layer, CountLaw.exactly(1), Severity.pareto(1, 1)))
          .isCloseTo(Math.log(16.0 / 6), within(0.016));
    }
  }

  @Test
  void aFixedCountMustDivideIntoPeriods() {
    assertThat(CountLaw.exactly(12).over(0.25)).isEqualTo(CountLaw.exactly(3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CountLaw.exactly(5).over(0.5))
        .withMessageContaining("whole number");
  }

  private static Pricing byRootOfSurvival() {
    return Pricing.ofRecovery(
        total -> {
          double survival = 1;
          double sum = 0;
          for (double mass : total.masses()) {
            survival -= mass;
            sum += total.step() * Math.sqrt(Math.max(0, survival));
          }
          return sum;
        });
  }
}
