package org.cedent.rl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.cedent.files.internal.JsonFile;
import org.cedent.learning.internal.Perceptron;
import org.cedent.numerics.internal.Require;

/**
 * What PPO learns: a network for the mean action, a deviation for each of its parts, the scaling of
 * the observations, and the critic, so that training can go on. Using it loads no native code.
 */
public final class GaussianPolicy {
  private static final JsonFile FORMAT = new JsonFile("cedent-gaussian-policy", 1, 1);

  final Normaliser normaliser;
  final Perceptron actor;
  final Perceptron critic;
  final double[] logDeviations;

  GaussianPolicy(
      Normaliser normaliser, Perceptron actor, Perceptron critic, double[] logDeviations) {
    Arrays.stream(logDeviations).forEach(value -> Require.finite("each log deviation", value));
    this.normaliser = normaliser;
    this.actor = actor;
    this.critic = critic;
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
          return new GaussianPolicy(
              scaling,
              new Perceptron(width, spread.length, json.numbers("actor")),
              new Perceptron(width, 1, json.numbers("critic")),
              spread);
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
          JsonFile.put(json, "actor", actor.parameters());
          JsonFile.put(json, "critic", critic.parameters());
        });
  }

  /** The mean action for a raw observation: how the policy acts outside training. */
  public double[] action(double... observation) {
    Require.count("the length of an observation", observation.length, actor.width(), actor.width());
    Arrays.stream(observation).forEach(value -> Require.finite("each observation", value));
    return actor.outputs(normaliser.apply(observation), 0);
  }

  /** The entropy of an action, in nats. */
  public double entropy() {
    return Arrays.stream(logDeviations).sum()
        + logDeviations.length * Math.log(2 * Math.PI * Math.E) / 2;
  }

  void requireFits(Environment environment) {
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
