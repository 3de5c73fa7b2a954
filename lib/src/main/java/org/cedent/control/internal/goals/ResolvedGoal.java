package org.cedent.control.internal.goals;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cedent.control.Goal;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.surplus.UtilityAndRuin;

/**
 * A {@link Goal} in the one form that solvers and the judge use. Each of the library's goals
 * implements it, and a user's own function of a path gets the defaults.
 *
 * <p>On a grid its value is a {@link #baseline} that no contract changes, plus a {@link #gain}.
 */
public interface ResolvedGoal extends Goal {
  /** The one place that asks what kind a goal is. */
  static ResolvedGoal of(Goal goal) {
    return goal instanceof ResolvedGoal resolved ? resolved : goal::payoff;
  }

  /** Whether {@link #gain} is known, so that a grid can assess it. */
  default boolean hasGridValue() {
    return false;
  }

  default double baseline(double capital) {
    return 0;
  }

  /** Absent if it is minus infinity. */
  default Optional<Estimate> gain(Expectations policy) {
    throw new IllegalStateException("only a simulation can assess this goal");
  }

  /** Whether it means anything in continuous time, where there is no final surplus. */
  default boolean allowsContinuousTime() {
    return false;
  }

  /**
   * Whether it is the mean final surplus, so that each period's expected profit just adds to it.
   */
  default boolean isMeanSurplus() {
    return false;
  }

  /** Whether its value is minus the probability of ruin. */
  default boolean isRuinAlone() {
    return false;
  }

  /** What a unit of ruin probability takes from the value directly, if that is known; else 0. */
  default double ruinWeight() {
    return 0;
  }

  /** Of its exponential utility; 0 if utility does not count. */
  default double riskAversion() {
    return 0;
  }

  /** What a survivor gets over a ruined path, if that depends on the final surplus. */
  default Optional<DoubleUnaryOperator> survivorsPayoff() {
    return Optional.empty();
  }

  /** Its parameters, if it weighs exponential utility against ruin. */
  default Optional<UtilityAndRuin> utility() {
    return Optional.empty();
  }

  /** Its parameters, if it is a discounted penalty at ruin. */
  default Optional<DiscountedPenalty> penalty() {
    return Optional.empty();
  }

  /** Its parameters, if it charges for capital. Its value is then no mean of {@link #payoff}. */
  default Optional<CostOfCapital> costOfCapital() {
    return Optional.empty();
  }
}
