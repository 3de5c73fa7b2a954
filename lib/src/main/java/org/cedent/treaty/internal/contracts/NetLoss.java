package org.cedent.treaty.internal.contracts;

import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.Estimate;

/** What a contract leaves of a period's claims, S, with any reinstatement premiums. */
public interface NetLoss {
  /** The law of S, as far as an amount. */
  PeriodLoss law(double upTo);

  /** E[(S - amount)+], for an amount on the grid of a law that {@link #law} gave. */
  Estimate meanExcess(PeriodLoss law, double amount);
}
