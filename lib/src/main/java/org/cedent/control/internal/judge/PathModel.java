package org.cedent.control.internal.judge;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.control.Control;
import org.cedent.numerics.Estimate;

/** How a problem's paths are simulated: period by period, or in continuous time. */
interface PathModel {
  // The places of the statistics that a path gives for each control.
  int PAYOFF = 0;
  int RUIN = 1;
  int PROFIT = 2;

  /** log(E[u²]/E[u]²) for the path's exponential utility u, which says how many paths it needs. */
  int LOG_RELATIVE_MOMENT = 3;

  /** The payoff and the ruin that came so late that more may come after the simulated time. */
  int LATE_PAYOFF = 4;

  int LATE_RUIN = 5;

  /** The first control's payoff less this one's. */
  int REGRET = 6;

  /** The path's cash flows less the expected profits that {@link #PROFIT} counts in their place. */
  int UNEXPECTED = 7;

  /** A number whose mean is the capital that the goal charges for, if it does. */
  int CAPITAL = 8;

  /** This control's ruin less the first one's. */
  int ADDED_RUIN = 9;

  /** The regret, with the added ruin charged at a price. */
  int COST = 10;

  int STATISTICS = 11;

  /** A user's own contracts take milliseconds each to price, so a policy may buy only so many. */
  int MAX_OWN_CONTRACTS = 5000;

  /** One thread's simulator. */
  interface Walker {
    /** Simulates one path, and writes each control's own statistics, but for the capital. */
    void walk(UniformRandomProvider random, double[] into);
  }

  /** Roughly the number of draws that one path takes. */
  double work();

  /** Of a path; in continuous time, its years. */
  long periods();

  Supplier<Walker> walkers(List<Control> controls);

  /**
   * A model to simulate again with, if the cash flows of so many paths do not bear out the expected
   * profits that this one counts.
   *
   * @param unexpected the mean of {@link #UNEXPECTED}
   */
  default Optional<PathModel> unlessProfitsHold(Estimate unexpected, long paths) {
    return Optional.empty();
  }
}
