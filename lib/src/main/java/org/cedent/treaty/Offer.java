package org.cedent.treaty;

import java.util.function.DoubleFunction;
import org.cedent.claims.Severity;

/**
 * Contracts for sale, in a row from the most cover to the least, and their price. Solvers try ever
 * closer neighbours in that row, so it should change gradually.
 */
public interface Offer {

  /**
   * The contract at a position from 0, the most cover, to 1, the least.
   *
   * @param claims the law of a claim, from which amounts can take their scale
   */
  Contract contract(double position, Severity claims);

  /** What the contracts cost. */
  Pricing pricing();

  /** Whether a contract can be had. The judge refuses a policy that buys any other. */
  default boolean sells(Contract contract) {
    return true;
  }

  /** The most that a contract may cost if it is held up to the horizon. */
  default double budget() {
    return Double.POSITIVE_INFINITY;
  }

  /** Contracts of your own, by their position from 0 (the most cover) to 1 (the least). */
  static Offer of(DoubleFunction<Contract> contracts, Pricing pricing) {
    return new Offer() {
      @Override
      public Contract contract(double position, Severity claims) {
        return contracts.apply(position);
      }

      @Override
      public Pricing pricing() {
        return pricing;
      }
    };
  }
}
