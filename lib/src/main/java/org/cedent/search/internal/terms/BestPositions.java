package org.cedent.search.internal.terms;

import java.util.Optional;
import org.cedent.control.internal.OfferCurve;
import org.cedent.control.internal.ResolvedProblem;

/** The position of the best fixed terms in each dimension of an offer, found on a coarse grid. */
public final class BestPositions {
  private BestPositions() {}

  /** They are sought once for each problem. */
  public static double[] of(ResolvedProblem problem) {
    return problem.cache().bestPositions(() -> search(problem));
  }

  /** If no grid can assess the problem, this gives the middle of the offer. */
  private static double[] search(ResolvedProblem problem) {
    if (GridEvaluator.requirements(problem).obstacle().isPresent()) {
      return OfferCurve.diagonal(problem.dimensions(), 0.5);
    }
    var shape = ValueShape.of(problem);
    GridEvaluator exploring = GridEvaluator.coarse(problem, shape.exploringNodes());
    Optional<double[]> warmStart = problem.cache().warmStart();
    if (warmStart.isPresent()) {
      return new MultiStartSearch(problem, exploring, exploring).from(warmStart.get());
    }
    Evaluator polishing = exploring.withNodes(ValueShape.POLISHING_NODES);
    return new MultiStartSearch(problem, exploring, polishing).run();
  }
}
