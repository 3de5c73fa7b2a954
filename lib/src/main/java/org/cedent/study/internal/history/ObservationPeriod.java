package org.cedent.study.internal.history;

import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.claims.fit.Counts;

/**
 * The time that a file covers, as stated or as its dates show, and how often its claims came then.
 */
public final class ObservationPeriod {
  /** A Poisson process leaves a gap of so many mean gaps with a chance under 1%. */
  private static final double MEAN_GAPS = 5;

  public final LocalDate start;
  public final LocalDate end;
  final double years;

  /** The months that one date stands for. */
  final int grain;

  /** The dates of the claims that fall within it. */
  public final List<LocalDate> dates = new ArrayList<>();

  /** The number of claims that are dated outside a stated period. */
  final int outside;

  public final Counts counts;

  private ObservationPeriod(
      ClaimsFile file,
      int[] used,
      List<LocalDate> all,
      Optional<LocalDate> from,
      Optional<LocalDate> to) {
    grain = all.isEmpty() ? 1 : Counts.grain(all.stream());
    start = from.orElseGet(() -> Collections.min(all).withDayOfMonth(1));
    end = to.orElseGet(() -> Collections.max(all).withDayOfMonth(1).plusMonths(grain).minusDays(1));
    if (end.isBefore(start) || end.getYear() - start.getYear() > 1000) {
      throw new IllegalArgumentException(
          "the period of observation cannot run from " + start + " to " + end);
    }
    years = (months(end.plusDays(1)) - months(start)) / 12;
    int undated = 0;
    for (int claim : used) {
      LocalDate date = file.dates().isEmpty() ? LocalDate.MIN : file.dates().get(claim);
      if (holds(date)) {
        dates.add(date);
      } else {
        undated += file.isDated(claim) ? 0 : 1;
      }
    }
    outside = used.length - undated - dates.size();
    if (outside == used.length) {
      throw new IllegalArgumentException("no claim is dated from " + start + " to " + end);
    }
    counts = Counts.of(dates, undated, start, years, grain);
  }

  /** Claims that are not used still show how long the record runs. */
  static Optional<ObservationPeriod> of(
      ClaimsFile file, int[] used, Optional<LocalDate> from, Optional<LocalDate> to) {
    List<LocalDate> all =
        IntStream.range(0, file.dates().size())
            .filter(file::isDated)
            .mapToObj(file.dates()::get)
            .toList();
    if (all.isEmpty() && from.isPresent() != to.isPresent()) {
      throw new IllegalArgumentException(
          "without dates, the period of observation needs both its ends, from and to");
    }
    return (all.isEmpty() && from.isEmpty()) || used.length == 0
        ? Optional.empty()
        : Optional.of(
            new ObservationPeriod(file, used, withOtherRows(all, file.otherDates()), from, to));
  }

  /**
   * A rare line's first claim may come long after the record begins. So each end is that of the
   * whole file, unless the chosen rows would hardly leave such a gap by chance.
   */
  private static List<LocalDate> withOtherRows(List<LocalDate> own, List<LocalDate> others) {
    if (own.isEmpty() || others.isEmpty()) {
      return own;
    }
    long first = Collections.min(own).toEpochDay();
    long last = Collections.max(own).toEpochDay();
    double reach = MEAN_GAPS * (last - first) / Math.max(1.0, own.size() - 1);
    List<LocalDate> all = new ArrayList<>(own);
    Stream.of(Collections.min(others), Collections.max(others))
        .filter(end -> end.toEpochDay() >= first - reach && end.toEpochDay() <= last + reach)
        .forEach(all::add);
    return all;
  }

  /** The first or the last day of "2021", "2021-03" or "2021-03-15". */
  static LocalDate day(String text, boolean last) {
    try {
      if (text.matches("\\d{4}")) {
        return Year.parse(text).atMonth(last ? 12 : 1).atDay(last ? 31 : 1);
      }
      if (text.matches("\\d{4}-\\d\\d")) {
        return last ? YearMonth.parse(text).atEndOfMonth() : YearMonth.parse(text).atDay(1);
      }
      return LocalDate.parse(text);
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(
          (last ? "to" : "from")
              + " must be like 2021, 2021-03 or 2021-03-15, but is \""
              + text
              + "\"",
          e);
    }
  }

  /** The years from the start to a date. */
  double time(LocalDate date) {
    return (months(date) - months(start)) / 12;
  }

  /** The share of a calendar year that the record covers. */
  double shareOf(int year) {
    double from = Math.max(0, time(LocalDate.of(year, 1, 1)));
    return Math.min(years, time(LocalDate.of(year + 1, 1, 1))) - from;
  }

  /** The year of the record that a date falls in, counted from 0; or -1. */
  int year(LocalDate date) {
    return holds(date) ? (int) Math.max(0, time(date)) : -1;
  }

  /**
   * A date that stands for a whole year or quarter is its first day, and counts if that overlaps.
   */
  private boolean holds(LocalDate date) {
    boolean reaches =
        date.getDayOfMonth() == 1 && grain > 1 && date.plusMonths(grain).isAfter(start);
    return !date.isAfter(end) && (!date.isBefore(start) || reaches);
  }

  private static double months(LocalDate date) {
    return 12 * date.getYear()
        + date.getMonthValue()
        + (date.getDayOfMonth() - 1.0) / date.lengthOfMonth();
  }
}
