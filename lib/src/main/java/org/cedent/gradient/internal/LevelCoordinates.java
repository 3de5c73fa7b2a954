package org.cedent.gradient.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cedent.gradient.ConvexSet;
import org.cedent.ruin.Asset;
import org.cedent.ruin.InvestingInsurer;

/**
 * The strategies in coordinates that suit a descent. With zⱼ = pⱼ/b the ruin level is linear,
 *
 * <pre>  y = c₂T + Σ zⱼ Rⱼ,</pre>
 *
 * where Rⱼ is the final surplus under full cover with all capital in asset j. So the narrow, curved
 * valleys that ruin has in (p, b) are straight. Each zⱼ is scaled by the root mean square of Rⱼ,
 * which also widens them.
 */
final class LevelCoordinates implements ConvexSet {
  /** Of the largest scale. An asset that just pays for full cover would have none. */
  private static final double LEAST_SCALE = 1e-4;

  private final double lowest;
  private final double highest;

  /** The zⱼ of one unit of each coordinate. */
  private final double[] units;

  /** For retentions between two bounds. */
  LevelCoordinates(InvestingInsurer model, double lowest, double highest) {
    this.lowest = lowest;
    this.highest = highest;
    double[] scales = model.assets().stream().mapToDouble(asset -> scale(model, asset)).toArray();
    double largest = Math.max(Double.MIN_NORMAL, StatUtils.max(scales));
    units = Arrays.stream(scales).map(own -> 1 / Math.max(LEAST_SCALE, own / largest)).toArray();
  }

  /** The coordinates of a point (p₁, …, pₘ, b). */
  double[] of(double[] point) {
    double retention = point[units.length];
    return assets().mapToDouble(j -> point[j] / retention / units[j]).toArray();
  }

  /** The point (p₁, …, pₘ, b) at some coordinates. */
  double[] point(double[] coordinates) {
    double total = total(coordinates);
    double[] point = new double[units.length + 1];
    assets().forEach(j -> point[j] = coordinates[j] * units[j] / total);
    // Rounding must not move a retention off its bound, or turn no cover into a sliver of it.
    double retention = 1 / total < (1 + 1e-9) * lowest ? lowest : 1 / total;
    point[units.length] = retention > (1 - 1e-9) * highest ? highest : retention;
    return point;
  }

  /** The point that lies a share of the way from one to another, in these coordinates. */
  double[] between(double[] from, double[] to, double share) {
    return point(
        MathArrays.ebeAdd(MathArrays.scale(1 - share, of(from)), MathArrays.scale(share, of(to))));
  }

  /** From the gradient at a point (p, b), by ∂F/∂zⱼ = b (∂F/∂pⱼ - Σ pₖ ∂F/∂pₖ - b ∂F/∂b). */
  double[] gradient(double[] point, double[] gradient) {
    double common = MathArrays.linearCombination(point, gradient);
    double retention = point[units.length];
    return assets().mapToDouble(j -> units[j] * retention * (gradient[j] - common)).toArray();
  }

  /** Onto z ≥ 0 with Σ zⱼ = 1/b between its bounds, by Michelot's method with weights. */
  @Override
  public double[] project(double[] coordinates) {
    double[] clipped = Arrays.stream(coordinates).map(x -> Math.max(0, x)).toArray();
    double total = total(clipped);
    double bound = Math.max(1 / highest, Math.min(1 / lowest, total));
    if (bound == total) {
      return clipped;
    }
    int[] active = assets().toArray();
    while (true) {
      double excess =
          Arrays.stream(active).mapToDouble(j -> units[j] * coordinates[j]).sum() - bound;
      double shift = excess / Arrays.stream(active).mapToDouble(j -> units[j] * units[j]).sum();
      int[] above = Arrays.stream(active).filter(j -> coordinates[j] > shift * units[j]).toArray();
      if (above.length == active.length) {
        return assets().mapToDouble(j -> Math.max(0, coordinates[j] - shift * units[j])).toArray();
      }
      active = above;
    }
  }

  private double total(double[] coordinates) {
    return assets().mapToDouble(j -> coordinates[j] * units[j]).sum();
  }

  private IntStream assets() {
    return IntStream.range(0, units.length);
  }

  /** From one standard deviation of the asset's shock each way, since its variance may be vast. */
  private static double scale(InvestingInsurer model, Asset asset) {
    double low = model.ruinLevel(asset.growth(model.horizon(), -1), 1) - model.fullCoverPrice();
    double high = model.ruinLevel(asset.growth(model.horizon(), 1), 1) - model.fullCoverPrice();
    return Math.hypot(low, high);
  }
}
