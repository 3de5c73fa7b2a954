package org.cedent.ruin;

import org.cedent.numerics.Estimate;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.internal.AssetPrices;
import org.cedent.ruin.internal.ClaimPath;

/**
 * Claims and asset prices at the horizon, kept so that thousands of strategies can be judged on the
 * same paths, each at a cost in proportion to the assets that it holds. The best of many on one
 * sample looks better than it is: judge it again on another.
 */
public final class TerminalSample {
  private static final long MAX_NUMBERS = 50_000_000;

  /**
   * Paths are drawn in rounds, between reports of progress, and each round in so many parallel
   * parts.
   */
  private static final int TASKS = 16;

  private static final int ROUND = 1024;

  private final InvestingInsurer model;
  private final double[] claims;
  private final double[][] prices;

  /** Draws the paths. Paths times assets may be up to 50 million. */
  public TerminalSample(InvestingInsurer model, int paths, long seed) {
    Require.count("paths", paths, 2, MAX_NUMBERS / (model.assets().size() + 1));
    this.model = model;
    claims = new double[paths];
    prices = new double[model.assets().size()][paths];
    try (var progress = new Progress("sampling", paths)) {
      for (int first = 0; first < paths; first += ROUND) {
        int from = first;
        int to = Math.min(paths, first + ROUND);
        Parallel.forEach(
            TASKS,
            task ->
                draw(
                    seed,
                    from + (to - from) * task / TASKS,
                    from + (to - from) * (task + 1) / TASKS));
        progress.advance(to - from);
      }
    }
  }

  /** The share of these paths that end below zero. */
  public Estimate ruin(Strategy strategy) {
    model.requireFeasible(strategy);
    double[] growth = new double[claims.length];
    for (int asset : strategy.held()) {
      double weight = strategy.weight(asset);
      double[] price = prices[asset];
      for (int p = 0; p < growth.length; p++) {
        growth[p] += weight * price[p];
      }
    }
    double intercept = model.ruinLevel(0, strategy.retention());
    double slope = model.capital() / strategy.retention();
    long ruined = 0;
    for (int p = 0; p < growth.length; p++) {
      // The sign bit, because the branch could not be predicted.
      ruined += Double.doubleToRawLongBits(intercept + slope * growth[p] - claims[p]) >>> 63;
    }
    double share = (double) ruined / claims.length;
    return new Estimate(share, Math.sqrt(share * (1 - share) / (claims.length - 1)));
  }

  private void draw(long seed, int from, int to) {
    var path = new ClaimPath(model);
    var assets = new AssetPrices(model);
    for (int p = from; p < to; p++) {
      var random = RandomStreams.TEST.stream(seed, p);
      path.draw(random);
      assets.draw(random);
      claims[p] = path.total;
      for (int j = 0; j < prices.length; j++) {
        prices[j][p] = assets.prices[j];
      }
    }
  }
}
