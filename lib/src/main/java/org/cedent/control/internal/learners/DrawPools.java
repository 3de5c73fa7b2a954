package org.cedent.control.internal.learners;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;

/** One thread's {@link StratifiedDraws} of each stage, which serve until they are renewed. */
public final class DrawPools {
  /** The draws that are kept at a time. Each takes about a kilobyte. */
  private static final int MAX_KEPT = 40_000;

  private final int size;
  private final UniformRandomProvider random;
  private final Map<Stage, StratifiedDraws> pools = new HashMap<>();

  /** With so many draws for each stage. */
  public DrawPools(int size, UniformRandomProvider random) {
    this.size = size;
    this.random = random;
  }

  public StratifiedDraws of(Stage stage) {
    StratifiedDraws pool = pools.get(stage);
    if (pool == null) {
      if (pools.size() > Math.max(2, MAX_KEPT / size)) {
        renew();
      }
      pool = new StratifiedDraws(stage, size, random);
      pools.put(stage, pool);
    }
    return pool;
  }

  public void renew() {
    pools.clear();
  }
}
