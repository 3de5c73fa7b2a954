package org.cedent.treaty;

import org.cedent.claims.Severity;

/** A contract that splits each claim on its own, by any rule. */
@FunctionalInterface
public interface ClaimContract extends Contract {

  /** The insurer's part of a claim: from 0 to the claim. Must be thread-safe. */
  double retained(double claim);

  /** The law of the insurer's part, by default from cells 0.2% wide. */
  default Severity retained(Severity claims) {
    return MappedSeverity.of(claims, this::retained);
  }

  /** The law of the reinsurer's part. */
  default Severity ceded(Severity claims) {
    return MappedSeverity.of(claims, claim -> claim - retained(claim));
  }

  @Override
  default double recovery(double... claims) {
    double sum = 0;
    for (double claim : claims) {
      sum += claim - retained(claim);
    }
    return sum;
  }
}
