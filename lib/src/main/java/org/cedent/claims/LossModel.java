package org.cedent.claims;

import org.cedent.claims.internal.Inflated;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;

/** The claims of a book: how many come, and how large each is. All are independent. */
public final class LossModel {
  private final CountLaw count;
  private final Severity severity;
  private final double inflation;

  private LossModel(CountLaw count, Severity severity, double inflation) {
    Require.that(
        count.mean() > 0 && count.mean() <= 1e8,
        "the claims a year",
        "above 0 and at most 100 million",
        count.mean());
    Require.finite("inflation", inflation);
    if (!(severity.mean() > 0 && Double.isFinite(severity.mean()))) {
      throw new IllegalArgumentException(
          severity
              + " has no finite mean above 0, so no premium can be based on it; choose another law, or give a policy limit");
    }
    requireConsistent(severity);
    this.count = count;
    this.severity = severity;
    this.inflation = inflation;
  }

  /** Prices use the mean and the grids the survival function, so a user's two must agree. */
  private static void requireConsistent(Severity severity) {
    double rare = 1e-10;
    double far = severity.quantile(1 - rare);
    double limited = severity.layerMean(0, far);
    boolean lightTail = far * rare < 1e-6 * severity.mean();
    Require.that(
        limited < 1.001 * severity.mean() && (!lightTail || limited > 0.999 * severity.mean()),
        "a severity's mean",
        "the integral of its survival function, about " + Amount.text(limited),
        severity.mean());
  }

  /** A year has a number of claims by one law, each with a size by the other. */
  public static LossModel compound(CountLaw count, Severity severity) {
    return new LossModel(count, severity, 0);
  }

  /** Claims that come as a Poisson process, so many a year. */
  public static LossModel poisson(double claimsPerYear, Severity severity) {
    return compound(Frequency.poisson(claimsPerYear), severity);
  }

  /** These claims, each grown by exp(rate × its time in years). 5% a year is 0.05. */
  public LossModel inflating(double rate) {
    return new LossModel(count, severity, rate);
  }

  /** The law of the number of claims in a year. */
  public CountLaw count() {
    return count;
  }

  /** The law of a claim today. */
  public Severity severity() {
    return severity;
  }

  /** The law of a claim that falls at a uniform time within so many years from today. */
  public Severity severityWithin(double years) {
    return inflation == 0 ? severity : new Inflated(severity, inflation * years);
  }

  /** The continuous rate a year at which claims grow. */
  public double inflation() {
    return inflation;
  }

  /** Whether the claims come as a Poisson process. */
  public boolean isPoisson() {
    return count instanceof Frequency frequency && frequency.dispersion() == 1;
  }

  @Override
  public String toString() {
    return count + " of " + severity + (inflation == 0 ? "" : ", inflating at " + inflation);
  }
}
