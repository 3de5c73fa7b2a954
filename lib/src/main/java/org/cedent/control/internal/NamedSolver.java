package org.cedent.control.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cedent.control.Answer;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.numerics.internal.Require;

/**
 * One of Cedent's own methods. It has a name and an effort, and it checks for obstacles before it
 * runs. Its {@link #requirements} and {@link #sizeObstacle} are the only statement of where it
 * applies.
 */
public abstract class NamedSolver implements Solver {
  protected final double effort;
  private final String name;

  protected NamedSolver(String name, double effort) {
    Require.between("effort", effort, 1.0 / 16, 16);
    this.name = name;
    this.effort = effort;
  }

  /** The conditions that the problem must meet as it is stated. */
  public abstract Requirements requirements(ResolvedProblem problem);

  /** Why a problem that meets those is beyond this method all the same, as only its grid shows. */
  protected Optional<String> sizeObstacle(ResolvedProblem problem) {
    return Optional.empty();
  }

  /**
   * The ways in which this method keeps to a part of the policies that a problem allows. Its answer
   * carries them as cautions.
   */
  public List<Caution> restrictions(ResolvedProblem problem) {
    return ifLayersDiffer(problem);
  }

  /** Solves a problem that has no obstacle. */
  protected abstract Answer run(ResolvedProblem problem, long seed);

  @Override
  public NamedSolver withEffort(double other) {
    return this;
  }

  @Override
  public final Optional<String> obstacle(Problem problem) {
    return obstacle(ResolvedProblem.of(problem));
  }

  public final Optional<String> obstacle(ResolvedProblem problem) {
    return requirements(problem).obstacle().or(() -> sizeObstacle(problem));
  }

  @Override
  public final Answer solve(Problem problem, long seed) {
    return solve(ResolvedProblem.of(problem), seed);
  }

  public final Answer solve(ResolvedProblem problem, long seed) {
    Optional<String> obstacle = obstacle(problem);
    if (obstacle.isPresent()) {
      throw new NoSolutionException(
          NoSolutionException.Reason.UNSUPPORTED, name + " does not apply: " + obstacle.get());
    }
    Answer answer = run(problem, seed);
    for (Caution restriction : restrictions(problem)) {
      answer = answer.withCaution(restriction.text());
    }
    boolean staleQuotes =
        !problem.offer().quotes().isEmpty() && !SteadyPeriods.allAsStated(problem.stated());
    return staleQuotes
        ? answer.withCaution(new SolverCautions.QuotedPremiumsStay().text())
        : answer;
  }

  @Override
  public final String toString() {
    return name;
  }

  /** For a method that takes its contracts from the offer's own row. */
  protected final List<Caution> ifLayersDiffer(ResolvedProblem problem) {
    boolean differ =
        problem
            .offer()
            .layers()
            .filter(bands -> Set.copyOf(bands.loadings()).size() > 1)
            .isPresent();
    return differ ? List.of(new SolverCautions.OneLayerOnly(name)) : List.of();
  }

  /** For a method that holds one contract. Over a single period that is no restriction. */
  protected final List<Caution> ifTermsCouldChange(ResolvedProblem problem) {
    return problem.periods() == 1 ? List.of() : List.of(new SolverCautions.FixedTermsOnly(name));
  }

  /** For a method that holds one contract from the offer's own row. */
  protected final List<Caution> ofFixedTerms(ResolvedProblem problem) {
    return Stream.concat(ifTermsCouldChange(problem).stream(), ifLayersDiffer(problem).stream())
        .toList();
  }

  /** For a method whose engine knows only Poisson counts. */
  protected Answer cautionUnlessPoisson(ResolvedProblem problem, Answer answer) {
    return problem.losses().isPoisson()
        ? answer
        : answer.withCaution(new SolverCautions.TreatedAsPoisson(name).text());
  }
}
