package org.cedent.control.internal.learners;

import org.cedent.control.Goal;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SteadyPeriods;
import org.cedent.control.internal.goals.ResolvedGoal;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.internal.FluctuationLaw;

/**
 * A goal as a sum along a path: a reward in each period, one at ruin, and one at the horizon. They
 * leave out a baseline, so that those of a safe path are small.
 */
public final class Rewards {
  /** A payoff is held within this, so that sums of it stay finite. */
  private static final double LARGEST = 1e150;

  /**
   * Whether a period's reward is its expected profit, less the best that is possible. Otherwise it
   * is 0.
   */
  public final boolean countProfit;

  /** Whether what a ruined insurer buys still matters. If not, a path ends at ruin. */
  public final boolean goOnAfterRuin;

  /** Of ruin itself, apart from the price that a limit puts on it. */
  public final double atRuin;

  private final ResolvedGoal goal;
  private final double horizon;
  private final double baseline;

  Rewards(ResolvedProblem problem, SteadyPeriods<Stage> stages) {
    goal = problem.goal();
    horizon = problem.horizon();
    countProfit = goal.isMeanSurplus();
    // Under uncertain rates, what a ruined insurer earns and should buy depends on its past.
    boolean restIsKnown = countProfit && !problem.stated().hasUncertainRates();
    goOnAfterRuin = !(restIsKnown || goal.isRuinAlone() || goal.survivorsPayoff().isPresent());
    var fluctuation =
        new FluctuationLaw(
            problem.stated().fluctuation(), problem.periodLength(), problem.periods());
    double richest =
        problem.capital()
            + problem.periods() * stages.mean(Stage::bestProfit)
            + fluctuation.totalMean();
    double usual = Math.max(0, richest);
    baseline = countProfit ? richest : payoff(usual, Double.POSITIVE_INFINITY, 0, 0);
    atRuin = countProfit ? 0 : payoff(usual, horizon, 0, 0) - baseline;
  }

  /** What the rewards leave out of the goal's value. */
  public double baseline() {
    return baseline;
  }

  /**
   * Roughly what so much more money is worth to an insurer, which is ruined if it is below zero.
   */
  public double worth(double surplus, double more) {
    double ruinTime = surplus < 0 ? horizon : Double.POSITIVE_INFINITY;
    return countProfit
        ? more
        : Math.abs(payoff(surplus + more, ruinTime, 0, 0) - payoff(surplus, ruinTime, 0, 0));
  }

  /** For a path that is followed to the horizon. */
  public double atHorizon(Goal.Ending end) {
    if (countProfit) {
      return 0;
    }
    // On the ramp of ruin a solvent path may be a little below zero, where the goal need not exist.
    double surplus = end.ruined() ? end.surplus() : Math.max(0, end.surplus());
    double whole = payoff(surplus, end.ruinTime(), end.surplusBeforeRuin(), end.deficit());
    return whole - baseline - (end.ruined() ? atRuin : 0);
  }

  private double payoff(double surplus, double ruinTime, double before, double deficit) {
    double payoff = goal.payoff(new Goal.Ending(surplus, ruinTime, before, deficit));
    Require.that(!Double.isNaN(payoff), "the payoff of each path", "a number", payoff);
    return Math.max(-LARGEST, Math.min(LARGEST, payoff));
  }
}
