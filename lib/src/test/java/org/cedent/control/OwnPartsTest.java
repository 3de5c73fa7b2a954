package org.cedent.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cedent.Models.assertAgree;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.cedent.Models;
import org.cedent.claims.AggregateLoss;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.numerics.Estimate;
import org.cedent.study.Benchmark;
import org.cedent.study.Solvers;
import org.cedent.treaty.ClaimContract;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Pricing;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;

/** Each part of a problem that a user can bring, without a change to the library. */
class OwnPartsTest {
  private static final Severity CLAIMS = Severity.exponential(1);

  private static Problem.Builder book() {
    return Problem.builder()
        .capital(8)
        .losses(LossModel.poisson(10, CLAIMS))
        .loading(0.2)
        .horizon(3)
        .periods(3)
        .offer(Reinsurance.excessOfLoss(0.4))
        .goal(Goal.meanSurplus())
        .ruinLimit(0.02);
  }

  /** Solves by the best method, and holds its claim to the judge. */
  private static Answer solved(Problem problem) {
    Answer answer = Solvers.best(problem).withEffort(0.5).solve(problem, 1);
    Assessment claim = answer.claim().orElseThrow();
    Assessment judged = new Judge(problem, 1).assess(answer.control());
    assertThat(claim.ruin().error()).isLessThan(0.1 * claim.ruin().value());
    assertAgree(judged.ruin(), claim.ruin());
    assertThat(judged.agreesWith(claim)).isTrue();
    return answer;
  }

  private static double ruin(Answer answer) {
    return answer.claim().orElseThrow().ruin().value();
  }

  private static double value(Answer answer) {
    return answer.claim().orElseThrow().value().orElseThrow().value();
  }

  @Test
  void aSeverity() {
    Answer own =
        solved(book().capital(10).losses(LossModel.poisson(10, Models.USERS_PARETO)).build());
    Answer same =
        solved(
            book()
                .capital(10)
                .losses(LossModel.poisson(10, Severity.generalisedPareto(1, 1.0 / 3, 1.0 / 3)))
                .build());
    assertThat(value(own)).isCloseTo(value(same), within(1e-3));
  }

  @Test
  void aCountLaw() {
    record Binomial(int policies, double chance) implements CountLaw {
      @Override
      public double mean() {
        return policies * chance;
      }

      @Override
      public double probability(int count) {
        return new BinomialDistribution(null, policies, chance).probability(count);
      }
    }
    var count = new Binomial(400, 0.5);
    double exact =
        IntStream.rangeClosed(1, 400)
            .mapToDouble(n -> count.probability(n) * RegularizedGamma.Q.value(n, 230))
            .sum();
    assertThat(AggregateLoss.of(count, CLAIMS).survival(230))
        .isCloseTo(exact, withinPercentage(0.1));
    Problem.Builder problem =
        book()
            .capital(35)
            .loading(0.05)
            .offer(Reinsurance.quotaShare(0.07))
            .losses(LossModel.compound(count, CLAIMS));
    assertThat(ruin(solved(problem.ruinLimit(0.005).build()))).isBetween(0.0049, 0.005);
    assertThatThrownBy(problem.periods(6)::build).hasMessageContaining("only for one year");
  }

  @Test
  void aFranchiseOnEachClaim() {
    // The reinsurer pays the whole of a claim above the deductible d: E[Z; Z > d] = (1 + d)
    // exp(-d).
    Offer franchises =
        Offer.of(
            position -> (ClaimContract) claim -> claim > 12 * position ? 0 : claim,
            Pricing.expectedValue(0.3));
    Problem problem = book().offer(franchises).build();
    assertThat(problem.price(problem.contract(0.25)))
        .isCloseTo(1.3 * 10 * 4 * Math.exp(-3), withinPercentage(1e-3));
    assertThat(ruin(solved(problem))).isBetween(0.0195, 0.02);
  }

  @Test
  void aStopLossOnThePeriodsTotal() {
    Offer stopLosses =
        Offer.of(
            position ->
                claims -> 0.7 * Math.max(0, Arrays.stream(claims).sum() - 8 - 30 * position),
            Pricing.expectedValue(0.5));
    Problem problem = book().capital(6).horizon(1).periods(1).offer(stopLosses).build();
    double exact = 0.7 * AggregateLoss.of(Frequency.poisson(10), CLAIMS).meanAbove(14);
    assertAgree(problem.recovery(problem.contract(0.2)), Estimate.exact(exact));
    assertThat(ruin(solved(problem))).isBetween(0.019, 0.02);
  }

