package org.cedent.search.internal.dynamic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.control.internal.ResolvedProblem;

/**
 * Keeps dynamic programming within time and memory under a changing exposure, where every contract
 * needs a transform in every stage.
 */
public final class ManyStages {
  /** With more, fewer than 25 contracts would fit. */
  public static final int MAX_STAGES = 256;

  /** Stages × contracts × cells. It takes about 200 MB. */
  private static final int MAX_SIZE = 6400 * Pilot.CELLS;

  /** The exposures of a pilot. */
  private static final int LEVELS = 3;

  private ManyStages() {}

  /** With each exposure moved to the mean of those near it, so that at most three are left. */
  static ResolvedProblem withRoundedExposure(ResolvedProblem problem) {
    double length = problem.periodLength();
    double[] exposures = new double[problem.periods()];
    Arrays.setAll(exposures, period -> problem.stated().exposure(period * length));
    if (Arrays.stream(exposures).distinct().count() <= LEVELS) {
      return problem;
    }
    double least = StatUtils.min(exposures);
    double width = 1.001 * Math.log(StatUtils.max(exposures) / least) / LEVELS;
    Function<Double, Integer> level = exposure -> (int) (Math.log(exposure / least) / width);
    Map<Integer, Double> means =
        Arrays.stream(exposures)
            .boxed()
            .collect(
                Collectors.groupingBy(level, Collectors.averagingDouble(exposure -> exposure)));
    double[] rounded =
        Arrays.stream(exposures)
            .map(exposure -> means.getOrDefault(level.apply(exposure), exposure))
            .toArray();
    return ResolvedProblem.of(
        problem.stated().toBuilder()
            .exposure(time -> rounded[(int) Math.round(time / length)])
            .build());
  }

  /** The most cells that fit with so many contracts: a power of two, and at least a pilot's. */
  static int maxCells(ResolvedProblem problem, int contracts) {
    int fitting = MAX_SIZE / (problem.stages().all().size() * contracts);
    return Math.max(Pilot.CELLS, Integer.highestOneBit(fitting));
  }

  /** The most contracts that fit. */
  static int maxContracts(ResolvedProblem problem) {
    return MAX_SIZE / Pilot.CELLS / problem.stages().all().size();
  }

  /**
   * So many of a menu's contracts. A coarser menu loses in proportion to the use times the square
   * of the gaps, so contracts are kept in proportion to the cube root of that product.
   */
  static List<double[]> thinned(ContractMenu menu, MultiplierSearch.Found found, int count) {
    double[] use = menu.occupancy(found).byMove;
    double[] profits = menu.contracts.stream().mapToDouble(menu::profit).toArray();
    double[] weights = new double[use.length];
    for (int k = 1; k < weights.length; k++) {
      double gap = profits[k - 1] - profits[Math.min(profits.length - 1, k + 1)];
      weights[k] = Math.cbrt(use[k] * gap * gap);
    }
    weights[0] = Double.POSITIVE_INFINITY;
    weights[found.first()] = Double.POSITIVE_INFINITY;
    double spacing =
        StatUtils.sum(Arrays.stream(weights).filter(Double::isFinite).toArray())
            + Double.MIN_NORMAL;
    List<double[]> kept = atSpacing(menu.points, weights, spacing);
    for (int attempt = 0; attempt < 400; attempt++) {
      spacing *= 0.95;
      List<double[]> more = atSpacing(menu.points, weights, spacing);
      kept = more.size() <= count ? more : kept;
    }
    return kept;
  }

  /** Keeps a point whenever the weights since the last one add up to the spacing. */
  private static List<double[]> atSpacing(List<double[]> points, double[] weights, double spacing) {
    List<double[]> kept = new ArrayList<>();
    double since = 0;
    for (int k = 0; k < weights.length; k++) {
      since += weights[k];
      if (since >= spacing) {
        kept.add(points.get(k));
        since = 0;
      }
    }
    return kept;
  }
}
