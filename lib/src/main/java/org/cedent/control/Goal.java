package org.cedent.control;

import java.util.function.DoubleUnaryOperator;
import org.cedent.control.internal.goals.CostOfCapital;
import org.cedent.control.internal.goals.LeastRuin;
import org.cedent.control.internal.goals.MeanSurplus;
import org.cedent.control.internal.goals.PayoffOfSurvivors;
import org.cedent.control.internal.goals.PenaltyAtRuin;
import org.cedent.control.internal.goals.UtilityAgainstRuin;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.treaty.internal.RiskMeasure;

/** What a path is worth. Solvers maximise its mean, so a cost counts as negative. */
@FunctionalInterface
public interface Goal {

  /**
   * How a path went.
   *
   * @param surplus at the horizon; a ruined insurer carries on until then. With no horizon it is 0.
   * @param ruinTime in years, or infinity
   * @param surplusBeforeRuin just before the ruinous claim, or as that period began; else 0
   * @param deficit how far below zero the surplus then fell; else 0
   */
  record Ending(double surplus, double ruinTime, double surplusBeforeRuin, double deficit) {
    /** Whether the surplus was ever seen to be negative. */
    public boolean ruined() {
      return ruinTime < Double.POSITIVE_INFINITY;
    }
  }

  /**
   * The worth of one path. Must be thread-safe. The judge and Monte Carlo search take any such
   * function; the exact methods need one of the forms below.
   */
  double payoff(Ending path);

  /** The final surplus, ruined paths included. It usually goes with a ruin limit. */
  static Goal meanSurplus() {
    return new MeanSurplus();
  }

  /** -1 for a ruined path, and 0 for any other. */
  static Goal leastRuin() {
    return new LeastRuin();
  }

  /** β u(final surplus) - (1 - β) [ruin], with exponential utility. */
  static Goal of(UtilityAndRuin objective) {
    return new UtilityAgainstRuin(objective);
  }

  /** Minus the discounted penalty at ruin. */
  static Goal of(DiscountedPenalty objective) {
    return new PenaltyAtRuin(objective);
  }

  /**
   * A year's expected profit, less a rate times the capital that it needs: the value at risk of the
   * net outgo, above its mean. It is no mean over paths, so {@link #payoff} gives just the surplus.
   *
   * @param level such as 0.995
   * @param rate 6% is 0.06
   */
  static Goal costOfValueAtRisk(double level, double rate) {
    return new CostOfCapital(RiskMeasure.valueAtRisk(level), rate);
  }

  /** The same with the tail value at risk, which is the mean of the quantiles above the level. */
  static Goal costOfTailValueAtRisk(double level, double rate) {
    return new CostOfCapital(RiskMeasure.tailValueAtRisk(level), rate);
  }

  /** Any function of a survivor's final surplus, and one fixed payoff for ruin. */
  static Goal ofSurvivors(DoubleUnaryOperator payoffOfSurplus, double payoffOfRuin) {
    return new PayoffOfSurvivors(payoffOfSurplus, payoffOfRuin);
  }
}
