package org.cedent.surplus;

import java.util.Optional;
import org.cedent.treaty.Treaty;

/** A rule for the retention, from what is known at the start of a period. Must be thread-safe. */
@FunctionalInterface
public interface Policy {
  /**
   * The retention for the coming period.
   *
   * @param period counted from 0
   * @param surplus X
   * @param level L, the fluctuation that this period will add
   * @param ruined whether the surplus has been negative, now or before
   */
  double retention(int period, double surplus, double level, boolean ruined);

  /** The retention that this policy would start with, given that capital. */
  default double retention(double capital) {
    return retention(0, capital, 0, capital < 0);
  }

  /**
   * The retentions of many paths at once, which is how a simulator asks. Override it only for
   * speed.
   *
   * @param lowest each path's lowest surplus so far, which is negative once it has been ruined
   * @param into receives a retention for each path
   */
  default void retentions(
      int period, double[] surplus, double[] level, double[] lowest, double[] into) {
    for (int path = 0; path < into.length; path++) {
      into[path] = retention(period, surplus[path], level[path], lowest[path] < 0);
    }
  }

  /** The treaty that its retentions are meant for, if it knows. Models of the other refuse it. */
  default Optional<Treaty> treaty() {
    return Optional.empty();
  }

  /** The same retention whatever happens. Under a quota share, 1 is no reinsurance. */
  static Policy constant(double retention) {
    return (period, surplus, level, ruined) -> retention;
  }
}
