package org.cedent.search.internal;

import java.util.List;
import org.cedent.control.Answer;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.lowering.LayeredLowering;
import org.cedent.search.Candidate;
import org.cedent.search.Evolution;
import org.cedent.search.internal.terms.GridEvaluator;

/** {@link Evolution}, and then the richest programme of its front that keeps the limit exactly. */
public final class EvolutionSolver extends NamedSolver {

  /** Enough to spread along a front of two objectives, at full effort. */
  private static final int POPULATION = 32;

  private static final int GENERATIONS = 100;

  /** Thousands of programmes are tried on the paths, so there are few. A grid has the last word. */
  private static final double STORED_CLAIMS = 2e6;

  private static final double MAX_PATHS = 10_000;

  public EvolutionSolver(double effort) {
    super("nsga-ii", effort);
  }

  @Override
  public NamedSolver withEffort(double other) {
    return new EvolutionSolver(other);
  }

  @Override
  public Requirements requirements(ResolvedProblem problem) {
    return LayeredLowering.requirements(problem)
        .that(() -> problem.offer().layers().isPresent(), "it adjusts layers")
        .fewClaims(DeepMonteCarloSolver.MAX_CLAIMS);
  }

  @Override
  public List<Caution> restrictions(ResolvedProblem problem) {
    return ifTermsCouldChange(problem);
  }

  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    int paths = DeepMonteCarloSolver.paths(problem, STORED_CLAIMS, MAX_PATHS);
    List<Candidate> front =
        new Evolution(
                LayeredLowering.model(problem),
                (int) (GENERATIONS * effort),
                POPULATION,
                paths,
                seed)
            .front();
    for (int k = front.size() - 1; k >= 0; k--) {
      AssessedContract terms = GridEvaluator.precise(problem).assess(front.get(k).programme());
      if (terms.keeps(problem.ruinLimit())) {
        return Answer.of(Control.fixed(terms.contract()), terms.assessment());
      }
    }
    throw new NoSolutionException(
        NoSolutionException.Reason.NOT_FOUND,
        "NSGA-II found no fixed programme within the ruin limit");
  }
}
