package org.cedent.rl;

import org.cedent.numerics.internal.Require;

/**
 * The sizes of a PPO training. {@link PpoTuning} has its weights and networks. The learning rate
 * falls linearly to a tenth.
 *
 * @param iterations rollouts, each followed by an update
 * @param copies environments stepped together
 * @param rolloutSteps steps of each copy in a rollout; a rollout may hold up to 2^20 in all
 * @param epochs passes over a rollout
 * @param minibatch steps per Adam step
 * @param rate Adam's first learning rate
 */
public record PpoSettings(
    int iterations, int copies, int rolloutSteps, int epochs, int minibatch, double rate) {
  /** Checks the arguments. */
  public PpoSettings {
    Require.count("iterations", iterations, 1, 1_000_000);
    Require.count("copies", copies, 1, 1 << 20);
    Require.count("copies times rolloutSteps", (long) copies * rolloutSteps, 2, 1 << 20);
    Require.that(
        copies * rolloutSteps % 2 == 0, "copies times rolloutSteps", "even", copies * rolloutSteps);
    Require.count("epochs", epochs, 1, 1000);
    Require.count("minibatch", minibatch, 2, (long) copies * rolloutSteps);
    Require.positive("rate", rate);
  }

  /** Steps of the environment in the whole training. */
  public long steps() {
    return (long) iterations * copies * rolloutSteps;
  }
}
