package org.cedent.claims.internal.laws;

import java.util.Optional;
import org.cedent.claims.Severity;

/** An amount that a law takes with a positive probability, such as a policy limit. */
record Atom(double amount, double survivalBelow, double survivalAbove) {
  /**
   * Half of a narrow interval holds more of its mass than this only if the density is not smooth.
   */
  private static final double UNEVEN = 0.55;

  /** A smaller step, as a share of the survival function, may be rounding. */
  private static final double LEAST_STEP = 1e-9;

  /** Enough to narrow an interval down to two neighbouring doubles. */
  private static final int MAX_HALVINGS = 64;

  /**
   * The atom in the narrow interval (from, to], if one holds over a tenth of its mass. Bisection
   * follows the heavier half, and gives up when the two are about even.
   */
  static Optional<Atom> within(Severity law, double from, double to) {
    double low = from;
    double high = to;
    double atLow = law.survival(low);
    double atHigh = law.survival(high);
    for (int halving = 0;
        halving < MAX_HALVINGS && atLow - atHigh > LEAST_STEP * atLow;
        halving++) {
      if (Math.nextUp(low) >= high) {
        return Optional.of(new Atom(high, atLow, atHigh));
      }
      double middle = (low + high) / 2;
      double atMiddle = law.survival(middle);
      double lowerShare = (atLow - atMiddle) / (atLow - atHigh);
      if (lowerShare > UNEVEN) {
        high = middle;
        atHigh = atMiddle;
      } else if (lowerShare < 1 - UNEVEN) {
        low = middle;
        atLow = atMiddle;
      } else {
        break;
      }
    }
    return Optional.empty();
  }

  double mass() {
    return survivalBelow - survivalAbove;
  }
}
