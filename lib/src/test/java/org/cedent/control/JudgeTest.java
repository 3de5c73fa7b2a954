package org.cedent.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cedent.Models.assertAgree;
import static org.cedent.Models.onThreads;

import java.util.List;
import java.util.stream.Stream;
import org.cedent.Insurers;
import org.cedent.Models;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.CramerLundberg;
import org.cedent.ruin.InvestingInsurer;
import org.cedent.ruin.Strategy;
import org.cedent.ruin.TerminalSample;
import org.cedent.study.Benchmark;
import org.cedent.surplus.ConstantRetention;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.Policy;
import org.cedent.surplus.ProgrammePolicy;
import org.cedent.surplus.ProgrammeSimulator;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.treaty.ClaimContract;
import org.cedent.treaty.LayerTerms;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.Treaty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The judge against exact answers, and against simulators that draw every claim. */
class JudgeTest {
  private static Problem.Builder book(
      CountLaw count, Severity claims, double capital, double loading) {
    return Problem.builder()
        .capital(capital)
        .losses(LossModel.compound(count, claims))
        .loading(loading)
        .horizon(1)
        .periods(1)
        .offer(Reinsurance.quotaShare(1.5 * loading))
        .goal(Goal.meanSurplus());
  }

  @ParameterizedTest
  @CsvSource({
    "200000, 1, 1500, 1.5e6, 0.002, 0.3691, 0.05028",
    "100, 5, 1.5, 80, 0.1, 0.3985, 0.06831"
  })
  void pooledClaimsGiveTheExactRuin(
      double claims,
      double dispersion,
      double scale,
      double capital,
      double loading,
      double kept,
      double uninsured) {
    Problem problem =
        book(new Frequency(claims, dispersion), Severity.gamma(2, scale), capital, loading).build();
    List<Assessment> both =
        new Judge(problem, 1)
            .withPaths(1_000_000)
            .assess(
                List.of(Control.fixed(Programme.NONE), Control.fixed(Programme.above(0, kept))));
    assertAgree(both.get(0).ruin(), Estimate.exact(uninsured));
    assertAgree(both.get(1).ruin(), Estimate.exact(0.005));
  }

  static Stream<Severity> awkwardLaws() {
    return Stream.of(
        Severity.pareto(1.3, 1),
        Severity.empirical(0, 0, 1, 3, 10),
        Treaty.EXCESS_OF_LOSS.retained(Severity.lognormal(0, 2), 30));
  }

  @ParameterizedTest
  @MethodSource("awkwardLaws")
  void poolingAgreesWithDrawingEveryClaim(Severity law) {
    double capital = 25 * law.mean();
    var terms = new LayerTerms(Programme.above(1, 0), List.of(0.1), 0, 1, Double.POSITIVE_INFINITY);
    Problem problem =
        book(new Frequency(120, 2), law, capital, 0.08).horizon(2).periods(2).offer(terms).build();
    ProgrammePolicy policy =
        (period, surplus, ruined) ->
            period == 0 ? Programme.above(2 * law.mean(), 0.3) : Programme.NONE;
    var insurer =
        new LayeredInsurer(capital, 2, 2, 120, law, 0.08, terms).with(problem.losses().count());
    assertAgree(
        new Judge(problem, 1).assess(Control.of(policy)).ruin(),
        new ProgrammeSimulator(insurer, 200_000, 1).evaluate(policy).ruin());
  }

  @Test
  void utilityAndTheFluctuationMatchTheClosedForm() {
    Problem problem =
        Benchmark.named("utility").problem().toBuilder().goal(Goal.of(Models.goal(1))).build();
    Assessment judged =
        new Judge(problem, 1).assess(Control.of(Policy.constant(0.5), Treaty.QUOTA_SHARE));
    assertAgree(
        judged.value().orElseThrow(),
        Estimate.exact(ConstantRetention.utility(Models.TABLE_1, 0.3, 0.5)));
    Problem averse = problem.toBuilder().goal(Goal.of(new UtilityAndRuin(1, 0.6))).build();
    assertThat(new Judge(averse, 1).withPaths(1000).assess(Control.fixed(Programme.NONE)).value())
        .isEmpty();
  }

