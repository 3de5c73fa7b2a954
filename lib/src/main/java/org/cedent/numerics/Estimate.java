package org.cedent.numerics;

import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;

/**
 * A computed number with its error: the standard error of a simulation, or the change from a grid
 * half as fine for a deterministic method.
 */
public record Estimate(double value, double error) {
  /** Checks that both numbers are finite and the error is not negative. */
  public Estimate {
    Require.finite("value", value);
    Require.nonNegative("error", error);
  }

  /** A number known without error. */
  public static Estimate exact(double value) {
    return new Estimate(value, 0);
  }

  /** The difference from another estimate, taking the two errors as independent. */
  public Estimate minus(Estimate other) {
    return new Estimate(value - other.value, Math.hypot(error, other.error));
  }

  /** This estimate times an exact number. */
  public Estimate times(double factor) {
    return new Estimate(value * factor, error * Math.abs(factor));
  }

  /** One minus this estimate: survival from ruin, for instance. */
  public Estimate complement() {
    return new Estimate(1 - value, error);
  }

  /** The error to two significant digits, and the value to the same decimal place. */
  @Override
  public String toString() {
    return Amount.text(value, error);
  }
}
