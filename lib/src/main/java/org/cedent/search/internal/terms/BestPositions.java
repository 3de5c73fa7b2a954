package org.cedent.search.internal.terms;

import java.util.Optional;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.treaty.internal.OfferCurve;

/**
 * The position of the best fixed terms in each dimension of an offer, found on a coarse grid where
 * one applies, and otherwise by simulation.
 */
public final class BestPositions {
  /** Polishing gets this part of the judge's paths. */
  private static final int POLISHING_DIVISOR = 4;

  /** Exploring tries thousands of contracts, so each gets this part of those. */
  private static final double EXPLORING_DIVISOR = 8;

  /** So many expected ruins place a limit well enough to tell one mix from another. */
  private static final int EXPLORING_RUINS = 100;

  private static final int FEWEST_PATHS = 500;

  /** Roughly what a local search assesses for each dimension, without and with a ruin limit. */
  private static final int POINTS = 100;

  private static final int POINTS_AT_LIMIT = 500;

  /** About half a minute. */
  private static final double MAX_DRAWS = 5e8;

  private BestPositions() {}

  /** They are sought once for each problem. */
  public static double[] of(ResolvedProblem problem) {
    return problem.cache().bestPositions(() -> search(problem));
  }

  /** For a method that samples, and so gets no help from a grid. The paths go with its effort. */
  static double[] onSamples(ResolvedProblem problem, double effort) {
    if (isRoughOnSamples(problem, effort)) {
      return bySimulation(problem, effort).byEvolutionAlone();
    }
    boolean hasGrid = GridEvaluator.requirements(problem).obstacle().isEmpty();
    return effort == 1 && !hasGrid ? of(problem) : bySimulation(problem, effort).run();
  }

  /** Whether the paths are so long, or the dimensions so many, that it makes no local search. */
  public static boolean isRoughOnSamples(ResolvedProblem problem, double effort) {
    double points = problem.dimensions() * (problem.hasRuinLimit() ? POINTS_AT_LIMIT : POINTS);
    return problem.dimensions() > 1 && points * exploring(problem, effort).draws() > MAX_DRAWS;
  }

  private static double[] search(ResolvedProblem problem) {
    if (problem.assets().size() > 1) {
      // No terms can be assessed without investments, and no method chooses both.
      return OfferCurve.diagonal(problem.dimensions(), 0.5);
    }
    if (GridEvaluator.requirements(problem).obstacle().isPresent()) {
      return bySimulation(problem, 1).run();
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

  /** On paths of its own, so that the positions do not depend on who asks first. */
  private static MultiStartSearch bySimulation(ResolvedProblem problem, double effort) {
    return new MultiStartSearch(
        problem,
        new SimulationEvaluator(exploring(problem, effort)),
        new SimulationEvaluator(polishing(problem, effort)));
  }

  private static MonteCarloRun polishing(ResolvedProblem problem, double effort) {
    var usual = MonteCarloRun.of(problem, RandomStreams.VALIDATION, 0);
    long paths = (long) (effort * usual.paths() / POLISHING_DIVISOR);
    return usual.withPaths(Math.max(FEWEST_PATHS, paths));
  }

  private static MonteCarloRun exploring(ResolvedProblem problem, double effort) {
    MonteCarloRun most = polishing(problem, effort);
    double wanted =
        Math.max(most.paths() / EXPLORING_DIVISOR, EXPLORING_RUINS / problem.ruinLimit());
    return most.withPaths(Math.max(FEWEST_PATHS, Math.min(most.paths(), (long) wanted)));
  }
}
