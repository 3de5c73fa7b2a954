package org.cedent.claims.internal.totals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.MathArrays;
import org.cedent.claims.CountLaw;
import org.cedent.numerics.internal.Lazy;
import org.cedent.numerics.internal.Spectrum;

/** The law of a sum of independent counts, which is the convolution of their laws. */
final class CountSum implements CountLaw {
  /**
   * Up to so many products the convolution is summed directly, which keeps the relative accuracy of
   * small probabilities. Beyond, a Fourier transform gives each to about 1e-16.
   */
  private static final double MAX_DIRECT_PRODUCTS = 1e8;

  /** The probabilities of the counts from {@code fewest} up. */
  @SuppressWarnings("ArrayRecordComponent") // never changed
  private record Table(int fewest, double[] probabilities) {}

  private final List<CountLaw> terms;
  private final Lazy<Table> table = new Lazy<>(this::convolveAll);

  CountSum(List<CountLaw> terms) {
    this.terms = terms;
  }

  @Override
  public double mean() {
    return terms.stream().mapToDouble(CountLaw::mean).sum();
  }

  @Override
  public double probability(int count) {
    Table known = table.get();
    long index = (long) count - known.fewest;
    return index < 0 || index >= known.probabilities.length ? 0 : known.probabilities[(int) index];
  }

  @Override
  public CountLaw over(double years) {
    return new CountSum(terms.stream().map(term -> term.over(years)).toList());
  }

  @Override
  public String toString() {
    return terms.stream().map(Object::toString).collect(Collectors.joining(" + "));
  }

  private Table convolveAll() {
    int fewest = 0;
    double[] probabilities = {1};
    for (CountLaw term : terms) {
      var next = new CountTable(term);
      fewest += next.fewest;
      probabilities = convolve(probabilities, next.probabilities);
    }
    return new Table(fewest, probabilities);
  }

  private static double[] convolve(double[] one, double[] other) {
    if ((double) one.length * other.length <= MAX_DIRECT_PRODUCTS) {
      return MathArrays.convolve(one, other);
    }
    int length = 2 * Integer.highestOneBit(Math.max(one.length, other.length));
    double[][] product = new double[2][2 * length];
    new Spectrum(Arrays.copyOf(one, length))
        .convolve(new Spectrum(Arrays.copyOf(other, length)), product);
    return Arrays.stream(product[0], 0, one.length + other.length - 1)
        .map(probability -> Math.max(0, probability))
        .toArray();
  }
}
