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
  /** Thousands of contracts are tried, so each gets this part of the judge's paths. */
  private static final int EXPLORING_DIVISOR = 32;

  private static final int POLISHING_DIVISOR = 4;

  /** So many expected ruins place a limit well enough to tell one mix from another. */
  private static final int EXPLORING_RUINS = 100;

  private static final int FEWEST_PATHS = 500;

  private BestPositions() {}

  /** They are sought once for each problem. */
  public static double[] of(ResolvedProblem problem) {
    return problem.cache().bestPositions(() -> search(problem));
  }

  /** For a method that samples, and so gets no help from a grid. The paths go with its effort. */
  static double[] onSamples(ResolvedProblem problem, double effort) {
    boolean isUsualSearch =
        effort == 1 && GridEvaluator.requirements(problem).obstacle().isPresent();
    return isUsualSearch ? of(problem) : bySimulation(problem, effort);
  }

  private static double[] search(ResolvedProblem problem) {
    if (problem.assets().size() > 1) {
      // No terms can be assessed without investments, and no method chooses both.
      return OfferCurve.diagonal(problem.dimensions(), 0.5);
    }
    if (GridEvaluator.requirements(problem).obstacle().isPresent()) {
      return bySimulation(problem, 1);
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
  private static double[] bySimulation(ResolvedProblem problem, double effort) {
    var usual = MonteCarloRun.of(problem, RandomStreams.VALIDATION, 0);
    double paths = effort * usual.paths();
    long polishing = Math.max(FEWEST_PATHS, (long) (paths / POLISHING_DIVISOR));
    double wanted = Math.max(paths / EXPLORING_DIVISOR, EXPLORING_RUINS / problem.ruinLimit());
    long exploring = Math.max(FEWEST_PATHS, Math.min(polishing, (long) wanted));
    return new MultiStartSearch(
            problem,
            new SimulationEvaluator(usual.withPaths(exploring)),
            new SimulationEvaluator(usual.withPaths(polishing)))
        .run();
  }
}
