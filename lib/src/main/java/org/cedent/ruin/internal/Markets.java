package org.cedent.ruin.internal;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.ruin.InvestingInsurer;

/**
 * A sample of numbered markets, plain or by importance sampling. The latter takes half its draws as
 * they come and the rest from the tilted laws in turn, so no likelihood ratio exceeds 2.
 *
 * @param first the number of its first market
 */
record Markets(long seed, long first, long count, List<TiltedMarket> tilted) {
  /** In standard deviations. Together they reach markets with a chance of 1e-10. */
  private static final List<Double> TILTS = List.of(2.0, 3.5, 5.0);

  static Markets plain(long count, long seed) {
    return new Markets(seed, 0, count, List.of());
  }

  /** As many others, plain. */
  Markets next() {
    return new Markets(seed, first + count, count, List.of());
  }

  /** From the same random numbers, with half of them tilted against a portfolio. */
  Markets badFor(InvestingInsurer model, double[] weights) {
    Stream<TiltedMarket> laws =
        TILTS.stream().flatMap(tilt -> TiltedMarket.against(model, weights, tilt).stream());
    return new Markets(seed, first, count, laws.toList());
  }

  /** Sets the prices of one market of the sample, and returns its likelihood ratio. */
  double draw(long index, AssetPrices into) {
    UniformRandomProvider random = RandomStreams.MARKETS.stream(seed, first + index);
    if (tilted.isEmpty()) {
      into.draw(random);
      return 1;
    }
    double[] shocks = into.drawShocks(random);
    if (index % 2 == 1) {
      tilted.get((int) (index / 2 % tilted.size())).tilt(shocks, random);
    }
    into.price(shocks);
    double densities = 0;
    for (TiltedMarket law : tilted) {
      densities += law.density(into.prices);
    }
    return 2 / (1 + densities / tilted.size());
  }
}
