package org.cedent.treaty.internal.quotes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cedent.claims.internal.sampling.LargeLossSampler;
import org.cedent.claims.internal.sampling.PeriodSimulator;
import org.cedent.claims.internal.sampling.WeightedPeriods;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.contracts.NetLoss;
import org.cedent.treaty.internal.contracts.SampledBook;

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

  /** Bounds the memory to about 130 MB, with the weights and the gross claims of the samples. */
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
  private record Block(
      double[] weights,
      double[] gross,
      double[] farExcess,
      float[][] recoveries,
      Map<Integer, InuredEvents> inured)
      implements Settlement.LayerRecoveries {

    /** With the recoveries of the layers that depend on these shares. */
    Block under(double[] shares) {
      if (inured.isEmpty()) {
        return this;
      }
      float[][] own = recoveries.clone();
      inured.forEach((layer, events) -> own[layer] = events.recoveries(shares, BLOCK));
      return new Block(weights, gross, farExcess, own, Map.of());
    }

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

  private final PeriodBook book;
  private final Tower tower;
  private final PeriodSimulator simulator;
  private final AtomicReferenceArray<Block> blocks;
  private final Map<Integer, Sample> samples = new ConcurrentHashMap<>();

  SimulatedYears(PeriodBook book, Tower tower) {
    this.book = book;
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
    Block first = draw(0);
    double ofEvents = first.inured.values().stream().mapToDouble(InuredEvents::trim).sum() / BLOCK;
    double byMemory = MAX_FLOATS / (FLOATS_BESIDE_LAYERS + tower.quotes().size() + ofEvents);
    double years = Math.min(MAX_YEARS, Math.min(byMemory, MAX_DRAWS / simulator.work()));
    blocks = new AtomicReferenceArray<>(Math.max(2, (int) (years / BLOCK)));
    blocks.set(0, first);
  }

  /** The first years, as many as a law on so many nodes calls for. */
  Sample forNodes(int nodes) {
    long wanted = Parallel.pieces((long) nodes * YEARS_PER_NODE, BLOCK);
    int count = (int) Math.min(blocks.length(), wanted);
    if (!samples.containsKey(count)) {
      Parallel.forEach(count, this::block);
    }
    // A sample is large, so it is built under the map's lock, and only once.
    return samples.computeIfAbsent(count, this::firstBlocks);
  }

  private Sample firstBlocks(int count) {
    Block[] used = IntStream.range(0, count).mapToObj(this::block).toArray(Block[]::new);
    var periods =
        new WeightedPeriods(
            joined(used, Block::weights),
            joined(used, Block::gross),
            joined(used, Block::farExcess),
            book.expected(),
            simulator.meanFarExcess(book.parts()));
    return new Sample(tower, used, new SampledBook(book, periods));
  }

  private static double[] joined(Block[] blocks, Function<Block, double[]> column) {
    double[] all = new double[blocks.length * BLOCK];
    for (int index = 0; index < blocks.length; index++) {
      System.arraycopy(column.apply(blocks[index]), 0, all, index * BLOCK, BLOCK);
    }
    return all;
  }

  /** Threads may race to draw a block, with equal results. */
  private Block block(int index) {
    if (blocks.get(index) == null) {
      blocks.set(index, draw(index));
    }
    return blocks.get(index);
  }

  private Block draw(int index) {
    List<Quote> quotes = tower.quotes();
    Map<Integer, InuredEvents> inured = new HashMap<>();
    IntStream.range(0, quotes.size())
        .filter(tower::dependsOnShares)
        .forEach(k -> inured.put(k, new InuredEvents(tower, k)));
    float[][] recoveries = new float[quotes.size()][BLOCK];
    var block =
        new Block(new double[BLOCK], new double[BLOCK], new double[BLOCK], recoveries, inured);
    PeriodSimulator.Observer record =
        (year, weight, draw) -> {
          block.weights[year] = weight;
          block.gross[year] = Math.max(0, draw.gross());
          block.farExcess[year] = simulator.farExcess(draw.occurrences);
          for (int k = 0; k < quotes.size(); k++) {
            if (quotes.get(k).isLayer() && !tower.dependsOnShares(k)) {
              block.recoveries[k][year] = (float) tower.recovery(k, draw.occurrences);
            }
          }
          inured.values().forEach(events -> events.add(year, draw.occurrences));
        };
    simulator.run(RandomStreams.VALIDATION.stream(-1, index), BLOCK, record);
    inured.values().forEach(InuredEvents::trim);
    return block;
  }

  /** Some of the years. Each array that it takes or returns has a number for each of them. */
  public static final class Sample {
    private final Tower tower;
    private final Block[] blocks;
    private final SampledBook sampled;

    private Sample(Tower tower, Block[] blocks, SampledBook sampled) {
      this.tower = tower;
      this.blocks = blocks;
      this.sampled = sampled;
    }

    public WeightedPeriods periods() {
      return sampled.periods();
    }

    /** The law and the risk measures of a placement's {@link #outgo}. */
    public NetLoss netLoss(Placement taken, int nodes) {
      return sampled.netLoss(
          outgo(taken), 1 - new Settlement(taken).shareOfVastClaim(tower), nodes);
    }

    /** The claims less the recoveries, plus the reinstatement premiums. */
    public double[] outgo(Placement taken) {
      var settlement = new Settlement(taken);
      return byYear(block -> settlement.outgo(block.gross, block.under(settlement.shares())));
    }

    /** What the whole of one quote pays, beside the shares taken of the others. */
    public double[] recoveries(Placement taken, int index) {
      var settlement = new Settlement(taken);
      return byYear(
          block -> settlement.wholeRecovery(index, block.gross, block.under(settlement.shares())));
    }

    /** Recoveries are stored as floats, so an amount that should be 0 can come out just below. */
    private double[] byYear(Function<Block, double[]> amountsOfBlock) {
      double[] all = new double[blocks.length * BLOCK];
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
