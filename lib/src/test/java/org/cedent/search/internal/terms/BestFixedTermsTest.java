package org.cedent.search.internal.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cedent.Formulas;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Assessment;
import org.cedent.control.Goal;
import org.cedent.control.Problem;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.internal.contracts.ResolvedContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The searches on evaluators that are formulas, so that the best terms are known. */
class BestFixedTermsTest {
  private static final Problem ONE_LINE =
      Problem.builder()
          .capital(6)
          .losses(LossModel.poisson(10, Severity.exponential(1)))
          .loading(0.2)
          .horizon(1)
          .periods(1)
          .offer(Reinsurance.quotaShare(0.3))
          .goal(Goal.meanSurplus())
          .build();
  private static final Problem TWO_LINES =
      ONE_LINE.toBuilder()
          .losses(
              LossModel.builder()
                  .line("a", Severity.exponential(1), Frequency.poisson(5))
                  .line("b", Severity.exponential(1), Frequency.poisson(5))
                  .build())
          .offer(Offer.byLine(List.of(Reinsurance.quotaShare(0.3), Reinsurance.quotaShare(5))))
          .build();

  static List<PositionSearch.Schedule> schedules() {
    return List.of(PositionSearch.Schedule.TO_A_MAXIMUM, PositionSearch.Schedule.IN_BATCHES);
  }

  /** The coarser schedule's last step is 1/(16 × 81). */
  @ParameterizedTest
  @MethodSource("schedules")
  void aPositionSearchFindsAMaximumAndALimit(PositionSearch.Schedule schedule) {
    Evaluator parabola = formula(b -> -Math.pow(b[0] - 0.617, 2), b -> 0.1 * b[0]);
    assertThat(bestShare(ONE_LINE, parabola, schedule)).isCloseTo(0.617, within(8e-4));
    assertThat(bestShare(limited(ONE_LINE, 0.0333), parabola, schedule))
        .isBetween(0.333 - 8e-4, 0.333);
  }

  @Test
  void aTieGoesToTheLeastCoverAndAnUnreachableLimitToTheSafest() {
    PositionSearch.Schedule schedule = PositionSearch.Schedule.TO_A_LIMIT;
    Evaluator flat = formula(b -> 1, b -> 0.1 + Math.abs(b[0] - 0.4));
    assertThat(bestShare(ONE_LINE, flat, schedule)).isEqualTo(1);
    BestFixedTerms search =
        BestFixedTerms.run(ResolvedProblem.of(limited(ONE_LINE, 0.05)), flat, schedule);
    assertThat(search.feasible()).isFalse();
    assertThat(search.best().ruin().value()).isCloseTo(0.1, within(1e-5));
  }

  /** The most of x + 2y with x² + y² at most 1/2 lies at (1, 2)/√10. */
  @Test
  void aSearchInTwoDimensionsFindsTheTangentToTheLimit() {
    Evaluator circle =
        formula(b -> b[0] + 2 * b[1], b -> 1e-9 + 0.02 * (b[0] * b[0] + b[1] * b[1]));
    double[] best =
        new MultiStartSearch(ResolvedProblem.of(limited(TWO_LINES, 0.01)), circle, circle).run();
    assertThat(best[0] + 2 * best[1]).isBetween(0.999 * Math.sqrt(2.5), Math.sqrt(2.5));
    assertThat(best)
        .containsExactly(new double[] {1 / Math.sqrt(10), 2 / Math.sqrt(10)}, within(0.03));
  }

  @Test
  void itFindsAHigherPeakFarFromTheDiagonal() {
    Evaluator peaks = formula(b -> Math.max(peak(b, 0.5, 0.5), 1.2 * peak(b, 0.85, 0.1)), b -> 0);
    double[] best = new MultiStartSearch(ResolvedProblem.of(TWO_LINES), peaks, peaks).run();
    assertThat(best).containsExactly(new double[] {0.85, 0.1}, within(2e-3));
  }

  /** Cover for line b costs far more than it saves, so the best terms cede only from line a. */
  @Test
  void theSameSearchRunsOnSimulatedPaths() {
    ResolvedProblem problem =
        ResolvedProblem.of(limited(TWO_LINES.toBuilder().capital(8).build(), 0.02));
    var paths =
        new SimulationEvaluator(
            MonteCarloRun.of(problem, RandomStreams.TRAINING, 1).withPaths(4000));
    double[] best = new MultiStartSearch(problem, paths, paths).from(new double[] {0.5, 0.5});
    assertThat(best[1]).isEqualTo(1);
    Contract contract = problem.market().contractAt(best);
    // The search holds the top of a 95% interval to the limit, which is 0.004 above the estimate.
    assertThat(GridEvaluator.precise(problem).assess(contract).ruin().value())
        .isBetween(0.009, 0.022);
  }

  /** Keeping b leaves the funds 6 + 12 - 13 (1 - b) against the claims bS. */
  @Test
  void bothGridsGiveTheRuinOfTheSeries() {
    ResolvedProblem problem = ResolvedProblem.of(limited(ONE_LINE, 0.01));
    Contract terms = Programme.above(0, 0.7);
    double ruin = Formulas.compoundSurvival(10, 14.1 / 0.7);
    AssessedContract precise = GridEvaluator.precise(problem).assess(terms);
    AssessedContract coarse = GridEvaluator.coarse(problem, 512).assess(terms);
    assertThat(precise.ruin().value()).isCloseTo(ruin, withinPercentage(0.01));
    assertThat(coarse.ruin().value()).isCloseTo(ruin, withinPercentage(0.2));
    assertThat(precise.score()).isCloseTo(6 + 1.1, within(1e-12));
    assertThat(coarse.score()).isCloseTo(1.1, within(1e-12));
  }

  @Test
  void onAGridTheBestShareIsWhereTheSeriesMeetsTheLimit() {
    double quantile = Formulas.compoundQuantile(10, 0.01);
    AssessedContract best =
        BestFixedTerms.onGrid(ResolvedProblem.of(limited(ONE_LINE, 0.01))).best();
    assertThat(kept(best.contract())[0]).isCloseTo(5 / (quantile - 13), within(1e-4));
  }

  private static double peak(double[] shares, double x, double y) {
    return Math.exp(-20 * (Math.pow(shares[0] - x, 2) + Math.pow(shares[1] - y, 2)));
  }

  private static Problem limited(Problem problem, double limit) {
    return problem.toBuilder().ruinLimit(limit).build();
  }

  private static double bestShare(
      Problem problem, Evaluator evaluator, PositionSearch.Schedule schedule) {
    return kept(
        BestFixedTerms.run(ResolvedProblem.of(problem), evaluator, schedule).best().contract())[0];
  }

  private static double[] kept(Contract contract) {
    return ResolvedContract.of(contract).programmes().values().stream()
        .mapToDouble(line -> line.retained(1))
        .toArray();
  }

  /** The value and the ruin are functions of the share that is kept in each line. */
  private static Evaluator formula(
      ToDoubleFunction<double[]> value, ToDoubleFunction<double[]> ruin) {
    return contract -> {
      Optional<Estimate> mean = Optional.of(Estimate.exact(value.applyAsDouble(kept(contract))));
      Estimate chance = Estimate.exact(ruin.applyAsDouble(kept(contract)));
      return new AssessedContract(contract, new Assessment(mean, chance, Optional.empty()));
    };
  }
}
