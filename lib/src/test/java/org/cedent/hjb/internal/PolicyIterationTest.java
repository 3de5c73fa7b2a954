package org.cedent.hjb.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cedent.Models.assertAgree;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.cedent.claims.Severity;
import org.cedent.hjb.PolicyIteration;
import org.cedent.hjb.Solution;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.CramerLundberg;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.Penalty;
import org.cedent.ruin.ReinsuredProcess;
import org.cedent.ruin.RuinSimulator;
import org.cedent.treaty.Principle;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PolicyIterationTest {
  private static final Penalty W1 = Penalty.RUIN;
  private static final Penalty W2 = (x, y) -> Math.min(1e10, (x + 0.5) * (y + 1) * (y + 1));
  private static final Severity EXPONENTIAL = Severity.exponential(1);
  private static final Severity PARETO_2 = Severity.pareto(2, 1);
  private static final Reinsurance SHARE = Reinsurance.quotaShare(0.7);
  private static final Reinsurance CAP = Reinsurance.excessOfLoss(0.7);

  @Test
  void anInterruptStopsAFineGridWithinItsFirstPass() {
    Thread caller = Thread.currentThread();
    Penalty interrupting =
        (x, y) -> {
          caller.interrupt();
          return 1;
        };
    var gross = CramerLundberg.priced(1, EXPONENTIAL, Principle.EXPECTED_VALUE, 0.5);
    var method =
        new PolicyIteration(
            new ReinsuredProcess(gross, SHARE), new DiscountedPenalty(0.05, interrupting));
    try {
      assertThatThrownBy(() -> method.solve(14, 8192))
          .isInstanceOf(CancellationException.class)
          .hasMessage("the computation was interrupted");
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void exponentialRuinMatchesTheReference() {
    Solution solution = reference(EXPONENTIAL, W1, 0.05, 0.53970, 0.29691, 0.14610, 0.017275);
    assertThat(firstCover(solution)).isCloseTo(1.10, within(0.025));
    assertThat(surpluses().map(solution::retention).min().orElseThrow())
        .isCloseTo(0.28, within(0.01));
    assertThat(solution.retention(14)).isCloseTo(0.3275, within(0.01));
  }

  @Test
  void exponentialPenaltyMatchesTheReference() {
    Solution solution = reference(EXPONENTIAL, W2, 0.1, 0.5, 0.25076, 0.09831, 0.005499);
    assertThat(solution.retention(0)).isZero();
    assertThat(solution.retention(1)).isCloseTo(0.16, within(0.01));
    assertThat(solution.retention(14)).isCloseTo(0.2423, within(0.01));
  }

  @Test
  void paretoRuinMatchesTheReference() {
    Solution patient = reference(PARETO_2, W1, 0.05, 0.50317, 0.30594, 0.20155, 0.06638);
    assertThat(firstCover(patient)).isCloseTo(1.82, within(0.025));
    assertThat(patient.retention(5)).isCloseTo(0.175, within(0.01));
    Solution hasty = reference(PARETO_2, W1, 0.1, 0.43840, 0.22354, 0.11692, 0.01993);
    assertThat(firstCover(hasty)).isCloseTo(1.23, within(0.025));
    assertThat(hasty.retention(5)).isCloseTo(0.07, within(0.01));
  }

  @Test
  void paretoPenaltyMatchesTheReference() {
    Solution solution = reference(Severity.pareto(3, 1), W2, 0.1, 0.5, 0.15797, 0.04981, 0.002014);
    assertThat(surpluses().map(solution::retention).max().orElseThrow()).isLessThan(0.1176);
  }

  /** The first iterate buys nothing. A wrong top boundary would show most at the far end. */
  @Test
  void withoutReinsuranceTheClassicalAnswersHoldUpToTheFarEnd() {
    var light = problem(EXPONENTIAL, SHARE, W1, 0.05);
    double gamma = light.process().gross().adjustmentCoefficient(0.05);
    assertThat(light.solve(14, 1024).iterates().get(0).value().applyAsDouble(14))
        .isCloseTo((1 - gamma) * Math.exp(-14 * gamma), withinPercentage(0.05));
    for (Severity law : List.of(PARETO_2, Severity.pareto(1.3, 0.3), Severity.lognormal(-1, 1.5))) {
      // A penalty of 2 rather than Penalty.RUIN, so that the general quadrature is used.
      var heavy = problem(law, SHARE, (x, y) -> 2, 0);
      assertThat(heavy.solve(14, 1024).iterates().get(0).value().applyAsDouble(14))
          .isCloseTo(
              2 * heavy.process().gross().ruinProbability(14).value(), withinPercentage(0.05));
    }
  }

  static Stream<PolicyIteration> problems() {
    return Stream.of(
        problem(PARETO_2, SHARE, W1, 0.1),
        problem(EXPONENTIAL, SHARE, W2, 0.1),
        problem(PARETO_2, CAP, W1, 0.05),
        problem(Severity.lognormal(-0.5, 1), Reinsurance.excessOfLoss(1.2, 3.3), W2, 0.1),
        problem(Severity.gamma(2, 0.5), SHARE.pricedBy(Principle.VARIANCE), W2, 0.05),
        problem(
            EXPONENTIAL, Reinsurance.excessOfLoss(0.45).pricedBy(Principle.EXPONENTIAL), W1, 0.05));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void thePolicyEarnsItsValueInSimulation(PolicyIteration problem) {
    Solution solution = problem.solve(4, 1024);
    var simulator = new RuinSimulator(problem.process(), 1_000_000, 1);
    assertAgree(simulator.evaluate(solution::retention, problem.goal(), 0.8), solution.value(0.8));
  }

  /** If no retention lowers V faster than ε per unit of time, V is within ε/δ of the optimum. */
  @ParameterizedTest
  @MethodSource("problems")
  void noRetentionOnTheMenuBeatsTheOneFound(PolicyIteration problem) {
    GridSolution grid = firstGrid(problem, 512);
    double[] value = grid.value(GridSolution.LAST);
    var improvement = new Improvement(grid.scheme, value);
    for (int node = 0; node <= 512; node++) {
      int at = node;
      double lowest =
          IntStream.range(0, grid.scheme.menu.length)
              .mapToDouble(k -> improvement.upwind(at, k))
              .min()
              .orElseThrow();
      assertThat(lowest)
          .as("node %d", node)
          .isGreaterThan(-1e-3 * problem.goal().discount() * value[node]);
    }
  }

  @Test
  void withoutDiscountingThePolicyTendsToTheSafestRetention() {
    var schmidli = problem(EXPONENTIAL, SHARE, W1, 0);
    Solution solution = schmidli.solve(14);
    assertThat(solution.retention(14))
        .isCloseTo(schmidli.process().safestRetention(0), within(0.005));
    // By time 300 a survivor has about 100 in hand, and no ruin is left to come.
    Estimate simulated =
        new RuinSimulator(schmidli.process(), 50_000, 2, 300)
            .evaluate(solution::retention, schmidli.goal(), 1);
    assertAgree(simulated, solution.value(1));
  }

  /** Hipp and Vogt's shape: no cover, then a cap equal to the surplus, then a constant cap. */
  @Test
  void theBestCapFollowsTheSurplus() {
    var problem = problem(EXPONENTIAL, CAP, W1, 0);
    Solution solution = problem.solve(4, 2048);
    assertThat(solution.retention(0.1)).isInfinite();
    assertThat(solution.retention(0.5)).isBetween(0.5 - solution.step(), 0.5);
    assertThat(solution.retention(4)).isCloseTo(problem.process().safestRetention(0), within(0.01));
  }

  @Property(seed = "1", tries = 10)
  void everyIterateImprovesAndTheUnitOfMoneyDoesNotMatter(
      @ForAll @DoubleRange(min = 2.2, max = 6) double shape,
      @ForAll @DoubleRange(max = 0.3) double discount) {
    Solution plain = problem(Severity.pareto(shape, 1), SHARE, W1, discount).solve(3, 256);
    Solution millions = problem(Severity.pareto(shape, 1e6), SHARE, W1, discount).solve(3e6, 256);
    assertThat(millions.value(1e6).value())
        .isCloseTo(plain.value(1).value(), withinPercentage(1e-4));
    GridSolution scheme = firstGrid(problem(Severity.pareto(shape, 1), SHARE, W1, discount), 256);
    for (int k = 1; k < scheme.values.size(); k++) {
      for (int node = 0; node <= 256; node++) {
        assertThat(scheme.value(k)[node])
            .isLessThanOrEqualTo(scheme.value(k - 1)[node] * (1 + 1e-10));
      }
    }
  }

  @Test
  void extrapolationRaisesTheOrderAndTheErrorEstimateCoversTheError() {
    var problem = problem(EXPONENTIAL, SHARE, W2, 0.1);
    double limit = problem.solve(6, 4096).value(2).value();
    Solution coarse = problem.solve(6, 128);
    Solution fine = problem.solve(6, 512);
    assertThat((coarse.unextrapolated(2) - limit) / (fine.unextrapolated(2) - limit))
        .isBetween(3.5, 4.5);
    assertThat(Math.abs(fine.value(2).value() - limit))
        .isLessThan(fine.value(2).error())
        .isLessThan(Math.abs(fine.unextrapolated(2) - limit) / 20);
    assertThat(Math.abs(fine.residual(2))).isLessThan(Math.abs(coarse.residual(2)) / 8);
    assertThat(coarse.converged()).isFalse();
    assertThat(coarse.toString()).contains("did not reach the tolerance");
  }

  @Test
  void certainRuinAndFreeSafetyComeOut() {
    var losing = new ReinsuredProcess(new CramerLundberg(1, EXPONENTIAL, 0.9), SHARE);
    assertThat(new PolicyIteration(losing, new DiscountedPenalty(0, W1)).solve(5).value(5).value())
        .isCloseTo(1, within(1e-9));
    for (double loading : new double[] {0.4, 0.5}) {
      assertThat(
              problem(EXPONENTIAL, Reinsurance.quotaShare(loading), W1, 0.05)
                  .solve(5)
                  .value(1)
                  .value())
          .isZero();
    }
  }

  @Test
  void anInfinitePenaltyIsRefusedWithTheReason() {
    Penalty square = (x, y) -> y * y;
    assertThatThrownBy(() -> problem(PARETO_2, SHARE, square, 0.1).solve(5))
        .hasMessageContaining("expected penalty is infinite");
    // Finite for each claim, but not summed over all the surpluses that ruin can come from.
    assertThatThrownBy(() -> problem(Severity.pareto(3, 2), SHARE, square, 0).solve(5))
        .hasMessageContaining("expected penalty is infinite");
    assertThat(
            problem(PARETO_2, Reinsurance.excessOfLoss(0.7, 4), (x, y) -> 1 + y * y, 0.1)
                .solve(2, 256)
                .value(1)
                .value())
        .isBetween(0.01, 1.0);
    assertThatThrownBy(() -> problem(EXPONENTIAL, SHARE, W1, 0).solve(5000))
        .hasMessageContaining("mean claims");
    assertThatThrownBy(() -> problem(EXPONENTIAL, SHARE, W1, 0).solve(5, 64).value(6))
        .hasMessageContaining("surplus");
  }

  private static PolicyIteration problem(
      Severity law, Reinsurance cover, Penalty penalty, double discount) {
    var gross = CramerLundberg.priced(1, law, Principle.EXPECTED_VALUE, 0.5);
    return new PolicyIteration(
        new ReinsuredProcess(gross, cover), new DiscountedPenalty(discount, penalty));
  }

  private static Solution reference(
      Severity law, Penalty penalty, double discount, double... values) {
    Solution solution = problem(law, SHARE, penalty, discount).solve(14);
    assertThat(solution.converged()).isTrue();
    double[] at = {0, 1, 2, 5};
    for (int k = 0; k < at.length; k++) {
      assertThat(solution.value(at[k]).value()).isCloseTo(values[k], withinPercentage(0.2));
      assertThat(Math.abs(solution.residual(at[k]))).isLessThan(1e-3);
    }
    return solution;
  }

  private static DoubleStream surpluses() {
    return DoubleStream.iterate(0, x -> x <= 14, x -> x + 0.002);
  }

  /** Good to two cells of 0.01, and the reference to half its last digit. */
  private static double firstCover(Solution solution) {
    return surpluses().filter(x -> solution.retention(x) < 1).findFirst().orElseThrow();
  }

  private static GridSolution firstGrid(PolicyIteration problem, int cells) {
    var engine = new GridRefinement(new TreatyRetentions(problem.process()), problem.goal());
    return engine.solve(3, cells).history;
  }
}
