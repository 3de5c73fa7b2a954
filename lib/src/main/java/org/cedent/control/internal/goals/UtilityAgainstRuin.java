package org.cedent.control.internal.goals;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cedent.control.Goal;
import org.cedent.numerics.Estimate;
import org.cedent.surplus.UtilityAndRuin;

/** See {@link Goal#of(UtilityAndRuin)}. */
public record UtilityAgainstRuin(UtilityAndRuin objective) implements ResolvedGoal {
  @Override
  public double payoff(Goal.Ending path) {
    return objective.combine(objective.utility(path.surplus()), path.ruined() ? 1 : 0);
  }

  @Override
  public boolean hasGridValue() {
    return true;
  }

  @Override
  public Optional<Estimate> gain(Expectations policy) {
    OptionalDouble utility = isRuinAlone() ? OptionalDouble.of(0) : policy.utility(riskAversion());
    if (utility.isEmpty()) {
      return Optional.empty();
    }
    Estimate ruin = policy.ruin();
    double value = objective.combine(utility.getAsDouble(), ruin.value());
    return Optional.of(new Estimate(value, ruinWeight() * ruin.error()));
  }

  @Override
  public boolean isRuinAlone() {
    return objective.utilityWeight() == 0;
  }

  @Override
  public double ruinWeight() {
    return 1 - objective.utilityWeight();
  }

  @Override
  public double riskAversion() {
    return isRuinAlone() ? 0 : objective.riskAversion();
  }

  @Override
  public Optional<UtilityAndRuin> utility() {
    return Optional.of(objective);
  }
}
