package org.cedent.hjb.internal;

import org.cedent.claims.Severity;
import org.cedent.ruin.CramerLundberg;

/**
 * The contracts on each claim among which policy iteration chooses. A number that is called the
 * retention orders them from the most cover to the least.
 */
public interface RetentionFamily {
  CramerLundberg gross();

  /**
   * The retentions for a grid of surpluses, in ascending order.
   *
   * @param steps about how many to spread over the range, apart from any caps at the nodes
   */
  double[] menu(double step, int cells, int steps);

  /** The retention with the least cover. */
  double largest();

  /** What is left of the premium rate after paying for the cover. */
  double premiumRate(double retention);

  /** The law of what is kept of a claim. */
  Severity retained(double retention);

  /** What is kept of one claim. */
  double kept(double claim, double retention);

  /** The most that is kept of any claim; it may be infinite. */
  double cap(double retention);

  /** The claims at which the kept part is known to bend, in ascending order. */
  double[] kinks(double retention);

  /** Whether every claim is kept whole up to the cap, so that all laws agree below their caps. */
  default boolean onlyCaps() {
    return false;
  }

  /** Whether neighbouring retentions are similar contracts, so that a search may descend. */
  default boolean isGradual() {
    return true;
  }

  /** The most cells that memory and time allow. */
  int maxCells();
}
