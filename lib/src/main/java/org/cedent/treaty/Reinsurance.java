package org.cedent.treaty;

import java.util.OptionalDouble;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.claims.internal.totals.PartsCount;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.internal.RetentionScale;
import org.cedent.treaty.internal.contracts.RecoveryLaw;

/**
 * The cover on offer: a treaty at any retention in a range, and how it is priced.
 *
 * @param loading θ, the reinsurer's margin under the principle; 30% is 0.3
 * @param minRetention a share from 0 to 1 under a quota share, and an amount under excess of loss
 * @param maxRetention likewise
 */
public record Reinsurance(
    Treaty treaty, Principle principle, double loading, double minRetention, double maxRetention)
    implements Offer {

  /** Checks the arguments. */
  public Reinsurance {
    Require.nonNegative("reinsurer's loading", loading);
    Require.nonNegative("minRetention", minRetention);
    Require.that(maxRetention > minRetention, "maxRetention", "above minRetention", maxRetention);
    Require.between("a quota share's maxRetention", maxRetention, 0, treaty.noCover());
  }

  /** A quota share by expected value, with any retention from 0 (cede all) to 1 (cede nothing). */
  public static Reinsurance quotaShare(double loading) {
    return new Reinsurance(Treaty.QUOTA_SHARE, Principle.EXPECTED_VALUE, loading, 0, 1);
  }

  /** Excess of loss by expected value, with any retention from 0 to infinity (cede nothing). */
  public static Reinsurance excessOfLoss(double loading) {
    return excessOfLoss(loading, Double.POSITIVE_INFINITY);
  }

  /** Excess of loss by expected value, with any retention from 0 to the given amount. */
  public static Reinsurance excessOfLoss(double loading, double maxRetention) {
    return new Reinsurance(
        Treaty.EXCESS_OF_LOSS, Principle.EXPECTED_VALUE, loading, 0, maxRetention);
  }

  /** This cover, with no retention below the given one. */
  public Reinsurance keepingAtLeast(double retention) {
    return new Reinsurance(treaty, principle, loading, retention, maxRetention);
  }

  /** This cover, with its loading applied by another principle. */
  public Reinsurance pricedBy(Principle other) {
    return new Reinsurance(treaty, other, loading, minRetention, maxRetention);
  }

  /**
   * The reinsurance premium per expected claim under Poisson counts. {@link #pricing} takes any.
   */
  public double price(Severity claims, double retention) {
    Require.between("retention", retention, 0, treaty.noCover());
    return principle.premium(treaty.ceded(claims, retention), loading);
  }

  @Override
  public Programme contract(double position, Severity claims) {
    return treaty.programme(RetentionScale.at(this, claims, position));
  }

  @Override
  public boolean isProportional() {
    return treaty.isProportional();
  }

  @Override
  public Pricing pricing() {
    return (contract, count, claims) -> {
      OptionalDouble retention = treaty.retention(contract);
      if (retention.isEmpty()) {
        throw new IllegalArgumentException(contract + " is no treaty of the kind " + treaty);
      }
      if (principle == Principle.EXPECTED_VALUE || loading == 0) {
        return count.mean() * price(claims, retention.getAsDouble());
      }
      // Both other principles add over independent sums.
      return PartsCount.split(count, claims).stream()
          .mapToDouble(part -> premium(part, retention.getAsDouble()))
          .sum();
    };
  }

  @Override
  public boolean sells(Contract contract) {
    return treaty.retention(contract).stream()
        .anyMatch(b -> b >= minRetention && b <= maxRetention);
  }

  private double premium(CompoundSum part, double retention) {
    RecoveryLaw law = RecoveryLaw.ofClaims(part, treaty.ceded(part.claims(), retention), false);
    return law.price(sum -> principle.premium(sum.count(), sum.claims(), loading));
  }
}
