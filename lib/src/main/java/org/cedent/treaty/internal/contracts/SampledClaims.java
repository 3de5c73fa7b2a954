package org.cedent.treaty.internal.contracts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.cedent.claims.CountLaw;
import org.cedent.claims.internal.sampling.LargeLossSampler;
import org.cedent.claims.internal.sampling.PeriodSimulator;
import org.cedent.claims.internal.sampling.WeightedPeriods;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.treaty.internal.PeriodBook;

/**
 * Periods of one compound sum under importance sampling, with every claim kept, for contracts that
 * see a whole period. All meet the same periods (common random numbers), so two contracts differ by
 * their terms alone.
 */
final class SampledClaims {
  /** In a period. Each must be drawn, so more would leave too few periods for a tail. */
  static final int MAX_CLAIMS = 1000;

  static final String TOO_MANY_CLAIMS =
      "a contract that is no ClaimContract takes at most 1,000 claims in a period";

  /** These bound the memory, and the time for each contract, which reads every claim. */
  private static final double MAX_DRAWS = 4e6;

  private static final int MAX_PERIODS = 1 << 19;

  /**
   * A {@link Pricing} is handed laws and no book, yet a search prices many contracts on the same
   * laws. So the latest sample is kept, for as long as there is memory to spare.
   */
  private static volatile SoftReference<SampledClaims> latest = new SoftReference<>(null);

  private final CompoundSum sum;
  private final double[] claims;

  /** Where each period's claims begin, and then where the last one's end. */
  private final int[] starts;

  private final SampledBook book;

  private SampledClaims(CompoundSum sum) {
    this.sum = sum;
    int count = periods(sum.count());
    starts = new int[count + 1];
    double[] ratios = new double[count];
    double[] gross = new double[count];
    double[] farExcess = new double[count];
    var drawn = new DoubleArrayList();
    // Importance sampling needs the mean of the far tail. Limited cover can be priced without one.
    PeriodSimulator simulator =
        Double.isFinite(sum.expected())
            ? PeriodSimulator.withImportanceSampling(List.of(sum), Optional.empty(), 0)
            : PeriodSimulator.plain(sum);
    UniformRandomProvider random = RandomStreams.VALIDATION.stream(0, -2);
    PeriodSimulator.Observer record =
        (period, weight, draw) -> {
          // The extra claim comes last, and a contract may look at the order.
          double[] totals = ArraySampler.shuffle(random, draw.occurrences.totals());
          drawn.addElements(drawn.size(), totals);
          starts[period + 1] = drawn.size();
          ratios[period] = weight;
          gross[period] = StatUtils.sum(totals);
          farExcess[period] = simulator.farExcess(draw.occurrences);
        };
    simulator.run(random, count, record);
    claims = drawn.toDoubleArray();
    double farMean = simulator.meanFarExcess(List.of(sum));
    var periods = new WeightedPeriods(ratios, gross, farExcess, sum.expected(), farMean);
    book = new SampledBook(PeriodBook.of(sum), periods);
  }

  static SampledClaims of(CompoundSum sum) {
    if (sum.count().mean() > MAX_CLAIMS) {
      throw new IllegalArgumentException(TOO_MANY_CLAIMS);
    }
    SampledClaims known = latest.get();
    if (known == null || !known.sum.equals(sum)) {
      known = new SampledClaims(sum);
      latest = new SoftReference<>(known);
    }
    return known;
  }

  /** The number that are simulated under a count law, in whole cycles of the sampler. */
  static int periods(CountLaw count) {
    int affordable = (int) Math.min(MAX_PERIODS, MAX_DRAWS / count.mean());
    return affordable - affordable % LargeLossSampler.CYCLE;
  }

  SampledBook book() {
    return book;
  }

  /** A function of each period's claims. */
  double[] each(ToDoubleFunction<double[]> function) {
    double[] amounts = new double[starts.length - 1];
    Arrays.setAll(
        amounts, k -> function.applyAsDouble(Arrays.copyOfRange(claims, starts[k], starts[k + 1])));
    return amounts;
  }
}
