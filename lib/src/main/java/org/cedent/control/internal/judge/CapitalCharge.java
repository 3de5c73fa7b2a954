package org.cedent.control.internal.judge;

import java.util.Arrays;
import org.cedent.claims.Severity;
import org.cedent.control.Control;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.goals.CostOfCapital;
import org.cedent.numerics.internal.Sorted;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/**
 * Makes the cost of capital a mean over paths, given a pilot's value at risk v. With L the loss,
 * the tail value at risk is the mean of v + (L - v)+/(1 - level) (Rockafellar and Uryasev), and the
 * value at risk that of v + ([L &gt; v] - (1 - level))/density. An error in v enters only squared.
 *
 * @param slope one over the density at v
 * @param heavy whether the excess over v may have no variance, so that it is better found from the
 *     mean and what lies below v
 */
record CapitalCharge(CostOfCapital goal, double atRisk, double slope, boolean heavy) {
  /** The density comes from the quantiles so far on each side, as a share of the tail chance. */
  private static final double DENSITY_REACH = 0.25;

  /** A claim that is 100 times rarer is 7 times larger under a tail index of about 2.4. */
  private static final double HEAVY_GROWTH = 7;

  /** From the pilot's losses under a control. It sorts them. */
  static CapitalCharge of(
      ResolvedProblem problem, CostOfCapital goal, Control control, double[] losses) {
    Arrays.sort(losses);
    double level = goal.measure().level();
    double reach = DENSITY_REACH * goal.measure().tailChance();
    double rise = Sorted.quantile(losses, level + reach) - Sorted.quantile(losses, level - reach);
    boolean heavy = keepsHeavyTail(problem, control.contract(0, problem.capital(), 0, false));
    return new CapitalCharge(goal, Sorted.quantile(losses, level), rise / (2 * reach), heavy);
  }

  /**
   * A number whose mean is the capital, from a path's loss and a number that has the mean of the
   * profit and no heavy tail.
   */
  double capital(double loss, double profit) {
    double tail = goal.measure().tailChance();
    double aboveAtRisk;
    if (goal.measure().isTail()) {
      double excess = heavy ? -profit - Math.min(loss, atRisk) : Math.max(0, loss - atRisk);
      aboveAtRisk = excess / tail;
    } else {
      // Rounding must not lift an atom at the value at risk above it.
      boolean exceeds = loss > atRisk + 1e-9 * Math.abs(atRisk);
      aboveAtRisk = slope * ((exceeds ? 1 : 0) - tail);
    }
    return atRisk + aboveAtRisk + profit;
  }

  private static boolean keepsHeavyTail(ResolvedProblem problem, Contract contract) {
    Severity claims = problem.claims();
    double scale = problem.losses().expected() + claims.mean();
    return claims.quantile(1 - 1e-10) > HEAVY_GROWTH * claims.quantile(1 - 1e-8)
        && ResolvedContract.of(contract).shareOfVastClaim(scale) < 1 - 1e-6;
  }
}
