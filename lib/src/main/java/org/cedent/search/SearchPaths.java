package org.cedent.search;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.internal.totals.CountTable;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.treaty.Programme;

/** Stored claims on which thousands of fixed programmes are tried. No test sees them. */
final class SearchPaths {

  /** Bounds the memory of the stored paths. */
  private static final double MAX_CLAIMS = 3e7;

  final LayeredInsurer model;
  final int count;

  // By path, then by claim.
  final double[][] sizes;
  final short[][] periods;

  /** The highest price per period at which a path survives even if no claim is ever recovered. */
  private final double[] safePrice;

  SearchPaths(LayeredInsurer model, int count, long seed) {
    Require.count(
        "paths", count, 2, (long) (MAX_CLAIMS / (8 + model.claimsPerPeriod() * model.periods())));
    this.model = model;
    this.count = count;
    sizes = new double[count][];
    periods = new short[count][];
    safePrice = new double[count];
    var counts = new CountTable(model.count());
    Parallel.forEach(count, path -> draw(path, counts, seed));
  }

  /** Whether the surplus is negative at the end of any period. */
  boolean ruined(int path, Programme programme, double price) {
    if (price <= safePrice[path]) {
      return false;
    }
    double net = model.income() - price;
    double left = model.capital();
    for (int j = 0; j < sizes[path].length; j++) {
      // Between claims the surplus is linear in time, so only the ends of such a stretch can be
      // lowest.
      int period = periods[path][j];
      if (left + net * period < 0 && (j == 0 || periods[path][j - 1] < period)) {
        return true;
      }
      left -= programme.retained(sizes[path][j]);
      if (left + net * (period + 1) < 0) {
        return true;
      }
    }
    return left + net * model.periods() < 0;
  }

  double terminal(int path, Programme programme, double price) {
    double surplus = model.capital() + (model.income() - price) * model.periods();
    for (double size : sizes[path]) {
      surplus -= programme.retained(size);
    }
    return surplus;
  }

  private void draw(int path, CountTable counts, long seed) {
    var random = RandomStreams.TRAINING.stream(seed, path);
    int[] numbers = new int[model.periods()];
    Arrays.setAll(numbers, unused -> counts.count(random.nextLong()));
    ContinuousSampler claims = model.severity().sampler(random);
    sizes[path] = new double[Arrays.stream(numbers).sum()];
    periods[path] = new short[sizes[path].length];
    safePrice[path] = Double.POSITIVE_INFINITY;
    double gross = 0;
    for (int i = 0, j = 0; i < numbers.length; i++) {
      for (int k = 0; k < numbers[i]; k++, j++) {
        sizes[path][j] = claims.sample();
        periods[path][j] = (short) i;
        gross += sizes[path][j];
      }
      safePrice[path] =
          Math.min(safePrice[path], model.income() + (model.capital() - gross) / (i + 1));
    }
  }
}
