package org.cedent.control.internal.learners;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.cedent.claims.internal.sampling.LargeLossSampler;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.Sorted;

/**
 * A sample of a stage's periods, in strata by their gross claims. Each stratum is several times
 * rarer than the one before. One draw from each gives a mean over a period with little noise, and
 * shows a path the rare losses that decide its ruin. One thread uses it at a time.
 */
public final class StratifiedDraws implements Draws {
  /** The chance of each stratum together with all the worse ones. */
  private static final double[] TAILS = {1, 0.45, 0.1, 0.012, 0.0008};

  static final int STRATA = TAILS.length;

  /** Each stratum is resampled to at most so many draws of equal weight. */
  private static final int MAX_PER_STRATUM = 4096;

  /** So many draws of a stratum, evenly spread over it, serve at a time. They fit in the cache. */
  private static final int IN_USE = 128;

  /**
   * Those are exchanged after so many turns, so that a small ensemble does not meet the same ones
   * period after period. A sample too large for the cache is slow to exchange, and waits longer.
   */
  private static final int TURNS = 128;

  private static final int TURNS_IF_LARGE = 512;
  private static final int LARGE = 20_000;

  /** A sample's mean is corrected by at most so many standard deviations of a draw. */
  private static final double MAX_SHORTFALL = 0.2;

  /** Each stratum is stepped through by an irrational fraction of its own, for even coverage. */
  private static final double[] STRIDES =
      IntStream.of(2, 3, 5, 7, 11, 13, 17).mapToDouble(prime -> Math.sqrt(prime) % 1).toArray();

  /** From the mildest to the worst. */
  private final Claims[][] strata = new Claims[STRATA][];

  private final UniformRandomProvider random;
  private final int spacing;
  private final int turnsPerExchange;
  private final double[] fractions = new double[STRATA];
  private final int[] offsets = new int[STRATA];
  private int turns;

  StratifiedDraws(Stage stage, int size, UniformRandomProvider random) {
    this.random = random;
    int count = LargeLossSampler.CYCLE * (int) Parallel.pieces(size, LargeLossSampler.CYCLE);
    double[] weights = new double[count];
    Claims[] draws = stage.draw(weights, random);
    matchMean(stage, draws, weights);
    double[] negated = Arrays.stream(draws).mapToDouble(claims -> -claims.gross).toArray();
    int[] worstFirst = PermutationSampler.natural(count);
    DoubleArrays.radixSortIndirect(worstFirst, negated, true);
    double[] above = new double[count];
    for (int rank = 0; rank < count; rank++) {
      above[rank] = (rank == 0 ? 0 : above[rank - 1]) + weights[worstFirst[rank]];
    }
    int each = Math.max(IN_USE, Math.min(MAX_PER_STRATUM, Integer.highestOneBit(count / 2)));
    spacing = each / IN_USE;
    turnsPerExchange = count > LARGE ? TURNS_IF_LARGE : TURNS;
    for (int stratum = 0; stratum < STRATA; stratum++) {
      strata[stratum] = new Claims[each];
      for (int k = 0; k < each; k++) {
        double tail = TAILS[stratum] - chance(stratum) * (k + random.nextDouble()) / each;
        int rank = Math.min(count - 1, Sorted.countAtMost(above, tail * above[count - 1]));
        strata[stratum][k] = draws[worstFirst[rank]];
      }
    }
  }

  /**
   * A sample serves many periods in a row, so an error in its mean would add up over them. The
   * weights are therefore tilted exponentially, by one Newton step, to the known mean.
   */
  private static void matchMean(Stage stage, Claims[] draws, double[] weights) {
    double[] capped = Arrays.stream(draws).mapToDouble(stage::capped).toArray();
    double mean = new Mean().evaluate(capped, weights);
    double variance = new Variance(false).evaluate(capped, weights, mean);
    // A sample with few claims in it says too little for one step to be trusted.
    double shortfall = stage.cappedMean() - mean;
    if (shortfall * shortfall < MAX_SHORTFALL * MAX_SHORTFALL * variance) {
      Arrays.setAll(weights, k -> weights[k] * Math.exp(shortfall / variance * (capped[k] - mean)));
    }
  }

  @Override
  public int count() {
    return STRATA;
  }

  @Override
  public double chance(int stratum) {
    return TAILS[stratum] - (stratum + 1 < STRATA ? TAILS[stratum + 1] : 0);
  }

  /** Moves on to another draw in each stratum. */
  void turn() {
    boolean exchange = turns++ % turnsPerExchange == 0;
    for (int stratum = 0; stratum < STRATA; stratum++) {
      double fraction = exchange ? random.nextDouble() : fractions[stratum] + STRIDES[stratum];
      fractions[stratum] = fraction >= 1 ? fraction - 1 : fraction;
      offsets[stratum] = exchange ? random.nextInt(spacing) : offsets[stratum];
    }
  }

  /** The draw whose turn it is. */
  @Override
  public Claims claims(int stratum) {
    return strata[stratum][spacing * (int) (fractions[stratum] * IN_USE) + offsets[stratum]];
  }

  /** The gross claims that are exceeded with a chance. */
  public double exceeded(double tail) {
    int stratum = (int) Arrays.stream(TAILS).filter(chance -> chance >= tail).count() - 1;
    return strata[stratum][
        (int) ((TAILS[stratum] - tail) / chance(stratum) * strata[stratum].length)]
        .gross;
  }
}
