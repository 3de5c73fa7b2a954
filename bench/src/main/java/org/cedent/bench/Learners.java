package org.cedent.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.study.Benchmark;
import org.cedent.study.Solvers;
import org.cedent.treaty.Programme;

/**
 * How near the learners come to the optimum of each steady benchmark with periods, and how soon.
 */
final class Learners {
  private static final List<Long> SEEDS = List.of(11L, 12L, 13L, 14L, 15L);
  private static final List<String> ALSO_BY_PPO = List.of("layers", "lines");

  /** The judge follows each policy through about so many periods, on at most so many paths. */
  private static final long PERIODS = 8_000_000;

  private static final long MAX_PATHS = 1_000_000;

  /** The price of ruin is the slope of the optimum between limits this share to either side. */
  private static final double STENCIL = 0.1;

  /** One training. The cost of error and the regret are in % of the stake. */
  private record Trial(double cost, double regret, boolean keptLimit, double seconds) {}

  private final Benchmark benchmark;
  private final Problem problem;
  private final double stake;
  private final double ruinPrice;

  private Learners(Benchmark benchmark) {
    this.benchmark = benchmark;
    problem = benchmark.problem();
    double[] weights = new double[problem.assets().size()];
    Arrays.fill(weights, 1.0 / weights.length);
    Control nothing = Control.fixed(Programme.NONE).investing(weights);
    stake = Math.abs(judge(0).regret(nothing, benchmark.optimum().control()).orElseThrow().value());
    ruinPrice = problem.ruinLimit() < 1 ? ruinPrice() : 0;
  }

  /** Prints a row of a Markdown table for each benchmark and method. */
  static void run() {
    for (Benchmark benchmark : Benchmark.all()) {
      if (benchmark.problem().isPeriodic() && benchmark.problem().isSteady()) {
        var learners = new Learners(benchmark);
        learners.print("pathwise");
        if (ALSO_BY_PPO.contains(benchmark.name())) {
          learners.print("ppo");
        }
      }
    }
  }

  private void print(String method) {
    List<Trial> trials = new ArrayList<>();
    for (long seed : SEEDS) {
      trials.add(trial(method, seed));
    }
    DoubleSummaryStatistics cost = summary(trials, Trial::cost);
    DoubleSummaryStatistics seconds = summary(trials, Trial::seconds);
    System.out.printf(
        Locale.ROOT,
        "| `%s` | `%s` | %.1f | %.1f to %.1f | %.1f | %d of %d | %.0f to %.0f |%n",
        benchmark,
        method,
        cost.getAverage(),
        cost.getMin(),
        cost.getMax(),
        summary(trials, Trial::regret).getAverage(),
        trials.stream().filter(Trial::keptLimit).count(),
        trials.size(),
        seconds.getMin(),
        seconds.getMax());
  }

  private Trial trial(String method, long seed) {
    long start = System.nanoTime();
    Control learned = Solvers.named(method).solve(problem, seed).control();
    double seconds = (System.nanoTime() - start) / 1e9;
    List<Assessment> judged = judge(seed).assess(List.of(benchmark.optimum().control(), learned));
    Assessment best = judged.get(0);
    Assessment own = judged.get(1);
    double regret = value(best) - value(own);
    double cost = regret + ruinPrice * (own.ruin().value() - best.ruin().value());
    boolean keptLimit = !own.breaks(problem.ruinLimit());
    return new Trial(100 * cost / stake, 100 * regret / stake, keptLimit, seconds);
  }

  private Judge judge(long seed) {
    return new Judge(problem, seed).withPaths(Math.min(MAX_PATHS, PERIODS / problem.periods()));
  }

  private double ruinPrice() {
    Assessment looser = optimumAt((1 + STENCIL) * problem.ruinLimit());
    Assessment tighter = optimumAt((1 - STENCIL) * problem.ruinLimit());
    return (value(looser) - value(tighter)) / (looser.ruin().value() - tighter.ruin().value());
  }

  private Assessment optimumAt(double limit) {
    Problem other = problem.toBuilder().ruinLimit(limit).build();
    return Solvers.best(other).withEffort(0.5).solve(other, 0).claim().orElseThrow();
  }

  private static double value(Assessment assessment) {
    return assessment.value().orElseThrow().value();
  }

  private static DoubleSummaryStatistics summary(
      List<Trial> trials, ToDoubleFunction<Trial> measure) {
    return trials.stream().mapToDouble(measure).summaryStatistics();
  }
}
