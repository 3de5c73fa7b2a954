package org.cedent.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.claims.AggregateLoss;
import org.cedent.neural.Training;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.surplus.Simulator;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Times the scripts in bench/peers beside Cedent, and fails unless both sides get the same answer.
 */
final class Peers {
  private static final String PYTHON =
      Objects.requireNonNullElse(System.getenv("PYTHON"), "/usr/bin/python3");
  private static final int PATHS = 1 << 22;

  private Peers() {}

  static void simulation() throws IOException, InterruptedException, RunnerException {
    int threads = bestThreads("simulation.py", PATHS / 4);
    double[] peer = python("simulation.py", threads, PATHS);
    requireAgreement(
        "the simulated objective",
        SimulationBenchmark.objective(PATHS),
        new Estimate(peer[1], peer[2]));
    report(
        "simulation",
        Jmh.seconds(Jmh.options("SimulationBenchmark")),
        "NumPy on " + threads + " threads",
        peer[0]);
  }

  static void aggregation() throws IOException, InterruptedException, RunnerException {
    double[] peer = run("Rscript", "bench/peers/aggregate.R");
    AggregateLoss ours = AggregateBenchmark.loss(1 << 16);
    for (int k = 1; k < peer.length; k++) {
      requireAgreement(
          "the chance of a total above " + 1000 * k,
          Estimate.exact(ours.survival(1000 * k)),
          new Estimate(peer[k], 2.5e-9));
    }
    report("aggregation", Jmh.seconds(Jmh.options("AggregateBenchmark")), "actuar", peer[0]);
  }

  /** Whole trainings, in this JVM. The first includes loading the native code and compiling. */
  static void training() throws IOException, InterruptedException {
    int threads = bestThreads("training.py", 25);
    double[] peer = python("training.py", threads, 2000);
    System.out.println(
        "Cedent trains on tabulated totals, antithetic shocks and a lattice; both sides test on exact paths.");
    for (String which : List.of("first", "second", "third")) {
      long start = System.nanoTime();
      Training training = TrainingBenchmark.train(2000);
      double seconds = (System.nanoTime() - start) / 1e9;
      Estimate objective =
          new Simulator(Models.SURPLUS, PATHS, 1)
              .evaluate(training.policy(), Models.GOAL)
              .objective();
      requireAgreement("the trained objective", objective, new Estimate(peer[2], peer[3]));
      report(
          which + " training (" + training.batches() + " batches, objective " + objective + ")",
          seconds,
          "PyTorch on "
              + threads
              + " threads ("
              + (int) peer[1]
              + " batches, "
              + new Estimate(peer[2], peer[3])
              + ")",
          peer[0]);
    }
  }

  private static void report(String task, double ours, String peer, double theirs) {
    System.out.println(
        task
            + ": "
            + Jmh.time(ours)
            + "; "
            + peer
            + ": "
            + Jmh.time(theirs)
            + "; ratio "
            + Amount.text(theirs / ours, 3));
  }

  private static void requireAgreement(String what, Estimate ours, Estimate theirs) {
    if (Math.abs(ours.minus(theirs).value()) > 4 * ours.minus(theirs).error()) {
      throw new IllegalStateException(
          what + " is " + ours + " here, but " + theirs + " in the peer");
    }
  }

  private static int bestThreads(String script, int size) throws IOException, InterruptedException {
    int cores = Runtime.getRuntime().availableProcessors();
    var bySeconds = new TreeMap<Double, Integer>();
    for (int threads : IntStream.iterate(cores, n -> n > 0, n -> n / 2).toArray()) {
      bySeconds.put(python(script, threads, size)[0], threads);
    }
    return bySeconds.firstEntry().getValue();
  }

  private static double[] python(String script, int threads, int size)
      throws IOException, InterruptedException {
    return run(PYTHON, "bench/peers/" + script, String.valueOf(threads), String.valueOf(size));
  }

  /** The numbers that a script prints. */
  private static double[] run(String... command) throws IOException, InterruptedException {
    var builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    // The peers at their best: BLAS threads would fight their own, and freed arrays should stay in
    // the process rather than be mapped afresh.
    builder
        .environment()
        .putAll(
            Map.of(
                "OPENBLAS_NUM_THREADS",
                "1",
                "MALLOC_MMAP_THRESHOLD_",
                "1073741824",
                "MALLOC_TRIM_THRESHOLD_",
                "1073741824"));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(
          String.join(" ", command) + " failed; the peers need PyTorch, NumPy and R's actuar");
    }
    return Stream.of(output.strip().split("\\s+", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
