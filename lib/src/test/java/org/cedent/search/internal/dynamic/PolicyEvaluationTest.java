package org.cedent.search.internal.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Situation;
import org.cedent.numerics.Estimate;
import org.cedent.study.Solvers;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyEvaluationTest {
  private static final Programme HALF = Programme.above(0, 0.5);

  private static Problem.Builder book() {
    return Problem.builder()
        .capital(3)
        .losses(LossModel.poisson(4, Severity.exponential(1)))
        .loading(0.2)
        .horizon(2)
        .periods(2)
        .offer(Reinsurance.quotaShare(0.4))
        .goal(Goal.meanSurplus());
  }

  /**
   * Half is ceded in the second year if the first ended below a threshold. That costs 0.8, so the
   * value follows from the law of one year's claims.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.7, 2.003, 3.31, 5})
  void aThresholdRuleIsWithinItsErrorOfThePlainSum(double threshold) {
    Control rule =
        (period, surplus, level, ruined) ->
            period == 1 && surplus < threshold ? HALF : Programme.NONE;
    double limit = 3 + 4.8 - threshold;
    double chance = Math.exp(-4);
    double erlangTerm = Math.exp(-limit);
    double erlangTail = 0;
    double below = 0;
    for (int count = 1; count < 60; count++) {
      chance *= 4.0 / count;
      erlangTail += erlangTerm;
      erlangTerm *= limit / count;
      below += chance * erlangTail;
    }
    // A ruined insurer that is rich again would stop ceding, which widens the error.
    Estimate value = Solvers.evaluate(book().build(), rule).value().orElseThrow();
    assertThat(value.value()).isCloseTo(3 + 1.6 - 0.8 * below, within(2e-3));

    Control stopping =
        (period, surplus, level, ruined) ->
            ruined ? HALF : rule.contract(period, surplus, level, false);
    Estimate sharp = Solvers.evaluate(book().build(), stopping).value().orElseThrow();
    assertThat(sharp.error()).isLessThan(2e-3);
    assertThat(sharp.value()).isCloseTo(3 + 1.6 - 0.8 * below, within(sharp.error()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void theJudgeConfirmsARandomRule(int seed) {
    var random = new SplittableRandom(seed);
    int periods = random.nextInt(2, 13);
    Goal[] goals = {
      Goal.meanSurplus(), Goal.leastRuin(), Goal.ofSurvivors(surplus -> Math.sqrt(surplus), -3)
    };
    var count = new Frequency(random.nextDouble(1, 9), random.nextDouble(1, 2));
    Problem problem =
        book()
            .losses(LossModel.compound(count, Severity.lognormal(0, random.nextDouble(0.3, 1.2))))
            .capital(random.nextDouble(1, 12))
            .periods(periods)
            .offer(Reinsurance.excessOfLoss(random.nextDouble(0.1, 0.8)))
            .goal(goals[seed % 3])
            .build();
    double slope = random.nextDouble(0.2, 1);
    Control rule =
        (period, surplus, level, ruined) ->
            Programme.above(1 + period % 2 + Math.rint(slope * Math.max(0, surplus)), 0);
    Assessment judged = new Judge(problem, seed).withPaths(100_000).assess(rule);
    Assessment computed = Solvers.evaluate(problem, rule);
    assertThat(judged.agreesWith(computed)).as(judged + " against " + computed).isTrue();
  }

  /** With no claim, which is likely, the first year ends at just the threshold. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theErrorCoversAThresholdOnWhichTheSurplusOftenLands(boolean inclusive) {
    Problem.Builder rare =
        book().capital(1).loading(0).losses(LossModel.poisson(1, Severity.exponential(1)));
    Problem problem = rare.goal(Goal.leastRuin()).build();
    Control rule =
        (period, surplus, level, ruined) ->
            period == 1 && (inclusive ? surplus <= 2 : surplus < 2) ? HALF : Programme.NONE;
    Estimate judged = new Judge(problem, 1).withPaths(400_000).assess(rule).ruin();
    Estimate computed = Solvers.evaluate(problem, rule).ruin();
    assertThat(computed.value())
        .isCloseTo(judged.value(), within(computed.error() + 4 * judged.error()));

    Problem lattice =
        rare.losses(LossModel.poisson(1, Severity.empirical(new double[] {1, 1}))).build();
    assertThatThrownBy(() -> Solvers.evaluate(lattice, rule)).hasMessageContaining("few sizes");
  }

  @Test
  void aRuleForOneSurplusOnThePathWithoutClaimsIsRefused() {
    Control rule =
        (period, surplus, level, ruined) -> Math.abs(surplus - 7.8) < 1e-9 ? HALF : Programme.NONE;
    assertThatThrownBy(() -> Solvers.evaluate(book().build(), rule))
        .hasMessageContainingAll("surplus 7.8", "Judge");
  }

  @Test
  void fixedTermsKeepTheirPriceAfterRuin() {
    Problem problem = book().periods(8).build();
    Assessment held = Solvers.evaluate(problem, Control.fixed(HALF));
    Assessment followed = Solvers.evaluate(problem, (period, surplus, level, ruined) -> HALF);
    assertThat(followed.value().orElseThrow().value()).isCloseTo(3, within(1e-9));
    assertThat(followed.agreesWith(held)).isTrue();
  }

  @Test
  void whatNoGridCanFollowIsLeftToTheJudge() {
    Problem problem = book().build();
    Control counting =
        new Control() {
          @Override
          public Contract contract(int period, double surplus, double level, boolean ruined) {
            return HALF;
          }

          @Override
          public Contract contract(Situation now) {
            return now.recentLosses(0) > 4 ? HALF : Programme.NONE;
          }
        };
    Control smooth =
        (period, surplus, level, ruined) -> Programme.above(0, 1 / (1 + Math.exp(-surplus)));
    assertThatThrownBy(() -> Solvers.evaluate(problem, counting))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContainingAll("recent losses", "Judge");
    assertThatThrownBy(() -> Solvers.evaluate(problem, smooth)).hasMessageContaining("over 512");
    assertThatThrownBy(() -> Solvers.evaluate(book().uncertainRates(0.3).build(), smooth))
        .hasMessageContaining("Judge");
    assertThatThrownBy(() -> Solvers.evaluate(problem, Control.fixed(Programme.above(2, 0))))
        .hasMessageContaining("not on offer");
  }
}
