package org.cedent.hjb.internal;

import java.util.function.DoubleUnaryOperator;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.DiscountedPenalty;

/** Runs policy iteration on ever finer grids, and checks each solution on another. */
public record GridRefinement(RetentionFamily family, DiscountedPenalty goal) {
  /** Even if the value needs fewer: the place of a jump in the policy is only good to a cell. */
  private static final int MIN_CELLS = 2048;

  /** The steps of the menu of retentions. */
  private static final int SHARES = 512;

  /** See {@link PolicyIteration#solve(double)}. */
  public CheckedSolution solve(double maxSurplus) {
    int most = family.maxCells();
    double claims = top(maxSurplus) / family.gross().severity().mean();
    int cells = Math.min(most, Math.max(1024, 2 * Integer.highestOneBit((int) (16 * claims))));
    CheckedSolution solution = solve(maxSurplus, cells);
    while (cells < MIN_CELLS || (!solution.converged() && cells < most)) {
      // The error is of second order: a doubling divides it by four.
      int factor = solution.relativeError() > 4 * CheckedSolution.TOLERANCE ? 4 : 2;
      cells = Math.min(most, cells * factor);
      GridPair refined = pair(top(maxSurplus), cells, SHARES, solution::retention);
      solution = checked(maxSurplus, solution.history, refined);
    }
    return solution;
  }

  /** See {@link PolicyIteration#solve(double, int)}. */
  public CheckedSolution solve(double maxSurplus, int cells) {
    Require.count("cells", cells, 16, family.maxCells());
    Require.that(cells % 2 == 0, "cells", "even", cells);
    GridPair first = pair(top(maxSurplus), cells, SHARES, surplus -> family.largest());
    return checked(maxSurplus, first.fine(), first);
  }

  /** See {@link PolicyIteration#evaluate}. */
  public Estimate evaluate(
      DoubleUnaryOperator policy, double capital, double maxSurplus, int cells) {
    Require.count("cells", cells, 16, family.maxCells());
    Require.that(cells % 4 == 0, "cells", "a multiple of 4", cells);
    Require.between("capital", capital, 0, maxSurplus);
    var cost = new RuinCost(family, goal);
    double[][] values = new double[3][];
    for (int k = 0; k < values.length; k++) {
      var scheme = Scheme.following(family, cost, top(maxSurplus), cells >> k, policy);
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

  private CheckedSolution checked(double maxSurplus, GridSolution history, GridPair best) {
    DoubleUnaryOperator start = surplus -> best.fine().retention(GridSolution.LAST, surplus);
    GridPair check = pair(2 * top(maxSurplus), best.fine().scheme.cells, SHARES / 2, start);
    return new CheckedSolution(maxSurplus, history, best, check);
  }

  /** The policy is held constant above the top, so that lies well beyond what was asked for. */
  private double top(double maxSurplus) {
    double mean = family.gross().severity().mean();
    Require.positive("maxSurplus", maxSurplus);
    Require.between("maxSurplus in mean claims", maxSurplus / mean, 0, 1000);
    return maxSurplus + Math.max(maxSurplus / 2, 8 * mean);
  }

  private GridPair pair(double top, int cells, int shares, DoubleUnaryOperator start) {
    var cost = new RuinCost(family, goal);
    return new GridPair(
        new GridSolution(new Scheme(family, cost, top, cells, shares), start),
        new GridSolution(new Scheme(family, cost, top, cells / 2, shares), start));
  }
}
