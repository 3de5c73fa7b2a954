package org.cedent.surplus.internal;

import org.cedent.numerics.internal.Require;
import org.cedent.surplus.Fluctuation;
import org.cedent.surplus.SurplusModel;

/** The law of a model's fluctuation, the Gaussian autoregression L' = ρL + (1 - ρ)κ + σε. */
public final class FluctuationLaw {
  /** ρ. */
  public final double persistence;

  /** σ. */
  public final double shock;

  private final double target;
  private final int periods;

  public FluctuationLaw(SurplusModel model) {
    this(model.fluctuation(), model.periodLength(), model.periods());
  }

  public FluctuationLaw(Fluctuation fluctuation, double periodLength, int periods) {
    requireStable(fluctuation, periodLength);
    persistence = 1 - fluctuation.speed() * periodLength;
    shock = fluctuation.volatility() * periodLength;
    target = fluctuation.level();
    this.periods = periods;
  }

  public static void requireStable(Fluctuation fluctuation, double periodLength) {
    double pull = fluctuation.speed() * periodLength;
    Require.that(
        pull < 2,
        "the fluctuation's speed times the period length",
        "below 2, or its recursion diverges",
        pull);
  }

  public double mean(int period) {
    return target * (1 - Math.pow(persistence, period));
  }

  public double deviation(int period) {
    double variance = 0;
    for (int i = 0; i < period; i++) {
      variance = persistence * persistence * variance + shock * shock;
    }
    return Math.sqrt(variance);
  }

  /** The mean of L₀ + … + Lₙ₋₁. */
  public double totalMean() {
    double sum = 0;
    for (int i = 0; i < periods; i++) {
      sum += mean(i);
    }
    return sum;
  }

  /** The variance of L₀ + … + Lₙ₋₁: a shock that is felt k times adds σ(1 + ρ + … + ρ^(k-1)). */
  public double totalVariance() {
    double variance = 0;
    double effect = 0;
    for (int k = 1; k < periods; k++) {
      effect = persistence * effect + shock;
      variance += effect * effect;
    }
    return variance;
  }
}
