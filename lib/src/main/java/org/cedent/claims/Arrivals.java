package org.cedent.claims;

import java.util.function.DoubleUnaryOperator;
import org.cedent.numerics.internal.Require;

/**
 * Claim counts per period. Given the past, the count N of a period of length Δ that starts at t is
 * Poisson with mean
 *
 * <pre>  m (1 - a + a H),   m = λ v(t) Δ,   H' = ρ H + (1 - ρ) N / m,   ρ = exp(-δΔ),   H₀ = 1.
 * </pre>
 *
 * <p>H, the recent claims relative to expectation, has mean 1. So self-excitation clusters the
 * claims without changing their expected number m, on which premiums are usually based.
 *
 * @param intensity λ, claims per unit of time at exposure 1
 * @param exposure v, the size of the portfolio as a function of time
 * @param excitation a in [0, 1), the share of claims that earlier claims set off
 * @param decay δ, the rate at which a claim's influence fades
 */
public record Arrivals(
    double intensity, DoubleUnaryOperator exposure, double excitation, double decay) {
  /** Checks the arguments. */
  public Arrivals {
    Require.positive("intensity", intensity);
    Require.that(excitation >= 0 && excitation < 1, "excitation", "in [0, 1)", excitation);
    Require.positive("decay", decay);
  }

  /** A Poisson process of constant intensity. */
  public static Arrivals poisson(double intensity) {
    return new Arrivals(intensity, time -> 1, 0, 1);
  }

  /** These arrivals with another exposure v(t). */
  public Arrivals withExposure(DoubleUnaryOperator newExposure) {
    DoubleUnaryOperator both =
        exposure instanceof Repriced known
            ? new Repriced(newExposure, known.premiums)
            : newExposure;
    return new Arrivals(intensity, both, excitation, decay);
  }

  /**
   * These arrivals, with the insurer's and the reinsurer's premiums based on an exposure of their
   * own. With {@code time -> 1} they stay at their base level whatever the claims do.
   */
  public Arrivals pricedOn(DoubleUnaryOperator premiumExposure) {
    return new Arrivals(intensity, new Repriced(exposure, premiumExposure), excitation, decay);
  }

  /** These arrivals with self-excitation. */
  public Arrivals selfExciting(double newExcitation, double newDecay) {
    return new Arrivals(intensity, exposure, newExcitation, newDecay);
  }

  /** m, the expected number of claims in a period. */
  public double expectedCount(double start, double length) {
    double size = exposure.applyAsDouble(start);
    Require.positive("exposure", size);
    return intensity * size * length;
  }

  /** The number of claims that a period's premiums are set for: m, unless {@link #pricedOn}. */
  public double pricedCount(double start, double length) {
    if (exposure instanceof Repriced known) {
      double size = known.premiums.applyAsDouble(start);
      Require.nonNegative("the premiums' exposure", size);
      return intensity * size * length;
    }
    return expectedCount(start, length);
  }

  /** The claims' exposure, carrying the premiums'. */
  private record Repriced(DoubleUnaryOperator claims, DoubleUnaryOperator premiums)
      implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double time) {
      return claims.applyAsDouble(time);
    }
  }
}
