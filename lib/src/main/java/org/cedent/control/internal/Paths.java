package org.cedent.control.internal;

import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.control.Control;
import org.cedent.control.Problem;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;

/** The simulation of a problem on one clock. */
interface Paths {
  // What a path gives for each control.
  int PAYOFF = 0;
  int RUIN = 1;
  int PROFIT = 2;

  /** The logarithm of the utility's mean square over its squared mean. */
  int SPREAD = 3;

  /** The payoff and the ruin that came so late that more may come after the simulated time. */
  int LATE_PAYOFF = 4;

  int LATE_RUIN = 5;
  int REGRET = 6;
  int SIZE = 7;

  /** One thread's simulator. */
  interface Walker {
    /** Writes {@link #SIZE} numbers for each control, all but the regret. */
    void walk(UniformRandomProvider random, double[] into);
  }

  /** Roughly, the draws that one path takes. */
  double work();

  Supplier<Walker> walkers(List<Control> controls);

  /** Refuses a contract that cannot be had. */
  static void requireAllowed(Problem problem, Contract contract) {
    if (!contract.equals(Programme.NONE) && !problem.allows(contract)) {
      throw new IllegalArgumentException(
          "the policy buys "
              + contract
              + ", which is "
              + (problem.offer().sells(contract)
                  ? "over the budget"
                  : "not on offer in " + problem.offer()));
    }
  }
}
