package org.cedent.study;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.claims.Severity;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.claims.fit.Losses;
import org.cedent.claims.internal.Occurrences;
import org.cedent.claims.internal.UnderPolicies;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Treaty;

/**
 * The claims of a file that a model rests on: those in reach of a threshold, at the prices of one
 * year.
 */
final class Experience {
  /** What the user has said of the file. A trend of 0 leaves the amounts as they are. */
  record Terms(
      double threshold,
      double limit,
      Optional<LocalDate> from,
      Optional<LocalDate> to,
      double trend,
      OptionalInt asOf) {}

  final ClaimsFile file;
  final Terms terms;

  /** The file's claims that are used. The next three arrays follow this one. */
  final int[] used;

  final double[] factors;
  final double[] thresholds;

  /** As they stand, since they also bound the claims to come. */
  final double[] limits;

  final Optional<Observation> observation;
  final int asOf;
  private final double highestFactor;

  Experience(ClaimsFile file, Terms terms) {
    this.file = file;
    this.terms = terms;
    double[] amounts = file.amounts();
    double[] own = file.thresholds();
    double[] ownLimits = file.limits();
    Optional<Observation> whole =
        Observation.of(file, IntStream.range(0, amounts.length).toArray(), terms.from, terms.to);
    boolean dated = whole.filter(known -> !known.dates.isEmpty()).isPresent();
    if (terms.trend != 0 && !dated) {
      throw new IllegalArgumentException(
          "a trend needs the claims' dates, and none were read; name their column");
    }
    asOf =
        terms.asOf.orElse(
            dated
                ? IntStream.range(0, amounts.length)
                    .filter(file::isDated)
                    .map(k -> file.dates().get(k).getYear() + 1)
                    .max()
                    .orElse(0)
                : 0);
    double[] all =
        IntStream.range(0, amounts.length)
            .mapToDouble(k -> terms.trend == 0 ? 1 : factor(k, whole.orElseThrow()))
            .toArray();
    // Indexed, the early years lack their smaller claims. Only above the highest threshold are all
    // complete.
    highestFactor = StatUtils.max(all);
    IntToDoubleFunction threshold = k -> highestFactor * Math.max(terms.threshold, own[k]);
    used =
        IntStream.range(0, amounts.length)
            .filter(k -> amounts[k] > 0 && all[k] * amounts[k] >= threshold.applyAsDouble(k))
            .toArray();
    limits = Arrays.stream(used).mapToDouble(k -> Math.min(terms.limit, ownLimits[k])).toArray();
    factors = Arrays.stream(used).mapToDouble(k -> all[k]).toArray();
    thresholds = Arrays.stream(used).mapToDouble(threshold).toArray();
    observation =
        used.length == amounts.length ? whole : Observation.of(file, used, terms.from, terms.to);
  }

  /** The common threshold, after any indexing. */
  double threshold() {
    return highestFactor * terms.threshold;
  }

  /** A claim without a good date is taken to be from the middle of the record. */
  private double factor(int claim, Observation known) {
    LocalDate date =
        file.isDated(claim)
            ? file.dates().get(claim)
            : known.start.plusMonths((long) (6 * known.years));
    Require.count("the years from a claim to as_of", asOf - date.getYear(), -200, 200);
    return Math.pow(1 + terms.trend, asOf - date.getYear());
  }

  /** For a fit: a limit that cut a claim short is indexed with it. */
  Losses losses() {
    return Losses.of(
        indexed(file.amounts()),
        thresholds,
        IntStream.range(0, used.length).mapToDouble(k -> factors[k] * limits[k]).toArray());
  }

  /** What would be paid on each claim now, as a row of amounts by line. */
  double[][] occurrences() {
    double[][] rows = new double[used.length][file.columns().size()];
    for (int line = 0; line < file.columns().size(); line++) {
      double[] amounts = indexed(file.amounts(line));
      for (int k = 0; k < rows.length; k++) {
        rows[k][line] = Math.min(amounts[k], limits[k]);
      }
    }
    return rows;
  }

  /** The same in total. */
  double[] paid() {
    double[] amounts = indexed(file.amounts());
    Arrays.setAll(amounts, k -> Math.min(amounts[k], limits[k]));
    return amounts;
  }

  /**
   * From the law of a claim above the lowest threshold, to what is paid under each claim's own
   * terms.
   */
  Severity underTerms(Severity law) {
    boolean alike =
        IntStream.range(0, used.length)
            .allMatch(k -> limits[k] == limits[0] && thresholds[k] == thresholds[0]);
    return alike
        ? Treaty.EXCESS_OF_LOSS.retained(law, limits[0])
        : new UnderPolicies(law, thresholds, limits);
  }

  /**
   * The mean a year of what a function makes of each year's claims. Undated ones are dealt out in
   * turn.
   */
  double yearly(ToDoubleFunction<Occurrences> ofYear, double intensity) {
    double years = years(intensity);
    List<Occurrences> byYear =
        Stream.generate(() -> new Occurrences(file.columns().size()))
            .limit((long) Math.ceil(years - 1e-9))
            .toList();
    double[][] rows = occurrences();
    for (int k = 0; k < rows.length; k++) {
      int year =
          file.isDated(used[k])
              ? observation.orElseThrow().year(file.dates().get(used[k]))
              : k % byYear.size();
      if (year >= 0 && year < byYear.size()) {
        int at = byYear.get(year).extend(1);
        System.arraycopy(rows[k], 0, byYear.get(year).amounts, at, rows[k].length);
      }
    }
    return byYear.stream().mapToDouble(ofYear).sum() / years;
  }

  /** The length of the record; without dates, the time that its claims would take. */
  double years(double intensity) {
    return observation.map(known -> known.years).orElse(used.length / intensity);
  }

  private double[] indexed(double[] amounts) {
    return IntStream.range(0, used.length)
        .mapToDouble(k -> factors[k] * amounts[used[k]])
        .toArray();
  }
}
