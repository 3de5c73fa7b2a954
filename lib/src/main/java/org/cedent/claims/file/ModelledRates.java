package org.cedent.claims.file;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.numerics.internal.Amount;

/** How often the events of a catastrophe model's table come. A loss run has none of this. */
final class ModelledRates {
  /** By event. */
  final double[] rates;

  /** The year of each event, from 0; none without simulated years. */
  final int[] years;

  final int count;

  /** From the rates that the table states, or else from the years that it numbers. */
  ModelledRates(double[] stated, double[] numbers, int count, Layout layout) {
    this.count = count;
    rates = count == 0 ? stated : Arrays.stream(numbers).map(any -> 1.0 / count).toArray();
    double first = Arrays.stream(numbers).min().orElse(0);
    years = Arrays.stream(numbers).mapToInt(number -> (int) (number - first)).toArray();
    if (count > 0) {
      checkYears(first, layout);
    } else if (stated.length > 0) {
      checkRates(layout);
    }
  }

  private void checkYears(double first, Layout layout) {
    int span = Arrays.stream(years).max().orElse(0) + 1;
    String range =
        "column %s runs from %s to %s"
            .formatted(
                layout.quoted(layout.year), Amount.plain(first), Amount.plain(first + span - 1));
    if (span > count) {
      throw new IllegalArgumentException(range + ", which is more than " + count + " years");
    }
    // By chance, so many events would hardly all miss the other years.
    if (Arrays.stream(years).distinct().count() * Math.log((double) span / count)
        < Math.log(1e-6)) {
      layout.cautions.add(
          "The rates rest on %s simulated years, but %s. Check %s."
              .formatted(Amount.count(count), range, ReadOptions.spelled("years")));
    }
  }

  private void checkRates(Layout layout) {
    String name = layout.quoted(layout.rate);
    if (Headings.namesExceedance(layout.name(layout.rate))) {
      throw new IllegalArgumentException(
          "column "
              + name
              + " is of an exceedance curve, and a rate must be that of one event. Take the differences of the rates of exceedance");
    }
    if (StatUtils.max(rates) == 0) {
      throw new IllegalArgumentException("all the rates in column " + name + " are 0");
    }
    if (StatUtils.min(rates) >= 1) {
      layout.cautions.add(
          "Every event in column "
              + name
              + " comes at least once a year. If those are return periods or percentages, convert them to rates.");
    }
  }
}
