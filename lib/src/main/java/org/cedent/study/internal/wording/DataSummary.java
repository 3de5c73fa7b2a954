package org.cedent.study.internal.wording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.claims.file.RowKind;
import org.cedent.claims.fit.Counts;
import org.cedent.claims.fit.Losses;
import org.cedent.numerics.internal.Amount;
import org.cedent.study.internal.history.ClaimsExperience;
import org.cedent.study.internal.history.FittedClaims;
import org.cedent.study.internal.history.ObservationPeriod;

/** What a claims file holds, in sentences, with everything that was left out of the fits. */
public final class DataSummary {
  private static final Map<Integer, String> PERIODS_BY_MONTHS =
      Map.of(1, "month", 3, "quarter", 6, "half-year");

  private DataSummary() {}

  public static List<String> sentences(FittedClaims data) {
    ClaimsExperience experience = data.experience();
    Losses fitted = data.totals().losses;
    List<String> text = new ArrayList<>(List.of(contents(data.file())));
    text.addAll(data.file().notes());
    String items = data.file().holdsEvents() ? "events" : "claims";
    int leftOut = data.file().amounts().length - fitted.count();
    if (leftOut > 0) {
      text.add(
          "%s %s %s count in neither the %s nor the frequency."
              .formatted(
                  Amount.count(leftOut),
                  items,
                  whyLeftOut(experience),
                  data.isModelled() ? "model" : "fits"));
    }
    if (fitted.atLimit() > 0) {
      text.add(
          "%s claims reach their policy limit, and count as at least that large."
              .formatted(Amount.count(fitted.atLimit())));
    }
    if (experience.terms.trend() != 0) {
      text.add(indexing(experience, fitted.threshold() > 0));
    }
    if (data.isModelled()) {
      text.add(model(data));
    } else {
      text.add(
          experience
              .observation
              .map(period -> frequency(period, items))
              .orElse("There are no dates, so the frequency is unknown."));
    }
    return text;
  }

  private static String model(FittedClaims data) {
    Counts counts = data.counts().orElseThrow();
    double rate = counts.intensity().value();
    String start =
        "The table is a loss model as it stands, with no fit: %s events a year, and an expected loss of %s a year."
            .formatted(
                Amount.text(rate, 6),
                Amount.text(rate * data.experience().observedLaw().mean(), 6));
    if (data.file().simulatedYears() == 0) {
      return start;
    }
    return "%s Over its %s years, the variance of a year's count is %s times its mean. The events of a year are taken as independent."
        .formatted(
            start, Amount.count(data.file().simulatedYears()), Amount.text(counts.dispersion(), 3));
  }

  private static String row(RowKind kind) {
    return switch (kind) {
      case CLAIM -> "a claim";
      case PAYMENT -> "a payment";
      case VALUATION -> "a valuation";
      case PART_OF_EVENT -> "a part of an event";
      case MODELLED_EVENT -> "a modelled event with its rate";
      case SIMULATED_EVENT -> "an event in a simulated year";
    };
  }

  private static String contents(ClaimsFile file) {
    double[] amounts = file.amounts();
    return "Column \"%s\" of %s holds %s %s from %s to %s, with a total of %s.%s Each row is taken as %s."
        .formatted(
            file.column(),
            file.path().getFileName(),
            Amount.count(amounts.length),
            file.holdsEvents() ? "events" : "claims",
            Amount.text(StatUtils.min(amounts)),
            Amount.text(StatUtils.max(amounts)),
            Amount.text(Arrays.stream(amounts).sum(), 10),
            file.dateColumn()
                .map(name -> " Their dates are in column \"" + name + "\".")
                .orElse(""),
            row(file.rowKind()));
  }

  private static String whyLeftOut(ClaimsExperience experience) {
    if (experience.hasOwnThresholds()) {
      return "of zero or below their threshold";
    }
    return experience.terms.threshold() > 0
        ? "below the threshold " + Amount.text(experience.threshold())
        : "of zero";
  }

  private static String indexing(ClaimsExperience experience, boolean hasThreshold) {
    String thresholds =
        hasThreshold
            ? ", and every threshold as far as the earliest year's, so that all years are complete"
            : "";
    return "Amounts are indexed to %s at %s a year%s. Policy limits to come stay as they are."
        .formatted(experience.asOf, Amount.percent(experience.terms.trend()), thresholds);
  }

  private static String frequency(ObservationPeriod period, String items) {
    Counts counts = period.counts;
    String rate =
        "Over %s years, from %s to %s, there are %s %s a year."
            .formatted(
                Amount.text(counts.years()), period.start, period.end, counts.intensity(), items);
    boolean twoPeriods = 12 * counts.years() >= 2 * counts.monthsPerPeriod();
    if (period.dates.isEmpty() || !twoPeriods) {
      return rate;
    }
    String verdict =
        counts.overdispersed()
            ? "too much for a Poisson process: claims cluster, or their rate has changed"
            : "as a Poisson process allows";
    return "%s The variance of a %s's count is %s times its mean, %s."
        .formatted(
            rate,
            PERIODS_BY_MONTHS.getOrDefault(counts.monthsPerPeriod(), "year"),
            Amount.text(counts.dispersion(), 3),
            verdict);
  }
}
