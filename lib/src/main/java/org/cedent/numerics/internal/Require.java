package org.cedent.numerics.internal;

/** Argument checks that name the argument. Each is written so that NaN fails it. */
public final class Require {
  private Require() {}

  public static void finite(String name, double value) {
    that(Double.isFinite(value), name, "a finite number", value);
  }

  public static void positive(String name, double value) {
    that(value > 0 && Double.isFinite(value), name, "positive and finite", value);
  }

  public static void nonNegative(String name, double value) {
    that(value >= 0 && Double.isFinite(value), name, "finite and not negative", value);
  }

  public static void between(String name, double value, double low, double high) {
    if (!(value >= low && value <= high)) {
      throw refusal(name, "between " + low + " and " + high, value);
    }
  }

  public static void count(String name, long value, long low, long high) {
    if (value < low || value > high) {
      throw refusal(name, low == high ? "" + low : "between " + low + " and " + high, value);
    }
  }

  /** For simulators that draw every claim. */
  public static void drawable(double claims, int most) {
    that(
        claims <= most * (1 + 1e-12),
        "the expected number of claims",
        "at most "
            + most
            + " for a method that draws each one (the grids and the Judge take any number)",
        claims);
  }

  public static void that(boolean holds, String name, String requirement, double value) {
    if (!holds) {
      throw refusal(name, requirement, value);
    }
  }

  private static IllegalArgumentException refusal(String name, String requirement, Number value) {
    return new IllegalArgumentException(name + " must be " + requirement + ", but is " + value);
  }
}
