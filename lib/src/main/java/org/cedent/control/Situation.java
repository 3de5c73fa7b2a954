package org.cedent.control;

/**
 * All that an insurer can see as a period begins. It is good only for the call that it is given to.
 */
public interface Situation {
  /** Counted from 0. */
  int period();

  /** Its money. */
  double surplus();

  /** Of the fluctuation that this period will add; 0 if there is none. */
  double level();

  /** Whether the surplus has been negative. */
  boolean ruined();

  /**
   * A line's gross claims in the period before; in the first period, their mean. Lines count from
   * 0.
   */
  double recentLosses(int line);

  /**
   * The number of claims in a line in all the periods before, without attritional ones. It is what
   * tells of {@linkplain Problem.Builder#uncertainRates uncertain rates}.
   */
  default int claimsSoFar(int line) {
    throw new UnsupportedOperationException("this situation does not count the claims so far");
  }

  /**
   * A line's expected gross claims in this period, at its stated rate and given the book's size and
   * the regime.
   */
  double exposure(int line);

  /** The catastrophe index: whether the problem's {@link Regime} is on. */
  boolean catastrophe();
}
