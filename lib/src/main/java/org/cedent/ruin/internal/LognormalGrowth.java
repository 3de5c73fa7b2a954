package org.cedent.ruin.internal;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.cedent.ruin.Asset;
import org.cedent.ruin.InvestingInsurer;

/**
 * A growth of the capital by median × exp(deviation × Z), for a standard normal Z. Ruin is then an
 * integral in one dimension, which needs no sampling.
 */
public record LognormalGrowth(double median, double deviation) {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  /** Shocks beyond this have a chance below 1e-15. */
  private static final double WIDEST_SHOCK = 8;

  private static final int NODES = 1024;

  /** That of a single asset. */
  public static LognormalGrowth of(Asset asset, double horizon) {
    return new LognormalGrowth(asset.growth(horizon, 0), asset.volatility() * Math.sqrt(horizon));
  }

  /**
   * A growth that the portfolio whose weights begin a point never falls below. The logarithm of its
   * growth is convex in the shocks, and this is the tangent at 0. It is exact for a single asset.
   */
  public static LognormalGrowth below(InvestingInsurer model, double[] point) {
    double median = 0;
    double squares = 0;
    for (int j = 0; j < model.assets().size(); j++) {
      Asset asset = model.assets().get(j);
      double held = point[j] == 0 ? 0 : point[j] * asset.growth(model.horizon(), 0);
      median += held;
      squares += Math.pow(held * asset.volatility(), 2) * model.horizon();
    }
    return new LognormalGrowth(median, squares > 0 ? Math.sqrt(squares) / median : 0);
  }

  /** The chance of ruin in one of the worst markets, which have the given chance together. */
  public double ruin(
      InvestingInsurer model, InflatedClaims claims, double retention, double worst) {
    double highest = Math.min(WIDEST_SHOCK, NORMAL.inverseCumulativeProbability(worst));
    double step = (highest + WIDEST_SHOCK) / NODES;
    double sum = 0;
    for (int node = 0; node < NODES; node++) {
      double shock = highest - (node + 0.5) * step;
      double level = model.ruinLevel(median * Math.exp(deviation * shock), retention);
      sum += step * NORMAL.density(shock) * claims.survival(level);
    }
    return sum;
  }
}
