package org.cedent.rl;

import java.util.Arrays;
import org.cedent.numerics.internal.Require;

/** The mean and deviation of each observation over the {@code count} seen so far. */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never leaves the package
record Normaliser(double count, double[] means, double[] deviations) {
  Normaliser {
    Require.nonNegative("the count of observations", count);
    Require.count(
        "the number of deviations", deviations.length, Math.max(1, means.length), means.length);
    Arrays.stream(means).forEach(mean -> Require.finite("each mean", mean));
    Arrays.stream(deviations)
        .forEach(deviation -> Require.nonNegative("each deviation", deviation));
  }

  static Normaliser empty(int size) {
    return new Normaliser(0, new double[size], new double[size]);
  }

  /** With the rows of a row-major matrix added. */
  Normaliser plus(double[] rows) {
    int size = means.length;
    double total = count + (double) rows.length / size;
    double[] shifts = new double[size];
    double[] squares = new double[size];
    for (int k = 0; k < rows.length; k++) {
      Require.finite("each observation", rows[k]);
      double distance = rows[k] - means[k % size];
      shifts[k % size] += distance / total;
      squares[k % size] += distance * distance / total;
    }
    double[] newMeans = new double[size];
    double[] newDeviations = new double[size];
    for (int j = 0; j < size; j++) {
      newMeans[j] = means[j] + shifts[j];
      newDeviations[j] =
          Math.sqrt(
              Math.max(
                  0,
                  count / total * deviations[j] * deviations[j]
                      + squares[j]
                      - shifts[j] * shifts[j]));
    }
    return new Normaliser(total, newMeans, newDeviations);
  }

  /** An observation that has never varied enters as 0, and a far one at most as ±10. */
  double[] apply(double[] rows) {
    double[] scaled = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      int j = k % means.length;
      boolean varies = deviations[j] > 1e-6 * (1 + Math.abs(means[j]));
      scaled[k] = varies ? Math.max(-10, Math.min(10, (rows[k] - means[j]) / deviations[j])) : 0;
    }
    return scaled;
  }
}
