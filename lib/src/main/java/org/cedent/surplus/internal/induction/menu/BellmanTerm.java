package org.cedent.surplus.internal.induction.menu;

import java.util.Arrays;
import org.cedent.numerics.internal.Spectrum;
import org.cedent.surplus.internal.induction.SurplusCells;

/**
 * One move's term of the Bellman equation, in every cell. The next period's value is split into a
 * constant, which is its value in the top cell, and a remainder that is 0 outside the cells. Only
 * the remainder needs a convolution.
 */
final class BellmanTerm {
  /**
   * The next period's values, ready for any number of moves.
   *
   * @param unit values and survivals share one complex transform, so the values are divided by this
   *     to be at most 1 too
   */
  record Later(Spectrum remainders, double topValue, double topSurvival, double unit) {
    static Later of(MenuPlan.Slice next) {
      int top = next.values.length - 1;
      double unit = Arrays.stream(next.values).map(Math::abs).max().orElseThrow();
      var spectrum = new Spectrum(remainder(next.values, unit), remainder(next.survivals, 1));
      return new Later(spectrum, next.values[top], next.survivals[top], unit);
    }

    private static double[] remainder(double[] values, double unit) {
      double top = values[values.length - 1];
      double[] rest = new double[values.length];
      Arrays.setAll(rest, k -> unit == 0 ? 0 : (values[k] - top) / unit);
      return rest;
    }
  }

  final double[] falls;
  private final double cost;
  private final Spectrum kernel;
  private final double[] solvent;
  private final double[][] rest;
  private double topValue;
  private double topSurvival;
  private double unit;

  /** Terms that are never convolved at the same time can share their {@link #workspace}. */
  BellmanTerm(Transition move, SurplusCells cells, double[][] workspace) {
    cost = move.cost();
    falls = move.falls(cells);
    kernel = Spectrum.unpadded(falls);
    double[] sums = falls.clone();
    for (int k = 1; k < sums.length; k++) {
      sums[k] += sums[k - 1];
    }
    solvent = Arrays.copyOfRange(sums, cells.count(), sums.length);
    rest = workspace;
  }

  static double[][] workspace(SurplusCells cells) {
    return new double[2][2 * cells.count()];
  }

  void convolve(Later later) {
    later.remainders.convolve(kernel, rest);
    unit = later.unit;
    topValue = later.topValue;
    topSurvival = later.topSurvival;
  }

  double value(int cell) {
    return topValue * solvent[cell] + unit * rest[0][solvent.length + cell] - cost;
  }

  double survival(int cell) {
    return topSurvival * solvent[cell] + rest[1][solvent.length + cell];
  }
}
