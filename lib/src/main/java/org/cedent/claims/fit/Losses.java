package org.cedent.claims.fit;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.numerics.internal.Sorted;

/**
 * Observed claim sizes. None below the reporting threshold could have been seen, and of a claim
 * that reached its policy limit it is known only that it was at least that large.
 */
public final class Losses {

  /** Each ascending. */
  final double[] exact;

  final double[] censored;
  private final double[] all;
  private final double threshold;

  /**
   * Those of the exact claims and then of the censored ones, in their order; none if all are equal.
   */
  private final double[] ownThresholds;

  /** The claims with their own thresholds, or none. */
  private Losses(double[] exact, double[] censored, double threshold, double[] ownThresholds) {
    this.exact = exact;
    this.censored = censored;
    this.threshold = threshold;
    this.ownThresholds = ownThresholds;
    sort(exact, 0);
    sort(censored, exact.length);
    all = DoubleStream.concat(Arrays.stream(exact), Arrays.stream(censored)).sorted().toArray();
    if (exact.length == 0 || exact[0] == exact[exact.length - 1]) {
      throw new IllegalArgumentException(
          "a fit needs at least two different positive amounts from the threshold up and below their limit");
    }
  }

  /** Positive amounts, with no threshold and no limit. */
  public static Losses of(double... amounts) {
    double[] limits = new double[amounts.length];
    Arrays.fill(limits, Double.POSITIVE_INFINITY);
    return of(amounts, 0, limits);
  }

  /** Positive amounts from the threshold up, each with its limit, which may be infinite. */
  public static Losses of(double[] amounts, double threshold, double[] limits) {
    Require.nonNegative("threshold", threshold);
    double[] thresholds = new double[amounts.length];
    Arrays.fill(thresholds, threshold);
    return of(amounts, thresholds, limits);
  }

  /** Positive amounts, each from its own threshold up and with its own limit. */
  public static Losses of(double[] amounts, double[] thresholds, double[] limits) {
    Require.count("the number of limits", limits.length, amounts.length, amounts.length);
    Require.count("the number of thresholds", thresholds.length, amounts.length, amounts.length);
    var exact = new DoubleArrayList();
    var censored = new DoubleArrayList();
    for (int i = 0; i < amounts.length; i++) {
      Require.positive("each amount", amounts[i]);
      Require.nonNegative("each threshold", thresholds[i]);
      Require.that(
          amounts[i] >= thresholds[i], "each amount", "at least the threshold", amounts[i]);
      Require.that(limits[i] > thresholds[i], "each limit", "above the threshold", limits[i]);
      (amounts[i] < limits[i] ? exact : censored).add(Math.min(amounts[i], limits[i]));
    }
    double lowest = Arrays.stream(thresholds).min().orElse(0);
    double[] own =
        Arrays.stream(thresholds).allMatch(one -> one == lowest)
            ? new double[0]
            : IntStream.concat(
                    IntStream.range(0, amounts.length).filter(i -> amounts[i] < limits[i]),
                    IntStream.range(0, amounts.length).filter(i -> amounts[i] >= limits[i]))
                .mapToDouble(i -> thresholds[i])
                .toArray();
    return new Losses(exact.toDoubleArray(), censored.toDoubleArray(), lowest, own);
  }

  /** The lowest reporting threshold, or 0. */
  public double threshold() {
    return threshold;
  }

  /** The number of claims, those at their limit included. */
  public int count() {
    return all.length;
  }

  /** The number of claims that reached their limit. */
  public int atLimit() {
    return censored.length;
  }

  /** All amounts, cut at their limits and ascending. */
  public double[] amounts() {
    return all.clone();
  }

  /** A quantile of those amounts. */
  public double quantile(double level) {
    Require.between("level", level, 0, 1);
    return Sorted.quantile(all, level);
  }

  /** As many claims again, drawn with replacement: one numbered bootstrap sample. */
  public Losses resample(long seed, int number) {
    var random = RandomStreams.bootstrap(seed, number);
    int[] drawn = IntStream.generate(() -> random.nextInt(all.length)).limit(all.length).toArray();
    return new Losses(
        Arrays.stream(drawn).filter(i -> i < exact.length).mapToDouble(i -> exact[i]).toArray(),
        Arrays.stream(drawn)
            .filter(i -> i >= exact.length)
            .mapToDouble(i -> censored[i - exact.length])
            .toArray(),
        threshold,
        IntStream.concat(
                Arrays.stream(drawn).filter(i -> i < exact.length),
                Arrays.stream(drawn).filter(i -> i >= exact.length))
            .filter(i -> i < ownThresholds.length)
            .mapToDouble(i -> ownThresholds[i])
            .toArray());
  }

  /** The thresholds above zero, ascending. */
  double[] thresholds() {
    DoubleStream each =
        ownThresholds.length > 0
            ? Arrays.stream(ownThresholds).sorted()
            : DoubleStream.generate(() -> threshold).limit(count());
    return each.filter(one -> one > 0).toArray();
  }

  /** Sorts claims, whose own thresholds start at an index. */
  private void sort(double[] claims, int from) {
    if (ownThresholds.length == 0) {
      Arrays.sort(claims);
    } else {
      double[] own = Arrays.copyOfRange(ownThresholds, from, from + claims.length);
      DoubleArrays.radixSort(claims, own);
      System.arraycopy(own, 0, ownThresholds, from, own.length);
    }
  }

  /**
   * The largest gap between a law and the Kaplan-Meier estimate, which without limits is the
   * empirical law. Long samples are compared at every k-th claim, which can miss 1/20,000.
   */
  double kolmogorovSmirnov(Severity law) {
    int stride = 1 + exact.length / 20_000;
    double[] entries = ownThresholds.length == 0 ? ownThresholds : thresholds();
    double survival = 1;
    double largest = 0;
    for (int i = 0, gone = 0; i < exact.length; i++) {
      while (gone < censored.length && censored[gone] < exact[i]) {
        gone++;
      }
      double before = survival;
      // A claim is at risk only from its own threshold up.
      int waiting = entries.length - Sorted.countAtMost(entries, exact[i]);
      survival *= 1 - 1.0 / (all.length - i - gone - waiting);
      if (i % stride == 0) {
        double fitted = law.survival(exact[i]);
        largest = Math.max(largest, Math.max(before - fitted, fitted - survival));
      }
    }
    return largest;
  }
}
