package org.cedent.rl;

import org.cedent.learning.Architecture;
import org.cedent.numerics.internal.Require;

/**
 * What PPO optimises, and with which networks; {@link PpoSettings} has the sizes of a training.
 *
 * <pre>  PpoTuning.PAPER.withDiscount(1).withNetworks(Architecture.of(64, 64))</pre>
 *
 * @param discount γ per step, from 0 to 1
 * @param clip ε: nothing is gained by moving an action's probability ratio further than this from 1
 * @param gaeWeight λ of generalised advantage estimation, from 0 (one step) to 1 (the whole return)
 * @param entropyWeight the bonus per nat of the policy's entropy
 * @param actor the network for the mean action
 * @param critic the network for the value of a state
 */
public record PpoTuning(
    double discount,
    double clip,
    double gaeWeight,
    double entropyWeight,
    Architecture actor,
    Architecture critic) {

  /** Dong's 0.995, 0.2, 0.95 and 0.001, with networks of the standard architecture. */
  public static final PpoTuning PAPER =
      new PpoTuning(0.995, 0.2, 0.95, 1e-3, Architecture.STANDARD, Architecture.STANDARD);

  /** Checks the arguments. */
  public PpoTuning {
    Require.between("discount", discount, 0, 1);
    Require.positive("clip", clip);
    Require.between("gaeWeight", gaeWeight, 0, 1);
    Require.nonNegative("entropyWeight", entropyWeight);
  }

  /** This tuning with another discount. */
  public PpoTuning withDiscount(double other) {
    return new PpoTuning(other, clip, gaeWeight, entropyWeight, actor, critic);
  }

  /** This tuning with another clip range. */
  public PpoTuning withClip(double other) {
    return new PpoTuning(discount, other, gaeWeight, entropyWeight, actor, critic);
  }

  /** This tuning with another λ. */
  public PpoTuning withGaeWeight(double other) {
    return new PpoTuning(discount, clip, other, entropyWeight, actor, critic);
  }

  /** This tuning with another bonus for entropy. */
  public PpoTuning withEntropyWeight(double other) {
    return new PpoTuning(discount, clip, gaeWeight, other, actor, critic);
  }

  /** This tuning with one architecture for the actor and the critic. */
  public PpoTuning withNetworks(Architecture both) {
    return withNetworks(both, both);
  }

  /** This tuning with an architecture for each network. */
  public PpoTuning withNetworks(Architecture forActor, Architecture forCritic) {
    return new PpoTuning(discount, clip, gaeWeight, entropyWeight, forActor, forCritic);
  }
}
