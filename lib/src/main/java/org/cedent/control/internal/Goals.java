package org.cedent.control.internal;

import java.util.function.DoubleUnaryOperator;
import org.cedent.control.Goal;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.surplus.UtilityAndRuin;

/** The goals whose form a solver can use. */
public final class Goals {
  private Goals() {}

  public record MeanSurplus() implements Goal {
    @Override
    public double payoff(Ending path) {
      return path.surplus();
    }
  }

  public record LeastRuin() implements Goal {
    @Override
    public double payoff(Ending path) {
      return path.ruined() ? -1 : 0;
    }
  }

  public record Utility(UtilityAndRuin objective) implements Goal {
    @Override
    public double payoff(Ending path) {
      return objective.combine(objective.utility(path.surplus()), path.ruined() ? 1 : 0);
    }
  }

  public record Penalised(DiscountedPenalty objective) implements Goal {
    @Override
    public double payoff(Ending path) {
      if (!path.ruined()) {
        return 0;
      }
      double penalty = objective.at(path.surplusBeforeRuin(), path.deficit());
      return -Math.exp(-objective.discount() * path.ruinTime()) * penalty;
    }
  }

  public record Stopped(DoubleUnaryOperator ofSurplus, double ofRuin) implements Goal {
    public Stopped {
      Require.finite("the payoff of ruin", ofRuin);
    }

    @Override
    public double payoff(Ending path) {
      return path.ruined() ? ofRuin : ofRuin + overRuin(path.surplus());
    }

    public double overRuin(double surplus) {
      double payoff = ofSurplus.applyAsDouble(surplus);
      Require.finite("the payoff of each surplus from 0 up", payoff);
      return payoff - ofRuin;
    }
  }

  /** With the tail value at risk if {@code beyond}, and otherwise the value at risk. */
  public record CostOfCapital(boolean beyond, double level, double rate) implements Goal {
    public CostOfCapital {
      Require.that(
          level >= 0.5 && level <= 0.9999, "level", "from 0.5 to 0.9999 (99% is 0.99)", level);
      Require.that(rate >= 0 && rate <= 1, "rate", "from 0 to 1 (6% is 0.06)", rate);
    }

    @Override
    public double payoff(Ending path) {
      return path.surplus();
    }

    @Override
    public String toString() {
      return (beyond ? "TVaR " : "VaR ") + Amount.text(100 * level, 6) + "%";
    }
  }

  /** What a unit of ruin probability takes from a goal's value directly, if that is known. */
  public static double ruinWeight(Goal goal) {
    if (goal instanceof Utility utility) {
      return 1 - utility.objective.utilityWeight();
    }
    return goal instanceof LeastRuin || goal instanceof Penalised ? 1 : 0;
  }

  /** The risk aversion, or 0 if utility does not count. */
  public static double riskAversion(Goal goal) {
    return goal instanceof Utility utility && utility.objective.utilityWeight() > 0
        ? utility.objective.riskAversion()
        : 0;
  }

  /** Whether the value is just minus the probability of ruin. */
  public static boolean isRuinAlone(Goal goal) {
    return goal instanceof LeastRuin || (goal instanceof Utility && riskAversion(goal) == 0);
  }
}
