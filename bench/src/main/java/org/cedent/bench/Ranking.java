package org.cedent.bench;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.numerics.internal.Amount;
import org.cedent.study.Benchmark;
import org.cedent.study.Solvers;

/** Prints the rows of the manual's ranking: every method on every benchmark that it applies to. */
final class Ranking {
  /** No method's settings were chosen under these. */
  private static final long[] SEEDS = {21, 22, 23, 24, 25};

  private Ranking() {}

  static void run() {
    for (Benchmark benchmark : Benchmark.all()) {
      Problem problem = benchmark.problem();
      // A policy in several dimensions takes longer to follow.
      long paths = 2 * new Judge(problem, 0).paths() / problem.offer().dimensions();
      Solvers.applying(problem).stream()
          .map(solver -> benchmark.run(solver.toString(), solver, paths, SEEDS))
          .sorted(Benchmark.Result.RANKING)
          .forEach(Ranking::print);
    }
  }

  private static void print(Benchmark.Result result) {
    System.out.printf(
        Locale.ROOT,
        "| `%s` | `%s` | %s | %d of %d | %s | %s |%n",
        result.problem(),
        result.method(),
        costs(result).replace("-0.0", "0.0"),
        result.keptLimit(),
        result.seeds(),
        Amount.text(result.seconds(), 2),
        Amount.text(result.simulatedPeriods() / 1e6, 2));
  }

  /** Two cells: the mean with its error, and the range. */
  private static String costs(Benchmark.Result result) {
    DoubleSummaryStatistics costs = result.costs();
    if (costs.getCount() == 0) {
      return "no answer |";
    }
    return String.format(
        Locale.ROOT,
        "%.1f ± %.1f%s | %.1f to %.1f",
        costs.getAverage(),
        result.costOfError().orElseThrow().error(),
        costs.getCount() < result.seeds()
            ? " (" + costs.getCount() + " of " + result.seeds() + ")"
            : "",
        costs.getMin(),
        costs.getMax());
  }
}
