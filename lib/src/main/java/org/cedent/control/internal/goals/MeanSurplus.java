package org.cedent.control.internal.goals;

import java.util.Optional;
import org.cedent.control.Goal;
import org.cedent.numerics.Estimate;

/** See {@link Goal#meanSurplus}. */
public record MeanSurplus() implements ResolvedGoal {
  @Override
  public double payoff(Goal.Ending path) {
    return path.surplus();
  }

  @Override
  public boolean hasGridValue() {
    return true;
  }

  @Override
  public double baseline(double capital) {
    return capital;
  }

  @Override
  public Optional<Estimate> gain(Expectations policy) {
    return Optional.of(policy.profit());
  }

  @Override
  public boolean isMeanSurplus() {
    return true;
  }
}
