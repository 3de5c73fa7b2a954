package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cedent.Insurers;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Solve;
import org.cedent.ruin.InvestingInsurer;
import org.cedent.ruin.Strategy;
import org.cedent.ruin.TerminalSample;
import org.cedent.search.internal.dynamic.FineSolution;
import org.cedent.search.internal.dynamic.Pilot;
import org.cedent.study.internal.benchmark.KnownOptimum;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.OfferCurve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Recomputes the frozen figures, confirms each in a second way, and checks the scoring. */
class BenchmarkTest {
  private static final int PATHS = 40_000;

  @ParameterizedTest
  @ValueSource(strings = {"utility", "ruin", "penalty", "investment"})
  void anOptimumWithoutALimitIsThatOfASecondMethod(String name) {
    Benchmark benchmark = Benchmark.named(name);
    double second =
        switch (name) {
          case "utility" -> SecondMethods.utilityAndRuin(0.4);
          case "ruin" -> SecondMethods.utilityAndRuin(0);
          case "penalty" -> -SecondMethods.penalty(0.05, 2);
          default -> -leastSampledRuin(benchmark.problem());
        };
    // The sample's standard error is 0.001, and the grids' errors are within 1% of the stake.
    double tolerance = name.equals("investment") ? 0.003 : 0.01 * benchmark.stake();
    assertThat(benchmark.optimalValue()).isCloseTo(second, within(tolerance));
    assertRecomputed(benchmark, benchmark.optimum(), 0.001);
    assertThat(benchmark.ruinPrice()).isZero();
  }

  /** The certainty equivalents of the optimum and of no cover were computed independently. */
  @ParameterizedTest
  @CsvSource({
    "unknown-rate, 0.02, 8.629, 4.297, 0.001",
    "ten-unknown-rates, 0.008, 93.98, 70.18, 0.01"
  })
  void unknownRatesMatchTheReference(
      String name, double alpha, double best, double none, double digit) {
    Benchmark benchmark = Benchmark.named(name);
    assertThat(-Math.log(-benchmark.optimalValue()) / alpha).isCloseTo(best, within(digit));
    double stake = Math.exp(-alpha * none) - Math.exp(-alpha * best);
    assertThat(benchmark.stake()).isCloseTo(stake, within(0.002 * stake));
    assertRecomputed(benchmark, benchmark.optimum(), 0.001);
  }

  /**
   * The best fixed caps were computed independently too. A line with λ exponential claims of mean μ
   * a year and a cap M has, over five years, log E[exp(-αX)] = -5αc - log(1 - 5λ cv² (m - 1))/cv²,
   * with c its net premium and m the moment generating function of a capped claim.
   */
  @ParameterizedTest
  @CsvSource({"unknown-rate, 0.02, 4.316, 0.001", "ten-unknown-rates, 0.008, 70.70, 0.01"})
  void theJudgeScoresTheBestFixedCaps(String name, double alpha, double expected, double digit) {
    Benchmark benchmark = Benchmark.named(name);
    List<String> lines = benchmark.problem().losses().lines();
    boolean oneLine = benchmark.problem().offer().dimensions() == 1;
    List<Programme> caps = new ArrayList<>();
    double logMoment = 0;
    for (int j = oneLine ? 10 : 1; j <= 10; j++) {
      int claims = j;
      double mean = 10.0 / j;
      DoubleUnaryOperator ofLine =
          cap -> {
            double decay = 1 / mean - alpha;
            double excess = -alpha * Math.expm1(-decay * cap) / decay;
            double premium = 12 - 13 * Math.exp(-cap / mean);
            return -5 * alpha * premium - Math.log1p(-5 * claims * 0.16 * excess) / 0.16;
          };
      double cap = Solve.argMin(ofLine, 0, 20 * mean);
      caps.add(Programme.above(cap, 0));
      logMoment += ofLine.applyAsDouble(cap);
    }
    assertThat(-logMoment / alpha).isCloseTo(expected, within(digit));

    Contract fixed = oneLine ? caps.get(0) : new LineCover(lines, caps);
    Estimate regret = benchmark.judge(Control.fixed(fixed), 5000, 1).regret().orElseThrow();
    assertThat(regret.value())
        .isCloseTo(benchmark.optimalValue() + Math.exp(logMoment), within(4 * regret.error()));
  }

