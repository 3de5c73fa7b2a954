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

  /** A line's expected gross claims in this period, given the book's size and the regime. */
  double exposure(int line);

  /** The catastrophe index: whether the problem's {@link Regime} is on. */
  boolean catastrophe();
}
