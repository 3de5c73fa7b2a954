package org.cedent.bench;

import java.util.Locale;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.study.Benchmark;
import org.cedent.study.Solvers;
import org.cedent.study.internal.benchmark.KnownOptimum;

/** Prints the figures to freeze for a new version of the benchmark, as CSV. */
final class Optima {
  private static final long PATHS = 1_000_000;

  private Optima() {}

  static void run() {
    System.out.println("problem,value,ruin,stake,price of ruin");
    for (Benchmark benchmark : Benchmark.all()) {
      Problem problem = benchmark.problem();
      Solver exact = Solvers.best(problem);
      Judge judge = new Judge(problem, 0).withPaths(PATHS);
      KnownOptimum known = KnownOptimum.compute(problem, exact, benchmark.optimum(), judge);
      System.out.printf(
          Locale.ROOT,
          "%s,%.7g,%.5g,%.3g,%.3g%n",
          benchmark,
          known.value(),
          known.ruin(),
          known.stake(),
          known.ruinPrice());
    }
  }
}
