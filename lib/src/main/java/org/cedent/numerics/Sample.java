package org.cedent.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.cedent.numerics.internal.Sorted;

/** Observed or simulated numbers, with the statistics that compare them. */
public final class Sample {
  /** Shares that are equal as fractions may differ by this. */
  private static final double ROUNDING = 1e-15;

  private final double[] sorted;

  private Sample(double[] values) {
    Require.count("the size of a sample", values.length, 1, Integer.MAX_VALUE);
    for (double value : values) {
      Require.finite("each value of a sample", value);
    }
    sorted = values.clone();
    Arrays.sort(sorted);
  }

  /** A sample of the given values. */
  public static Sample of(double... values) {
    return new Sample(values);
  }

  /** A sample of one value for each item. */
  public static <T> Sample of(List<T> items, ToDoubleFunction<T> value) {
    return new Sample(items.stream().mapToDouble(value).toArray());
  }

  /** The values in ascending order. */
  public double[] values() {
    return sorted.clone();
  }

  /** The mean of two or more independent values, with its standard error. */
  public Estimate mean() {
    return new Estimate(StatUtils.mean(sorted), deviation() / Math.sqrt(sorted.length));
  }

  /**
   * The mean of a few runs, whose spread is itself uncertain. The error is widened by Student's t,
   * so that three errors hold the truth as surely as for a large sample: 2.2 times for five runs.
   */
  public Estimate meanOfRuns() {
    Estimate plain = mean();
    double threeErrors =
        new TDistribution(null, sorted.length - 1).inverseCumulativeProbability(0.99865);
    return new Estimate(plain.value(), plain.error() * threeErrors / 3);
  }

  /** The standard deviation of two or more values. */
  public double deviation() {
    Require.count("the size of a sample with a spread", sorted.length, 2, Integer.MAX_VALUE);
    return Math.sqrt(StatUtils.variance(sorted));
  }

  /** The least value. */
  public double min() {
    return sorted[0];
  }

  /** The greatest value. */
  public double max() {
    return sorted[sorted.length - 1];
  }

  /** The value below which that share of the sample lies; the median is at level 0.5. */
  public double quantile(double level) {
    Require.between("level", level, 0, 1);
    return Sorted.quantile(sorted, level);
  }

  /** The share of values above x. */
  public double survival(double x) {
    return 1 - (double) Sorted.countAtMost(sorted, x) / sorted.length;
  }

  /** Kolmogorov and Smirnov's distance: the largest gap between the two distribution functions. */
  public double distance(Sample other) {
    return gap(other, placeOfDistance(other));
  }

  /** The least value at which the gap is that large. */
  public double placeOfDistance(Sample other) {
    double place = Math.min(min(), other.min());
    double largest = 0;
    for (double x :
        DoubleStream.concat(Arrays.stream(sorted), Arrays.stream(other.sorted))
            .sorted()
            .toArray()) {
      double gap = gap(other, x);
      if (gap > largest + ROUNDING) {
        largest = gap;
        place = x;
      }
    }
    return place;
  }

  private double gap(Sample other, double x) {
    return Math.abs(survival(x) - other.survival(x));
  }

  @Override
  public String toString() {
    return sorted.length + " values from " + Amount.text(min()) + " to " + Amount.text(max());
  }
}
