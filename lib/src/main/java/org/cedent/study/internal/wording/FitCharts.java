package org.cedent.study.internal.wording;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.claims.Severity;
import org.cedent.claims.fit.Fit;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Sorted;
import org.cedent.report.Chart;
import org.cedent.study.internal.history.ClaimsExperience;
import org.cedent.study.internal.history.FittedClaims;

/** Pictures of how laws fit what was paid. */
public final class FitCharts {
  /** A mean excess from fewer claims would be mostly noise. */
  private static final int FEWEST_ABOVE = 8;

  private FitCharts() {}

  /** A Q-Q plot of the given fits, which shows each of the largest claims. */
  public static Chart quantiles(ClaimsExperience data, List<Fit> shown) {
    double[] sorted = Arrays.stream(data.paid()).sorted().toArray();
    int n = sorted.length;
    List<Integer> ranks =
        IntStream.rangeClosed(0, 100)
            .mapToObj(k -> n - (int) Math.round(Math.pow(n, k / 100.0)))
            .distinct()
            .toList();
    Chart chart =
        Chart.of("quantiles", "Q-Q plot", "fitted quantile", "observed claim").logX().logY();
    for (Fit fit : shown) {
      Severity law = data.underTerms(fit.severity());
      chart =
          chart.points(
              fit.family().toString(),
              ranks,
              rank -> "",
              rank -> Estimate.exact(law.quantile((rank + 1.0) / (n + 1))),
              rank -> Estimate.exact(sorted[rank]));
    }
    double[] ends = {sorted[0], sorted[n - 1]};
    return chart.line("perfect fit", ends, ends).dashed();
  }

  /** The mean excess over a level: flat for exponential claims, and rising for a heavy tail. */
  public static Chart meanExcess(ClaimsExperience data, List<Fit> shown) {
    double[] sorted = Arrays.stream(data.paid()).sorted().toArray();
    // The highest level is the largest claim that has at least so many above it.
    double lowestOfLargest = sorted[Math.max(0, sorted.length - FEWEST_ABOVE)];
    double top =
        sorted[Math.max(0, Sorted.countAtMost(sorted, Math.nextDown(lowestOfLargest)) - 1)];
    List<Double> levels =
        IntStream.rangeClosed(0, 30)
            .mapToObj(k -> sorted[0] + (top - sorted[0]) * k / 30)
            .distinct()
            .toList();
    Chart chart =
        Chart.of("mean-excess", "Mean excess", "level", "mean excess over the level")
            .points(
                "observed", levels, level -> "", Estimate::exact, level -> excess(sorted, level));
    for (Fit fit : shown) {
      Severity law = data.underTerms(fit.severity());
      double[] xs =
          levels.stream().mapToDouble(x -> x).filter(x -> law.survival(x) > 1e-9).toArray();
      if (Double.isFinite(law.mean()) && xs.length > 0) {
        chart =
            chart.line(
                fit.family().toString(),
                xs,
                Arrays.stream(xs)
                    .map(x -> (law.mean() - law.layerMean(0, x)) / law.survival(x))
                    .toArray());
      }
    }
    return chart;
  }

  /** The occurrence exceedance curve of a catastrophe model's table. */
  public static Chart exceedance(FittedClaims data) {
    Severity law = data.experience().observedLaw();
    double rate = data.counts().orElseThrow().intensity().value();
    double[] losses = IntStream.range(0, 200).mapToDouble(k -> law.max() * k / 200).toArray();
    double[] rates = Arrays.stream(losses).map(loss -> rate * law.survival(loss)).toArray();
    return Chart.of("exceedance", "How often an event is larger", "loss", "events a year")
        .logY()
        .line("the table", losses, rates);
  }

  private static Estimate excess(double[] sorted, double level) {
    int from = Sorted.countAtMost(sorted, level);
    int count = sorted.length - from;
    return new Estimate(
        StatUtils.mean(sorted, from, count) - level,
        Math.sqrt(StatUtils.variance(sorted, from, count) / count));
  }
}
