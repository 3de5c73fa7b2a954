package org.cedent.search.internal.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.treaty.internal.OfferCurve;

/**
 * The best positions in all dimensions of an offer. A {@link LocalSearch} runs from each of a few
 * starts with a quick evaluator, and the best result is polished with a finer one.
 */
final class MultiStartSearch {

  /** A start need only be within about a step of the local search. */
  private static final int DIAGONAL_INTERVALS = 16;

  /** The last step where the value is noisy or only roughly wanted: about 1% of a share. */
  private static final double ROUGH_LAST_STEP = LocalSearch.FIRST_STEP / 9;

  /** The last step where the value is smooth: two more divisions by three. */
  private static final double FINE_LAST_STEP = LocalSearch.FIRST_STEP / 81;

  /** Six more again, where the useful contracts may lie in a small part of the offer. */
  private static final double UNSCALED_LAST_STEP = FINE_LAST_STEP / 729;

  private final SearchObjective exploring;
  private final SearchObjective polishing;
  private final int dimensions;

  MultiStartSearch(ResolvedProblem problem, Evaluator exploring, Evaluator polishing) {
    this.exploring = new SearchObjective(problem, exploring);
    this.polishing = new SearchObjective(problem, polishing);
    dimensions = problem.dimensions();
  }

  double[] run() {
    if (!exploring.problem.offer().isWellScaled()) {
      return best(starts(), UNSCALED_LAST_STEP);
    }
    return best(starts(), exploring.shape.overShares() ? ROUGH_LAST_STEP : FINE_LAST_STEP);
  }

  /** Roughly, and with no local search, which assesses thousands of points one after another. */
  double[] byEvolutionAlone() {
    List<SearchPoint> diagonal = diagonal();
    return exploring.best(exploring.best(diagonal), List.of(evolved(diagonal))).positions();
  }

  /** Roughly, and from one start alone, such as the optimum of a similar problem. */
  double[] from(double[] start) {
    return best(List.of(start), ROUGH_LAST_STEP);
  }

  private double[] best(List<double[]> starts, double lastStep) {
    var explore = new LocalSearch(exploring, k -> true);
    var polish = new LocalSearch(polishing, k -> true);
    List<SearchPoint> maxima = new ArrayList<>();
    try (var progress = new Progress("choosing terms", starts.size() + 1L)) {
      for (double[] start : starts) {
        maxima.add(polish.onLimit(explore.from(start).positions()));
        progress.advance(1);
      }
      if (starts.size() > 1 && hasRidges()) {
        for (SearchPoint end : explore.withOneAtAnEnd(polishing.best(maxima))) {
          maxima.add(polish.onLimit(end.positions()));
        }
      }
      if (exploring.problem.offer().conditions().hasChoices()) {
        SearchPoint chosen =
            explore.withBestChoices(explore.onLimit(polishing.best(maxima).positions()));
        maxima.add(polish.onLimit(chosen.positions()));
      }
      SearchPoint best = polish.climb(polishing.best(maxima), LocalSearch.FIRST_STEP / 3, lastStep);
      return polish.snapToEnds(best).positions();
    }
  }

  /**
   * A value at risk has a ridge where a stop loss is just exhausted. A ruin limit has such ridges
   * too, but there the scan of each position already follows them.
   */
  private boolean hasRidges() {
    ValueShape shape = exploring.shape;
    return shape.overShares() && shape.rugged() && !exploring.problem.hasRuinLimit();
  }

  /**
   * The best point of the diagonal, and in a user's offer the best near its ends. If there may be
   * several local maxima, also the best that differential evolution finds; and among quotes, the
   * best from the corners.
   */
  private List<double[]> starts() {
    List<SearchPoint> diagonal = diagonal();
    List<SearchPoint> starts = new ArrayList<>(List.of(exploring.best(diagonal)));
    List<double[]> nearEnds = OfferEnds.points(exploring.problem);
    if (!nearEnds.isEmpty()) {
      starts.add(exploring.best(exploring.each(nearEnds, exploring::at)));
    }
    if (exploring.shape.rugged()) {
      starts.add(evolved(diagonal));
      if (exploring.shape.overShares()) {
        starts.addAll(new LocalSearch(exploring, k -> true).fromCorners(new double[dimensions]));
      }
    }
    return starts.stream().map(SearchPoint::positions).toList();
  }

  private List<SearchPoint> diagonal() {
    return exploring.atAll(
        IntStream.rangeClosed(0, DIAGONAL_INTERVALS)
            .mapToObj(k -> OfferCurve.diagonal(dimensions, 1 - (double) k / DIAGONAL_INTERVALS))
            .toList());
  }

  private SearchPoint evolved(List<SearchPoint> seeds) {
    return new DifferentialEvolution(exploring, RandomStreams.VALIDATION.stream(0, -3)).from(seeds);
  }
}
