package org.cedent.neural;

import java.util.List;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.surplus.SurplusModel;
import org.cedent.surplus.internal.simulation.BlockDraws;
import org.cedent.surplus.internal.simulation.BlockSampler;
import org.cedent.surplus.internal.simulation.PathBlock;
import org.cedent.surplus.internal.simulation.TotalTable;

/**
 * A sample of paths, cut into blocks that each have their own stream.
 *
 * @param source gives a block's draws, for which it may use the thread's drawer
 */
record Batch(int paths, Source source) {
  /** Blocks times periods, for about 64 MB. */
  private static final int MAX_KEPT_ROWS = 1 << 14;

  interface Source {
    BlockDraws draw(int block, BlockSampler drawer);
  }

  /** A numbered batch for training, with antithetic shocks and totals from the tables. */
  static Batch training(List<TotalTable> tables, long seed, int number, int paths) {
    long first = (long) number * blocks(paths);
    return new Batch(
        paths,
        (block, drawer) ->
            drawer.quickly(RandomStreams.TRAINING.stream(seed, first + block), tables));
  }

  /** Paths without approximation, which are drawn only once if they are small enough to keep. */
  static Batch validation(SurplusModel model, long seed, int paths) {
    Source exact = (block, drawer) -> drawer.exactly(RandomStreams.VALIDATION.stream(seed, block));
    if (!model.reinsurance().treaty().isProportional()
        || (long) blocks(paths) * model.periods() > MAX_KEPT_ROWS) {
      return new Batch(paths, exact);
    }
    var kept = new BlockDraws[blocks(paths)];
    var drawers = ThreadLocal.withInitial(() -> new BlockSampler(model));
    Parallel.forEach(kept.length, block -> kept[block] = exact.draw(block, drawers.get()).copy());
    return new Batch(paths, (block, drawer) -> kept[block]);
  }

  int blocks() {
    return blocks(paths);
  }

  int pathsIn(int block) {
    return Math.min(PathBlock.SIZE, paths - block * PathBlock.SIZE);
  }

  void start(int block, PathBlock into) {
    into.start(source.draw(block, into.drawer));
  }

  private static int blocks(int paths) {
    return (int) Parallel.pieces(paths, PathBlock.SIZE);
  }
}
