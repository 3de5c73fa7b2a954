package org.cedent.control.internal.learners;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.claims.internal.sampling.PeriodSampler;

/** One thread's {@link StratifiedDraws} of each stage, which serve until they are renewed. */
public final class DrawPools {
  /** The draws that are kept at a time. Each takes about a kilobyte. */
  private static final int MAX_KEPT = 40_000;

  private final int size;
  private final UniformRandomProvider random;
  private final Map<Stage, StratifiedDraws> pools = new HashMap<>();
  private final Map<Stage, PeriodSampler.Draw> scratch = new HashMap<>();

  /** With so many draws for each stage. */
  public DrawPools(int size, UniformRandomProvider random) {
    this.size = size;
    this.random = random;
  }

  /**
   * The next draws for a particle, which are good until the next call. A path with rates of its own
   * can share no sample, and gets new draws.
   */
  public Draws next(LearningProblem task, Particle particle) {
    if (particle.factors.length > 0) {
      PeriodSampler.Draw latest = scratch.computeIfAbsent(particle.stage, Stage::newDraw);
      var periods = new Claims[task.outcomes];
      Arrays.setAll(periods, k -> particle.stage.draw(particle.factors, random, latest));
      return new Draws.EquallyLikely(List.of(periods));
    }
    StratifiedDraws pool = of(particle.stage);
    pool.turn();
    return pool;
  }

  /** At the stated rates. */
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
