package org.cedent.rl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.cedent.files.internal.JsonFile;
import org.cedent.learning.Architecture;
import org.cedent.learning.internal.Perceptron;
import org.cedent.learning.internal.StoredNetwork;
import org.cedent.numerics.internal.Require;

/**
 * What PPO learns: a network for the mean action, a deviation for each of its parts, the scaling of
 * the observations, and the critic, so that training can go on. Using it loads no native code.
 */
public final class GaussianPolicy {
  private static final JsonFile FORMAT =
      new JsonFile("cedent-gaussian-policy", 2, StoredNetwork.MAX_MEGABYTES);
  private static final StoredNetwork ACTOR = new StoredNetwork("actor", "actor_architecture");
  private static final StoredNetwork CRITIC = new StoredNetwork("critic", "critic_architecture");

  final Normaliser normaliser;
  final Perceptron actor;
  final Perceptron critic;
  final double[] logDeviations;
  final ActionBounds bounds;

  GaussianPolicy(
      Normaliser normaliser,
      Perceptron actor,
      Perceptron critic,
      double[] logDeviations,
      ActionBounds bounds) {
    Require.count(
        "the number of bounded actions",
        bounds.lowest().length,
        logDeviations.length,
        logDeviations.length);
    Arrays.stream(logDeviations).forEach(value -> Require.finite("each log deviation", value));
    this.normaliser = normaliser;
    this.actor = actor;
    this.critic = critic;
    this.bounds = bounds;
    this.logDeviations = logDeviations.clone();
  }

  /**
   * Reads a policy that {@link #save} wrote, in this or any earlier release.
   *
   * @throws IOException naming the file and the cause, if it cannot be read or holds no such policy
   */
  public static GaussianPolicy load(Path file) throws IOException {
    return FORMAT.read(
        file,
        json -> {
          var scaling =
              new Normaliser(
                  json.number("observations_seen"),
                  json.numbers("means"),
                  json.numbers("deviations"));
          double[] spread = json.numbers("log_deviations");
          int width = scaling.means().length;
          var bounds =
              json.integer("version") == 1
                  ? ActionBounds.none(spread.length)
                  : new ActionBounds(json.bounds("lowest_actions"), json.bounds("highest_actions"));
          return new GaussianPolicy(
              scaling,
              ACTOR.read(json, width, spread.length),
              CRITIC.read(json, width, 1),
              spread,
              bounds);
        });
  }

  /** Writes this policy as JSON, replacing the file only once it is whole. */
  public void save(Path file) throws IOException {
    FORMAT.write(
        file,
        json -> {
          json.put("observations_seen", normaliser.count());
          JsonFile.put(json, "means", normaliser.means());
          JsonFile.put(json, "deviations", normaliser.deviations());
          JsonFile.put(json, "log_deviations", logDeviations);
          JsonFile.put(json, "lowest_actions", bounds.lowest());
          JsonFile.put(json, "highest_actions", bounds.highest());
          ACTOR.write(json, actor);
          CRITIC.write(json, critic);
        });
  }

  /**
   * The mean action for a raw observation, within its bounds: how the policy acts outside training.
   */
  public double[] action(double... observation) {
    Require.count("the length of an observation", observation.length, actor.width(), actor.width());
    Arrays.stream(observation).forEach(value -> Require.finite("each observation", value));
    return bounds.apply(actor.outputs(normaliser.apply(observation), 0));
  }

  /** The hidden layers of the actor. */
  public Architecture architecture() {
    return actor.architecture();
  }

  /** The entropy of an action before it is scaled and held to its bounds, in nats. */
  public double entropy() {
    return Arrays.stream(logDeviations).sum()
        + logDeviations.length * Math.log(2 * Math.PI * Math.E) / 2;
  }

  void requireFits(Environment environment, PpoTuning tuning) {
    if (!tuning.withNetworks(actor.architecture(), critic.architecture()).equals(tuning)) {
      throw new IllegalArgumentException(
          "training cannot go on with other networks: the policy's actor has "
              + actor.architecture()
              + ", and its critic "
              + critic.architecture());
    }
    Require.count(
        "the policy's number of observations",
        actor.width(),
        environment.observations(),
        environment.observations());
    Require.count(
        "the policy's number of actions",
        actor.outputCount(),
        environment.actions(),
        environment.actions());
  }
}
