package org.cedent.search;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Require;
import org.cedent.numerics.internal.SimulatedPeriods;
import org.cedent.search.Candidate.Interval;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.treaty.Programme;
import org.uma.jmetal.algorithm.multiobjective.nsgaii.NSGAIIBuilder;
import org.uma.jmetal.operator.crossover.impl.SBXCrossover;
import org.uma.jmetal.operator.mutation.impl.PolynomialMutation;
import org.uma.jmetal.problem.doubleproblem.impl.AbstractDoubleProblem;
import org.uma.jmetal.solution.doublesolution.DoubleSolution;
import org.uma.jmetal.util.pseudorandom.JMetalRandom;

/**
 * NSGA-II over the 3K adjustments of a fixed programme, with crossover rate 0.9 and mutation rate
 * 0.1. The objectives are the mean final surplus, which is known exactly, and ruin on simulated
 * paths.
 *
 * @param paths as many as hold 30 million claims
 */
public record Evolution(
    LayeredInsurer model, int generations, int population, int paths, long seed) {
  /** Adjustments up to this size move a boundary by a factor of 20. */
  private static final double RANGE = 3;

  /** Checks the arguments. */
  public Evolution {
    Require.count("generations", generations, 1, 100_000);
    Require.count("population", population, 4, 10_000);
    Require.that(population % 2 == 0, "population", "even", population);
  }

  /** The last generation's Pareto front, from the least ruin to the most. */
  public List<Candidate> front() {
    var sample = new SearchPaths(model, paths, seed);
    // jMetal draws from one global source, so searches take turns.
    synchronized (Evolution.class) {
      JMetalRandom.getInstance().setSeed(seed);
      try (var progress = new Progress("NSGA-II", (long) generations * population)) {
        var search =
            new NSGAIIBuilder<>(
                    new Adjustments(sample, progress),
                    new SBXCrossover(0.9, 20),
                    new PolynomialMutation(0.1, 20),
                    population)
                .setMaxEvaluations(generations * population)
                .build();
        search.run();
        return search.result().stream()
            .map(solution -> score(sample, solution))
            .distinct()
            .sorted(Comparator.comparingDouble(candidate -> candidate.ruin().value()))
            .toList();
      }
    }
  }

  /**
   * The point of a front that lies furthest from the line through its ends. It knows no ruin limit,
   * and depends on how far the ends reach.
   */
  public static Candidate knee(List<Candidate> front) {
    Require.count("the size of the front", front.size(), 1, Integer.MAX_VALUE);
    Candidate safest = front.get(0);
    Candidate richest = front.get(front.size() - 1);
    double ruinSpan = richest.ruin().value() - safest.ruin().value();
    double surplusSpan = richest.surplus().value() - safest.surplus().value();
    return Collections.max(
        front,
        Comparator.comparingDouble(
            point -> point.surplus().value() * ruinSpan - point.ruin().value() * surplusSpan));
  }

  private static Candidate score(SearchPaths sample, DoubleSolution solution) {
    LayeredInsurer model = sample.model;
    Programme programme =
        model.adjusted(solution.variables().stream().mapToDouble(x -> x).toArray());
    SimulatedPeriods.add(sample.count, model.periods());
    double price = model.price(programme);
    double ruin =
        (double)
                IntStream.range(0, sample.count)
                    .parallel()
                    .filter(path -> sample.ruined(path, programme, price))
                    .count()
            / sample.count;
    return new Candidate(
        programme,
        Interval.normal(
            Estimate.exact(model.capital() + model.profit(programme) * model.periods())),
        Interval.normal(new Estimate(ruin, Math.sqrt(ruin * (1 - ruin) / (sample.count - 1))))
            .ofPaths(sample.count));
  }

  private static final class Adjustments extends AbstractDoubleProblem {
    private static final long serialVersionUID = 1;

    private final transient SearchPaths sample;
    private final transient Progress progress;

    Adjustments(SearchPaths sample, Progress progress) {
      this.sample = sample;
      this.progress = progress;
      int size = 3 * sample.model.terms().base().layers().size();
      numberOfObjectives(2);
      variableBounds(Collections.nCopies(size, -RANGE), Collections.nCopies(size, RANGE));
    }

    @Override
    public DoubleSolution evaluate(DoubleSolution solution) {
      Candidate candidate = score(sample, solution);
      solution.objectives()[0] = -candidate.surplus().value();
      solution.objectives()[1] = candidate.ruin().value();
      progress.advance(1);
      return solution;
    }
  }
}
