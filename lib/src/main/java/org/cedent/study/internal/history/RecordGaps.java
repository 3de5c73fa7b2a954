package org.cedent.study.internal.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.cedent.control.internal.Caution;
import org.cedent.study.internal.cautions.DataCautions;

/** Finds the years of a record that seem to be missing, or not yet reported. */
final class RecordGaps {
  /** Chance gives a gap or a fall like the one found less often than this. */
  private static final double CHANCE = 0.005;

  /** A year with less than this share of the usual claims is incomplete. */
  private static final double COMPLETE = 0.85;

  private static final int FEWEST_COMPLETE_YEARS = 3;

  /** A calendar year, the share of it that the record covers, and its claims. */
  private record Year(int number, double length, int claims) {
    double rate() {
      return claims / length;
    }
  }

  private final List<Year> years = new ArrayList<>();

  RecordGaps(ObservationPeriod period) {
    Map<Integer, Integer> counts = new HashMap<>();
    period.dates.forEach(date -> counts.merge(date.getYear(), 1, Integer::sum));
    for (int year = period.start.getYear(); year <= period.end.getYear(); year++) {
      years.add(new Year(year, period.shareOf(year), counts.getOrDefault(year, 0)));
    }
  }

  /** Whole years without a claim, if the other years have too many for that. */
  Optional<Caution> emptyYears() {
    List<Year> empty =
        years.stream().filter(year -> year.claims == 0 && year.length > 0.99).toList();
    List<Year> others = years.stream().filter(year -> !empty.contains(year)).toList();
    if (empty.isEmpty() || claims(others) == 0) {
      return Optional.empty();
    }
    // The chance of no claim in a negative binomial year, and then of so many such years.
    double excess = dispersion(others) - 1;
    double none = Math.exp(-rate(others) * (excess > 0 ? Math.log1p(excess) / excess : 1));
    double chance =
        1
            - new BinomialDistribution(null, years.size(), none)
                .cumulativeProbability(empty.size() - 1);
    boolean telling = chance < CHANCE && rate(others) >= 3;
    return Optional.<Caution>of(
            new DataCautions.EmptyYears(
                empty.stream().map(Year::number).toList(), rate(years), rate(others)))
        .filter(any -> telling);
  }

  /** The last years, if each has clearly fewer claims than the steady years before them. */
  Optional<Caution> lateYears() {
    int first = years.size();
    while (first > Math.max(FEWEST_COMPLETE_YEARS, years.size() / 3) && isLow(first - 1)) {
      first--;
    }
    List<Year> complete = years.subList(0, first);
    List<Year> late = years.subList(first, years.size());
    if (late.isEmpty() || claims(complete) == 0) {
      return Optional.empty();
    }
    // Given the total, the late years' count is binomial. Dispersed counts tell less.
    double weight = dispersion(complete);
    var law =
        new BinomialDistribution(
            null, (int) (claims(years) / weight), length(late) / length(years));
    boolean telling = law.cumulativeProbability((int) Math.ceil(claims(late) / weight)) < CHANCE;
    return Optional.<Caution>of(
            new DataCautions.LateYears(
                late.get(0).number,
                late.stream().map(Year::claims).toList(),
                rate(years),
                rate(complete)))
        .filter(any -> telling);
  }

  /** Reporting makes each later year less complete, so the fall must go on to the end. */
  private boolean isLow(int index) {
    double rate = years.get(index).rate();
    List<Year> later = years.subList(index + 1, years.size());
    boolean falling = length(later) < 0.5 || rate >= COMPLETE * rate(later);
    List<Year> before = years.subList(Math.max(0, index - 2 * FEWEST_COMPLETE_YEARS), index);
    // The record ends with its last claim, so the stub of a last year says nothing.
    boolean stub =
        index == years.size() - 1
            && years.get(index).length < 0.5
            && rate(before) * years.get(index).length < 5;
    return stub || (falling && rate < COMPLETE * rate(before));
  }

  /** Pearson's statistic over its degrees of freedom, and at least 1. */
  private static double dispersion(List<Year> some) {
    double rate = rate(some);
    double sum =
        some.stream()
            .mapToDouble(
                year -> Math.pow(year.claims - rate * year.length, 2) / (rate * year.length))
            .sum();
    return Math.max(1, sum / Math.max(1, some.size() - 1));
  }

  private static double rate(List<Year> some) {
    return claims(some) / length(some);
  }

  private static double claims(List<Year> some) {
    return some.stream().mapToInt(Year::claims).sum();
  }

  private static double length(List<Year> some) {
    return some.stream().mapToDouble(Year::length).sum();
  }
}
