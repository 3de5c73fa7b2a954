package org.cedent.report;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.cedent.control.NoSolutionException;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.cedent.report.internal.NotApplicable;

/**
 * Checks that speak to a notebook's reader: whether an answer is right, whether a plain algorithm
 * agrees with the library's, and whether a section applies to the parameters.
 */
public final class Check {
  private static final String NO_ANSWER = "No answer yet.";

  private Check() {}

  /**
   * A sentence on a student's answer, which does not give the right one away. NaN is no answer yet.
   */
  public static String answer(double given, double right, double tolerance) {
    Require.finite("the right answer", right);
    Require.nonNegative("tolerance", tolerance);
    if (Double.isNaN(given)) {
      return NO_ANSWER;
    }
    if (Math.abs(given - right) <= tolerance) {
      return "Right: " + Amount.text(given, 4) + ".";
    }
    return "Not yet: " + Amount.text(given, 4) + " is too " + (given < right ? "low." : "high.");
  }

  /** The same for a function, which must be right at each of the given points. */
  public static String answer(
      DoubleUnaryOperator given, DoubleUnaryOperator right, double tolerance, double... points) {
    Require.count("the number of points", points.length, 1, Integer.MAX_VALUE);
    if (Arrays.stream(points).map(given).allMatch(Double::isNaN)) {
      return NO_ANSWER;
    }
    for (double point : points) {
      double value = given.applyAsDouble(point);
      String verdict = answer(value, right.applyAsDouble(point), tolerance);
      if (!verdict.startsWith("Right")) {
        String fault = Double.isNaN(value) ? "Not yet: NaN is no number." : verdict;
        return fault.replace("Not yet: ", "Not yet: at " + Amount.text(point, 4) + ", ");
      }
    }
    return "Right at all " + points.length + " points.";
  }

  /**
   * Ends a cell unless it applies. The bundled kernel and {@code cedent reproduce} print the reason
   * and go on, without the cells that need this one. Other kernels show the reason as an error.
   *
   * @param reason why it would not apply, such as "the formula is for a quota share"
   */
  public static void applies(boolean applies, String reason) {
    if (!applies) {
      throw new NotApplicable(reason);
    }
  }

  /**
   * The answer of a search. If it has none, the cell ends as in {@link #applies}.
   *
   * @param remedy the parameters to change, such as "raise capital or ruinLimit"
   */
  public static <T> T solved(Supplier<T> search, String remedy) {
    try {
      return search.get();
    } catch (NoSolutionException none) {
      throw new NotApplicable(none.getMessage() + "; " + remedy);
    }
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
