package org.cedent.control.internal;

import java.util.Optional;
import org.cedent.control.Answer;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.numerics.internal.Require;

/** A solver of Cedent's own: it has a name and an effort, and checks for obstacles first. */
public abstract class Method implements Solver {
  protected final double effort;
  private final String name;

  protected Method(String name, double effort) {
    Require.between("effort", effort, 1.0 / 16, 16);
    this.name = name;
    this.effort = effort;
  }

  /** Solves a problem that has no obstacle. */
  protected abstract Answer run(Problem problem, long seed);

  @Override
  public final Answer solve(Problem problem, long seed) {
    Optional<String> obstacle = obstacle(problem);
    if (obstacle.isPresent()) {
      throw new NoSolutionException(
          NoSolutionException.Reason.UNSUPPORTED, name + " does not apply: " + obstacle.get());
    }
    return run(problem, seed);
  }

  @Override
  public final String toString() {
    return name;
  }

  /** For a method whose engine knows only Poisson counts. */
  protected Answer cautionUnlessPoisson(Problem problem, Answer answer) {
    return problem.losses().isPoisson()
        ? answer
        : answer.withCaution(
            "The method "
                + name
                + " needs Poisson counts, and chose the policy as if they were. The figures given for it use the actual counts.");
  }
}
