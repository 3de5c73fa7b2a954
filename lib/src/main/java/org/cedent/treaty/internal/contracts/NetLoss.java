package org.cedent.treaty.internal.contracts;

import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.internal.RiskMeasure;

/** What a contract leaves of a period's claims, with any reinstatement premiums. */
public interface NetLoss {
  /**
   * The value of a risk measure.
   *
   * @param lostMass the probability beyond the grid that it was read from, if it needed one
   */
  record Risk(Estimate amount, double lostMass) {}

  /** Its law, as far as an amount. */
  PeriodLoss law(double upTo);

  Risk risk(RiskMeasure measure);
}
