package org.cedent.surplus.internal.simulation;

import java.util.Arrays;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Cubic;
import org.cedent.surplus.SurplusModel;
import org.cedent.treaty.Principle;
import org.cedent.treaty.Reinsurance;

/**
 * The price of cover per expected claim as a spline, because a limited mean can cost a hundred
 * times the rest of a step. Its nodes are even in log(1 + (retention - least)/unit), so a generous
 * bound adds nodes and leaves the others in place.
 */
final class PriceCurve {

  /** Neighbouring nodes are 0.2% apart. */
  private static final double CELLS_PER_LOG = 512;

  private final double min;
  private final double unit;

  /** Empty if the price is linear. */
  private final double[] spline;

  private final double atMin;
  private final double linearSlope;

  PriceCurve(SurplusModel model) {
    Reinsurance cover = model.reinsurance();
    Severity claims = model.severity();
    min = cover.minRetention();
    double range = cover.maxRetention() - min;
    unit = Math.min(range, cover.treaty().isProportional() ? 1 : claims.mean() / 4);
    atMin = cover.price(claims, min);
    linearSlope = (cover.price(claims, cover.maxRetention()) - atMin) / range;
    boolean linear =
        cover.treaty().isProportional() && cover.principle() == Principle.EXPECTED_VALUE;
    spline =
        linear
            ? new double[0]
            : spline(cover, claims, (int) (Math.log1p(range / unit) * CELLS_PER_LOG));
  }

  /** Takes the price of {@code count} expected claims from each surplus, and its slope likewise. */
  void charge(double count, double[] retention, double[] surplus, double[] sensitivity) {
    if (spline.length == 0) {
      double slope = count * linearSlope;
      double atZero = count * atMin - slope * min;
      for (int p = 0; p < retention.length; p++) {
        surplus[p] -= atZero + slope * retention[p];
        sensitivity[p] -= slope;
      }
      return;
    }
    int last = spline.length / 4 - 2;
    for (int p = 0; p < retention.length; p++) {
      double shifted = unit + retention[p] - min;
      double position = Math.log(shifted / unit) * CELLS_PER_LOG;
      int node = Math.min((int) position, last);
      surplus[p] -= count * Cubic.value(spline, node, position - node);
      sensitivity[p] -=
          count * CELLS_PER_LOG / shifted * Cubic.slope(spline, node, position - node);
    }
  }

  /** The last cell also serves for the part of one that is left above it. */
  private double[] spline(Reinsurance cover, Severity claims, int cells) {
    double[] prices = new double[cells + 1];
    Arrays.setAll(
        prices,
        k ->
            cover.price(
                claims,
                Math.min(cover.maxRetention(), min + unit * Math.expm1(k / CELLS_PER_LOG))));
    double[] slopes = new double[cells + 1];
    for (int k = 1; k < cells; k++) {
      slopes[k] = (prices[k + 1] - prices[k - 1]) / 2;
    }
    slopes[0] = 2 * (prices[1] - prices[0]) - slopes[1];
    slopes[cells] = 2 * (prices[cells] - prices[cells - 1]) - slopes[cells - 1];
    return Cubic.spline(prices, slopes);
  }
}
