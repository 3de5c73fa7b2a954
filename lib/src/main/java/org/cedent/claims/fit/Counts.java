package org.cedent.claims.fit;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.cedent.claims.internal.Dispersion;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;

/**
 * How often claims come, from their dates.
 *
 * @param years the whole calendar months from the first claim to the last, in years; or whole
 *     years, if every date is 1 January
 * @param intensity claims per year, with an error that allows for the dispersion
 * @param dispersion the variance of the count in a period over its mean; 1 for a Poisson process,
 *     and taken as 1 if there is only one period
 * @param monthsPerPeriod 12 if there are five whole years to compare, else 1
 * @param poissonChance the chance of so high a dispersion from a Poisson process
 */
public record Counts(
    double years,
    Estimate intensity,
    double dispersion,
    int monthsPerPeriod,
    double poissonChance) {

  /** Counts the dates, in any order, of a record that runs from {@code start} to {@code end}. */
  public static Counts of(List<LocalDate> dates, LocalDate start, LocalDate end) {
    Require.count("the number of dates", dates.size(), 1, Integer.MAX_VALUE);
    if (Collections.min(dates).isBefore(start) || Collections.max(dates).isAfter(end)) {
      throw new IllegalArgumentException("the dates must lie from " + start + " to " + end);
    }
    boolean yearsOnly =
        Stream.concat(Stream.of(start, end), dates.stream())
            .allMatch(date -> date.getDayOfYear() == 1);
    int first = month(start);
    int months = month(end) - first + (yearsOnly ? 12 : 1);
    int length = yearsOnly || months >= 60 ? 12 : 1;
    double[] counts = new double[months / length];
    for (LocalDate date : dates) {
      int period = (month(date) - first) / length;
      if (period < counts.length) {
        counts[period]++;
      }
    }
    var test = Dispersion.of(counts);
    double dispersion = test.index();
    double years = months / 12.0;
    return new Counts(
        years,
        new Estimate(
            dates.size() / years, Math.sqrt(dates.size() * Math.max(1, dispersion)) / years),
        dispersion,
        length,
        test.poissonChance());
  }

  /** Whether the dispersion rejects a Poisson process at the 5% level. A trend does that too. */
  public boolean overdispersed() {
    return poissonChance < Dispersion.LEVEL;
  }

  private static int month(LocalDate date) {
    return 12 * date.getYear() + date.getMonthValue();
  }
}
