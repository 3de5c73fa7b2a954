package org.cedent.treaty;

import java.util.OptionalDouble;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.Scaled;
import org.cedent.numerics.internal.Require;

/** A rule R(Z, b) for the part of each claim Z that the insurer keeps at retention b. */
public enum Treaty {
  /** R = bZ: the retention is a share between 0 and 1. */
  QUOTA_SHARE,
  /** R = min(Z, b): the retention is an amount, and may be infinite. */
  EXCESS_OF_LOSS;

  /** Whether R is in proportion to the claim, so that only a period's total matters. */
  public boolean isProportional() {
    return this == QUOTA_SHARE;
  }

  /** The retention at which nothing is ceded. */
  public double noCover() {
    return isProportional() ? 1 : Double.POSITIVE_INFINITY;
  }

  /** This treaty at a retention, as one unlimited layer or none. */
  public Programme programme(double retention) {
    Require.between("retention", retention, 0, noCover());
    if (retention == noCover()) {
      return Programme.NONE;
    }
    return isProportional() ? Programme.above(0, retention) : Programme.above(retention, 0);
  }

  /** The inverse of {@link #programme}; absent if the contract is no treaty of this kind. */
  public OptionalDouble retention(Contract contract) {
    if (!(contract instanceof Programme given) || given.layers().size() > 1) {
      return OptionalDouble.empty();
    }
    if (given.layers().isEmpty()) {
      return OptionalDouble.of(noCover());
    }
    Layer layer = given.layers().get(0);
    double fixed = isProportional() ? layer.attachment() : layer.retention();
    return fixed == 0 && Double.isInfinite(layer.detachment())
        ? OptionalDouble.of(isProportional() ? layer.retention() : layer.attachment())
        : OptionalDouble.empty();
  }

  /** R for one claim. */
  public double retained(double claim, double retention) {
    return this == QUOTA_SHARE ? retention * claim : Math.min(claim, retention);
  }

  /** The law of R. */
  public Severity retained(Severity claims, double retention) {
    if (retention == Double.POSITIVE_INFINITY) {
      return claims;
    }
    return this == QUOTA_SHARE && retention > 0
        ? new Scaled(claims, retention)
        : new Capped(claims, retention);
  }

  /** The law of Z - R. */
  public Severity ceded(Severity claims, double retention) {
    if (retention == Double.POSITIVE_INFINITY) {
      return new Capped(claims, 0);
    }
    return this == QUOTA_SHARE ? retained(claims, 1 - retention) : new Excess(claims, retention);
  }
}
