package org.cedent.surplus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cedent.Models.TABLE_1;
import static org.cedent.Models.assertAgree;
import static org.cedent.Models.goal;
import static org.cedent.Models.inUnitsOf;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Gamma;
import org.cedent.claims.Arrivals;
import org.cedent.claims.Severity;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BackwardInductionTest {
  /**
   * With premiums at their base level, X gains 0.65 a period at b = 0.5, and loses half the claims.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1.1})
  void premiumsMayFollowAnExposureOfTheirOwn(double growth) {
    var model =
        TABLE_1
            .with(Fluctuation.NONE)
            .with(Arrivals.poisson(1).pricedOn(t -> 1).withExposure(t -> Math.pow(growth, t)));
    double claims = (Math.pow(growth, 10) - 1) / (growth - 1);
    double utility = -Math.exp(-0.3 * (1 + 6.5) + claims * (1 / (1 - 0.15) - 1));
    Performance grid = new BackwardInduction(model).evaluate(Policy.constant(0.5), goal(0.4));
    Performance simulated =
        new Simulator(model, 400_000, 1).evaluate(Policy.constant(0.5), goal(0.4));
    assertThat(ConstantRetention.utility(model, 0.3, 0.5)).isCloseTo(utility, within(1e-12));
    assertThat(grid.utility().value()).isCloseTo(utility, withinPercentage(0.1));
    assertAgree(simulated.utility(), Estimate.exact(utility));
    assertAgree(simulated.ruin(), grid.ruin());
    Optimum best = new BackwardInduction(model).optimize(goal(0.4));
    assertAgree(
        new Simulator(model, 400_000, 1).evaluate(best.policy(), goal(0.4)).objective(),
        best.performance().objective());
  }

  private static final BackwardInduction BASE = new BackwardInduction(TABLE_1);

  @ParameterizedTest
  @CsvSource({
    "0, 1, -0.1673",
    "0.1, 1, -0.2397",
    "0.2, 1, -0.2973",
    "0.4, 1, -0.3861",
    "0.6, 1, -0.4487",
    "0.8, 1, -0.4981",
    "0.4, 0.9, -0.3882",
    "0.4, 1.1, -0.3639"
  })
  void optimaMatchTheReference(double beta, double growth, double reference) {
    var model = TABLE_1.with(Arrivals.poisson(1).withExposure(t -> Math.pow(growth, t)));
    assertThat(new BackwardInduction(model).optimize(goal(beta)).performance().objective().value())
        .isCloseTo(reference, within(0.001));
  }

  @Test
  void noReinsuranceMatchesTheReference() {
    Performance none = BASE.evaluate(Policy.constant(1), goal(0.4));
    assertThat(none.ruin().value()).isCloseTo(0.341, within(0.001));
    assertThat(none.utility().value()).isCloseTo(-0.6044, within(5e-5));
  }

  @Test
  void utilityAloneGivesTheKnownConstant() {
    Optimum optimum = BASE.optimize(goal(1));
    assertThat(optimum.performance().utility().value()).isCloseTo(-0.5420, within(1e-4));
    for (double surplus : new double[] {-3, 0.5, 8}) {
      // The parabola's error is of the order of the squared retention step, 1/1600.
      assertThat(optimum.policy().retention(4, surplus, 0.1, surplus < 0))
          .isCloseTo(0.7768, within(6e-4));
    }
  }

  @Property(seed = "1", tries = 20)
  void onePeriodOfRuinIsAPoissonMixtureOfGammaTails(
      @ForAll @DoubleRange(max = 6) double capital,
      @ForAll @DoubleRange(min = 0.3, max = 1) double retention) {
    var model =
        new SurplusModel(
            capital,
            0.5,
            2,
            1,
            Arrivals.poisson(1),
            Severity.exponential(1),
            Reinsurance.quotaShare(0.7),
            Fluctuation.NONE);
    double funds = capital + 3 - 3.4 * (1 - retention);
    double ruin = 0;
    for (int n = 1; n < 40; n++) {
      ruin +=
          new PoissonDistribution(2).probability(n) * Gamma.regularizedGammaQ(n, funds / retention);
    }
    var computed =
        new BackwardInduction(model).evaluate(Policy.constant(retention), goal(0)).ruin();
    // Mixing two retentions 1/40 apart costs at most (1/40)²/8 times a curvature below 4.
    assertThat(computed.value()).isCloseTo(ruin, within(3.2e-4));
  }

  @Test
  void aPolicyThatUsesTheWholeStateAgreesWithSimulation() {
    Policy policy =
        (period, surplus, level, ruined) ->
            ruined ? 0.2 : 0.6 + 0.35 * Math.tanh(2 - surplus + 3 * level - 0.1 * period);
    var mild = new UtilityAndRuin(0.5, 0.1);
    for (SurplusModel model :
        List.of(
            TABLE_1.with(new Fluctuation(0.4, -0.1, 0.1)),
            TABLE_1.with(Fluctuation.NONE).with(Severity.gamma(0.5, 2)),
            TABLE_1.with(Severity.lognormal(-0.5, 1)).with(Reinsurance.excessOfLoss(0.7, 1)))) {
      Performance computed = new BackwardInduction(model).evaluate(policy, mild);
      Performance simulated = new Simulator(model, 1 << 20, 7).evaluate(policy, mild);
      assertAgree(computed.ruin(), simulated.ruin());
      assertAgree(computed.utility(), simulated.utility());
    }
  }

  @Test
  void theOptimalPolicyEarnsItsValueInSimulation() {
    var largeBook =
        new SurplusModel(
            60,
            0.1,
            5,
            5,
            Arrivals.poisson(200),
            Severity.pareto(2.5, 1.5),
            Reinsurance.excessOfLoss(0.3, 40),
            Fluctuation.NONE);
    for (SurplusModel model : List.of(TABLE_1, TABLE_1.with(Severity.pareto(2, 1)), largeBook)) {
      Optimum optimum = new BackwardInduction(model).optimize(goal(0));
      assertAgree(
          optimum.performance().ruin(),
          new Simulator(model, 1 << 18, 8).evaluate(optimum.policy(), goal(0)).ruin());
    }
  }

  @Test
  void theUnitOfMoneyDoesNotMatter() {
    Optimum plain = BASE.optimize(goal(0.4));
    Optimum millions =
        new BackwardInduction(inUnitsOf(1e6)).optimize(new UtilityAndRuin(0.4, 0.3e-6));
    assertThat(millions.performance().objective().value())
        .isCloseTo(plain.performance().objective().value(), within(1e-9));
    assertThat(millions.policy().retention(3e6))
        .isCloseTo(plain.policy().retention(3), within(1e-5));
  }

  @Test
  void whatTheGridCannotDoIsRefused() {
    assertThatThrownBy(
            () -> new BackwardInduction(TABLE_1.with(Arrivals.poisson(1).selfExciting(0.3, 1))))
        .hasMessageContaining("independent periods");
    var daily =
        new SurplusModel(
            1,
            0.5,
            10,
            1000,
            TABLE_1.arrivals(),
            TABLE_1.severity(),
            TABLE_1.reinsurance(),
            TABLE_1.fluctuation());
    assertThatThrownBy(() -> new BackwardInduction(daily).optimize(goal(0)))
        .hasMessageContaining("fewer periods");
    assertThatThrownBy(() -> BASE.evaluate(Policy.constant(-0.1), goal(0)))
        .hasMessageContaining("retention");
  }
}
