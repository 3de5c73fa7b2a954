package org.cedent.neural;

import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.Stream;
import org.cedent.surplus.SurplusModel;
import org.cedent.surplus.internal.Draws;
import org.cedent.surplus.internal.Scales;
import org.jspecify.annotations.Nullable;

/**
 * Draws the next batch's first blocks on an idle thread, while the network takes its step on one
 * thread alone. A block is the same whoever draws it, so results do not depend on how far this
 * gets.
 */
final class Lookahead {
  /** Blocks times periods, for about 4 MB. */
  private static final int MAX_ROWS = 1024;

  private final List<Draws> blocks;
  private @Nullable ForkJoinTask<?> task;
  private @Nullable Batch batch;
  private volatile boolean wanted;
  private int ready;

  Lookahead(SurplusModel model) {
    boolean worthwhile =
        model.reinsurance().treaty().isProportional() && Scales.totalClaims(model) < 100;
    blocks =
        Stream.generate(() -> new Draws(model))
            .limit(worthwhile ? MAX_ROWS / model.periods() : 0)
            .toList();
  }

  void start(Batch next) {
    batch = next;
    ready = 0;
    wanted = true;
    task =
        ForkJoinTask.adapt(
                () -> {
                  for (; wanted && ready < Math.min(blocks.size(), next.blocks()); ready++) {
                    blocks.get(ready).from(next.stream(ready));
                  }
                })
            .fork();
  }

  /** Stops drawing, and returns the first blocks of the given batch as far as they are drawn. */
  List<Draws> collect(Batch needed) {
    wanted = false;
    if (task != null && !task.tryUnfork()) {
      task.join();
    }
    task = null;
    return blocks.subList(0, needed.equals(batch) ? ready : 0);
  }
}
