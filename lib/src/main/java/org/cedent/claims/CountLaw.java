package org.cedent.claims;

import org.cedent.numerics.internal.Amount;

/** The law of the number of claims in a year. Implement two methods to use a law of your own. */
public interface CountLaw {

  /** Always so many claims, from 1 to a million. A period must get a whole number of them. */
  static CountLaw exactly(int number) {
    return new FixedCount(number);
  }

  /** E[N]. */
  double mean();

  /** P(N = count), for a count from 0 up. */
  double probability(int count);

  /**
   * The law of the number of claims in another length of time. Different periods are independent.
   * Override it to use a law of your own with periods that are not years.
   */
  default CountLaw over(double years) {
    if (Math.abs(years - 1) > 1e-12) {
      throw new IllegalArgumentException(
          "this count law is known only for one year, not for "
              + Amount.text(years)
              + ": make each period a year, or override CountLaw.over");
    }
    return this;
  }
}
