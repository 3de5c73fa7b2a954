package org.cedent.search.internal.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.treaty.internal.OfferCurve;

/**
 * Storn and Price's global search, in its variant DE/current-to-best/1/bin. It need only find the
 * region of the maximum, so the population and the generations are few.
 */
record DifferentialEvolution(SearchObjective objective, UniformRandomProvider random) {

  /** Several times the dimensions of a usual offer. */
  private static final int POPULATION = 24;

  /** There are 8 generations, and 4 more for each dimension, up to 30. */
  private static final int BASE_GENERATIONS = 8;

  private static final int GENERATIONS_PER_DIMENSION = 4;
  private static final int MAX_GENERATIONS = 30;

  /** The chance that a child's position is mutated. It is high, since positions interact. */
  private static final double CROSSOVER = 0.8;

  /** Each child draws its differential weight from 0.3 to 0.9, which saves tuning it. */
  private static final double LEAST_WEIGHT = 0.3;

  private static final double WEIGHT_RANGE = 0.6;

  /** The first generation takes each of its positions from one of the given points. */
  SearchPoint from(List<SearchPoint> seeds) {
    List<double[]> first = Stream.generate(() -> mixture(seeds)).limit(POPULATION).toList();
    List<SearchPoint> population = new ArrayList<>(objective.atAll(first));
    int wanted = BASE_GENERATIONS + GENERATIONS_PER_DIMENSION * objective.problem.dimensions();
    for (int generation = 0; generation < Math.min(MAX_GENERATIONS, wanted); generation++) {
      double[] leader = objective.best(population).positions();
      List<double[]> offspring =
          population.stream().map(parent -> child(parent.positions(), leader, population)).toList();
      List<SearchPoint> children = objective.atAll(offspring);
      for (int k = 0; k < POPULATION; k++) {
        if (objective.beats(children.get(k), population.get(k))) {
          population.set(k, children.get(k));
        }
      }
    }
    return objective.best(population);
  }

  private double[] mixture(List<SearchPoint> seeds) {
    return IntStream.range(0, objective.problem.dimensions())
        .mapToDouble(k -> anyOf(seeds)[k])
        .toArray();
  }

  private double[] child(double[] parent, double[] leader, List<SearchPoint> population) {
    double[] one = anyOf(population);
    double[] other = anyOf(population);
    double weight = LEAST_WEIGHT + WEIGHT_RANGE * random.nextDouble();
    double[] child = parent.clone();
    for (int k = 0; k < child.length; k++) {
      if (random.nextDouble() < CROSSOVER) {
        child[k] =
            OfferCurve.clamp(parent[k] + weight * (leader[k] - parent[k] + one[k] - other[k]));
      }
    }
    return child;
  }

  private double[] anyOf(List<SearchPoint> points) {
    return points.get(random.nextInt(points.size())).positions();
  }
}
