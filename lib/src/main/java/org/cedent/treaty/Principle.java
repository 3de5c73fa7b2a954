package org.cedent.treaty;

import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.TailIntegrals;

/**
 * How a loading θ turns the law of a claim Z into a premium per expected claim. For Poisson
 * arrivals these are the usual principles applied to the period's total.
 */
public enum Principle {
  /** (1 + θ) E[Z]. */
  EXPECTED_VALUE,
  /** E[Z] + θ E[Z²], with θ per unit of money. */
  VARIANCE,
  /** (E[exp(θZ)] - 1)/θ, with θ per unit of money. */
  EXPONENTIAL;

  /**
   * The premium per expected claim.
   *
   * @throws IllegalArgumentException if the tail is too heavy for this principle
   */
  public double premium(Severity claims, double loading) {
    double premium =
        loading == 0
            ? claims.mean()
            : switch (this) {
              case EXPECTED_VALUE -> (1 + loading) * claims.mean();
              case VARIANCE -> claims.mean() + loading * TailIntegrals.secondMoment(claims);
              case EXPONENTIAL -> (claims.momentGenerating(loading) - 1) / loading;
            };
    if (!Double.isFinite(premium)) {
      throw new IllegalArgumentException(
          "the premium is infinite: the tail of "
              + claims
              + " is too heavy for the principle "
              + this
              + " with loading "
              + loading);
    }
    return premium;
  }
}
