package org.cedent.treaty;

import org.cedent.claims.CountLaw;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.claims.internal.totals.CountTransform;

/**
 * How a loading θ turns the law of a claim Z into a premium per expected claim. These are the usual
 * principles for a period's total, written here for Poisson counts. A {@link Reinsurance} applies
 * them to the total under any count law.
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
    return finite(premium, claims, loading);
  }

  /** The premium for the sum S of some claims, with θ > 0: E[S] + θ Var(S), or log E[exp(θS)]/θ. */
  double premium(CountLaw count, Severity claims, double loading) {
    var transform = new CountTransform(count);
    double premium =
        switch (this) {
          case EXPECTED_VALUE -> count.mean() * premium(claims, loading);
          case VARIANCE -> {
            // Var(S) = E[N] E[Z²] + (Var(N) - E[N]) E[Z]², and the first term is Poisson's.
            double extraVariance =
                (transform.variance() - count.mean()) * claims.mean() * claims.mean();
            yield count.mean() * premium(claims, loading) + loading * extraVariance;
          }
          case EXPONENTIAL -> transform.logMoment(claims, loading) / loading;
        };
    return finite(premium, claims, loading);
  }

  private double finite(double premium, Severity claims, double loading) {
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
