package org.cedent.surplus.internal.induction;

import java.util.Arrays;
import org.cedent.surplus.UtilityAndRuin;

/** Takes the best retention in each state, and remembers them. */
final class BestChoice implements RetentionChoice {
  /** Differences in the objective below this are rounding, and utility decides. */
  private static final double TIE = 1e-12;

  final StateGrid grid;
  final RetentionGrid retentionGrid;
  private final UtilityAndRuin goal;

  /** Fractional retention indices by period and row: once ruined, then while solvent. */
  private final float[][][] chosen;

  BestChoice(StateGrid grid, RetentionGrid retentionGrid, UtilityAndRuin goal) {
    this.grid = grid;
    this.retentionGrid = retentionGrid;
    this.goal = goal;
    chosen = new float[grid.model.periods()][][];
    Arrays.setAll(chosen, period -> new float[grid.rows(period)][3 * grid.cells]);
  }

  /** The choice at the nearest node: the best retention jumps, so interpolating it would harm. */
  double index(int period, double surplus, double level, boolean ruined) {
    if (period < 0 || period >= chosen.length || Double.isNaN(surplus + level)) {
      throw new IllegalArgumentException(
          "no such state: period "
              + period
              + " of "
              + chosen.length
              + ", surplus "
              + surplus
              + ", level "
              + level);
    }
    int node = grid.node(surplus) + (ruined || surplus < 0 ? 0 : grid.cells);
    return chosen[period][grid.row(period, level)][node];
  }

  @Override
  public Row row(int period, int row) {
    return new BestRow(period, chosen[period][row]);
  }

  private final class BestRow implements Row {
    private final int cells = grid.cells;
    private final float[] choices;
    private final double[] utility = new double[cells];
    private final double[] solventFactor = new double[cells];
    private final RunningMaxima ruined = new RunningMaxima(2 * cells);
    private final RunningMaxima solvent = new RunningMaxima(cells);
    private final RowValues best = new RowValues(cells);

    BestRow(int period, float[] choices) {
      this.choices = choices;
      Arrays.setAll(utility, cell -> goal.utility(grid.surplus(period, cells + cell)));
    }

    @Override
    public boolean needs(int retention) {
      return true;
    }

    @Override
    public void offer(int retention, RowValues values) {
      for (int node = 0; node < 2 * cells; node++) {
        double value = -values.ruinedFactor()[node];
        ruined.record(node, retention, value, value > ruined.best[node] * (1 - TIE));
      }
      for (int cell = 0; cell < cells; cell++) {
        // Solvency cannot raise the best utility; rounding in the transform could seem to.
        double factor =
            values.ruinedFactor()[cells + cell] + Math.max(0, values.solventExtra()[cell]);
        double value = goal.combine(utility[cell] * factor, 1 - values.survival()[cell]);
        double gain = value - solvent.best[cell];
        boolean better = gain > TIE || (gain > -TIE && factor < solventFactor[cell] * (1 - TIE));
        solvent.record(cell, retention, value, better);
        if (better) {
          solventFactor[cell] = factor;
          best.survival()[cell] = values.survival()[cell];
        }
      }
    }

    @Override
    public RowValues result() {
      for (int node = 0; node < 2 * cells; node++) {
        best.ruinedFactor()[node] = -ruined.best[node];
        choices[node] =
            (float) ruined.location(node, retentionGrid, -1000 * TIE * ruined.best[node]);
      }
      for (int cell = 0; cell < cells; cell++) {
        best.solventExtra()[cell] = solventFactor[cell] - best.ruinedFactor()[cells + cell];
        choices[2 * cells + cell] = (float) solvent.location(cell, retentionGrid, 1000 * TIE);
      }
      return best;
    }
  }
}
