package org.cedent.ruin.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.ruin.Asset;
import org.cedent.ruin.InvestingInsurer;

/**
 * Numbered draws of the assets' standard normal shocks z, plain or by importance sampling. The
 * latter takes half its draws as they come and shifts the rest by μ₁, …, μₖ in turn, so a draw has
 * the likelihood ratio
 *
 * <pre>  2 / (1 + Σ exp(μᵢ·z - |μᵢ|²/2) / k),   which is at most 2.</pre>
 */
final class Markets {
  /** The lengths |μᵢ|. Together they reach markets with a chance of 1e-10. */
  private static final double[] SHIFT_LENGTHS = {2, 3.5, 5};

  /** Of the path that leads to the shifts. */
  private static final double STEP = 0.25;

  final long count;

  private final long seed;
  private final List<double[]> shifts;
  private final double[] halfSquares;

  Markets(long count, long seed) {
    this(count, seed, List.of());
  }

  private Markets(long count, long seed, List<double[]> shifts) {
    this.count = count;
    this.seed = seed;
    this.shifts = shifts;
    halfSquares = shifts.stream().mapToDouble(shift -> dot(shift, shift) / 2).toArray();
  }

  /**
   * The same draws, shifted along the path on which a portfolio's expected growth falls fastest.
   * That growth is convex in z, so the markets that ruin it lie together, around this path.
   */
  Markets badFor(InvestingInsurer model, double[] weights) {
    List<double[]> path = new ArrayList<>();
    double[] shift = new double[model.assets().size()];
    for (double length : SHIFT_LENGTHS) {
      while (MathArrays.safeNorm(shift) < length) {
        double[] slope = slopeOfGrowth(model, weights, shift);
        double steepness = MathArrays.safeNorm(slope);
        if (!(steepness > Double.MIN_NORMAL && Double.isFinite(steepness))) {
          return new Markets(count, seed, path);
        }
        shift = MathArrays.ebeSubtract(shift, MathArrays.scale(STEP / steepness, slope));
      }
      path.add(MathArrays.scale(length / MathArrays.safeNorm(shift), shift));
    }
    return new Markets(count, seed, path);
  }

  /** Sets the prices of one market, and returns its likelihood ratio. */
  double draw(long market, AssetPrices into) {
    double[] shocks = into.drawShocks(RandomStreams.MARKETS.stream(seed, market));
    if (shifts.isEmpty()) {
      into.price(shocks);
      return 1;
    }
    if (market % 2 == 1) {
      double[] shift = shifts.get((int) (market / 2 % shifts.size()));
      for (int j = 0; j < shocks.length; j++) {
        shocks[j] += shift[j];
      }
    }
    into.price(shocks);
    double shifted = 0;
    for (int i = 0; i < shifts.size(); i++) {
      shifted += Math.exp(dot(shifts.get(i), shocks) - halfSquares[i]);
    }
    return 2 / (1 + shifted / shifts.size());
  }

  /** The gradient in μ of the expected growth Σ pⱼ exp(driftⱼ T + σⱼ √T μⱼ), over √T. */
  private static double[] slopeOfGrowth(InvestingInsurer model, double[] weights, double[] shift) {
    double[] slope = new double[shift.length];
    for (int j = 0; j < slope.length; j++) {
      if (weights[j] > 0) {
        Asset asset = model.assets().get(j);
        double spread = asset.volatility() * Math.sqrt(model.horizon());
        double mean = Math.exp(asset.drift() * model.horizon() + spread * shift[j]);
        slope[j] = weights[j] * asset.volatility() * mean;
      }
    }
    return slope;
  }

  private static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int j = 0; j < left.length; j++) {
      sum += left[j] * right[j];
    }
    return sum;
  }
}
