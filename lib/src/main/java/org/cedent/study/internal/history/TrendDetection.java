package org.cedent.study.internal.history;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.cedent.claims.fit.Counts;
import org.cedent.control.internal.Caution;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Solve;
import org.cedent.study.internal.cautions.DataCautions;

/** Tests for a trend in the amounts and in the counts of a claims file. */
final class TrendDetection {
  /** The tests' significance level. It is strict, since every file is tested. */
  private static final double LEVEL = 0.005;

  /** A smaller trend a year would change no advice, however certain it is. */
  private static final double LEAST_TREND = 0.01;

  /** With fewer, the tests' approximations are poor. */
  private static final int FEWEST_CLAIMS = 10;

  /** From so many years on, counts are by year, which takes out the seasons; else by quarter. */
  private static final double YEARS_FOR_YEARLY_COUNTS = 5;

  /** Counts with a higher dispersion around their trend are not taken as Poisson. */
  private static final double NEARLY_POISSON = 2;

  /** Student's law with so many degrees of freedom is as good as normal. */
  private static final int MANY_DEGREES = 1000;

  private TrendDetection() {}

  /** By regression of the logarithms on time. */
  static Optional<Caution> inAmounts(ClaimsExperience data, ObservationPeriod period) {
    var line = new SimpleRegression();
    double[] amounts = data.file.amounts();
    for (int k = 0; k < data.used.length; k++) {
      int claim = data.used[k];
      if (data.file.isDated(claim)) {
        double time = period.time(data.file.dates().get(claim));
        line.addData(time, Math.log(data.factors[k] * amounts[claim]));
      }
    }
    boolean found =
        line.getN() >= FEWEST_CLAIMS
            && Math.abs(line.getSlope()) >= LEAST_TREND
            && line.getSignificance() < LEVEL;
    if (!found) {
      return Optional.empty();
    }
    var slope = new Estimate(line.getSlope(), line.getSlopeStdErr());
    return Optional.of(new DataCautions.TrendInAmounts(slope, data.terms.trend() != 0));
  }

  /** By the Wald test of a quasi-Poisson regression on time. */
  static Optional<Caution> inCounts(ObservationPeriod period) {
    int months = period.years >= YEARS_FOR_YEARLY_COUNTS ? 12 : Math.max(3, period.grain);
    double[] counts = Counts.byPeriod(period.dates, period.start, period.years, months);
    if (counts.length < 3 || StatUtils.sum(counts) < FEWEST_CLAIMS) {
      return Optional.empty();
    }
    var fit = PoissonRegression.of(counts);
    double perYear = 12.0 / months;
    if (!(Math.abs(fit.slope * perYear) >= LEAST_TREND && fit.isSignificant(counts.length))) {
      return Optional.empty();
    }
    var slope = new Estimate(fit.slope * perYear, fit.error * perYear);
    double average = period.counts.intensity().value();
    return Optional.of(new DataCautions.TrendInCounts(slope, fit.last * perYear, average));
  }

  /**
   * Counts whose mean is a exp(slope × k) in period k.
   *
   * @param dispersion Pearson's statistic over its degrees of freedom
   * @param last the fitted mean of the last period
   */
  private record PoissonRegression(double slope, double error, double dispersion, double last) {
    static PoissonRegression of(double[] counts) {
      int n = counts.length;
      double total = StatUtils.sum(counts);
      // With time counted from the claims' mean time and a profiled out, the likelihood is highest
      // where Σ exp(slope × time) is lowest.
      double centre = sum(n, k -> k * counts[k]) / total;
      double slope = Solve.argMin(b -> Math.log(sum(n, k -> Math.exp(b * (k - centre)))), -2, 2);
      double[] shape =
          IntStream.range(0, n).mapToDouble(k -> Math.exp(slope * (k - centre))).toArray();
      double scale = total / StatUtils.sum(shape);
      double[] fitted = Arrays.stream(shape).map(value -> scale * value).toArray();
      double dispersion = sum(n, k -> Math.pow(counts[k] - fitted[k], 2) / fitted[k]) / (n - 2);
      double information = sum(n, k -> fitted[k] * Math.pow(k - centre, 2));
      double error = Math.sqrt(Math.max(1, dispersion) / information);
      return new PoissonRegression(slope, error, dispersion, fitted[n - 1]);
    }

    /**
     * An estimated dispersion costs the test most of its power in a short record. So counts that
     * look Poisson are taken as such, and others get Student's law at four times the level.
     */
    boolean isSignificant(int periods) {
      boolean overdispersed = dispersion > NEARLY_POISSON;
      var law = new TDistribution(null, overdispersed ? periods - 2 : MANY_DEGREES);
      double chance = 2 * law.cumulativeProbability(-Math.abs(slope) / error);
      return chance < (overdispersed ? 4 : 1) * LEVEL;
    }

    private static double sum(int count, IntToDoubleFunction term) {
      return IntStream.range(0, count).mapToDouble(term).sum();
    }
  }
}
