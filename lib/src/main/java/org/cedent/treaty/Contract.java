package org.cedent.treaty;

/**
 * Reinsurance for one period, paid for at its start. It may look at all the period's claims at
 * once, as a stop loss does; solvers then simulate its law. If it treats each claim on its own,
 * make it a {@link ClaimContract}, whose law is exact and whose book may be of any size.
 */
public interface Contract {

  /** What the reinsurer pays on a period's claims: from 0 to their sum. Must be thread-safe. */
  double recovery(double... claims);
}
