package org.cedent.claims.file;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the dates that must not set the period of a record: placeholders, and far outliers. */
final class OutlyingDates {
  /** What systems write for no date. */
  private static final Set<LocalDate> PLACEHOLDERS =
      Stream.of(
              "1899-12-30",
              "1899-12-31",
              "1900-01-01",
              "1901-01-01",
              "1904-01-01",
              "1960-01-01",
              "1969-12-31",
              "1970-01-01",
              "1980-01-01",
              "1999-09-09",
              "2049-12-31",
              "2050-12-31",
              "2099-01-01",
              "2099-12-31",
              "2100-01-01")
          .map(LocalDate::parse)
          .collect(Collectors.toUnmodifiableSet());

  /** Among evenly spread dates, so wide a gap must have a chance below this. */
  private static final double CHANCE = 1e-4;

  /** In days. A gap of a quarter or less never makes a date an outlier. */
  private static final int LEAST_GAP = 92;

  /** With about so few dates, none can be called an outlier. */
  private static final int FEWEST = 5;

  private OutlyingDates() {}

  /** The first and the last date that count; none if all are placeholders. */
  static List<LocalDate> span(List<LocalDate> dates) {
    NavigableSet<LocalDate> distinct = new TreeSet<>(new HashSet<>(dates));
    distinct.removeIf(date -> date.getYear() < 1800 || date.getYear() >= 2200);
    List<LocalDate> real = distinct.stream().filter(date -> !PLACEHOLDERS.contains(date)).toList();
    distinct.removeIf(date -> PLACEHOLDERS.contains(date) && isFar(date, real));
    if (distinct.isEmpty()) {
      return List.of();
    }
    // Counting each date once finds a placeholder however often it comes, but needs many dates.
    Stream<LocalDate> counted =
        distinct.size() >= 12 ? distinct.stream() : dates.stream().filter(distinct::contains);
    long[] days = counted.mapToLong(LocalDate::toEpochDay).sorted().toArray();
    int spare = days.length < FEWEST + 2 ? 0 : Math.max(1, days.length / 10);
    int first = spare;
    int last = days.length - 1 - spare;
    long widest =
        IntStream.range(first, last).mapToLong(k -> days[k + 1] - days[k]).max().orElse(0);
    for (boolean growing = true; growing; ) {
      long before = first > 0 ? days[first] - days[first - 1] : Long.MAX_VALUE;
      long after = last < days.length - 1 ? days[last + 1] - days[last] : Long.MAX_VALUE;
      long gap = Math.min(before, after);
      growing =
          gap < Long.MAX_VALUE && isPlausible(gap, widest, days[last] - days[first], last - first);
      first -= growing && before <= after ? 1 : 0;
      last += growing && before > after ? 1 : 0;
      widest = Math.max(widest, gap);
    }
    return List.of(LocalDate.ofEpochDay(days[first]), LocalDate.ofEpochDay(days[last]));
  }

  /** Whether a date lies beyond the others by more than half their span and by over a year. */
  private static boolean isFar(LocalDate date, List<LocalDate> others) {
    if (others.isEmpty()) {
      return true;
    }
    long first = others.get(0).toEpochDay();
    long last = others.get(others.size() - 1).toEpochDay();
    return Math.max(first - date.toEpochDay(), date.toEpochDay() - last)
        > Math.max(366, (last - first) / 2);
  }

  /** A seasonal record has wide gaps, and one of years alone has gaps of a year. */
  private static boolean isPlausible(long gap, long widest, long span, int gaps) {
    return gap <= Math.max(LEAST_GAP, span == 0 ? 366 : 2 * widest + 2)
        || gaps * Math.log1p((double) gap / Math.max(31, span)) < -Math.log(CHANCE);
  }
}
