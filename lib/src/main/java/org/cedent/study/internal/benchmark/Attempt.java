package org.cedent.study.internal.benchmark;

import java.util.Objects;
import java.util.Optional;
import org.cedent.control.Answer;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.numerics.internal.SimulatedPeriods;

/**
 * One run of a solver, with the work that it took.
 *
 * @param answer absent if it found none
 * @param obstacle why it does not apply, if it said so
 */
public record Attempt(
    Optional<Answer> answer, Optional<String> obstacle, double seconds, long simulatedPeriods) {

  public static Attempt of(Solver solver, Problem problem, long seed) {
    // A problem remembers prices and searches, which would make later runs look faster.
    Problem fresh = problem.toBuilder().build();
    long start = System.nanoTime();
    long simulated = SimulatedPeriods.total();
    Optional<Answer> answer = Optional.empty();
    Optional<String> obstacle = Optional.empty();
    try {
      answer =
          Optional.of(
              Objects.requireNonNull(solver.solve(fresh, seed), "a solver's answer is null"));
    } catch (NoSolutionException none) {
      if (none.reason() == NoSolutionException.Reason.UNSUPPORTED) {
        obstacle = Optional.of(String.valueOf(none.getMessage()));
      }
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Attempt(answer, obstacle, seconds, SimulatedPeriods.total() - simulated);
  }
}
