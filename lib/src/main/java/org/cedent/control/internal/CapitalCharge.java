package org.cedent.control.internal;

import java.util.Arrays;
import org.cedent.claims.Severity;
import org.cedent.control.Control;
import org.cedent.control.Problem;
import org.cedent.numerics.internal.Sorted;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.NetLoss;

/**
 * Makes the cost of capital a mean over paths, given a pilot's value at risk v. With L the loss,
 * the tail value at risk is the mean of v + (L - v)+/(1 - level) (Rockafellar and Uryasev), and the
 * value at risk that of v + ([L &gt; v] - (1 - level))/density. An error in v enters only squared.
 *
 * @param slope one over the density at v
 * @param heavy whether the excess over v may have no variance, so that it is better found from the
 *     mean and what lies below v
 */
record CapitalCharge(Goals.CostOfCapital goal, double atRisk, double slope, boolean heavy) {
  /** From the pilot's losses, which it sorts. */
  static CapitalCharge of(Problem problem, Control control, double[] losses) {
    var goal = (Goals.CostOfCapital) problem.goal();
    Arrays.sort(losses);
    double reach = (1 - goal.level()) / 4;
    double slope =
        (Sorted.quantile(losses, goal.level() + reach)
                - Sorted.quantile(losses, goal.level() - reach))
            / (2 * reach);
    Severity claims = problem.claims();
    Contract contract = control.contract(0, problem.capital(), 0, false);
    // A hundred times rarer is seven times larger under a tail index of about 2.4.
    boolean heavy =
        claims.quantile(1 - 1e-10) > 7 * claims.quantile(1 - 1e-8)
            && NetLoss.farSlope(contract, problem.losses().expected() + claims.mean()) < 1 - 1e-6;
    return new CapitalCharge(goal, Sorted.quantile(losses, goal.level()), slope, heavy);
  }

  /** For a path's loss, and a number that has the mean of the profit and no heavy tail. */
  double payoff(double loss, double profit) {
    double tail = 1 - goal.level();
    double excess = heavy ? -profit - Math.min(loss, atRisk) : Math.max(0, loss - atRisk);
    // Rounding must not lift an atom at the value at risk above it.
    boolean above = loss > atRisk + 1e-9 * Math.abs(atRisk);
    double measure = atRisk + (goal.beyond() ? excess / tail : slope * ((above ? 1 : 0) - tail));
    return profit - goal.rate() * (measure + profit);
  }
}
