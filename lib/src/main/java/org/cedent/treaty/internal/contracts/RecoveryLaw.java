package org.cedent.treaty.internal.contracts;

import java.util.function.ToDoubleFunction;
import org.cedent.claims.AggregateLoss;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.laws.PooledTail;
import org.cedent.claims.internal.totals.CompoundSum;

/**
 * The law of what a contract pays in a period, for a premium principle.
 *
 * @param trusted the chance down to which the shape of a payment's tail is known; 0 if it is exact
 * @param negligible an error in a price that is too small to refuse it for
 */
public record RecoveryLaw(CompoundSum payments, double trusted, double negligible) {
  /** A table of a law ends about a hundred times further out. */
  private static final double TRUSTED_IN_TABLE = 1e-12;

  /** Importance sampling has about a thousand draws beyond this. */
  private static final double TRUSTED_IN_SAMPLE = 1e-8;

  /** The share of a price that may depend on the shape of the tail further out. */
  private static final double TOLERANCE = 1e-3;

  /** Remote cover is priced to this share of the gross claims' spread, however little it costs. */
  private static final double NEGLIGIBLE = 1e-3;

  /** For the law of what is paid on each gross claim, which may be exact or from a table. */
  public static RecoveryLaw ofClaims(CompoundSum gross, Severity paid, boolean tabulated) {
    boolean exact = !tabulated && !(gross.claims() instanceof JointSeverity);
    var payments = new CompoundSum(gross.count(), paid);
    return new RecoveryLaw(payments, exact ? 0 : TRUSTED_IN_TABLE, negligible(gross));
  }

  /** For the law of what is paid on simulated periods. */
  static RecoveryLaw ofPeriods(CompoundSum gross, Severity paid) {
    var payments = new CompoundSum(CountLaw.exactly(1), paid);
    return new RecoveryLaw(payments, TRUSTED_IN_SAMPLE, negligible(gross));
  }

  /** By a function of the total's law on a grid. */
  public double priceOnGrid(ToDoubleFunction<AggregateLoss> principle) {
    return price(sum -> AggregateLoss.evaluate(sum.count(), sum.claims(), negligible, principle));
  }

  /** The price by a principle, unless it rests on the part of the tail that is not known. */
  public double price(ToDoubleFunction<CompoundSum> principle) {
    double price = principle.applyAsDouble(payments);
    if (trusted == 0) {
      return price;
    }
    var pooled = new CompoundSum(payments.count(), PooledTail.of(payments.claims(), trusted));
    double change = pooled.equals(payments) ? 0 : Math.abs(principle.applyAsDouble(pooled) - price);
    if (change > Math.max(negligible, TOLERANCE * Math.abs(price))) {
      throw new IllegalArgumentException(
          "the premium depends on recoveries that are too rare to compute: the tail is too heavy for this principle. Give the cover a limit");
    }
    return price;
  }

  private static double negligible(CompoundSum gross) {
    double spread = gross.claims().mean() * Math.sqrt(1 + gross.count().mean());
    return Double.isFinite(spread) ? NEGLIGIBLE * spread : 0;
  }
}
