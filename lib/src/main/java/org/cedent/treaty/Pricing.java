package org.cedent.treaty;

import java.util.function.ToDoubleFunction;
import org.cedent.claims.AggregateLoss;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/** What a reinsurer charges. Must be thread-safe. */
@FunctionalInterface
public interface Pricing {

  /** The premium for one period, which has a number of claims by one law and sizes by the other. */
  double premium(Contract contract, CountLaw count, Severity claims);

  /** The expected recovery times 1 + loading. 30% is 0.3. */
  static Pricing expectedValue(double loading) {
    Require.nonNegative("loading", loading);
    return (contract, count, claims) -> {
      Estimate recovery =
          ResolvedContract.of(contract).meanRecovery(new CompoundSum(count, claims));
      return (1 + loading) * recovery.value();
    };
  }

  /**
   * A premium principle of your own, as a function of the law of the period's recovery. The law
   * reaches as far into the tail as the premium needs: see {@link AggregateLoss#evaluate}. A
   * premium that depends on more of the tail than can be computed is refused.
   */
  static Pricing ofRecovery(ToDoubleFunction<AggregateLoss> principle) {
    return (contract, count, claims) ->
        ResolvedContract.of(contract)
            .recoveryLaw(new CompoundSum(count, claims))
            .priceOnGrid(principle);
  }
}
