package org.cedent.search.internal;

import java.util.List;
import java.util.Optional;
import org.cedent.control.Answer;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.FixedTerms;
import org.cedent.control.internal.Lowering;
import org.cedent.control.internal.Method;
import org.cedent.search.Candidate;
import org.cedent.search.Evolution;
import org.cedent.treaty.LayerTerms;

/** {@link Evolution}, and then the richest programme of its front that keeps the limit exactly. */
public final class EvolutionSolver extends Method {
  private static final int POPULATION = 32;

  public EvolutionSolver(double effort) {
    super("nsga-ii", effort);
  }

  @Override
  public Solver withEffort(double other) {
    return new EvolutionSolver(other);
  }

  @Override
  public Optional<String> obstacle(Problem problem) {
    return Lowering.layeredNeeds(problem)
        .that(() -> problem.offer() instanceof LayerTerms, "it adjusts layers")
        .fewClaims(ControlVariateSolver.MAX_CLAIMS)
        .obstacle();
  }

  @Override
  protected Answer run(Problem problem, long seed) {
    int paths = ControlVariateSolver.paths(problem, 2e6, 10_000);
    List<Candidate> front =
        new Evolution(Lowering.layered(problem), (int) (100 * effort), POPULATION, paths, seed)
            .front();
    for (int k = front.size() - 1; k >= 0; k--) {
      FixedTerms.Assessed terms = FixedTerms.assess(problem, front.get(k).programme());
      if (terms.ruinAtMost() <= problem.ruinLimit()) {
        return Answer.of(Control.fixed(terms.contract()), terms.assessment());
      }
    }
    throw new NoSolutionException(
        NoSolutionException.Reason.NOT_FOUND,
        "NSGA-II found no fixed programme within the ruin limit");
  }
}
