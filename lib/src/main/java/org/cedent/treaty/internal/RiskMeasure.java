package org.cedent.treaty.internal;

import org.cedent.numerics.internal.Amount;

/**
 * The value at risk (VaR) at a level such as 0.99, or the tail value at risk (TVaR), which is the
 * mean of the quantiles above that level.
 */
public record RiskMeasure(boolean isTail, double level) {
  public static RiskMeasure valueAtRisk(double level) {
    return new RiskMeasure(false, level);
  }

  public static RiskMeasure tailValueAtRisk(double level) {
    return new RiskMeasure(true, level);
  }

  /** The chance of a loss above the value at risk. */
  public double tailChance() {
    return 1 - level;
  }

  @Override
  public String toString() {
    return (isTail ? "TVaR " : "VaR ") + Amount.text(100 * level, 6) + "%";
  }
}
