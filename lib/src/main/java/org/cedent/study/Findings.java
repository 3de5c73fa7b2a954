package org.cedent.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.claims.fit.Counts;
import org.cedent.claims.fit.Losses;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Solve;

/** What a claims file shows, in sentences: the facts, and whatever could change a model of it. */
final class Findings {
  /**
   * A trend is told if chance would give one so strong less often, and if it is this large a year.
   */
  private static final double LEVEL = 0.005;

  private static final double LEAST_TREND = 0.01;

  private Findings() {}

  static List<String> summary(Experience data, Losses losses) {
    ClaimsFile file = data.file;
    double[] amounts = file.amounts();
    List<String> text = new ArrayList<>();
    text.add(
        "Column \""
            + file.column()
            + "\" of "
            + file.path().getFileName()
            + " holds "
            + Amount.count(amounts.length)
            + " claims from "
            + Amount.text(StatUtils.min(amounts))
            + " to "
            + Amount.text(StatUtils.max(amounts))
            + ", with a total of "
            + Amount.text(Arrays.stream(amounts).sum(), 10)
            + "."
            + file.dateColumn()
                .map(name -> " Their dates are in column \"" + name + "\".")
                .orElse(""));
    text.addAll(file.notes());
    if (losses.count() < amounts.length) {
      String why =
          hasOwnThresholds(file)
              ? "of zero or below their threshold"
              : data.terms.threshold() > 0
                  ? "below the threshold " + Amount.text(data.threshold())
                  : "of zero";
      text.add(
          Amount.count(amounts.length - losses.count())
              + " claims "
              + why
              + " count in neither the fits nor the frequency.");
    }
    if (losses.atLimit() > 0) {
      text.add(
          Amount.count(losses.atLimit())
              + " claims reach their policy limit, and count as at least that large.");
    }
    if (data.terms.trend() != 0) {
      text.add(
          "Amounts are indexed to "
              + data.asOf
              + " at "
              + Amount.percent(data.terms.trend())
              + " a year"
              + (losses.threshold() > 0
                  ? ", and every threshold as far as the earliest year's, so that all years are complete"
                  : "")
              + ". Policy limits to come stay as they are.");
    }
    text.add(
        data.observation
            .map(Findings::frequency)
            .orElse("There are no dates, so the frequency is unknown."));
    return text;
  }

  static List<String> cautions(Experience data, Losses losses) {
    List<String> text = new ArrayList<>(data.file.cautions());
    if (losses.threshold() == 0
        && losses.count() >= 100
        && losses.quantile(0.05) < 1.1 * losses.quantile(0)) {
      text.add(
          "Claims start abruptly at "
              + Amount.text(losses.quantile(0))
              + ". If smaller ones were not reported, give that as the threshold.");
    }
    double[] amounts = data.file.amounts();
    double top = StatUtils.max(amounts);
    long atTop = Arrays.stream(amounts).filter(amount -> amount == top).count();
    if (atTop >= Math.max(3, amounts.length / 1000) && losses.atLimit() == 0) {
      text.add(
          Amount.count(atTop)
              + " claims equal the largest amount, "
              + Amount.text(top, 9)
              + ". If that is a policy limit, give it as the limit.");
    }
    long zeros = Arrays.stream(amounts).filter(amount -> amount == 0).count();
    if (zeros > amounts.length / 20.0) {
      text.add(
          Amount.count(zeros)
              + " of the amounts are zero, and are left out. Check that they are no claims whose amounts are still missing.");
    }
    double[] thresholds = data.file.thresholds();
    long below =
        IntStream.range(0, amounts.length)
            .filter(k -> amounts[k] > 0 && amounts[k] < thresholds[k])
            .count();
    if (below > 0) {
      text.add(
          Amount.count(below)
              + " claims are below their own threshold, and are left out. Amounts must be from the ground up, not net of a deductible.");
    }
    data.observation.ifPresent(known -> text.addAll(ofTime(data, known)));
    return text;
  }

  static boolean hasOwnThresholds(ClaimsFile file) {
    return StatUtils.max(file.thresholds()) > 0;
  }

  private static List<String> ofTime(Experience data, Observation known) {
    List<String> text = new ArrayList<>();
    if (known.outside > 0) {
      text.add(
          Amount.count(known.outside)
              + " claims are dated outside the stated period. They count in the fits, but not in the frequency.");
    }
    if (known.years < 0.9 && data.terms.from().isEmpty()) {
      text.add(
          "The dates span only "
              + Amount.text(12 * known.years, 2)
              + " months, so the frequency may be far out. State the period with from and to.");
    }
    if (known.years >= 2) {
      inAmounts(data, known).ifPresent(text::add);
      inCounts(known).ifPresent(text::add);
    }
    return text;
  }

