package org.cedent.rl;

/** The steps of one rollout, by time and then by copy. */
final class Rollout {
  final int copies;
  final int size;

  /** Normalised, with one more row per copy for where the rollout ended. */
  final double[] observations;

  final double[] actions;
  final double[] logProbabilities;

  /** In the environment's scale of returns, and with the value of the rest where time ran out. */
  final double[] rewards;

  final boolean[] ended;
  final double[] advantages;
  final double[] returns;

  Rollout(int copies, int steps, int observationCount, int actionCount) {
    this.copies = copies;
    size = copies * steps;
    observations = new double[(size + copies) * observationCount];
    actions = new double[size * actionCount];
    logProbabilities = new double[size];
    rewards = new double[size];
    ended = new boolean[size];
    advantages = new double[size];
    returns = new double[size];
  }

  /** Generalised advantage estimation: A(t) = δ(t) + γλ A(t + 1), δ(t) = r + γ V(t + 1) - V(t). */
  void estimateAdvantages(double[] values, PpoTuning tuning) {
    for (int k = size - 1; k >= 0; k--) {
      double later = k + copies < size ? advantages[k + copies] : 0;
      double future =
          ended[k] ? 0 : tuning.discount() * (values[k + copies] + tuning.gaeWeight() * later);
      advantages[k] = rewards[k] + future - values[k];
      returns[k] = advantages[k] + values[k];
    }
  }

  /**
   * The same for {@link BranchingCopies}, whose rewards already hold the expected value of the next
   * state. The critic gets the usual fading sum of δ. The actor gets half the difference between
   * the twins, which leaves out all that they have in common. That is taken relative to the state's
   * value, or states near ruin would drown all others.
   */
  void compareTwins(double[] values, PpoTuning tuning) {
    for (int k = size - 2; k >= 0; k -= 2) {
      int next = k + copies;
      double later = next < size && !ended[k] ? returns[next] - values[next] : 0;
      returns[k] =
          (rewards[k] + rewards[k + 1]) / 2 + tuning.discount() * tuning.gaeWeight() * later;
      returns[k + 1] = returns[k];
      advantages[k] = (rewards[k] - rewards[k + 1]) / 2 / (1 + Math.abs(values[k]));
      advantages[k + 1] = -advantages[k];
    }
  }
}
