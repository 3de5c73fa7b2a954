package org.cedent.search.internal.terms;

import org.cedent.treaty.internal.OfferCurve;

/**
 * A position in each dimension of an offer, within the budget, with how its contract does.
 *
 * @param value minus infinity if there is none
 * @param breach log(ruin/limit), which is positive if the limit is broken; minus infinity if there
 *     is no limit
 */
@SuppressWarnings("ArrayRecordComponent") // never changed
record SearchPoint(double[] positions, double value, double breach) {
  boolean keepsLimit() {
    return breach <= 0;
  }

  /** A copy of some positions with one of them changed, and kept from 0 to 1. */
  static double[] with(double[] positions, int index, double position) {
    double[] changed = positions.clone();
    changed[index] = OfferCurve.clamp(position);
    return changed;
  }

  /** Whether a position is at neither end: some of that cover is taken, but not all. */
  static boolean isInterior(double position) {
    return position > 0 && position < 1;
  }
}
