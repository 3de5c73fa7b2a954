package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Books whose ruin depends on amounts far below the mean claim. */
class SmallAmountsTest {
  private static final Solver INDUCTION = Solvers.named("backward-induction");

  /** The income pays for ceding the events, so under any useful cap their size does not matter. */
  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e4, 1e6})
  void theSizeOfCededEventsChangesNothing(double size) {
    Problem modest = withEvents(100).horizon(3).periods(3).build();
    Problem vast = withEvents(size).horizon(3).periods(3).build();
    assertThat(leastRuin(vast)).isCloseTo(leastRuin(modest), within(0.002));
  }

  @Test
  void aGridThatMissesOrdinaryClaimsSaysSo() {
    Answer answer = INDUCTION.solve(withEvents(1e6).horizon(3).periods(3).build(), 1);
    assertThat(answer.cautions()).anyMatch(text -> text.contains("finer than the grid"));
    assertThat(Solvers.named("policy-iteration").obstacle(withEvents(1e6).build()))
        .hasValueSatisfying(text -> assertThat(text).contains("rare events"));
  }

  /** Ceding everything loses 0.01 a year, which is less than a cell, and 2 in all. */
  @Test
  void aSmallLossInEveryPeriodAddsUpToRuin() {
    Problem problem = withCheapCover(0.5, 200);
    Answer answer = INDUCTION.solve(problem, 1);
    Estimate claimed = answer.claim().orElseThrow().ruin();
    Estimate judged = new Judge(problem, 1).withPaths(10_000).assess(answer.control()).ruin();
    assertThat(leastRuin(problem)).isCloseTo(judged.value(), within(0.02));
    assertThat(claimed.value())
        .isCloseTo(judged.value(), within(2 * claimed.error() + 4 * judged.error()));
  }

  /** Ceding everything loses 0.2 in all. */
  @Test
  void aCapitalThatOnlyJustPaysForCedingEverythingIsSafe() {
    assertThat(leastRuin(withCheapCover(0.22, 20))).isLessThan(1e-6);
    assertThat(leastRuin(withCheapCover(0.18, 20))).isGreaterThan(0.01);
  }

  /** A policy written apart from the library has 1.375% ± 0.018% in its own simulation. */
  @Test
  void theCellsEndWhereCoverMakesRuinImpossible() {
    Problem problem =
        Problem.builder()
            .capital(23_000)
            .losses(LossModel.poisson(12, Severity.gamma(2, 50_000)))
            .loading(0.2)
            .offer(Reinsurance.quotaShare(0.21))
            .horizon(2)
            .periods(24)
            .goal(Goal.leastRuin())
            .build();
    Answer answer = Solvers.best(problem).solve(problem, 1);
    assertThat(answer.claim().orElseThrow().ruin().value()).isLessThan(0.01375);
    Assessment judged = new Judge(problem, 1).withPaths(50_000).assess(answer.control());
    assertThat(judged.agreesWith(answer.claim().orElseThrow())).isTrue();
  }

  private static double leastRuin(Problem problem) {
    return Solvers.best(problem).solve(problem, 1).claim().orElseThrow().ruin().value();
  }

  private static Problem.Builder withEvents(double size) {
    LossModel ordinary = LossModel.poisson(5, Severity.exponential(1));
    LossModel events = LossModel.poisson(0.2, Severity.gamma(100, size / 100));
    return Problem.builder()
        .capital(3)
        .losses(ordinary.plus(events))
        .income(1.25 * ordinary.expected() + 1.8 * events.expected())
        .offer(Reinsurance.excessOfLoss(0.8))
        .goal(Goal.leastRuin());
  }

  private static Problem withCheapCover(double capital, int years) {
    return Problem.builder()
        .capital(capital)
        .losses(LossModel.poisson(1, Severity.exponential(1)))
        .loading(0.1)
        .offer(Reinsurance.quotaShare(0.11))
        .horizon(years)
        .periods(years)
        .goal(Goal.leastRuin())
        .build();
  }
}
