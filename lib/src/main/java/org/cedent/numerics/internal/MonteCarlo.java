package org.cedent.numerics.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Progress;

/**
 * Averages over numbered blocks of paths. Blocks are summed in a fixed order, so results do not
 * depend on the number of threads, and in rounds, so memory does not depend on that of paths.
 */
public final class MonteCarlo {
  /** Simulates one block, and adds each statistic's values to its sum. */
  @FunctionalInterface
  public interface Block {
    void simulate(long index, List<Moments> sums);
  }

  /** Overwrites {@code into} with the statistics of one numbered path. One thread uses it. */
  @FunctionalInterface
  public interface Path {
    void simulate(long index, double[] into);
  }

  /** Fixed, so that the order of summation does not depend on the threads. */
  private static final int PATHS_PER_BLOCK = 64;

  /** A round ends in a progress report; its chunks are what threads share out. */
  private static final int CHUNKS_PER_ROUND = 64;

  /** Enough work to outweigh handing it to a thread. */
  private static final double DRAWS_PER_CHUNK = 1 << 17;

  private MonteCarlo() {}

  /** The mean of each statistic, for simulators that work path by path. */
  public static List<Estimate> means(
      long paths, double drawsPerPath, int statistics, Supplier<Path> simulators) {
    // A ThreadLocal would keep each simulator, and its whole problem, for as long as its thread
    // lives.
    Map<Thread, Path> byThread = new ConcurrentHashMap<>();

    Block block =
        (index, sums) -> {
          Path simulator = Memo.get(byThread, Thread.currentThread(), thread -> simulators.get());
          double[] values = new double[statistics];
          for (long path = index * PATHS_PER_BLOCK;
              path < Math.min(paths, (index + 1) * PATHS_PER_BLOCK);
              path++) {
            simulator.simulate(path, values);
            for (int s = 0; s < statistics; s++) {
              sums.get(s).add(values[s]);
            }
          }
        };
    return run(
            Parallel.pieces(paths, PATHS_PER_BLOCK),
            PATHS_PER_BLOCK * drawsPerPath,
            statistics,
            block)
        .stream()
        .map(Moments::estimate)
        .toList();
  }

  /** Runs all blocks. {@code drawsPerBlock} is a rough cost, which sets the size of a chunk. */
  public static List<Moments> run(long blocks, double drawsPerBlock, int statistics, Block block) {
    int chunkBlocks = (int) Math.ceil(DRAWS_PER_CHUNK / drawsPerBlock);
    int roundBlocks = chunkBlocks * CHUNKS_PER_ROUND;
    List<Moments> totals = emptySums(statistics);
    try (var progress = new Progress("simulating", blocks)) {
      for (long start = 0; start < blocks; start += roundBlocks) {
        long first = start;
        long end = Math.min(blocks, first + roundBlocks);
        List<List<Moments>> chunks =
            Stream.generate(() -> emptySums(statistics))
                .limit(Parallel.pieces(end - first, chunkBlocks))
                .toList();
        Parallel.forEach(
            chunks.size(),
            chunk -> {
              long from = first + (long) chunk * chunkBlocks;
              for (long index = from; index < Math.min(end, from + chunkBlocks); index++) {
                block.simulate(index, chunks.get(chunk));
              }
            });
        for (List<Moments> chunk : chunks) {
          for (int s = 0; s < statistics; s++) {
            totals.get(s).add(chunk.get(s));
          }
        }
        progress.advance(end - first);
      }
    }
    return totals;
  }

  private static List<Moments> emptySums(int statistics) {
    return Stream.generate(Moments::new).limit(statistics).toList();
  }
}
