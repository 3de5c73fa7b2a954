package org.cedent.hjb;

import java.util.function.DoubleUnaryOperator;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.ReinsuredProcess;

/**
 * Finds the policy with the least expected discounted penalty, by solving
 *
 * <pre>
 *   0 = min over u of  c(u) V′(x) - (δ + λ) V(x) + λ E[V(x - R); R ≤ x] + λ E[w(x, R - x); R &gt; x],
 * </pre>
 *
 * where R is the claim retained at retention u. It needs no boundary values and no starting guess.
 */
public record PolicyIteration(ReinsuredProcess process, DiscountedPenalty goal) {

  /** Refining stops here, since an evaluation takes time in the square of the cells. */
  private static final int MAX_CELLS = 8192;

  /** Even if the value needs fewer: the place of a jump in the policy is only good to a cell. */
  private static final int MIN_CELLS = 2048;

  /** The steps of the menu of retentions. */
  private static final int SHARES = 512;

  /**
   * Solves for surpluses from 0 to {@code maxSurplus}, which may be up to 1,000 mean claims. The
   * grid is refined until the error estimate is within 0.3%, or it has 8,192 cells; the solution
   * says which.
   */
  public Solution solve(double maxSurplus) {
    double claims = top(maxSurplus) / process.gross().severity().mean();
    int cells = Math.min(MAX_CELLS, Math.max(1024, 2 * Integer.highestOneBit((int) (16 * claims))));
    Solution solution = solve(maxSurplus, cells);
    while (cells < MIN_CELLS || (!solution.converged() && cells < MAX_CELLS)) {
      // The error is of second order: a doubling divides it by four.
      cells =
          Math.min(MAX_CELLS, cells * (solution.relativeError() > 4 * Solution.TOLERANCE ? 4 : 2));
      GridPair refined = pair(top(maxSurplus), cells, SHARES, solution::retention);
      solution = checked(maxSurplus, solution.history, refined);
    }
    return solution;
  }

  /**
   * Solves on a given number of cells, a multiple of 2 from 16 to 8,192: for convergence studies.
   */
  public Solution solve(double maxSurplus, int cells) {
    Require.count("cells", cells, 16, MAX_CELLS);
    Require.that(cells % 2 == 0, "cells", "even", cells);
    GridPair first =
        pair(top(maxSurplus), cells, SHARES, surplus -> process.reinsurance().maxRetention());
    return checked(maxSurplus, first.fine(), first);
  }

  /**
   * The expected penalty from a capital under a given policy, on so many cells for surpluses up to
   * {@code maxSurplus}. The error is the change from half as many.
   */
  public Estimate evaluate(
      DoubleUnaryOperator policy, double capital, double maxSurplus, int cells) {
    Require.count("cells", cells, 16, MAX_CELLS);
    Require.that(cells % 4 == 0, "cells", "a multiple of 4", cells);
    Require.between("capital", capital, 0, maxSurplus);
    var cost = new RuinCost(process, goal);
    double[][] values = new double[3][];
    for (int k = 0; k < values.length; k++) {

      var scheme = Scheme.following(process, cost, top(maxSurplus), cells >> k, policy);
      values[k] = Evaluation.of(scheme, scheme.indices(policy));
    }
    double step = 2 * top(maxSurplus) / cells;
    double fine =
        GridPair.interpolant(GridPair.extrapolate(values[0], values[1]), step)
            .applyAsDouble(capital);
    double coarse =
        GridPair.interpolant(GridPair.extrapolate(values[1], values[2]), 2 * step)
            .applyAsDouble(capital);
    return new Estimate(fine, Math.abs(fine - coarse));
  }

  private Solution checked(double maxSurplus, GridSolution history, GridPair best) {
    DoubleUnaryOperator start = surplus -> best.fine().retention(GridSolution.LAST, surplus);
    GridPair check = pair(2 * top(maxSurplus), best.fine().scheme.cells, SHARES / 2, start);
    return new Solution(maxSurplus, history, best, check);
  }

  /** The policy is held constant above the top, so that lies well beyond what was asked for. */
  private double top(double maxSurplus) {
    double mean = process.gross().severity().mean();
    Require.positive("maxSurplus", maxSurplus);
    Require.between("maxSurplus in mean claims", maxSurplus / mean, 0, 1000);
    return maxSurplus + Math.max(maxSurplus / 2, 8 * mean);
  }

  private GridPair pair(double top, int cells, int shares, DoubleUnaryOperator start) {
    var cost = new RuinCost(process, goal);
    return new GridPair(
        new GridSolution(new Scheme(process, cost, top, cells, shares), start),
        new GridSolution(new Scheme(process, cost, top, cells / 2, shares), start));
  }
}
