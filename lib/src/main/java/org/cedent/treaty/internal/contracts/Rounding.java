package org.cedent.treaty.internal.contracts;

import java.math.BigDecimal;
import org.cedent.numerics.internal.Sorted;

/** A direction in which to round a contract's terms to those that a buyer would ask for. */
public enum Rounding {
  TOWARDS_MORE_COVER,
  NEAREST,
  TOWARDS_LESS_COVER;

  /** Round amounts are these, times a power of ten. */
  private static final double[] ROUND_DIGITS = {
    1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7, 7.5, 8, 9, 10
  };

  /** Round shares are multiples of 5%. */
  private static final int SHARE_STEPS = 20;

  /** Terms within this share of a step from round ones are round already. */
  private static final double TOLERANCE = 1e-9;

  /** For the share that the insurer keeps. */
  double keptShare(double share) {
    return toWhole(SHARE_STEPS * share) / SHARE_STEPS;
  }

  /** For the share that is taken of a quote. */
  double takenShare(double share) {
    return (SHARE_STEPS - toWhole(SHARE_STEPS * (1 - share))) / SHARE_STEPS;
  }

  /** For an attachment or a detachment. A lower one counts as more cover. */
  double amount(double amount) {
    if (amount == 0 || Double.isInfinite(amount)) {
      return amount;
    }
    int power = (int) Math.floor(Math.log10(amount));
    double digits = amount / Math.pow(10, power);
    int atMost = Sorted.countAtMost(ROUND_DIGITS, digits);
    int below = Math.max(0, Math.min(ROUND_DIGITS.length - 2, atMost - 1));
    double gap = ROUND_DIGITS[below + 1] - ROUND_DIGITS[below];
    int index = (int) toWhole(below + (digits - ROUND_DIGITS[below]) / gap);
    return BigDecimal.valueOf(ROUND_DIGITS[index]).scaleByPowerOfTen(power).doubleValue();
  }

  private double toWhole(double steps) {
    return switch (this) {
      case TOWARDS_MORE_COVER -> Math.floor(steps + TOLERANCE);
      case NEAREST -> Math.rint(steps);
      case TOWARDS_LESS_COVER -> Math.ceil(steps - TOLERANCE);
    };
  }
}
