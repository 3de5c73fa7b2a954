package org.cedent.numerics.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale. */
public final class Amount {
  private static final Pattern THOUSANDS = Pattern.compile("(?<=\\d)(?=(\\d{3})+$)");

  private Amount() {}

  /** For a sentence: four significant digits, and thousands separators. */
  public static String text(double value) {
    return text(value, 4);
  }

  /** There is an exponent only if the number is tiny or vast. */
  public static String text(double value, int digits) {
    return Double.isFinite(value) ? grouped(round(value, digits)) : String.valueOf(value);
  }

  /**
   * The error to two significant digits, and the value to the same place; a tiny error is left out.
   */
  public static String text(double value, double error) {
    if (error <= 1e-6 * Math.abs(value)) {
      return text(value, 6);
    }
    int decimals = 1 - (int) Math.floor(Math.log10(error));
    if (decimals > 10 && Math.abs(value) < 1e-6) {
      return String.format(Locale.ROOT, "%.2e ± %.1e", value, error);
    }
    return toPlace(value, decimals) + " ± " + toPlace(error, decimals);
  }

  /** As in 250k or 1.5m, from ten thousand up. */
  public static String compact(double value, int digits) {
    double size = Math.abs(value);
    return size < 1e4
        ? text(value, digits)
        : size < 1e6 ? text(value / 1e3, digits) + "k" : text(value / 1e6, digits) + "m";
  }

  /** A whole number in full. */
  public static String count(long number) {
    return separated(BigDecimal.valueOf(number));
  }

  /** A share as a percentage, to three significant digits. */
  public static String percent(double share) {
    return text(100 * share, 3) + "%";
  }

  /** For a file: six significant digits or a whole number, and nothing for a missing value. */
  public static String plain(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : String.valueOf(value);
    }
    if (Math.abs(value) >= 1e15) {
      return round(value, 6).toString();
    }
    BigDecimal rounded = round(value, value == Math.rint(value) ? 15 : 6);
    return rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString();
  }

  /** To four significant digits. */
  public static double rounded(double value) {
    return Double.isFinite(value) ? round(value, 4).doubleValue() : value;
  }

  private static BigDecimal round(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
  }

  private static String toPlace(double value, int decimals) {
    return separated(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP));
  }

  private static String grouped(BigDecimal number) {
    double size = Math.abs(number.doubleValue());
    return size < 1e-6 || size >= 1e21 ? number.toString() : separated(number);
  }

  private static String separated(BigDecimal number) {
    String[] parts = number.toPlainString().split("\\.", -1);
    parts[0] = THOUSANDS.matcher(parts[0]).replaceAll(",");
    return String.join(".", parts);
  }
}
