package org.cedent.surplus.internal.induction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
import org.cedent.surplus.internal.FluctuationLaw;
import org.cedent.treaty.internal.RetentionScale;

/**
 * The states of backward induction. Surplus nodes are the centres of cells, {@link #cells} on each
 * side of zero, so the jump at ruin lies between two nodes. Each period has its own rows of levels,
 * around that period's mean.
 */
final class StateGrid {

  /** So many cells span the claims' spread, at fineness 1. */
  private static final int CELLS_PER_UNIT = 20;

  /** The levels reach so many standard deviations each way, which leaves out 7e-6. */
  private static final double LEVEL_DEVIATIONS = 4.5;

  /** Pairs of state and retention on the coarsest grid, beyond which it gets no more cells. */
  private static final double USUAL_WORK = 1e7;

  private static final int USUAL_RETENTIONS = 21;

  /** With fewer cells across both the capital and the claims' spread, a grid is too coarse. */
  private static final int FEWEST_CELLS = 16;

  final PeriodicModel model;
  final int cells;
  final double step;

  private final double spread;
  private final FluctuationLaw levels;
  private final double levelStep;
  private final int[] rowsEachSide;
  private final double[] levelMeans;

  /**
   * The cells' width follows the claims that the last contract leaves. They reach far enough for
   * all.
   *
   * @param finest whether to take as many cells as the work allows instead
   */
  StateGrid(PeriodicModel model, List<NetTerms> terms, int fineness, boolean finest) {
    this.model = model;
    levels = model.levels();
    Severity kept = terms.get(terms.size() - 1).retained();
    double claim = RetentionScale.ordinaryClaim(kept.mean() > 0 ? kept : model.gross().retained());
    spread = claim * Math.sqrt(Math.max(1, model.totalClaims() / 10));
    double unit = Math.max(spread, model.capital() / 64);
    double reach =
        Math.max(4 * unit, 1.01 * terms.stream().mapToDouble(model::reach).max().orElseThrow());
    double rows =
        levels.shock > 0
            ? 1 + 2 * LEVEL_DEVIATIONS * levels.deviation(model.periods()) / levels.shock
            : 1;
    double affordable = USUAL_WORK / (model.periods() * rows * USUAL_RETENTIONS);
    double most = Math.min(4096, affordable);
    int needed = (int) (finest ? most : Math.min(most, Math.ceil(CELLS_PER_UNIT * reach / unit)));
    cells = fineness * Math.max(256, 2 * Integer.highestOneBit(Math.max(1, needed - 1)));
    step = reach / cells;
    levelStep = levels.shock / fineness;
    rowsEachSide = new int[model.periods() + 1];
    levelMeans = new double[model.periods() + 1];
    Arrays.setAll(levelMeans, levels::mean);
    for (int i = 1; i < model.periods() && levelStep > 0; i++) {
      rowsEachSide[i] = (int) Math.ceil(LEVEL_DEVIATIONS * levels.deviation(i) / levelStep);
    }
  }

  /** Whether the cells, which must reach far for rare large claims, miss the ordinary ones. */
  boolean missesOrdinaryClaims() {
    return FEWEST_CELLS * step > Math.max(spread, model.capital());
  }

  /**
   * Whether the grid cannot tell which paths outlast a contract that cedes everything. Its loss is
   * certain, but each period's interpolation adds a variance of s(step - s) to a loss of s. That
   * matters if the capital is about the whole loss, or is less and s is under half a cell.
   */
  boolean blursFullCession(NetTerms net) {
    double priced = model.priced().stream().mapToDouble(claims -> claims).sum();
    double loss = -priced * net.netPremium() - levels.totalMean();
    if (net.retained().mean() > 0 || levels.shock > 0 || loss <= 0) {
      return false;
    }
    double rounding = 1e-9 * loss;
    double blur = rounding + Math.sqrt(step * Math.min(loss, (model.periods() - 1) * step / 4));
    double spare = model.capital() - loss;
    boolean creeps = 2 * loss < model.periods() * step;
    return spare < 4 * blur && (creeps || spare > -4 * blur);
  }

  /** The number of positive states. */
  long states() {
    return IntStream.range(0, model.periods()).mapToLong(this::states).sum();
  }

  long states(int period) {
    return (long) rows(period) * cells;
  }

  /** The first period's nodes are moved by under half a cell, to put one on the capital. */
  double offset(int period) {
    return period > 0 ? 0 : model.capital() - (node(model.capital()) - cells + 0.5) * step;
  }

  double surplus(int period, int node) {
    return (node - cells + 0.5) * step + offset(period);
  }

  int node(double surplus) {
    return (int) Math.max(0, Math.min(2 * cells - 1, cells + Math.floor(surplus / step)));
  }

  int rows(int period) {
    return 2 * rowsEachSide[period] + 1;
  }

  double level(int period, int row) {
    return levelMeans[period] + (row - rowsEachSide[period]) * levelStep;
  }

  int row(int period, double level) {
    double row = rowsEachSide[period] + Math.rint((level - levelMeans[period]) / levelStep);
    return rows(period) == 1 ? 0 : (int) Math.max(0, Math.min(rows(period) - 1, row));
  }

  /**
   * The probabilities of the next period's rows: the Gaussian density at the rows, which is
   * accurate to exp(-2π²) because rows are at most one shock apart.
   */
  double[] transition(int period, int row) {
    if (rows(period + 1) == 1) {
      return new double[] {1};
    }
    double centre = levels.persistence * level(period, row) + levelMeans[1];
    double[] weights = new double[rows(period + 1)];
    for (int next = 0; next < weights.length; next++) {
      double z = (level(period + 1, next) - centre) / levels.shock;
      weights[next] = Math.abs(z) < 7 ? Math.exp(-z * z / 2) : 0;
    }
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }
}
