package org.cedent.control.internal.learners;

import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.control.Assessment;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Progress;
import org.cedent.numerics.Sample;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.RandomStreams;

/**
 * Assesses a learned policy by independent ensembles, each on claims that nothing has met before.
 */
final class Validation {
  /** Their spread gives the error. */
  private static final int ENSEMBLES = 24;

  /** The periods that the particles of one assessment live through, at full effort. */
  private static final double STEPS = 1.2e6;

  /** The draws of the claims in one assessment, at full effort. */
  private static final double DRAWS = 6e5;

  /** In a smaller pool, the normalised weights of importance sampling would have a bias. */
  private static final int LEAST_POOL_SIZE = 2000;

  private static final int MAX_POOL_SIZE = 32_768;

  private final LearningProblem task;
  private final LearnedPolicy policy;
  private final double effort;
  private final long seed;
  private int used;

  Validation(LearningProblem task, LearnedPolicy policy, double effort, long seed) {
    this.task = task;
    this.policy = policy;
    this.effort = effort;
    this.seed = seed;
  }

  /** With all cover shifted, on a share of the usual sample. */
  Assessment assess(double shift, double share) {
    double each = effort * share / ENSEMBLES / task.slowness();
    int size = (int) Math.max(32, Math.min(8192, each * STEPS / task.problem.periods()));
    double inStage = each * DRAWS / task.stages.all().size();
    int poolSize =
        (int) Math.max(LEAST_POOL_SIZE * Math.min(1, share), Math.min(MAX_POOL_SIZE, inStage));
    var runs = new Ensemble.Run[ENSEMBLES];
    int first = used;
    used += ENSEMBLES;
    try (var progress = new Progress("checking the policy", 1)) {
      Parallel.forEach(
          ENSEMBLES,
          k -> {
            UniformRandomProvider random = RandomStreams.VALIDATION.stream(seed, 2L + first + k);
            var ensemble = new Ensemble(task, size, new DrawPools(poolSize, random), random);
            runs[k] = ensemble.run(LearnedPolicy.actor(now -> policy.logits(now, shift)), 0);
          });
      progress.advance(1);
    }
    Estimate value = Sample.of(List.of(runs), Ensemble.Run::value).mean();
    Estimate ruin = Sample.of(List.of(runs), Ensemble.Run::ruin).mean();
    Estimate profit =
        value.minus(Estimate.exact(task.problem.capital())).times(1 / task.problem.horizon());
    return new Assessment(
        Optional.of(value),
        ruin,
        task.rewards.countProfit ? Optional.of(profit) : Optional.empty());
  }
}
