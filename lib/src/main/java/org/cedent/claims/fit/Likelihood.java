package org.cedent.claims.fit;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import org.cedent.claims.Severity;

/**
 * Σ log f(x) over exact claims, plus Σ log S(limit) over censored ones, minus Σ log S(threshold)
 * over all.
 */
final class Likelihood {

  /** More claims than these may be grouped in so many bins, even in the logarithm, for speed. */
  private static final int BINS = 4096;

  private final Points exact;
  private final Points censored;
  private final Points thresholds;

  /**
   * If {@code grouped}, claims within a 4,096th of the range of logarithms count as one point with
   * a weight, so that a search costs the same for any number of claims. No group straddles the
   * splice.
   */
  Likelihood(Losses losses, boolean grouped, double splice) {

    double width =
        grouped && losses.count() > BINS
            ? Math.log(losses.quantile(1) / losses.quantile(0)) / BINS
            : 0;
    exact = new Points(losses.exact, width, splice);
    censored = new Points(losses.censored, width, splice);
    thresholds = new Points(losses.thresholds(), width, splice);
  }

  /** Minus infinity wherever it cannot be computed. */
  double log(Family family, double[] parameters) {
    if (!Arrays.stream(parameters).allMatch(Double::isFinite)
        || (family == Family.WEIBULL && parameters[1] < 1e-280)) {
      return Double.NEGATIVE_INFINITY;
    }
    LogDensity density = LogDensity.of(family, parameters);
    double sum = 0;
    for (int k = 0; k < exact.amounts.size(); k++) {
      sum +=
          exact.weights.getDouble(k)
              * density.at(exact.amounts.getDouble(k), exact.logs.getDouble(k));
    }
    if (!Double.isFinite(sum)) {
      return Double.NEGATIVE_INFINITY;
    }
    Severity law = family.law(parameters);
    for (int k = 0; k < censored.amounts.size(); k++) {
      sum += censored.weights.getDouble(k) * Math.log(law.survival(censored.amounts.getDouble(k)));
    }
    for (int k = 0; k < thresholds.amounts.size(); k++) {
      double seen = law.survival(thresholds.amounts.getDouble(k));
      sum -= seen > 1e-200 ? thresholds.weights.getDouble(k) * Math.log(seen) : Double.NaN;
    }
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  private static final class Points {
    final DoubleArrayList amounts = new DoubleArrayList();
    final DoubleArrayList logs = new DoubleArrayList();
    final DoubleArrayList weights = new DoubleArrayList();

    Points(double[] sorted, double width, double splice) {
      double ratio = Math.exp(width);
      for (int first = 0, next = 0; first < sorted.length; first = next) {
        double end =
            Math.min(
                sorted[first] * ratio, sorted[first] <= splice ? splice : Double.POSITIVE_INFINITY);
        double sum = 0;
        double logSum = 0;
        for (; next < sorted.length && sorted[next] <= end; next++) {
          sum += sorted[next];
          logSum += Math.log(sorted[next]);
        }
        amounts.add(Math.max(sorted[first], Math.min(sorted[next - 1], sum / (next - first))));
        logs.add(logSum / (next - first));
        weights.add(next - first);
      }
    }
  }
}
