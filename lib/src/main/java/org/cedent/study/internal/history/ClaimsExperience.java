package org.cedent.study.internal.history;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.claims.Severity;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.claims.fit.Counts;
import org.cedent.claims.fit.Losses;
import org.cedent.claims.internal.laws.Empirical;
import org.cedent.claims.internal.laws.PolicyTermsMixture;
import org.cedent.claims.internal.totals.DispersionIndex;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Treaty;

/**
 * The claims of a file that a model rests on: those from the reporting threshold up, indexed to the
 * prices of one year.
 */
public final class ClaimsExperience {
  /** What the user has said of the file. A trend of 0 leaves the amounts as they are. */
  public record Terms(
      double threshold,
      double limit,
      Optional<LocalDate> from,
      Optional<LocalDate> to,
      double trend,
      OptionalInt asOf) {}

  public final ClaimsFile file;
  public final Terms terms;

  /**
   * The indices in the file of the claims that are used. The next three arrays are in this order.
   */
  final int[] used;

  /** By which each is indexed. */
  final double[] factors;

  final double[] thresholds;

  /** The policy limits, which are not indexed, since they also bound the claims to come. */
  final double[] limits;

  public final Optional<ObservationPeriod> observation;
  public final int asOf;
  private final double highestFactor;

  ClaimsExperience(ClaimsFile file, Terms terms) {
    this.file = file;
    this.terms = terms;
    double[] amounts = file.amounts();
    double[] own = file.thresholds();
    double[] ownLimits = file.limits();
    double[] rates = file.rates();
    Optional<ObservationPeriod> whole =
        ObservationPeriod.of(
            file, IntStream.range(0, amounts.length).toArray(), terms.from, terms.to);
    boolean dated = whole.filter(known -> !known.dates.isEmpty()).isPresent();
    if (terms.trend != 0 && !dated) {
      throw new IllegalArgumentException(
          "a trend needs the claims' dates, and none were read; name their column");
    }
    asOf = terms.asOf.orElseGet(() -> dated ? yearAfterLastClaim() : 0);
    double[] all =
        IntStream.range(0, amounts.length)
            .mapToDouble(k -> terms.trend == 0 ? 1 : factor(k, whole.orElseThrow()))
            .toArray();
    // Indexing lifts an early year's threshold with its claims. So the record is complete in every
    // year only above the highest indexed threshold.
    highestFactor = StatUtils.max(all);
    IntToDoubleFunction threshold = k -> highestFactor * Math.max(terms.threshold, own[k]);
    used =
        IntStream.range(0, amounts.length)
            .filter(k -> amounts[k] > 0 && all[k] * amounts[k] >= threshold.applyAsDouble(k))
            .filter(k -> rates.length == 0 || rates[k] > 0)
            .toArray();
    limits = Arrays.stream(used).mapToDouble(k -> Math.min(terms.limit, ownLimits[k])).toArray();
    factors = Arrays.stream(used).mapToDouble(k -> all[k]).toArray();
    thresholds = Arrays.stream(used).mapToDouble(threshold).toArray();
    observation =
        used.length == amounts.length
            ? whole
            : ObservationPeriod.of(file, used, terms.from, terms.to);
  }

  /** The common threshold, after any indexing. */
  public double threshold() {
    return highestFactor * terms.threshold;
  }

  private int yearAfterLastClaim() {
    return IntStream.range(0, file.dates().size())
        .filter(file::isDated)
        .map(k -> file.dates().get(k).getYear() + 1)
        .max()
        .orElse(0);
  }

  /** A claim without a good date is taken to be from the middle of the record. */
  private double factor(int claim, ObservationPeriod known) {
    LocalDate date =
        file.isDated(claim)
            ? file.dates().get(claim)
            : known.start.plusMonths((long) (6 * known.years));
    Require.count("the years from a claim to as_of", asOf - date.getYear(), -200, 200);
    return Math.pow(1 + terms.trend, asOf - date.getYear());
  }

  /** The indexed claims, for a fit. A limit at which one was censored is indexed with it. */
  Losses losses() {
    return Losses.of(
        indexed(file.amounts()),
        thresholds,
        IntStream.range(0, used.length).mapToDouble(k -> factors[k] * limits[k]).toArray());
  }