  @Test
  void continuousTimeMatchesTheClassicalFormula() {
    Problem problem = Benchmark.named("penalty").problem();
    Assessment judged =
        new Judge(problem, 1)
            .withPaths(40_000)
            .assess(Control.bySurplus(surplus -> 1, Treaty.QUOTA_SHARE));
    double decay = new CramerLundberg(1, Severity.exponential(1), 1.5).adjustmentCoefficient(0.05);
    assertAgree(judged.ruin(), Estimate.exact(Math.exp(-2 / 3.0) / 1.5));
    assertAgree(judged.value().orElseThrow(), Estimate.exact(-(1 - decay) * Math.exp(-2 * decay)));
  }

  @Test
  void investmentAndInflationMatchTheSimulatorOfEveryClaim() {
    Problem problem = Benchmark.named("investment").problem();
    var model =
        new InvestingInsurer(Insurers.section52(5).process(), 200, 5, 0.03, problem.assets());
    Strategy strategy = Strategy.at(0.2, 0.3, 0.5, 0.6);
    assertAgree(
        new Judge(problem, 1).assess(Control.of(strategy)).ruin(),
        new TerminalSample(model, 100_000, 1).ruin(strategy));
  }

  @Test
  void noRuinIsNotAProbabilityOfZero() {
    Problem problem = book(Frequency.poisson(1), Severity.exponential(1), 100, 0.1).build();
    Estimate ruin =
        new Judge(problem, 1).withPaths(1000).assess(Control.fixed(Programme.NONE)).ruin();
    assertThat(ruin.value()).isZero();
    assertThat(2 * ruin.error()).isCloseTo(3.0 / 1000, within(1e-12));
  }

  @Test
  void whatCannotBeBoughtIsRefused() {
    Problem problem =
        book(Frequency.poisson(10), Severity.exponential(1), 10, 0.1).budget(2).build();
    var judge = new Judge(problem, 1).withPaths(10);
    assertThatThrownBy(() -> judge.assess(Control.fixed(Programme.above(3, 0))))
        .hasMessageContaining("not on offer");
    assertThatThrownBy(() -> judge.assess(Control.fixed(Programme.above(0, 0.5))))
        .hasMessageContainingAll("over the budget", "the budget allows");
    assertThatThrownBy(() -> judge.assess((period, surplus, level, ruined) -> null))
        .hasMessageContaining("contract is null");
  }

  @Test
  void theResultIsTheSameOnAnyNumberOfThreads() throws Exception {
    Problem problem = Benchmark.named("clustered").problem();
    Control control =
        Control.bySurplus(surplus -> Math.min(1, Math.rint(surplus / 10) / 20), Treaty.QUOTA_SHARE);
    assertThat(onThreads(4, () -> new Judge(problem, 3).withPaths(20_000).assess(control)))
        .isEqualTo(onThreads(1, () -> new Judge(problem, 3).withPaths(20_000).assess(control)));
  }

  /** It keeps min(x, 2), so the surplus is 8 + 12 - 2 - 10 (1 - exp(-2)) on average. */
  @Test
  void cashFlowsOverruleAnExpectedProfitThatTheyContradict() {
    ClaimContract misstated =
        new ClaimContract() {
          @Override
          public double retained(double claim) {
            return Math.min(claim, 2);
          }

          @Override
          public Severity ceded(Severity claims) {
            return claims;
          }
        };
    Problem problem =
        Problem.builder()
            .capital(8)
            .losses(LossModel.poisson(10, Severity.exponential(1)))
            .loading(0.2)
            .horizon(1)
            .periods(1)
            .offer(Offer.of(position -> misstated, (contract, count, claims) -> 2))
            .goal(Goal.meanSurplus())
            .build();
    Assessment judged = new Judge(problem, 1).assess(Control.fixed(misstated));
    assertThat(judged.value().orElseThrow().value())
        .isCloseTo(18 + 10 * Math.expm1(-2), within(0.04));
  }
}
