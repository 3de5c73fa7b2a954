package org.cedent.study.internal.history;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.claims.fit.Counts;
import org.cedent.claims.fit.Losses;
import org.cedent.control.internal.Caution;
import org.cedent.numerics.internal.Require;

/**
 * A claims file with every law fitted to it. It is what a {@code Portfolio} holds.
 *
 * @param totals the laws of each claim's total over the lines
 * @param byLine those of each line's losses; none unless there are several lines
 */
public record FittedClaims(
    ClaimsExperience experience, FittedLaws totals, List<FittedLaws> byLine) {
  public ClaimsFile file() {
    return experience.file;
  }

  /** How often the fitted claims come, if the file has dates or its period is stated. */
  public Optional<Counts> counts() {
    return isModelled()
        ? Optional.of(experience.modelledCounts())
        : experience.observation.map(period -> period.counts);
  }

  /** Whether the file is a catastrophe model's table, which is a loss model as it stands. */
  public boolean isModelled() {
    return file().rowKind().isModelled();
  }

  /** Whatever in the data could make any model of them wrong. */
  public List<Caution> dataCautions() {
    return DataChecks.of(experience, totals.losses);
  }

  /** Those, and what speaks against the best fit. */
  public List<Caution> cautions() {
    List<Caution> ofFit = isModelled() ? List.of() : totals.cautions(totals.best());
    return Stream.concat(dataCautions().stream(), ofFit.stream()).toList();
  }

  /** What is known of a file besides its contents: see {@code Portfolio.Builder}. */
  public static final class Builder {
    private final ClaimsFile file;
    private double threshold;
    private double limit = Double.POSITIVE_INFINITY;
    private OptionalDouble splice = OptionalDouble.empty();
    private OptionalDouble trend = OptionalDouble.empty();
    private OptionalInt asOf = OptionalInt.empty();
    private Optional<LocalDate> from = Optional.empty();
    private Optional<LocalDate> to = Optional.empty();

    public Builder(ClaimsFile file) {
      this.file = file;
    }

    public void threshold(double amount) {
      Require.nonNegative("threshold", amount);
      threshold = amount;
    }

    public void limit(double amount) {
      limit = amount;
    }

    public void splice(double amount) {
      splice = OptionalDouble.of(amount);
    }

    public void from(String date) {
      from = Optional.of(ObservationPeriod.day(date, false));
    }

    public void to(String date) {
      to = Optional.of(ObservationPeriod.day(date, true));
    }

    public void trend(double rate) {
      Require.that(rate > -0.5 && rate < 1, "trend", "between -0.5 and 1 (7% is 0.07)", rate);
      trend = OptionalDouble.of(rate);
    }

    public void asOf(int year) {
      Require.count("as_of", year, 1800, 2200);
      asOf = OptionalInt.of(year);
    }

    /** Fits the laws. */
    public FittedClaims build() {
      Require.that(limit > threshold, "limit", "above the threshold", limit);
      boolean several = file.columns().size() > 1;
      if (several && (Double.isFinite(limit) || splice.isPresent())) {
        throw new IllegalArgumentException(
            "a limit or a splice needs a single column of amounts; with several, give each line a file of its own");
      }
      if (asOf.isPresent() && trend.isEmpty()) {
        throw new IllegalArgumentException(
            "as_of needs a trend, at which the claims are indexed to that year");
      }
      requireSuitsRows();
      var terms = new ClaimsExperience.Terms(threshold, limit, from, to, trend.orElse(0), asOf);
      var data = new ClaimsExperience(file, terms);
      if (file.rowKind().isModelled()) {
        FittedLaws none = FittedLaws.none(data.losses());
        return new FittedClaims(
            data, none, Collections.nCopies(several ? file.columns().size() : 0, none));
      }
      var totals = new FittedLaws(data.losses(), splice, data.paid(), data::underTerms);
      return new FittedClaims(data, totals, several ? fitLines(data.occurrences()) : List.of());
    }

    private void requireSuitsRows() {
      if (file.holdsEvents() && Double.isFinite(limit)) {
        throw new IllegalArgumentException(
            "a policy limit is for single claims, and this file's amounts are of events");
      }
      boolean forHistory =
          from.isPresent() || to.isPresent() || trend.isPresent() || splice.isPresent();
      if (file.rowKind().isModelled() && forHistory) {
        throw new IllegalArgumentException(
            "a catastrophe model's table is used as it stands, with no from, to, trend or splice");
      }
    }

    private List<FittedLaws> fitLines(double[][] rows) {
      List<FittedLaws> lines = new ArrayList<>();
      for (String column : file.columns()) {
        double[] amounts = LineDependence.positiveAmounts(rows, lines.size());
        try {
          lines.add(
              new FittedLaws(Losses.of(amounts), OptionalDouble.empty(), amounts, law -> law));
        } catch (IllegalArgumentException e) {
          throw new IllegalArgumentException("column \"" + column + "\": " + e.getMessage(), e);
        }
      }
      return lines;
    }
  }
}
