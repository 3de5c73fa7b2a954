package org.cedent.bench;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.cedent.study.Benchmark;
import org.cedent.study.Solvers;

/** How near the learners come to the optimum of each benchmark with periods, and how soon. */
final class Learners {
  private static final long[] SEEDS = {11, 12, 13, 14, 15};
  private static final List<String> ALSO_BY_PPO = List.of("layers", "lines");

  /** The judge follows each policy through about so many periods of one line. */
  private static final long LINE_PERIODS = 8_000_000;

  private static final long MIN_PATHS = 200_000;
  private static final long MAX_PATHS = 1_000_000;

  private Learners() {}

  /** Prints a row of a Markdown table for each benchmark and method. */
  static void run() {
    for (Benchmark benchmark : Benchmark.all()) {
      if (benchmark.problem().isPeriodic()) {
        print(benchmark, "pathwise");
        if (ALSO_BY_PPO.contains(benchmark.name())) {
          print(benchmark, "ppo");
        }
      }
    }
  }

  private static void print(Benchmark benchmark, String method) {
    int linePeriods = benchmark.problem().periods() * benchmark.problem().offer().dimensions();
    long paths = Math.max(MIN_PATHS, Math.min(MAX_PATHS, LINE_PERIODS / linePeriods));
    Benchmark.Result result = benchmark.run(method, Solvers.named(method), paths, SEEDS);
    DoubleSummaryStatistics costs = result.costs();
    double regret =
        result.answers().stream()
            .mapToDouble(answer -> answer.regret().orElseThrow().value())
            .average()
            .orElse(Double.NaN);
    System.out.printf(
        Locale.ROOT,
        "| `%s` | `%s` | %.1f | %.1f to %.1f | %.1f | %d of %d | %.0f | %.0f |%n",
        benchmark,
        method,
        costs.getAverage(),
        costs.getMin(),
        costs.getMax(),
        100 * regret / benchmark.stake(),
        result.keptLimit(),
        result.seeds(),
        result.seconds(),
        result.simulatedPeriods() / 1e6);
  }
}