  @Test
  void aPremiumPrinciple() {
    Pricing deviation =
        Pricing.ofRecovery(total -> total.mean() + 0.5 * Math.sqrt(total.variance()));
    Problem problem =
        book().offer(Offer.of(position -> Programme.above(0, position), deviation)).build();
    assertThat(problem.price(Programme.above(0, 0.4)))
        .isCloseTo(0.6 * (10 + 0.5 * Math.sqrt(20)), withinPercentage(0.05));
    assertThat(ruin(solved(problem))).isBetween(0.0195, 0.02);
  }

  @Test
  void aPrincipleSeesTheWholeVarianceOfAHighLayer() {
    Pricing deviation =
        Pricing.ofRecovery(total -> total.mean() + 0.5 * Math.sqrt(total.variance()));
    Programme layer = Programme.above(50_000, 0);
    // Above a cap, Pareto claims are Pareto again, with the scale raised by the cap.
    double hits = 10 * Math.pow(800.0 / 50_800, 3);
    assertThat(deviation.premium(layer, Frequency.poisson(10), Severity.pareto(3, 800)))
        .isCloseTo(hits * 50_800 / 2 + 0.5 * Math.sqrt(hits) * 50_800, withinPercentage(1e-4));
    assertThat(deviation.premium(layer, Frequency.poisson(10), Severity.pareto(1.8, 800)))
        .isInfinite();
  }

  @Test
  void aGoal() {
    Goal target = Goal.ofSurvivors(surplus -> Math.min(surplus, 12), -30);
    Problem problem = book().ruinLimit(1).goal(target).build();
    Answer fixed = Solvers.named("fixed-terms").solve(problem, 1);
    assertThat(value(solved(problem))).isGreaterThan(value(fixed));

    // The same goal as a plain function is beyond the exact methods, but not beyond simulation.
    Problem plain =
        problem.toBuilder()
            .goal(path -> path.ruined() ? -30 : Math.min(path.surplus(), 12))
            .build();
    assertThat(Solvers.applying(plain))
        .map(Solver::toString)
        .containsExactly("pathwise", "monte-carlo", "ppo");
    assertThat(Solvers.best(plain)).hasToString("pathwise");
    assertThat(Solvers.best(plain.toBuilder().horizon(1).periods(1).build()))
        .hasToString("monte-carlo");
    Control searched = Solvers.named("monte-carlo").solve(plain, 1).control();
    assertThat(new Judge(plain, 1).regret(searched, fixed.control()).orElseThrow().value())
        .isCloseTo(0, within(0.02));
  }

  @Test
  void aPolicyAndASolver() {
    Solver cautious =
        (problem, seed) ->
            Answer.of(
                (period, surplus, level, ruined) ->
                    problem.contract(surplus < 1.5 * problem.capital() ? 0.2 : 1));
    var benchmark = new Benchmark("own", "", book().build());
    Benchmark.Score own = benchmark.score("cautious", cautious, 50_000, 1);
    Benchmark.Score bold =
        benchmark.score(
            "bold", (problem, seed) -> Answer.of(Control.fixed(Programme.NONE)), 50_000, 1);
    assertThat(own.keptConstraints()).isTrue();
    assertThat(own.regret().orElseThrow().value()).isPositive();
    assertThat(bold.keptConstraints()).isFalse();
    assertAgree(bold.regret().orElseThrow(), Estimate.exact(value(benchmark.optimum()) - 14));
  }

  @Test
  void badInputAnInfeasibleProblemAndAnUnsupportedOneAreToldApart() {
    assertThatThrownBy(() -> book().capital(-1))
        .isExactlyInstanceOf(IllegalArgumentException.class);
    Problem poor = book().capital(0).loading(0.01).build();
    assertThatThrownBy(() -> Solvers.best(poor).solve(poor, 1))
        .extracting("reason")
        .isEqualTo(NoSolutionException.Reason.INFEASIBLE);
    assertThatThrownBy(() -> Solvers.named("policy-iteration").solve(poor, 1))
        .hasMessageContaining("continuous time")
        .extracting("reason")
        .isEqualTo(NoSolutionException.Reason.UNSUPPORTED);
    Problem greedy =
        book()
            .offer(Offer.of(position -> (ClaimContract) claim -> -claim, Pricing.expectedValue(0)))
            .build();
    assertThatThrownBy(() -> Solvers.best(greedy).solve(greedy, 1))
        .isExactlyInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("two parts");
  }
}
