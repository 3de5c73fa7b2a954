package org.cedent.surplus.internal.simulation;

import java.util.Arrays;
import org.cedent.surplus.SurplusModel;

/**
 * One thread's workspace for the surplus recursion on a block of paths. Arrays are indexed by
 * period, then path, so the loops run over neighbours and the block stays in the cache.
 */
public final class PathBlock {

  /** Paths in a block: enough for loops to vectorise, and few enough for the cache. */
  public static final int SIZE = 256;

  /** X at the start of each period, and at the horizon. */
  public final double[][] surplus;

  /** The lowest X so far. */
  public final double[][] minimum;

  /** ∂X'/∂b in each period. */
  public final double[][] sensitivity;

  /** The caller puts the period's retentions here before {@link #advance}. */
  public final double[] retention = new double[SIZE];

  /** Under excess of loss, paths must start from its draws. */
  public final BlockSampler drawer;

  private final SurplusModel model;
  private final PriceCurve prices;
  private BlockDraws draws;

  public PathBlock(SurplusModel model) {
    this.model = model;
    int periods = model.periods();
    surplus = new double[periods + 1][SIZE];
    minimum = new double[periods + 1][SIZE];

    sensitivity = new double[periods][SIZE];
    drawer = new BlockSampler(model);
    draws = drawer.draws;
    prices = new PriceCurve(model);
    Arrays.fill(surplus[0], model.capital());
    Arrays.fill(minimum[0], model.capital());
  }

  /** Begins new paths. */
  public void start(BlockDraws ready) {
    draws = ready;
  }

  /** L at the start of a period. */
  public double[] level(int period) {
    return draws.level()[period];
  }

  /** Moves every path to the end of a period. Periods go in order. */
  public void advance(int period) {
    if (draws.totals().length > 0) {
      shareClaims(period);
    } else {
      capClaims(period);
    }
    addIncome(period);
    double[] lowest = minimum[period];
    double[] next = surplus[period + 1];
    double[] nextLowest = minimum[period + 1];
    for (int p = 0; p < SIZE; p++) {
      nextLowest[p] = Math.min(lowest[p], next[p]);
    }
  }

  private void shareClaims(int period) {
    double[] total = draws.totals()[period];
    double[] next = surplus[period + 1];
    double[] slope = sensitivity[period];
    for (int p = 0; p < SIZE; p++) {
      slope[p] = -total[p];
      next[p] = retention[p] * slope[p];
    }
  }

  private void capClaims(int period) {
    drawer.drawClaims(period);
    double[] claims = drawer.claims;
    int[] ends = drawer.ends;
    for (int p = 0; p < SIZE; p++) {
      double retained = 0;
      int capped = 0;
      for (int j = ends[p]; j < ends[p + 1]; j++) {
        retained += Math.min(claims[j], retention[p]);
        capped += claims[j] > retention[p] ? 1 : 0;
      }
      surplus[period + 1][p] = -retained;
      sensitivity[period][p] = -capped;
    }
  }

  /** Adds the old surplus, the fluctuation and both premiums to what the claims have taken. */
  private void addIncome(int period) {
    double count = model.pricedClaims(period);
    double premium = (1 + model.loading()) * model.severity().mean() * count;
    double[] now = surplus[period];
    double[] next = surplus[period + 1];
    double[] fluctuation = level(period);
    for (int p = 0; p < SIZE; p++) {
      next[p] += now[p] + fluctuation[p] + premium;
    }
    prices.charge(count, retention, next, sensitivity[period]);
  }
}
