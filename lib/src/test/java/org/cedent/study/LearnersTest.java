package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cedent.Models.onThreads;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.Regime;
import org.cedent.control.Solver;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.learners.ActionSpace;
import org.cedent.learning.Architecture;
import org.cedent.ruin.Asset;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.internal.OfferCurve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds both learners to an exact optimum. An untrained network gives the same terms in every
 * state, so each test also shows that the best such terms would fail it.
 */
class LearnersTest {
  private static final double EFFORT = 0.2;
  private static final String FELL_BACK = "did worse than fixed terms";

  private static Problem.Builder book(double unit) {
    return Problem.builder()
        .capital(9 * unit)
        .losses(LossModel.poisson(8, Severity.gamma(1.2, unit)))
        .loading(0.2)
        .horizon(5)
        .periods(5)
        .offer(Reinsurance.quotaShare(0.3))
        .goal(Goal.meanSurplus())
        .ruinLimit(0.04);
  }

  @ParameterizedTest
  @CsvSource({"pathwise, 1e-4, 0.15", "ppo, 1e7, 0.3"})
  void itKeepsTheLimitAndComesNearTheOptimumInAnyCurrency(
      String method, double unit, double share) {
    Problem problem = book(unit).build();
    assertNear(problem, Solvers.named(method), problem, share);
  }

  @ParameterizedTest
  @CsvSource({"pathwise, 0.2", "ppo, 0.6"})
  void itTakesLinesARegimeAnExposureAndABudget(String method, double share) {
    LossModel lines =
        LossModel.builder()
            .line("a", Severity.lognormal(0, 0.8), Frequency.poisson(7))
            .line("b", Severity.exponential(1), Frequency.poisson(3))
            .build();
    Problem problem =
        book(1)
            .capital(14)
            .losses(lines)
            .loading(0.3)
            .offer(
                Offer.byLine(List.of(Reinsurance.excessOfLoss(0.5), Reinsurance.quotaShare(0.4))))
            .regime(new Regime(0.3, 1, lines.times(0.3)))
            .exposure(year -> year < 2 ? 1 : 1.3)
            .budget(60)
            .build();
    // The judge refuses any contract over the budget.
    assertThat(problem.allows(problem.offer().contract(0, lines.severity()))).isFalse();
    assertNear(problem, Solvers.named(method), problem, share);
  }