  /** What would be paid on each claim now, as a row of amounts by line. */
  public double[][] occurrences() {
    double[][] rows = new double[used.length][file.columns().size()];
    for (int line = 0; line < file.columns().size(); line++) {
      double[] amounts = indexed(file.amounts(line));
      for (int k = 0; k < rows.length; k++) {
        rows[k][line] = Math.min(amounts[k], limits[k]);
      }
    }
    return rows;
  }

  /** The rate a year of each event of a catastrophe model's table. */
  public double[] rates() {
    double[] all = file.rates();
    return Arrays.stream(used).mapToDouble(k -> all[k]).toArray();
  }

  /** The amounts themselves as a law; a catastrophe model's events count by their rates. */
  public Severity observedLaw() {
    return file.rowKind().isModelled()
        ? new Empirical(paid(), rates())
        : Severity.empirical(paid());
  }

  /** A table's rates are the model's own, and so have no error. Its years may show clustering. */
  Counts modelledCounts() {
    double[] byYear = new double[file.simulatedYears()];
    int[] years = file.yearsOfEvents();
    for (int k = 0; k < used.length && years.length > 0; k++) {
      byYear[years[used[k]]]++;
    }
    var test = DispersionIndex.of(byYear);
    var intensity = Estimate.exact(Arrays.stream(rates()).sum());
    return new Counts(
        Math.max(1, byYear.length), intensity, test.index(), 12, test.poissonChance());
  }

  /**
   * Each event as a row: its largest claims one by one, in so many places, and then the sum of the
   * others.
   */
  public double[][] claimsByEvent(int places) {
    double[][] rows = new double[used.length][places + 1];
    for (int k = 0; k < rows.length; k++) {
      double[] claims = file.claimsOf(used[k]);
      Arrays.sort(claims);
      for (int rank = 0; rank < claims.length; rank++) {
        rows[k][Math.min(rank, places)] += factors[k] * claims[claims.length - 1 - rank];
      }
    }
    return rows;
  }

  /** The most claims above an amount that any event has. */
  public long mostClaimsInEvent(double above) {
    return IntStream.range(0, used.length)
        .mapToLong(
            k ->
                Arrays.stream(file.claimsOf(used[k]))
                    .filter(claim -> factors[k] * claim > above)
                    .count())
        .max()
        .orElse(0);
  }

  /** The same in total. */
  public double[] paid() {
    double[] amounts = indexed(file.amounts());
    Arrays.setAll(amounts, k -> Math.min(amounts[k], limits[k]));
    return amounts;
  }

  /**
   * From the law of a claim above the lowest threshold, to what is paid under each claim's own
   * terms.
   */
  public Severity underTerms(Severity law) {
    boolean alike =
        IntStream.range(0, used.length)
            .allMatch(k -> limits[k] == limits[0] && thresholds[k] == thresholds[0]);
    return alike
        ? Treaty.EXCESS_OF_LOSS.retained(law, limits[0])
        : new PolicyTermsMixture(law, thresholds, limits);
  }

  /**
   * The year of the record of each occurrence, counted from 0, or -1 if it lies outside. Claims
   * without a date go to one year after another.
   */
  public int[] yearsOfOccurrences(double intensity) {
    int[] simulated = file.yearsOfEvents();
    long years = yearsTouched(years(intensity));
    int[] places = new int[used.length];
    for (int k = 0; k < used.length; k++) {
      if (simulated.length > 0) {
        places[k] = simulated[used[k]];
      } else {
        places[k] =
            file.isDated(used[k])
                ? observation.orElseThrow().year(file.dates().get(used[k]))
                : (int) (k % years);
      }
    }
    return places;
  }

  /** The number of years in a record of some length, of which the last may be a part. */
  public static long yearsTouched(double years) {
    return (long) Math.ceil(years - 1e-9);
  }

  /** Whether the file gives claims thresholds of their own. */
  public boolean hasOwnThresholds() {
    return StatUtils.max(file.thresholds()) > 0;
  }

  /** The length of the record; without dates, the time that its claims would take. */
  public double years(double intensity) {
    return file.simulatedYears() > 0
        ? file.simulatedYears()
        : observation.map(known -> known.years).orElse(used.length / intensity);
  }

  private double[] indexed(double[] amounts) {
    return IntStream.range(0, used.length)
        .mapToDouble(k -> factors[k] * amounts[used[k]])
        .toArray();
  }
}
