package org.cedent.rl;

import java.util.Set;
import org.cedent.control.Situation;
import org.cedent.control.internal.RateEstimates;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SteadyPeriods;
import org.cedent.control.internal.learners.LearningProblem;

/** What an agent sees of a {@link Situation}. */
final class Observations {
  private final ResolvedProblem problem;
  private final RateEstimates rates;
  private final boolean seesLosses;
  private final boolean seesExposures;
  private final boolean seesRegime;
  private final boolean seesRuin;
  private final double[] usualExposures;
  private final double meanClaim;

  /** In mean claims: the surplus over which the nearness to ruin fades. */
  private final double fading;

  final int count;

  Observations(LearningProblem task, Set<LineTrainer.Signal> signals) {
    problem = task.problem;
    rates = task.rates;
    seesLosses = signals.contains(LineTrainer.Signal.RECENT_LOSSES);
    seesExposures = signals.contains(LineTrainer.Signal.EXPOSURES);
    seesRegime = signals.contains(LineTrainer.Signal.CATASTROPHE_INDEX);
    seesRuin = task.rewards.goOnAfterRuin;
    usualExposures = SteadyPeriods.exposures(problem);
    meanClaim = problem.claims().mean();
    fading = 6 * Math.sqrt(Math.max(1, problem.periodCount().mean()));
    int byLine = (seesLosses ? 1 : 0) + (seesExposures ? 1 : 0);
    int single = (seesRegime ? 1 : 0) + (problem.hasFluctuation() ? 1 : 0) + (seesRuin ? 1 : 0);
    count = 3 + byLine * usualExposures.length + single + rates.count();
  }

  double[] of(Situation now) {
    double[] row = new double[count];
    write(now, row, 0);
    return row;
  }

  /**
   * The surplus, the share of time gone, a nearness to ruin, the signals, and what else the problem
   * needs.
   */
  void write(Situation now, double[] into, int row) {
    int at = row * count;
    double claimSizes = now.surplus() / meanClaim;
    into[at++] = claimSizes;
    into[at++] = (double) now.period() / problem.periods();
    into[at++] = Math.exp(-Math.max(0, claimSizes) / fading);
    for (int line = 0; line < usualExposures.length; line++) {
      if (seesLosses) {
        into[at++] = Math.log1p(now.recentLosses(line) / usualExposures[line]);
      }
      if (seesExposures) {
        into[at++] = now.exposure(line) / usualExposures[line];
      }
    }
    if (seesRegime) {
      into[at++] = now.catastrophe() ? 1 : 0;
    }
    if (problem.hasFluctuation()) {
      into[at++] = now.level() / meanClaim;
    }
    if (seesRuin) {
      into[at++] = now.ruined() ? 1 : 0;
    }
    rates.write(now, into, at);
  }
}
