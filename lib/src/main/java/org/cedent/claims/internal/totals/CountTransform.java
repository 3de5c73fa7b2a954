package org.cedent.claims.internal.totals;

import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Spectrum;
import org.jspecify.annotations.Nullable;

/** The generating function G(z) = E[z^N] of a count law. */
public final class CountTransform implements Spectrum.Exponent {
  /**
   * The mean of a Poisson or negative binomial count that is no likelier than this one to be small.
   * {@link LowerBound} needs such a count.
   */
  final double sureMean;

  /** That count's variance less its mean. */
  final double extraVariance;

  private final double mean;
  private final @Nullable CountTable table;

  public CountTransform(CountLaw law) {
    mean = law.mean();
    if (law instanceof Frequency known) {
      table = null;
      sureMean = mean;
      extraVariance = mean * (known.dispersion() - 1);
    } else {
      table = new CountTable(law);
      sureMean = Math.max(0, table.fewest - 1);
      extraVariance = 0;
    }
  }

  public double variance() {
    if (table == null) {
      return mean + extraVariance;
    }
    double sum = 0;
    for (int k = 0; k < table.probabilities.length; k++) {
      sum += table.probabilities[k] * Math.pow(table.fewest + k - mean, 2);
    }
    return sum;
  }

  /** log E[exp(rS)] for the sum S of so many claims; it may be infinite. */
  public double logMoment(Severity claims, double r) {
    return r == 0 ? 0 : log(claims.momentGenerating(r) - 1);
  }

  /** log G(1 + w) for a real w ≥ -1. */
  double log(double w) {
    if (Double.isInfinite(w) || w * extraVariance >= mean) {
      return Double.POSITIVE_INFINITY;
    }
    double[] into = new double[2];
    log(w, 0, Double.NEGATIVE_INFINITY, into);
    return Double.isNaN(into[0]) ? Double.POSITIVE_INFINITY : into[0];
  }

  @Override
  public void log(double re, double im, double negligible, double[] into) {
    if (table != null) {
      horner(table, 1 + re, im, negligible, into);
    } else if (extraVariance == 0) {
      into[0] = mean * re;
      into[1] = mean * im;
    } else {
      // Negative binomial of size r: G(1 + w) = (1 - w mean/r)^-r.
      double size = mean * mean / extraVariance;
      double x = -re * mean / size;
      double y = im * mean / size;
      into[0] = -size * Math.log1p(x * (2 + x) + y * y) / 2;
      into[1] = size * Math.atan2(y, 1 + x);
    }
  }

  private static void horner(
      CountTable table, double x, double y, double negligible, double[] into) {
    double modulus = Math.hypot(x, y);
    into[0] = table.fewest == 0 ? 0 : table.fewest * Math.log(modulus);
    into[1] = table.fewest * Math.atan2(y, x);
    if (modulus < 1 && into[0] < negligible) {
      return;
    }
    double re = 0;
    double im = 0;
    for (int k = table.probabilities.length - 1; k >= 0; k--) {
      double next = re * x - im * y + table.probabilities[k];
      im = re * y + im * x;
      re = next;
    }
    into[0] += Math.log(Math.hypot(re, im));
    into[1] += Math.atan2(im, re);
  }
}
