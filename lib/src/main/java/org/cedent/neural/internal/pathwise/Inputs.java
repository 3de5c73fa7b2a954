package org.cedent.neural.internal.pathwise;

import java.util.Arrays;
import java.util.List;
import org.cedent.control.Situation;
import org.cedent.control.internal.RateEstimates;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.learners.LearningProblem;
import org.cedent.control.internal.lowering.GridLowering;

/**
 * What the network sees of a {@link Situation}, in units that suit any book. Recent losses are left
 * out: only the regime, and the claim counts under uncertain rates, tell of what is to come.
 */
final class Inputs {
  /** Those of any problem. One for each uncertain rate follows. */
  private static final int COMMON = 9;

  /**
   * Larger than usual, so that the first layer can draw the sharp edges that good policies have.
   */
  private static final double GAIN = 4;

  final int count;
  private final RateEstimates rates;
  private final int periods;
  private final double spread;

  /** About the surplus that cover must protect. */
  private final double wealth;

  private final double levelUnit;
  private final double[] logExposures;

  Inputs(LearningProblem task) {
    ResolvedProblem problem = task.problem;
    rates = task.rates;
    count = COMMON + rates.count();
    periods = problem.periods();
    spread = task.spread;
    wealth = problem.capital() + spread;
    levelUnit =
        Math.abs(problem.stated().fluctuation().level())
            + 2 * GridLowering.fluctuation(problem).deviation(periods);
    logExposures = new double[periods];
    double first = problem.stated().exposure(0);
    Arrays.setAll(
        logExposures,
        period -> Math.log(problem.stated().exposure(period * problem.periodLength()) / first));
  }

  double[] of(Situation now) {
    double[] row = new double[count];
    write(now, row, 0);
    return row;
  }

  /** A row for each. */
  double[] of(List<? extends Situation> situations) {
    double[] matrix = new double[count * situations.size()];
    for (int row = 0; row < situations.size(); row++) {
      write(situations.get(row), matrix, count * row);
    }
    return matrix;
  }

  private void write(Situation now, double[] into, int at) {
    double surplus = Math.max(0, now.surplus());
    double near = spread / 2;
    int left = periods - now.period();
    into[at] = GAIN * 2 * Math.log((wealth + surplus) / (2 * wealth));
    into[at + 1] = GAIN * (2 * near / (near + surplus) - 0.5);
    into[at + 2] = GAIN * (1 - 2.0 * left / periods);
    into[at + 3] = GAIN * (1 / Math.sqrt(left) - 0.4);
    into[at + 4] = levelUnit > 0 ? now.level() / levelUnit : 0;
    into[at + 5] = now.ruined() ? GAIN : 0;
    into[at + 6] = now.catastrophe() ? 1 : 0;
    into[at + 7] = logExposures[now.period()];
    into[at + 8] = now.period() == 0 ? 1 : 0;
    rates.write(now, into, at + COMMON);
    for (int k = COMMON; k < count; k++) {
      into[at + k] *= GAIN;
    }
  }
}
