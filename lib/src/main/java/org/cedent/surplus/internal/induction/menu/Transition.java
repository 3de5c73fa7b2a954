package org.cedent.surplus.internal.induction.menu;

import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.surplus.internal.induction.SurplusCells;

/**
 * One period under one contract.
 *
 * @param premium what is left of the income after paying for it
 * @param cost what choosing it takes from the value
 * @param loss the law of the claims that it leaves, as far as the premium plus the highest surplus
 */
public record Transition(double premium, double cost, PeriodLoss loss) {

  /** The chance of falling by each number of cells, from minus their count up. */
  double[] falls(SurplusCells cells) {
    return loss.onto(premium - cells.top(), cells.step(), 2 * cells.count());
  }
}