  /**
   * The frozen price is the slope of the optimum in the limit, and so must be the multiplier. A
   * lesser effort has a smaller menu, which is worth up to 3% of the stake.
   */
  @ParameterizedTest
  @CsvSource({
    "layers, 1, 0.001",
    "heavy-tail, 1, 0.001",
    "clustered, 1, 0.001",
    "lines, 0.25, 0.02",
    "shocks, 0.25, 0.03"
  })
  void anOptimumUnderALimitMeetsItsDualBound(String name, double effort, double share) {
    Benchmark benchmark = Benchmark.named(name);
    var solution =
        FineSolution.of(Pilot.run(ResolvedProblem.of(benchmark.problem()), effort), effort);
    Answer optimum = solution.answer();
    assertThat(solution.dualityGap(optimum)).isCloseTo(0, within(share * benchmark.stake()));
    assertThat(benchmark.ruinPrice())
        .isCloseTo(solution.multiplier(), within(0.06 * solution.multiplier()));
    assertRecomputed(benchmark, optimum, share);
  }

  /** Computed independently: 5,277.6 with 6.01% ruin, and an optimum of 5,023. */
  @Test
  void shocksMatchTheReference() {
    Benchmark shocks = Benchmark.named("shocks");
    Assessment none =
        new Judge(shocks.problem(), 1)
            .withPaths(PATHS)
            .assess(KnownOptimum.doNothing(shocks.problem()));
    assertThat(value(none).value()).isCloseTo(5277.6, within(4 * value(none).error()));
    assertThat(none.ruin().value()).isCloseTo(0.0601, within(4 * none.ruin().error()));
    // The copula's points leave 1% of the ruin in doubt, which is worth 7.
    assertThat(shocks.optimalValue()).isCloseTo(5023, within(7.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "utility",
        "ruin",
        "penalty",
        "investment",
        "layers",
        "heavy-tail",
        "clustered",
        "lines"
      })
  void aShippedScenarioIsTheSameProblem(String name) throws IOException {
    Problem problem = Benchmark.named(name).problem();
    Problem shipped = Scenario.read(Path.of("../data/benchmark", name + ".toml")).problem();
    assertThat(shipped.ruinLimit()).isEqualTo(problem.ruinLimit());
    for (double position : new double[] {0, 0.3, 1}) {
      double[] positions = OfferCurve.diagonal(problem.offer().dimensions(), position);
      assertThat(shipped.contractAt(positions)).isEqualTo(problem.contractAt(positions));
      Control control =
          Control.fixed(problem.contractAt(positions))
              .investing(KnownOptimum.doNothing(problem).assetWeights());
      Assessment expected = new Judge(problem, 1).withPaths(1000).assess(control);
      assertThat(new Judge(shipped, 1).withPaths(1000).assess(control))
          .hasToString(expected.toString());
    }
  }

  @Test
  void noMethodGainsByBreakingTheLimit() {
    Benchmark benchmark = Benchmark.named("clustered");
    Solver exact = Solvers.named("dynamic-programming").withEffort(0.25);
    Solver loose =
        (problem, seed) -> exact.solve(problem.toBuilder().ruinLimit(0.04).build(), seed);
    Solver failing =
        (problem, seed) -> {
          if (seed == 2) {
            throw new NoSolutionException(NoSolutionException.Reason.NOT_FOUND, "bad luck");
          }
          return exact.solve(problem, seed);
        };
    Benchmark.Result cheat = benchmark.run("loose", loose, PATHS, 1, 2);
    assertThat(cheat.answers().get(0).regret().orElseThrow().value())
        .isLessThan(-0.2 * benchmark.stake());
    assertThat(cheat.keptLimit()).isZero();

    List<Benchmark.Result> all = new ArrayList<>(List.of(cheat));
    all.add(benchmark.run("fourier", Solvers.named("fourier"), PATHS, 1, 2));
    all.add(benchmark.run("failing", failing, PATHS, 1, 2));
    all.add(benchmark.run("exact", exact, PATHS, 1, 2));
    all.sort(Benchmark.Result.RANKING);
    assertThat(all)
        .map(Benchmark.Result::method)
        .containsExactly("exact", "loose", "failing", "fourier");
    assertThat(all.get(2).answers()).hasSize(1);
    assertThat(all.get(3).obstacle()).isPresent();
  }

  @Test
  void simulatedPeriodsAreCountedWithoutTheScoring() {
    Benchmark benchmark = Benchmark.named("heavy-tail");
    Solver sampling =
        (problem, seed) -> {
          Control control = Control.fixed(problem.contract(0.3));
          new Judge(problem, seed).withPaths(700).assess(List.of(control, control));
          return Answer.of(control);
        };
    assertThat(benchmark.run("sampling", sampling, 1000, 1, 2).simulatedPeriods())
        .isEqualTo(2 * 700 * 5);
    assertThat(benchmark.run("grid", Solvers.named("fixed-terms"), 1000, 1).simulatedPeriods())
        .isZero();
  }

  /** Its utility has no variance without cover, so a judge would give it no value. */
  @Test
  void theStakeUnderUncertainRatesIsExact() {
    Problem problem =
        Benchmark.named("unknown-rate").problem().toBuilder()
            .goal(Goal.of(new UtilityAndRuin(1, 0.05)))
            .build();
    var own = new Benchmark("own", "More averse to risk", problem);
    double none = -Math.exp(-60 * 0.05) * Math.pow(1 - 8 * 0.05 / 0.95, -6.25);
    assertThat(own.stake()).isCloseTo(own.optimalValue() - none, within(1e-9));
  }

  @Test
  void yourOwnProblemGetsItsFiguresComputed() {
    Benchmark frozen = Benchmark.named("heavy-tail");
    var own = new Benchmark("own", "The same, unknown to the library", frozen.problem());
    assertThat(own.stake()).isCloseTo(frozen.stake(), within(0.01 * frozen.stake()));
    assertThat(own.ruinPrice()).isCloseTo(frozen.ruinPrice(), within(0.01 * frozen.ruinPrice()));
    assertThat(own.judge(own.optimum().control(), 1000, 1).costOfError().orElseThrow().value())
        .isZero();
  }

  /** The value and the stake within a share of the stake, and the judge finds that value too. */
  private static void assertRecomputed(Benchmark benchmark, Answer optimum, double share) {
    Assessment claim = optimum.claim().orElseThrow();
    double tolerance = share * benchmark.stake();
    assertThat(value(claim).value()).isCloseTo(benchmark.optimalValue(), within(tolerance));
    Problem problem = benchmark.problem();
    Judge judge = new Judge(problem, 1).withPaths(problem.isPeriodic() ? PATHS : PATHS / 4);
    assertThat(judge.assess(optimum.control()).agreesWith(claim)).isTrue();
    Estimate stake = KnownOptimum.stake(problem, optimum, judge).orElseThrow();
    // The frozen stake has three digits.
    double rounding = 0.005 * benchmark.stake();
    assertThat(stake.value())
        .isCloseTo(benchmark.stake(), within(4 * stake.error() + tolerance + rounding));
  }

  /** Over a lattice of strategies, by drawing every claim. */
  private static double leastSampledRuin(Problem problem) {
    var model =
        new InvestingInsurer(Insurers.section52(5).process(), 200, 5, 0.03, problem.assets());
    var sample = new TerminalSample(model, 100_000, 1);
    double least = 1;
    for (int bonds = 0; bonds <= 10; bonds++) {
      for (int shares = 0; bonds + shares <= 10; shares++) {
        for (double kept : new double[] {0.07, 0.1, 0.15, 0.2, 0.3, 0.5, 0.75, 1}) {
          Strategy tried =
              Strategy.at((10 - bonds - shares) / 10.0, bonds / 10.0, shares / 10.0, kept);
          least = Math.min(least, sample.ruin(tried).value());
        }
      }
    }
    return least;
  }

  private static Estimate value(Assessment assessment) {
    return assessment.value().orElseThrow();
  }
}
