package org.cedent.search.internal.terms;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.cedent.control.internal.OfferCurve;
import org.cedent.control.internal.OfferCurveProvider;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.internal.Lazy;
import org.cedent.treaty.Contract;

/**
 * Lays a curve through an offer with several dimensions, from all cover through the best fixed
 * terms to none. A method for one dimension can then choose along it.
 */
public final class CurveThroughOptimum implements OfferCurveProvider {
  /** The knots beside the best terms have so much more and less cover, in positions. */
  private static final double NEIGHBOUR = 0.08;

  /** For the service loader. */
  public CurveThroughOptimum() {}

  /** The contracts along the curve; for an offer with one dimension, just its own. */
  public static DoubleFunction<Contract> contracts(ResolvedProblem problem) {
    if (problem.dimensions() == 1) {
      return problem.market()::contract;
    }
    // The search waits for the first contract, since a mere check of the method may need none.
    var curve = new Lazy<>(() -> of(problem));
    return position -> problem.market().contractAt(curve.get().at(position));
  }

  /** The best fixed terms lie at position 0.5. */
  public static OfferCurve of(ResolvedProblem problem) {
    double[] best = bestPositions(problem);
    return new OfferCurve(
        List.of(
            OfferCurve.diagonal(best.length, 0),
            beside(best, -NEIGHBOUR),
            best,
            beside(best, NEIGHBOUR),
            OfferCurve.diagonal(best.length, 1)));
  }

  /** Those of the best fixed terms. They are sought once for each problem. */
  public static double[] bestPositions(ResolvedProblem problem) {
    return problem.cache().bestPositions(() -> search(problem));
  }

  @Override
  public OfferCurve find(ResolvedProblem problem) {
    return of(problem);
  }

  /** If no grid can assess the problem, the curve is the diagonal of the offer. */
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

  /** Whatever is taken in full or not at all stays so. */
  private static double[] beside(double[] point, double shift) {
    return Arrays.stream(point)
        .map(
            position ->
                position > 0 && position < 1 ? OfferCurve.clamp(position + shift) : position)
        .toArray();
  }
}
