package org.cedent.treaty.internal.quotes;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.claims.internal.sampling.LargeLossSampler;
import org.cedent.claims.internal.sampling.PeriodSimulator;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Memo;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.PeriodBook;

/**
 * Years of a book under importance sampling, with what each layer of a tower pays in each. Every
 * placement meets the same years (common random numbers), so two differ by their shares alone. The
 * years are drawn in blocks, as they are first asked for.
 */
public final class SimulatedYears {
  /** A multiple of the importance sampler's cycle, and small enough to stay in the cache. */
  private static final int BLOCK = 256 * LargeLossSampler.CYCLE;

  /** Bounds the time of one assessment, which passes over all the years. */
  private static final int MAX_YEARS = 1 << 21;

  /** Bounds the memory to 64 MB. A year's weight and gross claims take the room of four floats. */
  private static final double MAX_FLOATS = 1 << 24;

  private static final int FLOATS_BESIDE_LAYERS = 4;

  /** Bounds the time to a few seconds. */
  private static final double MAX_DRAWS = 6e7;

  /** Beyond this even the two blocks that are always drawn would take too long. */
  private static final double MAX_DRAWS_A_YEAR = 5e4;

  /** A law gets so many years for each of its nodes, as far as the bounds above allow. */
  private static final int YEARS_PER_NODE = 128;

  /** The recoveries are by quote, and then by year. */
  @SuppressWarnings("ArrayRecordComponent") // never changed
  private record Block(double[] weights, double[] gross, float[][] recoveries)
      implements Settlement.LayerRecoveries {
    @Override
    public void addTo(double[] totals, int layer, double factor, double cap) {
      float[] paid = recoveries[layer];
      float most = (float) cap;
      if (Float.isInfinite(most)) {
        for (int year = 0; year < BLOCK; year++) {
          totals[year] += factor * paid[year];
        }
      } else {
        for (int year = 0; year < BLOCK; year++) {
          totals[year] += factor * Math.min(paid[year], most);
        }
      }
    }
  }

  private final Tower tower;
  private final PeriodSimulator simulator;
  private final AtomicReferenceArray<Block> blocks;
  private final Map<Integer, Sample> samples = new ConcurrentHashMap<>();

  SimulatedYears(PeriodBook book, Tower tower) {
    this.tower = tower;
    simulator =
        PeriodSimulator.withImportanceSampling(
            book.parts(), book.attritional(), tower.lowestAttachment());
    // A claim that is drawn from the top of its law counts as two draws.
    Require.that(
        simulator.work() <= MAX_DRAWS_A_YEAR,
        "the number of claims a year that reach the lowest layer",
        "at most 25,000",
        simulator.work() / 2);
    double byMemory = MAX_FLOATS / (FLOATS_BESIDE_LAYERS + tower.quotes().size());
    double years = Math.min(MAX_YEARS, Math.min(byMemory, MAX_DRAWS / simulator.work()));
    blocks = new AtomicReferenceArray<>(Math.max(2, (int) (years / BLOCK)));
  }

  /** The first years, as many as a law on so many nodes calls for. */
  Sample forNodes(int nodes) {
    long wanted = Parallel.pieces((long) nodes * YEARS_PER_NODE, BLOCK);
    return Memo.get(samples, (int) Math.min(blocks.length(), wanted), this::firstBlocks);
  }

  private Sample firstBlocks(int count) {
    var used = new Block[count];
    Parallel.forEach(count, k -> used[k] = block(k));
    return new Sample(used);
  }

  /** Threads may race to draw a block, with equal results. */
  private Block block(int index) {
    if (blocks.get(index) != null) {
      return blocks.get(index);
    }
    List<Quote> quotes = tower.quotes();
    var block = new Block(new double[BLOCK], new double[BLOCK], new float[quotes.size()][BLOCK]);
    PeriodSimulator.Observer record =
        (year, weight, draw) -> {
          block.weights[year] = weight;
          block.gross[year] = draw.gross();
          for (int k = 0; k < quotes.size(); k++) {
            if (quotes.get(k).isLayer()) {
              block.recoveries[k][year] = (float) tower.recovery(quotes.get(k), draw.occurrences);
            }
          }
        };
    simulator.run(RandomStreams.VALIDATION.stream(-1, index), BLOCK, record);
    blocks.set(index, block);
    return block;
  }

  /** Some of the years. Each array that it takes or returns has a number for each of them. */
  public static final class Sample {
    private final Block[] blocks;
    private final double[] weights;

    private Sample(Block[] blocks) {
      this.blocks = blocks;
      weights = Stream.of(blocks).flatMapToDouble(block -> Arrays.stream(block.weights)).toArray();
      double sum = StatUtils.sum(weights);
      Arrays.setAll(weights, year -> weights[year] / sum);
    }

    /** The claims less the recoveries, plus the reinstatement premiums. */
    public double[] outgo(Placement taken) {
      var settlement = new Settlement(taken);
      return byYear(block -> settlement.outgo(block.gross, block));
    }

    /** What the whole of one quote pays, beside the shares taken of the others. */
    public double[] recoveries(Placement taken, int index) {
      var settlement = new Settlement(taken);
      return byYear(block -> settlement.wholeRecovery(index, block.gross, block));
    }

    /** The weighted mean of a function of one amount for each year, such as its outgo. */
    public Estimate mean(double[] amounts, DoubleUnaryOperator function) {
      double sum = 0;
      double squares = 0;
      for (int year = 0; year < amounts.length; year++) {
        double term = weights[year] * function.applyAsDouble(amounts[year]);
        sum += term;
        squares += term * term;
      }
      return new Estimate(sum, Math.sqrt(Math.max(0, squares - sum * sum / amounts.length)));
    }

    /** No likelihood ratio exceeds 2, so half as many plain years would be no more precise. */
    public double effectiveSize() {
      return weights.length / 2.0;
    }

    /** The law of such amounts, as far as one of them. */
    public PeriodLoss law(double[] amounts, double upTo, int nodes) {
      return PeriodLoss.sampled(amounts, weights, effectiveSize(), upTo, nodes);
    }

    /** Recoveries are stored as floats, so an amount that should be 0 can come out just below. */
    private double[] byYear(Function<Block, double[]> amountsOfBlock) {
      double[] all = new double[weights.length];
      Parallel.forEach(
          blocks.length,
          index -> {
            double[] amounts = amountsOfBlock.apply(blocks[index]);
            for (int year = 0; year < BLOCK; year++) {
              all[index * BLOCK + year] = amounts[year] > 0 ? amounts[year] : 0;
            }
          });
      return all;
    }
  }
}
