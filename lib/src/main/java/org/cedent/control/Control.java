package org.cedent.control;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.cedent.control.internal.Controls;
import org.cedent.ruin.Strategy;
import org.cedent.surplus.Policy;
import org.cedent.surplus.ProgrammePolicy;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Treaty;

/** A policy for a {@link Problem}: what to buy in each state. Must be thread-safe. */
@FunctionalInterface
public interface Control {

  /**
   * The contract for the coming period. The judge prices each contract once, so return the same
   * object for the same terms, unless they are a {@link Programme}.
   *
   * @param period counted from 0; always 0 in continuous time
   * @param level of the fluctuation that this period will add; 0 if there is none
   * @param ruined whether the surplus has been negative
   */
  Contract contract(int period, double surplus, double level, boolean ruined);

  /**
   * The same from all that can be seen. With periods the judge asks this; override it to use more.
   */
  default Contract contract(Situation now) {
    return contract(now.period(), now.surplus(), now.level(), now.ruined());
  }

  /** The share of the capital in each of the problem's assets; empty if it has none. */
  default double[] assetWeights() {
    return new double[0];
  }

  /** This control with the capital invested so. */
  default Control investing(double... weights) {
    return new Controls.Investing(this, weights.clone());
  }

  /** The same contract whatever happens. */
  static Control fixed(Contract contract) {
    return new Controls.Fixed(contract);
  }

  /** A rule for the retention of a treaty, such as a trained network. */
  static Control of(Policy policy, Treaty treaty) {
    if (policy.treaty().orElse(treaty) != treaty) {
      throw new IllegalArgumentException("this policy was not made for the treaty " + treaty);
    }
    return (period, surplus, level, ruined) ->
        treaty.programme(policy.retention(period, surplus, level, ruined));
  }

  /** A rule for a programme of layers, such as a trained agent. */
  static Control of(ProgrammePolicy policy) {
    return (period, surplus, level, ruined) -> policy.programme(period, surplus, ruined);
  }

  /** A quota share and a portfolio, chosen once. */
  static Control of(Strategy strategy) {
    double[] point = strategy.point();
    return fixed(Treaty.QUOTA_SHARE.programme(strategy.retention()))
        .investing(Arrays.copyOf(point, point.length - 1));
  }

  /** A retention that follows the surplus alone. A negative surplus counts as 0. */
  static Control bySurplus(DoubleUnaryOperator retention, Treaty treaty) {
    return (period, surplus, level, ruined) ->
        treaty.programme(retention.applyAsDouble(Math.max(0, surplus)));
  }
}
