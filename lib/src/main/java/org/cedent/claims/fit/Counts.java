package org.cedent.claims.fit;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.claims.internal.totals.DispersionIndex;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;

/**
 * How often claims come, from their dates.
 *
 * @param years the whole calendar months from the first claim to the last, in years; or whole
 *     quarters or years, if the dates are given only to those
 * @param intensity claims per year, with an error that allows for the dispersion
 * @param dispersion the variance of the count in a period over its mean; 1 for a Poisson process,
 *     and taken as 1 if there is only one period
 * @param monthsPerPeriod 12 if there are five whole years to compare, else the months that a date
 *     stands for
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
    int grain = grain(Stream.concat(Stream.of(start, end), dates.stream()));
    int months = month(end) - month(start) + grain;
    return of(dates, 0, start, months / 12.0, grain);
  }

  /**
   * Counts a record of a known length.
   *
   * @param undated further claims of that time, which count in the intensity alone
   * @param grain the months that one date stands for
   */
  public static Counts of(
      List<LocalDate> dates, int undated, LocalDate start, double years, int grain) {
    Require.positive("years", years);
    Require.count("grain", grain, 1, 12);
    int length = years >= 5 ? 12 : grain;
    var test = DispersionIndex.of(byPeriod(dates, start, years, length));
    double claims = dates.size() + (double) undated;
    var intensity =
        new Estimate(claims / years, Math.sqrt(claims * Math.max(1, test.index())) / years);
    return new Counts(years, intensity, test.index(), length, test.poissonChance());
  }

  /** The number of dates in each whole period of so many months, from the start's month on. */
  public static double[] byPeriod(
      List<LocalDate> dates, LocalDate start, double years, int months) {
    double[] counts = new double[(int) (12 * years / months + 1e-9)];
    for (LocalDate date : dates) {
      int period = Math.floorDiv(month(date) - month(start), months);
      if (period >= 0 && period < counts.length) {
        counts[period]++;
      }
    }
    return counts;
  }

  /**
   * The months that one date stands for: 12, 6 or 3 if all are that far apart to the day, else 1.
   */
  public static int grain(Stream<LocalDate> dates) {
    Set<LocalDate> distinct = dates.collect(Collectors.toSet());
    boolean stamps =
        distinct.stream().map(date -> Math.min(28, date.getDayOfMonth())).distinct().count() == 1;
    if (!stamps || (distinct.size() < 2 && distinct.iterator().next().getDayOfYear() > 1)) {
      return 1;
    }
    return IntStream.of(12, 6, 3)
        .filter(
            months -> distinct.stream().map(date -> month(date) % months).distinct().count() == 1)
        .findFirst()
        .orElse(1);
  }

  /** Whether the dispersion rejects a Poisson process at the 5% level. A trend does that too. */
  public boolean overdispersed() {
    return poissonChance < DispersionIndex.LEVEL;
  }

  private static int month(LocalDate date) {
    return 12 * date.getYear() + date.getMonthValue();
  }
}
