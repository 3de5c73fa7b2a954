package org.cedent.control.internal.goals;

import java.util.Optional;
import org.cedent.control.Goal;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.internal.RiskMeasure;

/** A year's expected profit, less a rate times the capital that a risk measure calls for. */
public record CostOfCapital(RiskMeasure measure, double rate) implements ResolvedGoal {
  public CostOfCapital {
    double level = measure.level();
    Require.that(
        level >= 0.5 && level <= 0.9999, "level", "from 0.5 to 0.9999 (99% is 0.99)", level);
    Require.that(rate >= 0 && rate <= 1, "rate", "from 0 to 1 (6% is 0.06)", rate);
  }

  @Override
  public double payoff(Goal.Ending path) {
    return path.surplus();
  }

  @Override
  public boolean hasGridValue() {
    return true;
  }

  @Override
  public Optional<Estimate> gain(Expectations policy) {
    return Optional.of(policy.profit().minus(policy.capital(measure).times(rate)));
  }

  @Override
  public Optional<CostOfCapital> costOfCapital() {
    return Optional.of(this);
  }

  @Override
  public String toString() {
    return measure.toString();
  }
}
