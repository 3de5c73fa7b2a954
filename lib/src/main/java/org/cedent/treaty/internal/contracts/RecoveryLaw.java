package org.cedent.treaty.internal.contracts;

import java.util.function.ToDoubleFunction;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.PooledTail;
import org.cedent.claims.internal.totals.CompoundSum;

/**
 * The law of what a contract pays in a period, for a premium principle.
 *
 * @param trusted the chance down to which the shape of a payment's tail is known; 0 if it is exact
 */
public record RecoveryLaw(CompoundSum payments, double trusted) {
  /** A table of a law ends about a hundred times further out. */
  private static final double TRUSTED_IN_TABLE = 1e-12;

  /** Importance sampling has about a thousand draws beyond this. */
  private static final double TRUSTED_IN_SAMPLE = 1e-8;

  /** The share of a price that may depend on the shape of the tail further out. */
  private static final double TOLERANCE = 5e-3;

  public static RecoveryLaw exact(CompoundSum payments) {
    return new RecoveryLaw(payments, 0);
  }

  public static RecoveryLaw tabulated(CompoundSum payments) {
    return new RecoveryLaw(payments, TRUSTED_IN_TABLE);
  }

  static RecoveryLaw sampled(Severity periodTotal) {
    return new RecoveryLaw(new CompoundSum(CountLaw.exactly(1), periodTotal), TRUSTED_IN_SAMPLE);
  }

  /** The price by a principle, unless it rests on the part of the tail that is not known. */
  public double price(ToDoubleFunction<CompoundSum> principle) {
    double price = principle.applyAsDouble(payments);
    if (trusted == 0) {
      return price;
    }
    var pooled = new CompoundSum(payments.count(), PooledTail.of(payments.claims(), trusted));
    if (!pooled.equals(payments)
        && Math.abs(principle.applyAsDouble(pooled) - price) > TOLERANCE * Math.abs(price)) {
      throw new IllegalArgumentException(
          "the premium depends on recoveries that are too rare to compute: the tail is too heavy for this principle. Give the cover a limit");
    }
    return price;
  }
}
