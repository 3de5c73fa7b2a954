package org.cedent.control;

import org.cedent.claims.LossModel;
import org.cedent.numerics.internal.Require;

/**
 * A state of the world that comes and goes, as a storm season or a pandemic does. While it is on,
 * further occurrences come. Everyone sees it as a period begins: reinsurers charge for it, but the
 * insurer's premium stays, and so does that of a quote. It is off at the start.
 *
 * @param onsets how often it begins, per year in which it is off
 * @param duration its mean length in years
 * @param extra the further occurrences of a year in which it is on, in the book's own lines
 */
public record Regime(double onsets, double duration, LossModel extra) {
  /** Checks the arguments. */
  public Regime {
    Require.positive("onsets", onsets);
    Require.positive("duration", duration);
  }

  /**
   * The chance that it is on after a period of so many years, by whether it was on in that period.
   */
  public double chance(boolean on, double years) {
    return on ? Math.exp(-years / duration) : -Math.expm1(-onsets * years);
  }
}