  /** By regression of the logarithms on time. */
  private static Optional<String> inAmounts(Experience data, Observation known) {
    var line = new SimpleRegression();
    double[] amounts = data.file.amounts();

    for (int k = 0; k < data.used.length; k++) {
      int claim = data.used[k];
      if (data.file.isDated(claim)) {
        line.addData(
            known.time(data.file.dates().get(claim)), Math.log(data.factors[k] * amounts[claim]));
      }
    }
    if (line.getN() < 10
        || !(Math.abs(line.getSlope()) >= LEAST_TREND && line.getSignificance() < LEVEL)) {
      return Optional.empty();
    }
    String rate = rate(line.getSlope(), line.getSlopeStdErr());
    return Optional.of(
        data.terms.trend() == 0
            ? "The amounts have a trend: they "
                + rate
                + ", and the model takes them as they were. Index them with trend and as_of."
            : "Even after indexing the amounts have a trend: they " + rate + ".");
  }

  /**
   * By the score test of a Poisson regression, with the dispersion that is left around the trend.
   */
  private static Optional<String> inCounts(Observation known) {
    int months = known.years >= 5 ? 12 : Math.max(3, known.grain);
    double[] counts = Counts.byPeriod(known.dates, known.start, known.years, months);
    int n = counts.length;
    double total = StatUtils.sum(counts);
    if (n < 3 || total < 10) {
      return Optional.empty();
    }
    double centre = IntStream.range(0, n).mapToDouble(k -> k * counts[k]).sum() / total;
    double slope =
        Solve.argMin(
            b -> Math.log(IntStream.range(0, n).mapToDouble(k -> Math.exp(b * (k - centre))).sum()),
            -2,
            2);
    double[] fitted =
        IntStream.range(0, n).mapToDouble(k -> Math.exp(slope * (k - centre))).toArray();
    double scale = total / StatUtils.sum(fitted);
    double pearson =
        IntStream.range(0, n)
                .mapToDouble(k -> Math.pow(counts[k] - scale * fitted[k], 2) / (scale * fitted[k]))
                .sum()
            / (n - 2);
    double error =
        Math.sqrt(
            Math.max(1, pearson)
                / IntStream.range(0, n)
                    .mapToDouble(k -> scale * fitted[k] * Math.pow(k - centre, 2))
                    .sum());
    // Few periods say little of the dispersion, unless they are as even as Poisson counts.
    double chance =
        2
            * new TDistribution(null, pearson > 2 ? n - 2 : 1000)
                .cumulativeProbability(-Math.abs(slope) / error);
    double perYear = 12.0 / months;
    if (!(Math.abs(slope * perYear) >= LEAST_TREND && chance < (pearson > 2 ? 4 : 1) * LEVEL)) {
      return Optional.empty();
    }
    return Optional.of(
        "The counts have a trend: they "
            + rate(slope * perYear, error * perYear)
            + ", to "
            + Amount.text(scale * fitted[n - 1] * perYear, 3)
            + " a year at the end of the record, against "
            + Amount.text(known.counts.intensity().value(), 3)
            + " on average. If the book has changed, give the intensity to come.");
  }

  private static String rate(double slope, double error) {
    return (slope > 0 ? "grow" : "fall")
        + " by "
        + Advice.percent(new Estimate(Math.abs(Math.expm1(slope)), error))
        + " a year";
  }

  private static String frequency(Observation known) {
    Counts counts = known.counts;
    String rate =
        "Over "
            + Amount.text(counts.years())
            + " years, from "
            + known.start
            + " to "
            + known.end
            + ", there are "
            + counts.intensity()
            + " claims a year.";
    if (known.dates.isEmpty() || 12 * counts.years() < 2 * counts.monthsPerPeriod()) {
      return rate;
    }
    String period =
        Map.of(1, "month", 3, "quarter", 6, "half-year")
            .getOrDefault(counts.monthsPerPeriod(), "year");
    return rate
        + " The variance of a "
        + period
        + "'s count is "
        + Amount.text(counts.dispersion(), 3)
        + " times its mean, "
        + (counts.overdispersed()
            ? "too much for a Poisson process: claims cluster, or their rate has changed."
            : "as a Poisson process allows.");
  }
}
