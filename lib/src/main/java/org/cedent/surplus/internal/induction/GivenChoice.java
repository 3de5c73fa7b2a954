package org.cedent.surplus.internal.induction;

import java.util.stream.DoubleStream;
import org.cedent.surplus.Policy;
import org.dhatim.fastexcel.reader.Row;

/** Follows a given policy, mixing the two retentions of the grid on either side of its own. */
record GivenChoice(StateGrid grid, RetentionGrid retentionGrid, Policy policy)
    implements RetentionChoice {
  /** The retentions that a policy takes at the lowest, middle and highest levels of a grid. */
  static DoubleStream taken(StateGrid grid, Policy policy) {
    DoubleStream.Builder taken = DoubleStream.builder();
    for (int period = 0; period < grid.model.periods(); period++) {
      for (int row = 0; row < grid.rows(period); row += Math.max(1, grid.rows(period) / 2)) {
        for (int node = 0; node < 2 * grid.cells; node++) {
          double surplus = grid.surplus(period, node);
          taken.add(policy.retention(period, surplus, grid.level(period, row), true));
          taken.add(policy.retention(period, surplus, grid.level(period, row), node < grid.cells));
        }
      }
    }
    return taken.build();
  }

  @Override
  public Row row(int period, int row) {
    return new GivenRow(period, grid.level(period, row));
  }

  private final class GivenRow implements Row {
    private final int cells = grid.cells;
    private final boolean[] needed = new boolean[retentionGrid.size()];
    private final double[] ruined = new double[2 * cells];
    private final double[] solvent = new double[cells];
    private final double[] solventFactor = new double[cells];
    private final RowValues sum = new RowValues(cells);

    GivenRow(int period, double level) {
      for (int node = 0; node < 2 * cells; node++) {
        double surplus = grid.surplus(period, node);
        ruined[node] = position(policy.retention(period, surplus, level, true));
        if (node >= cells) {
          solvent[node - cells] = position(policy.retention(period, surplus, level, false));
        }
      }
    }

    /** A retention as a fractional index, whose neighbours are noted as needed. */
    private double position(double retention) {
      double position = retentionGrid.index(retention);
      needed[(int) Math.floor(position)] = true;
      needed[(int) Math.ceil(position)] = true;
      return position;
    }

    @Override
    public boolean needs(int retention) {
      return needed[retention];
    }

    @Override
    public void offer(int retention, RowValues values) {
      for (int node = 0; node < 2 * cells; node++) {
        sum.ruinedFactor()[node] += weight(ruined[node], retention) * values.ruinedFactor()[node];
      }
      for (int cell = 0; cell < cells; cell++) {
        double weight = weight(solvent[cell], retention);
        solventFactor[cell] += weight * values.solventFactor(cell);
        sum.survival()[cell] += weight * values.survival()[cell];
      }
    }

    @Override
    public RowValues result() {
      for (int cell = 0; cell < cells; cell++) {
        sum.solventExtra()[cell] = solventFactor[cell] - sum.ruinedFactor()[cells + cell];
      }
      return sum;
    }

    private static double weight(double position, int retention) {
      return Math.max(0, 1 - Math.abs(position - retention));
    }
  }
}
