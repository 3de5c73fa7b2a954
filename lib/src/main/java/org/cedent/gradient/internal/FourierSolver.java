package org.cedent.gradient.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.cedent.control.Answer;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SolverCautions;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.Strategy;
import org.cedent.ruin.TerminalRuin;

/** Projected descent on the exact gradient of terminal ruin. */
public final class FourierSolver extends NamedSolver {

  /** A bound on the time; a descent normally ends when its step gets too short. */
  private static final int MAX_ITERATIONS = 100;

  /** Steps are relative to the length of the coordinates. */
  private static final double LEAST_STEP = 1e-4;

  private static final double MAX_STEP = 100;

  public FourierSolver() {
    super("fourier", 1);
  }

  @Override
  public Requirements requirements(ResolvedProblem problem) {
    return TerminalProblem.requirements(problem);
  }

  @Override
  public List<Caution> restrictions(ResolvedProblem problem) {
    List<Caution> all = new ArrayList<>(TerminalProblem.restrictions(problem, toString()));
    boolean anyVolatile = problem.assets().stream().anyMatch(asset -> asset.volatility() > 0);
    if (anyVolatile && problem.hasHeavyAtoms()) {
      all.add(new SolverCautions.FewClaimSizes(toString()));
    }
    return all;
  }

  /**
   * The problem is not convex: it often has a minimum at each end of the retentions, and may have
   * one at any single asset. If no asset is volatile, the safest single one is the optimum.
   */
  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    var terminal = new TerminalProblem(problem, seed);
    TerminalRuin search = terminal.search();
    int assets = terminal.model.assets().size();
    var space = new LevelCoordinates(terminal.model, terminal.lowest, terminal.highest);
    double[] single = terminal.safestSingleAsset();
    // Those that tend to buy less cover come first.
    List<double[]> candidates =
        List.of(
            descend(search, space, Strategy.equalWeights(assets, terminal.highest).point()),
            single,
            descend(search, space, single),
            descend(search, space, Strategy.equalWeights(assets, terminal.lowest).point()));
    return terminal.answer(safest(search, candidates));
  }

  /**
   * By ruin plus its error, which has the markets too rare for the sample. The earliest wins a tie.
   */
  private static double[] safest(TerminalRuin search, List<double[]> points) {
    double[] best = points.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (double[] point : points) {
      Estimate found = search.probability(Strategy.at(point));
      double ruin = found.value() + found.error();
      if (ruin < least - TerminalProblem.TIE) {
        best = point;
        least = ruin;
      }
    }
    return best;
  }

  /** The step doubles on success, and otherwise shrinks. */
  private static double[] descend(TerminalRuin search, LevelCoordinates space, double[] start) {
    double[] point = start;
    double value = TerminalProblem.ruin(search, point);
    double step = 0.5;
    for (int iteration = 0; iteration < MAX_ITERATIONS && step > LEAST_STEP; iteration++) {
      double[] from = space.of(point);
      List<Estimate> gradient = search.gradient(Strategy.at(point));
      double[] slope =
          space.gradient(point, gradient.stream().mapToDouble(Estimate::value).toArray());
      double length = space.stationarity(from, slope) / Math.max(1, MathArrays.safeNorm(from));
      for (step = length > 0 ? Math.min(MAX_STEP, 2 * step) : 0; step > LEAST_STEP; step /= 3) {
        double[] moved = MathArrays.ebeSubtract(from, MathArrays.scale(step / length, slope));
        double[] next = space.point(space.project(moved));
        double there = TerminalProblem.ruin(search, next);
        if (there < value * (1 - 1e-6) - TerminalProblem.TIE) {
          point = next;
          value = there;
          break;
        }
      }
    }
    return point;
  }
}
