package org.cedent.rl;

import java.util.List;
import org.cedent.numerics.Progress;

/** Proximal policy optimisation (Schulman et al., 2017) for any {@link Environment}. */
public record Ppo(PpoSettings settings) {
  /**
   * One rollout and its update.
   *
   * @param steps of the environment so far
   * @param episodeReward the mean of the episodes that ended in it, or NaN if none did
   * @param policyLoss the mean clipped surrogate loss
   * @param entropy of an action afterwards
   */
  public record Iteration(long steps, double episodeReward, double policyLoss, double entropy) {}

  /**
   * The outcome of a training.
   *
   * @param trace the first observation of the first copy, for up to 100,000 steps
   */
  public record Result(GaussianPolicy policy, List<Iteration> iterations, List<Double> trace) {
    /** Copies the lists. */
    public Result {
      iterations = List.copyOf(iterations);
      trace = List.copyOf(trace);
    }
  }

  /** Trains from random weights, with {@link PpoTuning#PAPER}. */
  public Result train(Environment environment, long seed) {
    return train(environment, PpoTuning.PAPER, seed);
  }

  /** Trains from random weights. */
  public Result train(Environment environment, PpoTuning tuning, long seed) {
    try (var run = new PpoRun(environment, settings, tuning, null, seed);
        var progress = new Progress("PPO", settings.iterations())) {
      for (int iteration = 0; iteration < settings.iterations(); iteration++) {
        run.iterate();
        progress.advance(1);
      }
      return run.result(run.policy());
    }
  }
}
