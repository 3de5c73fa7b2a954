package org.cedent.generative;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.claims.internal.sampling.Occurrences;
import org.cedent.numerics.internal.Require;

/** Claims with an amount in each line of business, and the number of them in each period. */
public final class ClaimsHistory {
  private static final int MAX_LINES = 50;
  private static final int MAX_PERIODS = 1_000_000;

  final double[][] claims;
  final int[] counts;

  private ClaimsHistory(double[][] claims, int[] counts) {
    Require.count("the number of claims", claims.length, 1, 10_000_000);
    Require.count("the number of lines", claims[0].length, 1, MAX_LINES);
    Occurrences.requireValid(claims, claims[0].length);
    this.claims = claims;
    this.counts = counts;
  }

  /** Claims in one line, with nothing known about their times. */
  public static ClaimsHistory of(double[] amounts) {
    return new ClaimsHistory(
        Arrays.stream(amounts).mapToObj(x -> new double[] {x}).toArray(double[][]::new),
        new int[0]);
  }

  /** Claims by line, where 0 means no loss in that line, with nothing known about their times. */
  public static ClaimsHistory byLine(double[][] amounts) {
    return new ClaimsHistory(
        Arrays.stream(amounts).map(double[]::clone).toArray(double[][]::new), new int[0]);
  }

  /** Claims by line, where 0 means no loss in that line, with the number of each one's period. */
  public static ClaimsHistory byPeriod(double[][] amounts, int[] periods) {
    Require.count(
        "the number of periods given", periods.length, Math.max(1, amounts.length), amounts.length);
    var span = Arrays.stream(periods).summaryStatistics();
    Require.count(
        "the span of the periods", (long) span.getMax() - span.getMin() + 1, 1, MAX_PERIODS);
    int[] counts = new int[span.getMax() - span.getMin() + 1];
    Arrays.stream(periods).forEach(period -> counts[period - span.getMin()]++);
    return new ClaimsHistory(
        Arrays.stream(amounts).map(double[]::clone).toArray(double[][]::new), counts);
  }

  /**
   * Claims by line with their dates. Periods are the calendar months from the first to the last.
   */
  public static ClaimsHistory byMonth(double[][] amounts, List<LocalDate> dates) {
    Require.count("the number of dates", dates.size(), Math.max(1, amounts.length), amounts.length);
    LocalDate first = Collections.min(dates).withDayOfMonth(1);
    return byPeriod(
        amounts,
        dates.stream().mapToInt(date -> (int) ChronoUnit.MONTHS.between(first, date)).toArray());
  }

  /** This history followed by a later one. */
  ClaimsHistory then(ClaimsHistory later) {
    return new ClaimsHistory(
        Stream.concat(Arrays.stream(claims), Arrays.stream(later.claims)).toArray(double[][]::new),
        IntStream.concat(Arrays.stream(counts), Arrays.stream(later.counts)).toArray());
  }

  int lines() {
    return claims[0].length;
  }

  /** One line's positive amounts, ascending. */
  double[] losses(int line) {
    return Arrays.stream(claims)
        .mapToDouble(claim -> claim[line])
        .filter(x -> x > 0)
        .sorted()
        .toArray();
  }
}
