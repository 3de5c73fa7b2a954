package org.cedent.surplus;

import org.cedent.claims.Arrivals;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.internal.FluctuationLaw;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.Treaty;

/**
 * A surplus X observed at the ends of equal periods, with a retention b chosen at each start:
 *
 * <pre>  X' = X + p - c(b) + L - Σ R(Z, b).</pre>
 *
 * <p>The sum runs over the period's claims; p is the premium received, by expected value, and c the
 * premium ceded. Ruin is a negative surplus at the end of a period. The process runs on after it.
 *
 * @param capital the surplus X₀ at the start
 * @param loading η, the insurer's margin on expected claims; 50% is 0.5
 * @param horizon T, in years
 * @param periods n, at most 1,000
 */
public record SurplusModel(
    double capital,
    double loading,
    double horizon,
    int periods,
    Arrivals arrivals,
    Severity severity,
    Reinsurance reinsurance,
    Fluctuation fluctuation) {

  /** Checks the arguments. */
  public SurplusModel {
    Require.nonNegative("capital", capital);
    Require.that(loading >= -1 && Double.isFinite(loading), "loading", "at least -1", loading);
    Require.positive("horizon", horizon);
    Require.count("periods", periods, 1, 1000);
    if (!(severity.mean() > 0 && Double.isFinite(severity.mean()))) {
      throw new IllegalArgumentException(
          severity + " has no positive finite mean, so no premium can be based on it");
    }
    Require.finite("maxRetention, in a model with periods,", reinsurance.maxRetention());
    reinsurance.price(severity, reinsurance.minRetention());
    double step = horizon / periods;
    FluctuationLaw.requireStable(fluctuation, step);
    for (int i = 0; i < periods; i++) {
      Require.between(
          "the expected number of claims in a period",
          arrivals.expectedCount(i * step, step),
          0,
          1e9);
    }
  }

  /** This model with other arrivals. */
  public SurplusModel with(Arrivals other) {
    return new SurplusModel(
        capital, loading, horizon, periods, other, severity, reinsurance, fluctuation);
  }

  /** This model with another claim law. */
  public SurplusModel with(Severity other) {
    return new SurplusModel(
        capital, loading, horizon, periods, arrivals, other, reinsurance, fluctuation);
  }

  /** This model with other cover on offer. */
  public SurplusModel with(Reinsurance other) {
    return new SurplusModel(
        capital, loading, horizon, periods, arrivals, severity, other, fluctuation);
  }

  /** This model with another fluctuation. */
  public SurplusModel with(Fluctuation other) {
    return new SurplusModel(
        capital, loading, horizon, periods, arrivals, severity, reinsurance, other);
  }

  /** Δ = T/n. */
  public double periodLength() {
    return horizon / periods;
  }

  /** The expected number of claims in a period, counted from 0. */
  public double expectedClaims(int period) {
    return arrivals.expectedCount(period * periodLength(), periodLength());
  }

  /** The number of claims that a period's premiums are set for; see {@link Arrivals#pricedOn}. */
  public double pricedClaims(int period) {
    return arrivals.pricedCount(period * periodLength(), periodLength());
  }

  /** p - c(b), the premium left after paying for reinsurance. */
  public double netPremium(int period, double retention) {
    double perClaim = (1 + loading) * severity.mean() - reinsurance.price(severity, retention);
    return pricedClaims(period) * perClaim;
  }

  /** Refuses a policy whose shares would be read as caps, or its caps as shares. */
  void requireSameTreaty(Policy policy) {
    Treaty meant = policy.treaty().orElse(reinsurance.treaty());
    if (meant != reinsurance.treaty()) {
      throw new IllegalArgumentException(
          "this policy was made for the treaty "
              + meant
              + ", but the model offers "
              + reinsurance.treaty());
    }
  }
}
