package org.cedent.ruin;

import java.util.function.DoubleUnaryOperator;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.TailIntegrals;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import org.cedent.numerics.internal.Solve;
import org.cedent.treaty.Principle;

/**
 * A surplus that earns premium at a constant rate and pays claims at the times of a Poisson
 * process. Its Lundberg equation, with a discount rate δ and the claims' moment generating function
 * M, is
 *
 * <pre>  λ (M(r) - 1) = δ + c r.</pre>
 *
 * @param intensity λ
 * @param premiumRate c, which reinsurance can make negative
 */
public record CramerLundberg(double intensity, Severity severity, double premiumRate) {
  /** Checks the arguments. */
  public CramerLundberg {
    Require.positive("intensity", intensity);
    Require.finite("premiumRate", premiumRate);
    if (!(severity.mean() >= 0 && Double.isFinite(severity.mean()))) {
      throw new IllegalArgumentException(
          severity + " has no finite mean, so ruin is certain at any premium");
    }
  }

  /** The process whose premium follows a principle with the given loading η. */
  public static CramerLundberg priced(
      double intensity, Severity severity, Principle principle, double loading) {
    Require.nonNegative("loading", loading);
    return new CramerLundberg(
        intensity, severity, intensity * principle.premium(severity, loading));
  }

  /** The expected profit per unit of time, c - λ E[Z]. */
  public double profitRate() {
    return premiumRate - intensity * severity.mean();
  }

  /**
   * The positive root γ of the Lundberg equation: discounted ruin falls like exp(-γx). It is
   * infinite if the surplus can never fall.
   *
   * @throws IllegalArgumentException with the reason, if there is none
   */
  public double adjustmentCoefficient(double discount) {
    double root = adjustmentOrZero(discount);
    if (root > 0) {
      return root;
    }
    throw new IllegalArgumentException(
        "there is no adjustment coefficient: "
            + (discount == 0 && profitRate() <= 0
                ? "the premium does not exceed the expected claims, so ruin is certain"
                : "the tail of " + severity + " is too heavy"));
  }

  /**
   * The largest ρ ≥ 0 for which -ρ solves the Lundberg equation. With no barrier below, the
   * discounted chance of ever gaining an amount z is exp(-ρz). It needs a positive premium rate.
   */
  public double ascentCoefficient(double discount) {
    Require.nonNegative("discount", discount);
    Require.positive("premiumRate", premiumRate);
    if (discount == 0 && profitRate() >= 0) {
      return 0;
    }
    // The equation divided by ρ, so that it rises through a single root.
    DoubleUnaryOperator excess =
        rho ->
            premiumRate
                - discount / rho
                - intensity * TailIntegrals.exponentiallyWeighted(severity, 0, -rho);
    double high = 2 * (intensity + discount) / premiumRate;
    double low = high / 4;
    for (int tries = 0; excess.applyAsDouble(low) > 0; tries++) {
      if (tries == 40) {
        return 0;
      }
      high = low;
      low /= 4;
    }
    return Solve.root(excess, low, high);
  }

  /**
   * The probability of ever being ruined, by the Pollaczek-Khinchine formula. The capital may be up
   * to 4,096 mean claims.
   */
  public Estimate ruinProbability(double capital) {
    Require.nonNegative("capital", capital);
    if (severity.mean() == 0 || profitRate() <= 0) {
      return Estimate.exact(severity.mean() == 0 && premiumRate >= 0 ? 0 : 1);
    }
    return PollaczekKhinchine.ruin(this, capital);
  }

  double adjustmentOrZero(double discount) {
    Require.nonNegative("discount", discount);
    if (severity.mean() == 0) {
      return premiumRate < 0 ? discount / -premiumRate : Double.POSITIVE_INFINITY;
    }
    if (discount == 0 && profitRate() <= 0) {
      return 0;
    }
    // Bisection, because M may jump to infinity; the left side is convex and starts below.
    DoubleUnaryOperator excess =
        r -> intensity * (severity.momentGenerating(r) - 1) - discount - premiumRate * r;
    double low = 0;
    double high = 1 / severity.mean();
    while (excess.applyAsDouble(high) < 0) {
      low = high;
      high *= 2;
    }
    for (int step = 0; step < 60; step++) {
      double middle = (low + high) / 2;
      if (excess.applyAsDouble(middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Double.isFinite(excess.applyAsDouble(high)) ? low : 0;
  }
}
