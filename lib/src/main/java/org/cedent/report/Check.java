package org.cedent.report;

import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;

/**
 * Tells a reader whether two numbers agree: an exercise's answer, or a plain algorithm's result.
 */
public final class Check {
  private Check() {}

  /**
   * A sentence on a student's answer, which does not give the right one away. NaN is no answer yet.
   */
  public static String answer(double given, double right, double tolerance) {
    Require.finite("the right answer", right);
    Require.nonNegative("tolerance", tolerance);
    if (Double.isNaN(given)) {
      return "No answer yet.";
    }
    if (Math.abs(given - right) <= tolerance) {
      return "Right: " + Amount.text(given, 4) + ".";
    }
    return "Not yet: " + Amount.text(given, 4) + " is too " + (given < right ? "low." : "high.");
  }

  /** A sentence on whether a plain computation agrees with the library's. */
  public static String agreement(String quantity, double plain, double library, double tolerance) {
    Require.nonNegative("tolerance", tolerance);
    String verdict =
        Math.abs(plain - library) <= tolerance
            ? "They agree within "
            : "They DISAGREE by more than ";
    return quantity
        + ": "
        + Amount.text(plain, 4)
        + " here, "
        + Amount.text(library, 4)
        + " in the library. "
        + verdict
        + Amount.text(tolerance, 2)
        + ".";
  }
}
