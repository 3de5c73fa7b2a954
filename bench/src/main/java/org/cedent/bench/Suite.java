package org.cedent.bench;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.cedent.numerics.internal.Amount;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/** What bench/run runs. */
public final class Suite {
  private static final List<String> PARTS =
      List.of(
          "kernels",
          "threads",
          "scaling",
          "simulation",
          "aggregation",
          "training",
          "ranking",
          "optima");

  private Suite() {}

  /** Runs the named parts, or all. */
  public static void main(String[] arguments)
      throws IOException, InterruptedException, RunnerException {
    if (!PARTS.containsAll(List.of(arguments))) {
      System.err.println("Usage: bench/run [" + String.join(" | ", PARTS) + "]...");
      System.exit(2);
    }
    for (String part : arguments.length == 0 ? PARTS : List.of(arguments)) {
      switch (part) {
        case "kernels" -> kernels();
        case "threads" -> threads();
        case "scaling" -> scaling();
        case "simulation" -> Peers.simulation();
        case "aggregation" -> Peers.aggregation();
        case "ranking" -> Ranking.run();
        case "optima" -> Optima.run();
        default -> Peers.training();
      }
    }
  }

  private static void kernels() throws RunnerException {
    for (String kernel :
        List.of(
            "Simulation", "Training", "Induction", "Hjb", "Gradient", "Environment", "Aggregate")) {
      Jmh.run(Jmh.options(kernel + "Benchmark"))
          .forEach(result -> System.out.println(describe(result)));
    }
  }

  /** Without workers in the common pool, all work stays on the caller's thread. */
  private static void threads() throws RunnerException {
    for (String kernel :
        List.of("SimulationBenchmark", "TrainingBenchmark", "InductionBenchmark")) {
      double[] seconds = new double[2];
      for (int workers = 0; workers < 2; workers++) {
        seconds[workers] =
            Jmh.seconds(
                Jmh.options(kernel)
                    .jvmArgsAppend(
                        "-Djava.util.concurrent.ForkJoinPool.common.parallelism=" + workers));
      }
      System.out.println(
          kernel
              + ": one thread "
              + Jmh.time(seconds[0])
              + ", two "
              + Jmh.time(seconds[1])
              + "; ratio "
              + Amount.text(seconds[0] / seconds[1], 3));
    }
  }

  private static void scaling() throws RunnerException {
    for (ChainedOptionsBuilder options :
        List.of(
            Jmh.options("SimulationBenchmark").param("paths", "2000000", "20000000"),
            Jmh.options("GradientBenchmark")
                .param("estimator", "malliavin")
                .param("assets", "1001", "10010"),
            Jmh.options("HjbBenchmark").param("model", "exp w1 0.05").param("cells", "800", "8000"),
            Jmh.options("InductionBenchmark").param("resolution", "1", "2"),
            Jmh.options("AggregateBenchmark").param("nodes", "65536", "524288"))) {
      for (RunResult result :
          Jmh.run(
              options
                  .addProfiler(PeakHeap.class)
                  .jvmArgs("-XX:+UseSerialGC", "-Xms24m", "-Xmn8m")
                  .warmupIterations(1)
                  .measurementIterations(3))) {
        double heap =
            Objects.requireNonNull(result.getSecondaryResults().get(PeakHeap.LABEL)).getScore();
        System.out.println(describe(result) + ", " + Math.round(heap) + " MB");
      }
    }
  }

  private static String describe(RunResult result) {
    var rounds = result.getPrimaryResult().getStatistics();
    String settings =
        result.getParams().getParamsKeys().stream()
            .map(key -> ", " + key + " " + result.getParams().getParam(key))
            .collect(Collectors.joining());
    return result.getParams().getBenchmark().replaceFirst("^([a-z]+\\.)+", "")
        + settings
        + ": "
        + Jmh.time(Jmh.seconds(result))
        + " ("
        + Jmh.time(rounds.getMin())
        + " to "
        + Jmh.time(rounds.getMax())
        + ")";
  }
}
