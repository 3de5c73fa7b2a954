package org.cedent.control.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.control.Problem;
import org.cedent.control.internal.Landscape.Tried;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.treaty.internal.Quotes;

/**
 * The best fixed terms of an offer with several dimensions: an {@link Ascent} from each of a few
 * starts.
 */
final class BestPoint {
  static final int COARSE = 1024;
  static final int FINE = 4096;

  private static final int POPULATION = 24;
  private static final int DIAGONAL = 16;

  private BestPoint() {}

  /** The middle of the offer stands in for a problem that no grid can assess. */
  static double[] of(Problem problem) {
    if (FixedTerms.needs(problem).obstacle().isPresent()) {
      return Row.even(problem.offer().dimensions(), 0.5);
    }
    boolean quotes = problem.offer() instanceof Quotes;
    // A ruin limit rests on few of the simulated years.
    var land = new Landscape(problem, quotes && problem.ruinLimit() < 1 ? COARSE : COARSE / 2);
    Optional<Row> near = problem.market().near;
    List<double[]> starts = near.isPresent() ? List.of(near.get().at(0.5)) : starts(land);
    Landscape fine = near.isPresent() ? land : land.on(FINE);
    var polish = new Ascent(fine, k -> true);
    List<Tried> tops = new ArrayList<>();
    try (var progress = new Progress("choosing terms", starts.size() + 1L)) {
      for (double[] start : starts) {
        tops.add(fine.restored(new Ascent(land, k -> true).from(start).point(), k -> true));
        progress.advance(1);
      }
      double lastStep = Ascent.FIRST_STEP / (quotes || near.isPresent() ? 9 : 81);
      return polish
          .tidy(polish.climb(fine.best(tops.get(0), tops), Ascent.FIRST_STEP / 3, lastStep))
          .point();
    }
  }

  /**
   * The best even point; and in a rugged landscape the best that evolution finds, and the best
   * corner.
   */
  private static List<double[]> starts(Landscape land) {
    int dimensions = land.problem.offer().dimensions();
    List<Tried> even =
        land.each(
            IntStream.rangeClosed(0, DIAGONAL).boxed().toList(),
            k -> land.at(Row.even(dimensions, 1 - (double) k / DIAGONAL)));
    List<double[]> starts = new ArrayList<>(List.of(land.best(even.get(0), even).point()));
    if (Ascent.isRugged(land.problem)) {
      UniformRandomProvider random = RandomStreams.VALIDATION.stream(0, -3);
      starts.add(evolved(land, even, random).point());
      if (land.problem.offer() instanceof Quotes) {
        List<double[]> corners =
            (dimensions <= 7
                    ? IntStream.range(0, 1 << dimensions)
                    : IntStream.generate(random::nextInt).limit(128))
                .mapToObj(
                    bits ->
                        IntStream.range(0, dimensions).mapToDouble(k -> bits >> k & 1).toArray())
                .toList();
        List<Tried> tried = land.each(corners, land::at);
        starts.add(land.best(tried.get(0), tried).point());
      }
    }
    return starts;
  }

  /** Storn and Price's differential evolution, from mixtures of the even points. */
  private static Tried evolved(Landscape land, List<Tried> even, UniformRandomProvider random) {
    int dimensions = land.problem.offer().dimensions();
    List<double[]> first =
        Stream.generate(
                () ->
                    IntStream.range(0, dimensions)
                        .mapToDouble(k -> even.get(random.nextInt(even.size())).point()[k])
                        .toArray())
            .limit(POPULATION)
            .toList();
    List<Tried> population = new ArrayList<>(land.each(first, land::at));
    for (int generation = 0; generation < Math.min(30, 8 + 4 * dimensions); generation++) {
      double[] leader = land.best(population.get(0), population).point();
      List<double[]> children =
          population.stream()
              .map(parent -> child(parent.point(), leader, population, random))
              .toList();
      List<Tried> tried = land.each(children, land::at);
      IntStream.range(0, POPULATION)
          .filter(k -> land.beats(tried.get(k), population.get(k)))
          .forEach(k -> population.set(k, tried.get(k)));
    }
    return land.best(population.get(0), population);
  }

  private static double[] child(
      double[] parent, double[] leader, List<Tried> population, UniformRandomProvider random) {
    double[] one = population.get(random.nextInt(POPULATION)).point();
    double[] other = population.get(random.nextInt(POPULATION)).point();
    double reach = 0.3 + 0.6 * random.nextDouble();
    double[] child = parent.clone();
    for (int k = 0; k < child.length; k++) {
      if (random.nextDouble() < 0.8) {
        child[k] = Climb.clamp(parent[k] + reach * (leader[k] - parent[k] + one[k] - other[k]));
      }
    }
    return child;
  }
}
