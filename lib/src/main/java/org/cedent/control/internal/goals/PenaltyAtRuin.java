package org.cedent.control.internal.goals;

import java.util.Optional;
import org.cedent.control.Goal;
import org.cedent.ruin.DiscountedPenalty;

/** See {@link Goal#of(DiscountedPenalty)}. */
public record PenaltyAtRuin(DiscountedPenalty objective) implements ResolvedGoal {
  @Override
  public double payoff(Goal.Ending path) {
    if (!path.ruined()) {
      return 0;
    }
    double penalty = objective.at(path.surplusBeforeRuin(), path.deficit());
    return -Math.exp(-objective.discount() * path.ruinTime()) * penalty;
  }

  @Override
  public boolean allowsContinuousTime() {
    return true;
  }

  @Override
  public double ruinWeight() {
    return 1;
  }

  @Override
  public Optional<DiscountedPenalty> penalty() {
    return Optional.of(objective);
  }
}
