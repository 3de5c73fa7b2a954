package org.cedent.study.internal.policy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cedent.control.Control;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.lowering.GridLowering;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;

/**
 * The states of a {@link PolicyTable}: by period, level, past ruin if that matters, and surplus 0,
 * h, 2h, ….
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never leaves the package
record PolicyAxes(int periods, double[] levels, boolean seesRuin, double step, int nodes) {
  /** For terms that never change. */
  static final PolicyAxes ONE_STATE = new PolicyAxes(1, new double[1], false, 1, 1);

  /** These keep a saved policy within the size that its reader takes. */
  private static final int MAX_STATES = 1 << 22;

  private static final int MAX_NODES = 10_000;

  /** The levels of a fluctuation lie half a standard deviation apart, up to four on each side. */
  private static final int LEVELS_EACH_SIDE = 8;

  /** For a control without cells of its own. */
  private static final int USUAL_NODES = 1024;

  PolicyAxes {
    Require.count("periods", periods, 1, 1000);
    Require.count("the number of levels", levels.length, 1, 100);
    Arrays.stream(levels).forEach(level -> Require.finite("each level", level));
    Require.positive("the surplus step", step);
    Require.count("the number of surplus nodes", nodes, 1, MAX_NODES);
  }

  /** On a control's own cells if it has any. They are merged in pairs if there are too many. */
  static PolicyAxes of(Control control, ResolvedProblem problem) {
    int periods = Math.max(1, problem.periods());
    double spread =
        Math.abs(problem.stated().fluctuation().level())
            + 4 * GridLowering.fluctuation(problem).deviation(periods);
    double[] levels =
        IntStream.rangeClosed(-LEVELS_EACH_SIDE, LEVELS_EACH_SIDE)
            .mapToDouble(k -> spread * k / LEVELS_EACH_SIDE + 0.0)
            .distinct()
            .toArray();
    SurplusCells cells =
        control instanceof Controls.OnCells known
            ? known.cells()
            : SurplusCells.upTo(
                problem.capital()
                    + problem.claims().mean()
                    + GridLowering.highestGain(problem, Programme.NONE, periods),
                USUAL_NODES);
    while (cells.count() > MAX_NODES || 2L * periods * levels.length * cells.count() > MAX_STATES) {
      cells = new SurplusCells(2 * cells.step(), cells.count() / 2);
    }
    return new PolicyAxes(periods, levels, problem.isPeriodic(), cells.step(), cells.count());
  }

  int size() {
    return periods * levels.length * (seesRuin ? 2 : 1) * nodes;
  }

  /**
   * Takes the nearest level, and the node at or below the surplus. A retention that equals the
   * surplus then never exceeds it.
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

  /**
   * Asks just below the centre of a state's cell, since the centre may be the edge of a finer one.
   */
  Contract ask(Control control, int index) {
    int row = index / nodes / (seesRuin ? 2 : 1);
    return control.contract(
        row / levels.length,
        (index % nodes + 0.499) * step,
        levels[row % levels.length],
        seesRuin && index / nodes % 2 == 1);
  }
}
