package org.cedent.control.internal.goals;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cedent.control.Goal;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;

/** See {@link Goal#ofSurvivors}. */
public record PayoffOfSurvivors(DoubleUnaryOperator ofSurplus, double ofRuin)
    implements ResolvedGoal {
  public PayoffOfSurvivors {
    Require.finite("the payoff of ruin", ofRuin);
  }

  @Override
  public double payoff(Goal.Ending path) {
    return path.ruined() ? ofRuin : ofRuin + overRuin(path.surplus());
  }

  @Override
  public boolean hasGridValue() {
    return true;
  }

  @Override
  public double baseline(double capital) {
    return ofRuin;
  }

  @Override
  public Optional<Estimate> gain(Expectations policy) {
    return Optional.of(policy.survivorsPayoff());
  }

  @Override
  public Optional<DoubleUnaryOperator> survivorsPayoff() {
    return Optional.of(this::overRuin);
  }

  private double overRuin(double surplus) {
    double payoff = ofSurplus.applyAsDouble(surplus);
    Require.finite("the payoff of each surplus from 0 up", payoff);
    return payoff - ofRuin;
  }
}
