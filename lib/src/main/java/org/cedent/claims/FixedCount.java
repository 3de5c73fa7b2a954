package org.cedent.claims;

import org.cedent.numerics.internal.Require;

/** See {@link CountLaw#exactly}. */
record FixedCount(int number) implements CountLaw {
  FixedCount {
    Require.count("the number of claims", number, 1, 1_000_000);
  }

  @Override
  public double mean() {
    return number;
  }

  @Override
  public double probability(int count) {
    return count == number ? 1 : 0;
  }

  @Override
  public CountLaw over(double years) {
    double claims = number * years;
    Require.that(
        Math.abs(claims - Math.rint(claims)) <= 1e-9 * claims,
        "a period's share of exactly " + number + " claims a year",
        "a whole number",
        claims);
    return new FixedCount((int) Math.rint(claims));
  }

  @Override
  public String toString() {
    return "exactly " + number;
  }
}
