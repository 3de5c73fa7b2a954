package org.cedent.claims.internal.laws;

import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Cubic;

/** E[(Z - d)+] as a cubic Hermite spline in log(1 + d/unit), for pricing millions of layers. */
public final class StopLossCurve {

  /** They reach exp(16) units; beyond that the value is computed afresh. */
  private static final int CELLS = 2048;

  private static final double CELLS_PER_LOG = CELLS / 16.0;

  private final Severity law;
  private final double unit;
  private final double[] spline;

  public StopLossCurve(Severity law) {
    this.law = law;
    unit = law.mean() / 4;
    double[] values = new double[CELLS + 1];
    double[] slopes = new double[CELLS + 1];
    for (int k = 0; k <= CELLS; k++) {
      double amount = unit * Math.expm1(k / CELLS_PER_LOG);
      values[k] = exact(amount);
      slopes[k] = -law.survival(amount) * (unit + amount) / CELLS_PER_LOG;
    }
    spline = Cubic.spline(values, slopes);
  }

  /** The amount may be infinite. */
  public double at(double amount) {
    double position = Math.log(1 + amount / unit) * CELLS_PER_LOG;
    if (position >= CELLS) {
      return amount == Double.POSITIVE_INFINITY ? 0 : exact(amount);
    }
    int k = (int) position;
    return Cubic.value(spline, k, position - k);
  }

  private double exact(double amount) {
    return Math.max(0, law.mean() - law.layerMean(0, amount));
  }
}
