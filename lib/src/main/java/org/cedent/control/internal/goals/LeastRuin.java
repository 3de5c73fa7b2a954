package org.cedent.control.internal.goals;

import java.util.Optional;
import org.cedent.control.Goal;
import org.cedent.numerics.Estimate;

/** See {@link Goal#leastRuin}. */
public record LeastRuin() implements ResolvedGoal {
  @Override
  public double payoff(Goal.Ending path) {
    return path.ruined() ? -1 : 0;
  }

  @Override
  public boolean hasGridValue() {
    return true;
  }

  @Override
  public Optional<Estimate> gain(Expectations policy) {
    return Optional.of(policy.ruin().times(-1));
  }

  @Override
  public boolean allowsContinuousTime() {
    return true;
  }

  @Override
  public boolean isRuinAlone() {
    return true;
  }

  @Override
  public double ruinWeight() {
    return 1;
  }
}
