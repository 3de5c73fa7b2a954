package org.cedent.search.internal.terms;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.cedent.control.internal.OfferCurveProvider;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.internal.Lazy;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.OfferCurve;

/**
 * Lays a curve through an offer with several dimensions, from all cover through the best fixed
 * terms to none. A method for one dimension can then choose along it.
 */
public final class CurveThroughOptimum implements OfferCurveProvider {
  /** Two more knots lie this far above and below the best positions, to search near them. */
  private static final double NEIGHBOUR = 0.08;

  /** For the service loader. */
  public CurveThroughOptimum() {}

  /** The contracts along the curve; for an offer with one dimension, just its own. */
  public static DoubleFunction<Contract> contracts(ResolvedProblem problem) {
    return contracts(problem, () -> BestPositions.of(problem));
  }

  /** The same through the best terms that simulation alone finds. */
  static DoubleFunction<Contract> contractsOnSamples(ResolvedProblem problem, double effort) {
    return contracts(problem, () -> BestPositions.onSamples(problem, effort));
  }

  private static DoubleFunction<Contract> contracts(
      ResolvedProblem problem, Supplier<double[]> best) {
    if (problem.dimensions() == 1) {
      return problem.market()::contract;
    }
    // The search waits for the first contract, since a mere check of the method may need none.
    var curve = new Lazy<>(() -> through(best.get()));
    return position -> problem.market().contractAt(curve.get().at(position));
  }

  /** The {@link BestPositions} lie at position 0.5 of the curve. */
  public static OfferCurve of(ResolvedProblem problem) {
    return through(BestPositions.of(problem));
  }

  private static OfferCurve through(double[] best) {
    return new OfferCurve(
        List.of(
            OfferCurve.diagonal(best.length, 0),
            beside(best, -NEIGHBOUR),
            best,
            beside(best, NEIGHBOUR),
            OfferCurve.diagonal(best.length, 1)));
  }

  @Override
  public OfferCurve find(ResolvedProblem problem) {
    return of(problem);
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
