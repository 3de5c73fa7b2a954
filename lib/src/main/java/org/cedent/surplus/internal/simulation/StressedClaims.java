package org.cedent.surplus.internal.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.internal.totals.CountTable;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.Stress;

/** The claims of a block of paths under a {@link Stress}, one period at a time, in flat arrays. */
final class StressedClaims {
  /** The laws of the counts, which blocks share. */
  static final class Counts {
    private final CountTable[] ordinary;
    private final CountTable events;
    private final CountTable burst;

    Counts(LayeredInsurer model, Stress stress) {
      double length = model.horizon() / model.periods();
      var usual = new CountTable(model.count());
      double factor = stress.pandemic().factor();
      var raised = factor == 1 ? usual : new CountTable(model.count().over(factor));
      ordinary = new CountTable[model.periods()];
      for (int i = 0; i < ordinary.length; i++) {
        double start = i * model.horizon() / model.periods();
        ordinary[i] =
            start >= stress.pandemic().start() && start < stress.pandemic().end() ? raised : usual;
      }
      events =
          CountTable.poisson(Math.max(Double.MIN_NORMAL, stress.catastrophes().rate() * length));
      burst = CountTable.poisson(stress.catastrophes().meanClaims());
    }
  }

  /** The latest period has so many claims, each with a size and a path. */
  int count;

  double[] sizes = new double[1024];
  int[] paths = new int[1024];

  private final Counts counts;
  private final boolean calm;
  private final UniformRandomProvider[] streams;
  private final ContinuousSampler[] ordinary;
  private final ContinuousSampler[] catastrophic;

  /** Each path has a stream of its own. */
  StressedClaims(Stress stress, Counts counts, UniformRandomProvider[] streams) {
    this.counts = counts;
    this.streams = streams;
    calm = stress.catastrophes().rate() == 0;
    ordinary =
        Arrays.stream(streams).map(stress.severity()::sampler).toArray(ContinuousSampler[]::new);
    catastrophic =
        Arrays.stream(streams)
            .map(stress.catastrophes().severity()::sampler)
            .toArray(ContinuousSampler[]::new);
  }

  void draw(int period) {
    count = 0;
    CountTable usual = counts.ordinary[period];
    for (int p = 0; p < streams.length; p++) {
      UniformRandomProvider random = streams[p];
      add(p, usual.count(random.nextLong()), ordinary[p]);
      for (int event = calm ? 0 : counts.events.count(random.nextLong()); event > 0; event--) {
        add(p, counts.burst.count(random.nextLong()), catastrophic[p]);
      }
    }
  }

  private void add(int path, int claims, ContinuousSampler sampler) {
    if (count + claims > sizes.length) {
      sizes = Arrays.copyOf(sizes, 2 * (count + claims));
      paths = Arrays.copyOf(paths, sizes.length);
    }
    for (int last = count + claims; count < last; count++) {
      sizes[count] = sampler.sample();
      paths[count] = path;
    }
  }
}
