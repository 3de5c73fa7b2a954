package org.cedent.search.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cedent.control.Answer;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SolverCautions;
import org.cedent.control.internal.lowering.UtilityGrid;
import org.cedent.search.internal.terms.OfferEnds;

/** Backward induction on the full state, for exponential utility against ruin. */
public final class BackwardInductionSolver extends NamedSolver {
  public BackwardInductionSolver(double effort) {
    super("backward-induction", effort);
  }

  @Override
  public NamedSolver withEffort(double other) {
    return new BackwardInductionSolver(other);
  }

  @Override
  public Requirements requirements(ResolvedProblem problem) {
    return UtilityGrid.requirements(problem);
  }

  @Override
  protected Optional<String> sizeObstacle(ResolvedProblem problem) {
    return grid(problem).obstacle();
  }

  /** Over a single period the row passes through the optimum. */
  @Override
  public List<Caution> restrictions(ResolvedProblem problem) {
    List<Caution> cautions = new ArrayList<>();
    if (problem.dimensions() > 1 && problem.periods() > 1) {
      cautions.add(new SolverCautions.OneRowOnly(toString()));
    } else {
      cautions.addAll(ifLayersDiffer(problem));
    }
    if (grid(problem).isCoarse()) {
      cautions.add(new SolverCautions.CoarseCells(toString()));
    } else if (problem.hasHeavyAtoms()) {
      cautions.add(new SolverCautions.FewClaimSizes(toString()));
    }
    return cautions;
  }

  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    return grid(problem).optimize();
  }

  /** Twice the resolution is eight times the work, and a saved policy can hold no more. */
  private UtilityGrid grid(ResolvedProblem problem) {
    return new UtilityGrid(problem, OfferEnds.stretched(problem), effort > 1 ? 2 : 1);
  }
}
