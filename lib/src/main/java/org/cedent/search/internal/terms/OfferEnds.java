package org.cedent.search.internal.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.cedent.control.internal.Market;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.OfferCurve;

/**
 * Further positions to try in a user's offer. Its useful contracts may crowd near an end of the
 * range, as those with caps of up to 5 do among caps of up to 10,000, and even steps would miss
 * them.
 */
public final class OfferEnds {
  /** Positions come this close to an end. */
  private static final double NEAREST = 1e-5;

  /** An interval at an end is halved while it holds more than this share of the change in price. */
  private static final double CROWDED = 0.25;

  /** In several dimensions. With two, a few of them come within a factor of 2 of any point. */
  private static final int POINTS = 512;

  /** A stretched row gives each of so many even steps as much room as each halving at an end. */
  private static final int EVEN_STEPS = 8;

  private OfferEnds() {}

  /** For an offer with one dimension, whose even steps have the given width. */
  public static List<Double> positions(ResolvedProblem problem, double step) {
    List<Double> positions = new ArrayList<>();
    if (problem.offer().isWellScaled() || problem.dimensions() > 1) {
      return positions;
    }
    double whole = priceChange(problem, 0, 1);
    for (int end = 0; end <= 1; end++) {
      double width = step;
      while (width > NEAREST
          && priceChange(problem, end, Math.abs(end - width)) > CROWDED * whole) {
        width /= 2;
        positions.add(Math.abs(end - width));
      }
    }
    return positions;
  }

  /** For a scan of one of several dimensions: positions ever closer to both ends. */
  static List<Double> ladder(ResolvedProblem problem) {
    if (problem.offer().isWellScaled()) {
      return List.of();
    }
    return Stream.iterate(1.0 / (2 * EVEN_STEPS), width -> width > NEAREST, width -> width / 2)
        .flatMap(width -> Stream.of(1 - width, width))
        .toList();
  }

  /**
   * The contracts along the offer, with any crowded end stretched, for a method with even steps.
   */
  public static DoubleFunction<Contract> stretched(ResolvedProblem problem) {
    List<Double> nearEnds = positions(problem, 1.0 / EVEN_STEPS);
    if (nearEnds.isEmpty()) {
      return CurveThroughOptimum.contracts(problem);
    }
    Stream<Double> even = IntStream.rangeClosed(0, EVEN_STEPS).mapToObj(k -> 1.0 * k / EVEN_STEPS);
    var curve =
        new OfferCurve(
            Stream.concat(even, nearEnds.stream()).sorted().map(at -> new double[] {at}).toList());
    return position -> problem.market().contract(curve.at(position)[0]);
  }

  /**
   * For an offer with several dimensions: Sobol points that are even in the log-odds of each
   * position.
   */
  public static List<double[]> points(ResolvedProblem problem) {
    if (problem.offer().isWellScaled()) {
      return List.of();
    }
    var sobol = new SobolSequenceGenerator(problem.dimensions());
    DoubleUnaryOperator position = u -> 1 / (1 + Math.pow(NEAREST, 2 * u - 1));
    return Stream.generate(() -> Arrays.stream(sobol.nextVector()).map(position).toArray())
        .limit(POINTS)
        .toList();
  }

  private static double priceChange(ResolvedProblem problem, double from, double to) {
    Market market = problem.market();
    return Math.abs(problem.price(market.contract(from)) - problem.price(market.contract(to)));
  }
}
