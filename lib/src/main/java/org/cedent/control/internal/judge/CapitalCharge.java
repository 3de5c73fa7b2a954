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
 * value at risk that of v + ([L &gt; v] - (1 - level))/density. An error in v enters only squared,
 * unless the loss has an atom at v: then just so much of the atom counts as above v that the
 * pilot's tail has its right chance.
 *
 * @param slope one over the density at v
 * @param atomAbove the share of an atom at v that counts as above it
 * @param heavy whether the excess over v may have no variance, so that it is better found from the
 *     mean and what lies below v
 */
record CapitalCharge(
    CostOfCapital goal, double atRisk, double slope, double atomAbove, boolean heavy) {

  /** Losses within this share of each other are equal but for rounding. */
  private static final double ROUNDING = 1e-9;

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
    double atRisk = Sorted.quantile(losses, level);
    int atMost = Sorted.countAtMost(losses, atRisk + ROUNDING * Math.abs(atRisk));
    int equal =
        atMost - Sorted.countAtMost(losses, Math.nextDown(atRisk - ROUNDING * Math.abs(atRisk)));
    double atomAbove = equal > 1 ? Math.max(0, atMost - level * losses.length) / equal : 0;
    double slope = rise / (2 * reach);
    if (equal > 1) {
      slope = Math.max(slope, slopeBetweenAtoms(losses, level));
    }
    return new CapitalCharge(goal, atRisk, slope, atomAbove, heavy);
  }

  /**
   * If the level is within three errors of an atom's edge, the true value may be the next atom.
   * This slope makes the error half of that jump.
   */
  private static double slopeBetweenAtoms(double[] losses, double level) {
    double error = Math.sqrt(level * (1 - level) / losses.length);
    double high = Sorted.quantile(losses, Math.min(1, level + 3 * error));
    double low = Sorted.quantile(losses, Math.max(0, level - 3 * error));
    return (high - low) / (2 * error);
  }

  /** Whether the pilot's own error enters in full, so that the pilot should be the whole sample. */
  boolean restsOnPilot() {
    return !goal.measure().isTail() && atomAbove > 0 && slope > ROUNDING * Math.abs(atRisk);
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
      boolean atAtom = Math.abs(loss - atRisk) <= ROUNDING * Math.abs(atRisk);
      double above = loss > atRisk ? 1 : 0;
      aboveAtRisk = slope * ((atAtom ? atomAbove : above) - tail);
    }
    return atRisk + aboveAtRisk + profit;
  }

  private static boolean keepsHeavyTail(ResolvedProblem problem, Contract contract) {
    Severity claims = problem.claims();
    double scale = problem.losses().expected() + claims.mean();
    return claims.quantile(1 - 1e-10) > HEAVY_GROWTH * claims.quantile(1 - 1e-8)
        && ResolvedContract.of(contract).shareOfVastClaim(problem.book(), scale) < 1 - 1e-6;
  }
}
