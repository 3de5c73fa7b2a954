package org.cedent.treaty.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.claims.LossModel;
import org.cedent.claims.internal.LargeLosses;
import org.cedent.claims.internal.PeriodDraws;
import org.cedent.claims.internal.PeriodLoss;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Memo;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;

/**
 * Simulated years of a book, weighted towards its large losses, with what each layer of a tower
 * pays in each. They are always the same ones, so that two placements differ by their shares alone.
 * They are drawn in blocks, as they are asked for.
 */
public final class Years {
  private static final int BLOCK = 20 << 8;
  private static final int MAX_YEARS = 1 << 21;
  private static final double MAX_NUMBERS = 1 << 24;
  private static final double MAX_DRAWS = 6e7;
  private static final double MAX_DRAWS_A_YEAR = 5e4;

  /** A law on one node rests on so many years, as far as there are any. */
  private static final int YEARS_PER_NODE = 128;

  @SuppressWarnings("ArrayRecordComponent") // never changed
  private record Block(double[] weights, double[] gross, float[][] recoveries) {}

  private final Map<Integer, Batch> batches = new ConcurrentHashMap<>();
  private final Tower tower;
  private final LargeLosses large;
  private final PeriodDraws draws;
  private final AtomicReferenceArray<Block> blocks;

  Years(LossModel losses, double length, Tower tower) {
    this.tower = tower;
    large = new LargeLosses(losses.parts(length));
    draws = new PeriodDraws(losses, length, Math.min(large.lowest(), tower.lowestAttachment()));
    Require.that(
        draws.work() <= MAX_DRAWS_A_YEAR,
        "the number of claims a year that reach the lowest layer",
        "at most 25,000",
        draws.work() / 2);
    double most =
        Math.min(
            MAX_YEARS, Math.min(MAX_NUMBERS / (4 + tower.quotes.size()), MAX_DRAWS / draws.work()));
    blocks = new AtomicReferenceArray<>(Math.max(2, (int) (most / BLOCK)));
  }

  /** The first years, as many as a law on so many nodes calls for. */
  public Batch batch(int nodes) {
    int count =
        (int) Math.min(blocks.length(), Parallel.pieces((long) nodes * YEARS_PER_NODE, BLOCK));
    return Memo.get(
        batches,
        count,
        unseen -> {
          var used = new Block[count];
          Parallel.forEach(count, k -> used[k] = block(k));
          return new Batch(used);
        });
  }

  /** Threads may race to draw a block, with equal results. */
  private Block block(int index) {
    if (blocks.get(index) != null) {
      return blocks.get(index);
    }
    double[] weights = new double[BLOCK];
    double[] gross = new double[BLOCK];
    float[][] recoveries = new float[tower.quotes.size()][BLOCK];
    UniformRandomProvider random = RandomStreams.VALIDATION.stream(-1, index);
    PeriodDraws.Draw year = draws.new Draw();
    for (int k = 0; k < BLOCK; k++) {
      weights[k] = large.draw(k, random, year);
      gross[k] = year.gross();
      for (int layer = 0; layer < tower.quotes.size(); layer++) {
        Quote quote = tower.quotes.get(layer);
        recoveries[layer][k] =
            quote.isLayer() ? (float) tower.recovery(quote, year.occurrences) : 0;
      }
    }
    var block = new Block(weights, gross, recoveries);
    blocks.set(index, block);
    return block;
  }

  /** Some of the years. Every array has a number for each. */
  public static final class Batch {
    private final Block[] blocks;
    private final double[] weights;

    private Batch(Block[] blocks) {
      this.blocks = blocks;
      weights = Stream.of(blocks).flatMapToDouble(block -> Arrays.stream(block.weights)).toArray();
      double sum = StatUtils.sum(weights);
      Arrays.setAll(weights, year -> weights[year] / sum);
    }

    /** The claims less the recoveries, plus the reinstatement premiums. */
    double[] outgo(Placement taken) {
      double[] outgo = new double[blocks.length * BLOCK];
      Parallel.forEach(
          blocks.length,
          b -> {
            double[] left = beforeStopLoss(blocks[b], taken);
            double[] net =
                taken.quotes().stream().anyMatch(Tower::isStopLoss) ? left.clone() : left;
            for (int q = 0; q < taken.quotes().size(); q++) {
              add(taken.quotes().get(q), taken.shares().get(q), blocks[b].recoveries[q], left, net);
            }
            for (int k = 0; k < BLOCK; k++) {
              outgo[b * BLOCK + k] = net[k] > 0 ? net[k] : 0;
            }
          });
      return outgo;
    }

    /** What the whole of a layer or of a stop loss pays, beside the shares taken of the others. */
    public double[] recoveries(Placement taken, int index) {
      Quote quote = taken.quotes().get(index);
      double[] paid = new double[blocks.length * BLOCK];
      for (int b = 0; b < blocks.length; b++) {
        double[] left = quote.isLayer() ? blocks[b].gross : beforeStopLoss(blocks[b], taken);
        for (int k = 0; k < BLOCK; k++) {
          paid[b * BLOCK + k] =
              quote.isLayer() ? blocks[b].recoveries[index][k] : Tower.band(quote, left[k]);
        }
      }
      return paid;
    }

    /** The mean of a function of such numbers. */
    public Estimate mean(double[] values, DoubleUnaryOperator function) {
      double sum = 0;
      double squares = 0;
      for (int k = 0; k < values.length; k++) {
        double term = weights[k] * function.applyAsDouble(values[k]);
        sum += term;
        squares += term * term;
      }
      return new Estimate(sum, Math.sqrt(Math.max(0, squares - sum * sum / values.length)));
    }

    /** So many years as they come would be no more precise. */
    double samples() {
      return weights.length / 2.0;
    }

    PeriodLoss law(double[] totals, double upTo, int nodes) {
      return PeriodLoss.sampled(totals, weights, samples(), upTo, nodes);
    }

    private static double[] beforeStopLoss(Block block, Placement taken) {
      double kept = 1 - Tower.quotaShare(taken);
      double[] left = new double[BLOCK];
      for (int k = 0; k < BLOCK; k++) {
        left[k] = kept * block.gross[k];
      }
      for (int q = 0; q < taken.quotes().size(); q++) {
        double share = kept * taken.shares().get(q);
        float[] paid = block.recoveries[q];
        for (int k = 0; k < (share > 0 ? BLOCK : 0); k++) {
          left[k] -= share * paid[k];
        }
      }
      return left;
    }

    /** A layer's reinstatement premiums, or a stop loss's recoveries. */
    private static void add(Quote quote, double share, float[] paid, double[] left, double[] into) {
      double price = share * Tower.reinstatementPrice(quote);
      float reinstatable = (float) Tower.reinstatable(quote);
      if (price > 0) {
        for (int k = 0; k < BLOCK; k++) {
          into[k] += price * Math.min(paid[k], reinstatable);
        }
      } else if (share > 0 && Tower.isStopLoss(quote)) {
        for (int k = 0; k < BLOCK; k++) {
          into[k] -= share * Tower.band(quote, left[k]);
        }
      }
    }
  }
}
