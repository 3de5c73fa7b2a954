package org.cedent.hjb.internal;

import java.util.Arrays;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.Discretisation;

/**
 * One retention on a grid of step h. Interpolating the value linearly between nodes (hat functions)
 * makes the claim integral depend on the law of the retained claim R through the cell averages
 *
 * <pre>  eᵢ = (1/h) ∫ P(R &gt; r) dr   over [ih, (i + 1)h].</pre>
 */
final class RetentionWeights {
  final double retention;
  final double premiumRate;
  final Severity retained;

  private final double[] averages;
  private final int whole;
  private final double last;

  /** A control with averages of its own. */
  RetentionWeights(
      double retention, double premiumRate, Severity retained, double step, int cells) {
    this(retention, premiumRate, retained, averages(retained, step, cells), step);
  }

  /** A control that shares the averages of a law which equals its own, up to where its own ends. */
  RetentionWeights(
      double retention, double premiumRate, Severity retained, double[] averages, double step) {
    this.retention = retention;
    this.premiumRate = premiumRate;
    this.retained = retained;
    this.averages = averages;
    whole = (int) Math.min(averages.length, retained.max() / step + 1e-9);
    last =
        whole < averages.length ? retained.layerMean(whole * step, (whole + 1) * step) / step : 0;
  }

  /** Without the zeros at the end, which would only cost time. */
  static double[] averages(Severity law, double step, int cells) {
    double[] tails = Discretisation.tails(law, step, cells);
    int used = cells;
    while (used > 0 && tails[used - 1] == 0) {
      used--;
    }
    return Arrays.copyOf(tails, used);
  }

  double average(int cell) {
    return cell < whole ? averages[cell] : cell == whole ? last : 0;
  }

  /** Σ eᵢ · terms[from + i] over the first {@code count} cells. */
  double dot(double[] terms, int from, int count) {
    int length = Math.min(count, whole);
    // Four sums, so that each addition need not wait for the one before.
    double a = whole < count ? last * terms[from + whole] : 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      a += averages[i] * terms[from + i];
      b += averages[i + 1] * terms[from + i + 1];
      c += averages[i + 2] * terms[from + i + 2];
      d += averages[i + 3] * terms[from + i + 3];
    }
    for (; i < length; i++) {
      a += averages[i] * terms[from + i];
    }
    return (a + b) + (c + d);
  }
}
