package org.cedent.rl;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.learning.internal.AdamOptimiser;
import org.cedent.learning.internal.Network;

/** The actor, its deviations and the separate critic, with their gradient steps. */
final class ActorCritic implements AutoCloseable {

  /** Bounds the memory of one pass through a network. */
  private static final int ROWS_PER_PASS = 4096;

  /** The critic learns this much faster, since the actor is only as good as its slopes. */
  private static final double CRITIC_PACE = 3;

  final Network actor;
  final double[] logDeviations;
  final double[] deviationGradient;

  private final Network critic;
  private final int width;
  private final ActionBounds bounds;
  private final PpoTuning tuning;
  private final CriticLink link;
  private final AdamOptimiser deviations;

  ActorCritic(GaussianPolicy start, PpoTuning tuning, CriticLink link) {
    this.link = link;
    this.tuning = tuning;
    bounds = start.bounds;
    actor = Network.startingFrom(start.actor, "actor");
    critic = Network.startingFrom(start.critic, "critic");
    width = start.actor.width();
    logDeviations = start.logDeviations.clone();
    deviationGradient = new double[logDeviations.length];
    deviations = new AdamOptimiser(logDeviations.length);
  }

  GaussianPolicy snapshot(Normaliser normaliser) {
    return new GaussianPolicy(
        normaliser, actor.snapshot(), critic.snapshot(), logDeviations, bounds);
  }

  double[] values(double[] observations) {
    double[] values = outputs(critic, observations, 1);
    Arrays.setAll(values, row -> link.value(values[row]));
    return values;
  }

  double[] means(double[] observations) {
    return outputs(actor, observations, logDeviations.length);
  }

  private double[] outputs(Network network, double[] observations, int size) {
    int rows = observations.length / width;
    double[] outputs = new double[rows * size];
    for (int from = 0; from < rows; from += ROWS_PER_PASS) {
      int to = Math.min(rows, from + ROWS_PER_PASS);
      try (var pass = network.forward(Arrays.copyOfRange(observations, from * width, to * width))) {
        System.arraycopy(pass.outputs, 0, outputs, from * size, (to - from) * size);
      }
    }
    return outputs;
  }

  /** One Adam step on the given steps of a rollout. Returns the clipped surrogate loss. */
  double learn(Rollout rollout, int[] rows, double rate) {
    double loss = accumulate(rollout, rows);
    try (var pass = critic.forward(observations(rollout, rows))) {
      double[] adjoints = new double[rows.length];
      Arrays.setAll(
          adjoints, b -> link.error(pass.outputs[b], rollout.returns[rows[b]]) / rows.length);
      pass.backward(adjoints);
    }
    actor.descend(rate);
    critic.descend(CRITIC_PACE * rate);
    double[] gradient =
        Arrays.stream(deviationGradient).map(g -> g - tuning.entropyWeight()).toArray();
    deviations.step(logDeviations, gradient, rate);
    return loss;
  }

  /** The loss -mean min(rA, clip(r) A) with A standardised, and its gradients. */
  double accumulate(Rollout rollout, int[] rows) {
    int size = logDeviations.length;
    double[] advantages = Arrays.stream(rows).mapToDouble(row -> rollout.advantages[row]).toArray();
    double mean = StatUtils.mean(advantages);
    double spread = Math.sqrt(StatUtils.variance(advantages, mean)) + 1e-12;
    double[] precisions = Arrays.stream(logDeviations).map(log -> Math.exp(-log)).toArray();
    double logScale = Arrays.stream(logDeviations).sum();
    double[] z = new double[size];
    double loss = 0;
    Arrays.fill(deviationGradient, 0);
    try (var pass = actor.forward(observations(rollout, rows))) {
      double[] adjoints = new double[pass.outputs.length];
      for (int b = 0; b < rows.length; b++) {
        double logProbability = -logScale;
        for (int j = 0; j < size; j++) {
          z[j] = (rollout.actions[rows[b] * size + j] - pass.outputs[b * size + j]) * precisions[j];
          logProbability -= z[j] * z[j] / 2;
        }
        double ratio = Math.exp(logProbability - rollout.logProbabilities[rows[b]]);
        double advantage = (advantages[b] - mean) / spread / rows.length;
        double clipped =
            Math.max(1 - tuning.clip(), Math.min(1 + tuning.clip(), ratio)) * advantage;
        loss -= Math.min(ratio * advantage, clipped);
        double slope = ratio * advantage <= clipped ? -ratio * advantage : 0;
        for (int j = 0; j < size; j++) {
          adjoints[b * size + j] = slope * z[j] * precisions[j];
          deviationGradient[j] += slope * (z[j] * z[j] - 1);
        }
      }
      pass.backward(adjoints);
    }
    return loss;
  }

  @Override
  public void close() {
    actor.close();
    critic.close();
  }

  private double[] observations(Rollout rollout, int[] rows) {
    double[] matrix = new double[rows.length * width];
    for (int b = 0; b < rows.length; b++) {
      System.arraycopy(rollout.observations, rows[b] * width, matrix, b * width, width);
    }
    return matrix;
  }
}
