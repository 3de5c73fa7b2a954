package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.treaty.ClaimContract;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Pricing;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;

/** Results from the literature, stated as a researcher would state them. */
class ClassicResultsTest {
  @Test
  void schmidlisDynamicQuotaShare() {
    Offer share = Reinsurance.quotaShare(0.7);
    assertThat(ruin(continuous(Severity.exponential(1), 5, share)))
        .isCloseTo(0.06675, within(3e-5));
    assertThat(ruin(continuous(Severity.pareto(2, 1), 5, share))).isCloseTo(0.29437, within(1e-4));
  }

  @Test
  void dicksonAndWatersDynamicExcessOfLoss() {
    Problem problem =
        Problem.builder()
            .capital(23)
            .losses(LossModel.poisson(100, Severity.exponential(1)))
            .loading(0.1)
            .horizon(10)
            .periods(10)
            .offer(Reinsurance.excessOfLoss(0.2).keepingAtLeast(Math.log(2)))
            .goal(Goal.leastRuin())
            .build();
    assertThat(ruin(problem)).isCloseTo(0.02594, within(5e-5));
  }

  /** The deductible d solves exp(αd) = (1 + θ) E[exp(α min(S, d))]. The paths leave about 0.04. */
  @Test
  void arrowsDeductible() {
    Problem problem =
        Problem.builder()
            .capital(5)
            .losses(LossModel.poisson(3, Severity.exponential(1)))
            .loading(0.3)
            .horizon(1)
            .periods(1)
            .offer(Offer.of(position -> new StopLoss(10 * position), Pricing.expectedValue(0.2)))
            .goal(Goal.of(new UtilityAndRuin(1, 0.5)))
            .build();
    Answer answer = Solvers.best(problem).solve(problem, 1);
    var bought = (StopLoss) answer.control().contract(0, 5, 0, false);
    assertThat(bought.deductible).isCloseTo(2.0295, within(0.12));
    assertThat(answer.cautions()).isEmpty();
    assertThat(new Judge(problem, 1).assess(answer.control()).value()).isPresent();
  }

  /** Hipp and Vogt's model, with the caps stated in three ways. */
  @Test
  void policyIterationTakesAnyOfferOnEachClaim() {
    Severity claims = Severity.exponential(1);
    Pricing loaded = Pricing.expectedValue(0.7);
    assertThat(ruin(continuous(claims, 2, Reinsurance.excessOfLoss(0.7))))
        .isCloseTo(0.0943, within(1e-4));
    Offer orNone = Offer.of(u -> u < 1 ? Programme.above(5 * u, 0) : Programme.NONE, loaded);
    assertThat(ruin(continuous(claims, 2, orNone))).isCloseTo(0.0943, within(1e-4));

    // A poor insurer does best without cover, so a largest cap of 5 adds a little ruin.
    double treaty = ruin(continuous(claims, 2, Reinsurance.excessOfLoss(0.7, 5)));

    Offer programmes = Offer.of(u -> Programme.above(5 * u, 0), loaded);
    assertThat(ruin(continuous(claims, 2, programmes))).isCloseTo(treaty, within(1e-4));

    Offer rules = Offer.of(u -> (ClaimContract) claim -> Math.min(claim, 5 * u), loaded);
    Problem byRule = continuous(claims, 2, rules);
    Answer answer = Solvers.best(byRule).solve(byRule, 1);
    assertThat(answer.claim().orElseThrow().ruin().value()).isCloseTo(treaty, within(5e-4));
    assertThat(answer.cautions()).anyMatch(caution -> caution.contains("few hundred caps"));
  }

  /** The useful attachments lie within a thousandth of the wide row. */
  @Test
  void policyIterationDoesNoWorseInAWiderOffer() {
    Severity claims = Severity.exponential(1);
    Pricing loaded = Pricing.expectedValue(0.7);
    Offer narrow = Offer.of(u -> Programme.above(20 * u, 0.2), loaded);
    Offer wide = Offer.of(u -> Programme.above(10_000 * u, 0.2), loaded);
    assertThat(ruin(continuous(claims, 2, wide)))
        .isCloseTo(ruin(continuous(claims, 2, narrow)), within(1e-4));
  }

  @Test
  void aPenaltyIsTheSameUnderATreatyAndUnderItsProgrammes() {
    Goal deficit = Goal.of(new DiscountedPenalty(0.05, (surplus, shortfall) -> shortfall));
    Problem treaty =
        continuous(Severity.exponential(1), 2, Reinsurance.quotaShare(0.7).keepingAtLeast(0.3))
            .toBuilder()
            .goal(deficit)
            .build();
    Offer shares = Offer.of(u -> Programme.above(0, 0.3 + 0.7 * u), Pricing.expectedValue(0.7));
    assertThat(claim(treaty.toBuilder().offer(shares).build()).value().orElseThrow().value())
        .isCloseTo(claim(treaty).value().orElseThrow().value(), withinPercentage(0.05));
  }

  @Test
  void inSeveralDimensionsPolicyIterationSaysThatItKeepsToALattice() {
    Offer layers = Offer.of(2, at -> Programme.above(5 * at[0], at[1]), Pricing.expectedValue(0.7));
    Problem problem = continuous(Severity.exponential(1), 2, layers);
    Answer answer = Solvers.best(problem).withEffort(0.5).solve(problem, 1);
    assertThat(answer.claim().orElseThrow().ruin().value()).isBetween(0.0942, 0.105);
    assertThat(answer.cautions()).anyMatch(text -> text.contains("441 contracts"));
  }

  private record StopLoss(double deductible) implements Contract {
    @Override
    public double recovery(double... claims) {
      return Math.max(0, Arrays.stream(claims).sum() - deductible);
    }
  }

  private static Problem continuous(Severity claims, double capital, Offer offer) {
    return Problem.builder()
        .capital(capital)
        .losses(LossModel.poisson(1, claims))
        .loading(0.5)
        .offer(offer)
        .goal(Goal.leastRuin())
        .build();
  }

  private static Assessment claim(Problem problem) {
    return Solvers.best(problem).solve(problem, 1).claim().orElseThrow();
  }

  private static double ruin(Problem problem) {
    return claim(problem).ruin().value();
  }
}
