package org.cedent.study;

import java.util.List;
import java.util.Optional;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.study.internal.MethodCatalogue;
import org.cedent.study.internal.StandardProblems;
import org.jspecify.annotations.Nullable;

/**
 * A named problem whose optimum is known, on which any {@link Solver} can be scored. The optimum is
 * computed, by the exact method for the problem.
 */
public final class Benchmark {
  /**
   * How a method did, by the judge.
   *
   * @param regret the optimum's value less the method's, on common claims; absent if it found no
   *     answer
   * @param ruin of its answer
   * @param keptConstraints false if it found no answer, or its ruin is over the limit by three
   *     errors
   * @param seconds that it took to solve
   */
  public record Score(
      String problem,
      String method,
      Optional<Estimate> regret,
      Optional<Estimate> ruin,
      boolean keptConstraints,
      double seconds) {}

  private final String name;
  private final String description;
  private final Problem problem;
  private @Nullable Answer optimum;

  /** A benchmark of your own, for a problem to which an exact method applies. */
  public Benchmark(String name, String description, Problem problem) {
    Solver best = Solvers.best(problem);
    if (!MethodCatalogue.isExact(best)) {
      throw new NoSolutionException(
          NoSolutionException.Reason.UNSUPPORTED,
          "a benchmark needs an exact method, but the best that applies is " + best);
    }
    this.name = name;
    this.description = description;
    this.problem = problem;
  }

  /** Problems from the five papers, and beyond them. */
  public static List<Benchmark> all() {
    return StandardProblems.all().stream()
        .map(one -> new Benchmark(one.name(), one.description(), one.problem()))
        .toList();
  }

  /** One of {@link #all}. */
  public static Benchmark named(String name) {
    List<Benchmark> all = all();
    return all.stream()
        .filter(one -> one.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no benchmark \"" + name + "\"; there are " + all));
  }

  /** One word. */
  public String name() {
    return name;
  }

  /** Where it comes from, and what it asks. */
  public String description() {
    return description;
  }

  /** What a solver is given. */
  public Problem problem() {
    return problem;
  }

  /**
   * The best policy, whose claim is its exact value, unless a caution says that it is the best of
   * only some. It is computed when first asked for.
   */
  public synchronized Answer optimum() {
    if (optimum == null) {
      optimum = Solvers.best(problem).solve(problem, 0);
    }
    return optimum;
  }

  /**
   * Times a solver, and has its answer judged beside the optimum. The judge's paths are not those
   * of a judge that the solver might make from its seed.
   *
   * @throws NoSolutionException if the solver does not apply
   */
  public Score score(String method, Solver solver, long paths, long seed) {
    Control best = optimum().control();
    long start = System.nanoTime();
    Optional<Answer> answer = attempt(solver, seed);
    double seconds = (System.nanoTime() - start) / 1e9;
    if (answer.isEmpty()) {
      return new Score(name, method, Optional.empty(), Optional.empty(), false, seconds);
    }
    var sample =
        MonteCarloRun.of(ResolvedProblem.of(problem), RandomStreams.BENCHMARK, seed)
            .withPaths(paths);
    MonteCarloRun.Result result = sample.run(List.of(best, answer.get().control())).get(1);
    Assessment judged = result.assessment();
    return new Score(
        name,
        method,
        result.regret(),
        Optional.of(judged.ruin()),
        !judged.breaks(problem.ruinLimit()),
        seconds);
  }

  @Override
  public String toString() {
    return name;
  }

  private Optional<Answer> attempt(Solver solver, long seed) {
    Optional<String> obstacle = solver.obstacle(problem);
    if (obstacle.isPresent()) {
      throw new NoSolutionException(NoSolutionException.Reason.UNSUPPORTED, obstacle.get());
    }
    try {
      return Optional.of(solver.solve(problem, seed));
    } catch (NoSolutionException none) {
      if (none.reason() == NoSolutionException.Reason.UNSUPPORTED) {
        throw none;
      }
      return Optional.empty();
    }
  }
}