  @Test
  void aGoalOfYourOwnAndAnotherNetwork() {
    Problem.Builder terms = book(1).ruinLimit(1);
    Problem known = terms.goal(Goal.ofSurvivors(surplus -> Math.sqrt(1 + surplus), -10)).build();
    Problem own = terms.goal(path -> path.ruined() ? -10 : Math.sqrt(1 + path.surplus())).build();
    assertNear(own, Solvers.pathwise(Architecture.of(24, 12).with("swish")), known, 0.15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pathwise", "ppo"})
  void itChoosesInvestments(String method) {
    Problem problem =
        book(1)
            .capital(14)
            .offer(Reinsurance.quotaShare(0.3).keepingAtLeast(0.6))
            .periods(1)
            .assets(List.of(new Asset(0, 0.4), new Asset(0.03, 0.05), Asset.CASH))
            .goal(Goal.leastRuin())
            .ruinLimit(1)
            .build();
    Control best = Solvers.best(problem).solve(problem, 1).control();
    Control learned = Solvers.named(method).withEffort(0.0625).solve(problem, 1).control();
    Control untrained = best.investing(1.0 / 3, 1.0 / 3, 1.0 / 3);
    var judge = new Judge(problem, 1);
    double stake = judge.regret(untrained, best).orElseThrow().value();
    assertThat(judge.regret(learned, best).orElseThrow().value()).isLessThan(0.2 * stake);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pathwise", "ppo"})
  void aSlackLimitBuysNothingOnAnyNumberOfThreads(String method) throws Exception {
    Problem problem = book(1).capital(20).ruinLimit(0.2).build();
    Solver solver = Solvers.named(method).withEffort(0.0625);
    var judge = new Judge(problem, 1).withPaths(5000);
    Assessment alone = judge.assess(onThreads(1, () -> solver.solve(problem, 3)).control());
    assertThat(judge.assess(onThreads(3, () -> solver.solve(problem, 3)).control()))
        .isEqualTo(alone);
    assertThat(solver.solve(problem, 3).cautions()).noneMatch(text -> text.contains(FELL_BACK));
    // An untrained network cedes an eighth, which costs 0.35 a year.
    assertThat(alone.profit().orElseThrow().value())
        .isCloseTo(problem.profit(Programme.NONE), within(0.02));
  }

  /** Every cap that keeps the limit costs nearly the same, and any higher one does nothing. */
  @Test
  void aTrainingThatLosesItsCoverGivesWayToFixedTerms() {
    LossModel ordinary = LossModel.poisson(20, Severity.exponential(5));
    LossModel events = LossModel.poisson(0.02, Severity.lognormal(Math.log(5000), 0.3));
    Problem problem =
        book(1)
            .capital(150)
            .losses(ordinary.plus(events))
            .loading(0.4)
            .offer(Reinsurance.excessOfLoss(0.5))
            .ruinLimit(0.02)
            .build();
    Control fixed = Solvers.named("fixed-terms").solve(problem, 1).control();
    Control learned = Solvers.named("pathwise").withEffort(0.0625).solve(problem, 1).control();
    var judge = new Judge(problem, 1).withPaths(50_000);
    double stake = judge.regret(fixed, Control.fixed(Programme.NONE)).orElseThrow().value();
    assertThat(judge.assess(learned).breaks(0.02)).isFalse();
    assertThat(judge.regret(learned, fixed).orElseThrow().value()).isLessThan(0.1 * stake);
  }

  /** On the scale of the ordinary claims, any cap above 100 would be as none. */
  @Test
  void itsCapsReachTheEventsOfARegime() {
    var storms = new Regime(0.2, 1, LossModel.poisson(1, Severity.exponential(300)));
    Problem problem = book(1).offer(Reinsurance.excessOfLoss(0.5)).regime(storms).build();
    var actions = new ActionSpace(ResolvedProblem.of(problem));
    Stream<Double> caps =
        IntStream.range(1, actions.rungCount)
            .mapToObj(rung -> (Programme) actions.contract(new int[] {rung}))
            .flatMap(programme -> programme.layers().stream().map(Layer::attachment));
    assertThat(caps.filter(cap -> cap > 100 && cap < 1000).count()).isGreaterThan(100);
  }

  @ParameterizedTest
  @CsvSource({"pathwise, 0.1", "ppo, 0.5"})
  void itLearnsUncertainRatesFromTheClaimsSoFar(String method, double share) {
    LossModel lines =
        LossModel.builder()
            .line("a", Severity.gamma(2, 1), Frequency.poisson(3))
            .line("b", Severity.exponential(1), Frequency.poisson(5))
            .build();
    Problem problem =
        book(1)
            .losses(lines)
            .uncertainRates(0.6, 0.4)
            .offer(
                Offer.byLine(List.of(Reinsurance.excessOfLoss(0.3), Reinsurance.quotaShare(0.3))))
            .goal(Goal.of(new UtilityAndRuin(1, 0.005)))
            .ruinLimit(1)
            .build();
    var benchmark = new Benchmark("rates", "Two lines", problem);
    Control learned = Solvers.named(method).withEffort(0.0625).solve(problem, 1).control();
    Control untrained = Control.fixed(problem.contractAt(0.5, 0.9));
    assertThat(benchmark.judge(learned, 20_000, 1).costOfError().orElseThrow().value())
        .isLessThan(100 * share);
    assertThat(benchmark.judge(untrained, 20_000, 1).costOfError().orElseThrow().value())
        .isGreaterThan(90);
  }

  @Test
  void whatCannotBeLearnedIsSaid() {
    Solver pathwise = Solvers.named("pathwise").withEffort(0.0625);
    assertThatThrownBy(() -> pathwise.solve(book(1).capital(0).ruinLimit(0.001).build(), 1))
        .hasMessageContaining("found no policy that keeps the ruin limit");
    Problem.Builder year = book(1).horizon(1).periods(1).ruinLimit(1);
    assertThat(
            pathwise.obstacle(year.goal(Goal.costOfValueAtRisk(0.99, 0.1)).build()).orElseThrow())
        .contains("cost of capital");
    year.losses(LossModel.poisson(3, Severity.pareto(3, 1)))
        .goal(Goal.of(new UtilityAndRuin(0.5, 0.2)));
    assertThat(pathwise.obstacle(year.build()).orElseThrow()).contains("too heavy");
  }

  /**
   * The cost of error, with ruin charged at its price, is within a share of the gap to no cover.
   */
  private static void assertNear(Problem problem, Solver learner, Problem exactForm, double share) {
    Solver exact = Solvers.named("dynamic-programming").withEffort(0.125);
    Answer optimum = exact.solve(exactForm, 1);
    double limit = problem.ruinLimit();
    double price =
        limit == 1
            ? 0
            : (value(exact.solve(exactForm.toBuilder().ruinLimit(1.1 * limit).build(), 1))
                    - value(optimum))
                / (0.1 * limit);
    Answer learned = learner.withEffort(EFFORT).solve(problem, 1);
    assertThat(learned.cautions()).anyMatch(text -> text.contains("learns from one start"));

    List<Control> controls =
        new ArrayList<>(
            List.of(optimum.control(), learned.control(), Control.fixed(Programme.NONE)));
    for (int k = 0; k < 10; k++) {
      controls.add(
          Control.fixed(
              problem.contractAt(OfferCurve.diagonal(problem.offer().dimensions(), k / 10.0))));
    }
    List<Assessment> judged = new Judge(problem, 1).withPaths(100_000).assess(controls);
    ToDoubleFunction<Assessment> lagrangian =
        one -> one.value().orElseThrow().value() - price * one.ruin().value();
    double stake =
        Math.abs(
            judged.get(0).value().orElseThrow().minus(judged.get(2).value().orElseThrow()).value());
    double enough = lagrangian.applyAsDouble(judged.get(0)) - share * stake;
    assertThat(judged.get(1).breaks(limit)).isFalse();
    assertThat(lagrangian.applyAsDouble(judged.get(1))).isGreaterThan(enough);
    assertThat(judged.subList(2, judged.size()))
        .as("fixed terms")
        .allMatch(fixed -> lagrangian.applyAsDouble(fixed) < enough);
  }

  private static double value(Answer answer) {
    return answer.claim().orElseThrow().value().orElseThrow().value();
  }
}
