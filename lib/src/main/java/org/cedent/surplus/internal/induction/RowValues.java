package org.cedent.surplus.internal.induction;

import java.util.Arrays;

/**
 * The values along one row of a {@link StateGrid}. Utility is carried as the factor E[exp(-α(Xₙ -
 * x))], which is constant in x under a constant retention, so it interpolates and extrapolates
 * well.
 *
 * @param ruinedFactor the factor once ruined, at all nodes
 * @param solventExtra what the factor gains if not yet ruined, at the positive nodes
 * @param survival the probability of no ruin, at the positive nodes
 */
@SuppressWarnings("ArrayRecordComponent") // a mutable workspace that never leaves the package
record RowValues(double[] ruinedFactor, double[] solventExtra, double[] survival) {
  RowValues(int cells) {
    this(new double[2 * cells], new double[cells], new double[cells]);
  }

  static RowValues terminal(int cells) {
    var values = new RowValues(cells);
    Arrays.fill(values.ruinedFactor, 1);
    Arrays.fill(values.survival, 1);
    return values;
  }

  static RowValues mix(RowValues[] rows, double[] weights) {
    var mixed = new RowValues(rows[0].survival.length);
    for (int row = 0; row < rows.length; row++) {
      if (weights[row] > 0) {
        add(mixed.ruinedFactor, weights[row], rows[row].ruinedFactor);
        add(mixed.solventExtra, weights[row], rows[row].solventExtra);
        add(mixed.survival, weights[row], rows[row].survival);
      }
    }
    return mixed;
  }

  /** The factor if not yet ruined, at a positive node counted from zero. */
  double solventFactor(int cell) {
    return ruinedFactor[survival.length + cell] + solventExtra[cell];
  }

  private static void add(double[] sum, double weight, double[] term) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += weight * term[j];
    }
  }
}
