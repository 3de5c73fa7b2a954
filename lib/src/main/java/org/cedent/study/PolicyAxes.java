package org.cedent.study;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cedent.control.Control;
import org.cedent.control.Problem;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.Lowering;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.internal.Cells;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;

/**
 * The states of a {@link TreatyPolicy}: by period, level, past ruin if that matters, and surplus 0,
 * h, 2h, ….
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never leaves the package
record PolicyAxes(int periods, double[] levels, boolean seesRuin, double step, int nodes) {
  private static final int MAX_STATES = 1 << 22;
  private static final int LEVELS_EACH_SIDE = 8;
  private static final int USUAL_NODES = 1024;

  PolicyAxes {
    Require.count("periods", periods, 1, 1000);
    Require.count("the number of levels", levels.length, 1, 100);
    Arrays.stream(levels).forEach(level -> Require.finite("each level", level));
    Require.positive("the surplus step", step);
    Require.count("the number of surplus nodes", nodes, 1, 10_000);
  }

  /** On a control's own cells if it has any, and as far as they fit. */
  static PolicyAxes of(Control control, Problem problem) {
    int periods = Math.max(1, problem.periods());
    double spread =
        Math.abs(problem.fluctuation().level()) + 4 * Lowering.levels(problem).deviation(periods);
    double[] levels =
        IntStream.rangeClosed(-LEVELS_EACH_SIDE, LEVELS_EACH_SIDE)
            .mapToDouble(k -> spread * k / LEVELS_EACH_SIDE + 0.0)
            .distinct()
            .toArray();
    Cells cells =
        control instanceof Controls.OnCells known
            ? known.cells()
            : Cells.upTo(
                problem.capital()
                    + problem.claims().mean()
                    + Lowering.gain(problem, Programme.NONE, periods),
                USUAL_NODES);
    while (cells.count() > 10_000 || 2L * periods * levels.length * cells.count() > MAX_STATES) {
      cells = new Cells(2 * cells.step(), cells.count() / 2);
    }
    return new PolicyAxes(periods, levels, problem.isPeriodic(), cells.step(), cells.count());
  }

  int size() {
    return periods * levels.length * (seesRuin ? 2 : 1) * nodes;
  }

  /**
   * The nearest level, and the node at or below the surplus: a cap that follows it stays under it.
   */
  int index(int period, double surplus, double level, boolean ruined) {
    Require.count("period", period, 0, periods == 1 ? Integer.MAX_VALUE : periods - 1);
    Require.finite("surplus", surplus);
    Require.finite("level", level);
    int row = 0;
    for (int k = 1; k < levels.length; k++) {
      row = Math.abs(levels[k] - level) < Math.abs(levels[row] - level) ? k : row;
    }
    row += Math.min(period, periods - 1) * levels.length;
    row = seesRuin ? 2 * row + (ruined || surplus < 0 ? 1 : 0) : row;
    return row * nodes + (int) Math.max(0, Math.min(nodes - 1, surplus / step + 1e-9));
  }

  /** Just below the centre of a state's cell, which is inside any finer cell too. */
  Contract ask(Control control, int index) {
    int row = index / nodes / (seesRuin ? 2 : 1);
    return control.contract(
        row / levels.length,
        (index % nodes + 0.499) * step,
        levels[row % levels.length],
        seesRuin && index / nodes % 2 == 1);
  }
}
