package org.cedent.control.internal.learners;

/** One contract in one period, as a learner's simulation needs it. */
public interface Terms {
  /** What is left of the period's income after paying for the contract. */
  double premium();

  /** What the contract leaves of a period's claims. */
  double outgo(Claims claims);

  /**
   * An unbiased estimate of the period's expected profit at the rates of a draw, given its
   * likelihood ratio. It is exact, and ignores the claims drawn, unless the contract's recoveries
   * have no mean in closed form.
   */
  double profit(Claims claims, double ratio);

  default double result(Claims claims) {
    return premium() - outgo(claims);
  }
}
