package org.cedent.rl;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.learning.internal.Perceptron;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.jspecify.annotations.Nullable;

/** A training in progress, advanced one iteration at a time by one thread at a time. */
final class PpoRun implements AutoCloseable {

  /** Bounds the memory of the record of a training. */
  private static final int TRACED_STEPS = 100_000;

  private final Environment environment;
  private final PpoSettings settings;
  private final PpoTuning tuning;
  private final ActionBounds bounds;
  private final UniformRandomProvider random;
  private final Environment.Copies copies;
  private final ActorCritic learner;
  private final Rollout rollout;
  private final double[] episodeRewards;
  private final List<Ppo.Iteration> iterations = new ArrayList<>();
  private final List<Double> trace = new ArrayList<>();
  private Normaliser normaliser;
  private Normaliser seen;
  private double finishedRewards;
  private int finishedEpisodes;

  PpoRun(
      Environment environment,
      PpoSettings settings,
      PpoTuning tuning,
      @Nullable GaussianPolicy earlier,
      long seed) {
    Require.count("the length of an observation", environment.observations(), 1, Integer.MAX_VALUE);
    Require.count("the length of an action", environment.actions(), 1, Integer.MAX_VALUE);
    Require.positive("the scale of returns", environment.returnScale());
    this.tuning = tuning;
    this.environment = environment;
    this.settings = settings;
    random = RandomStreams.TRAINING.stream(seed, 0);
    copies = environment.open(settings.copies(), RandomStreams.TRAINING.stream(seed, 1));
    rollout =
        new Rollout(
            settings.copies(),
            settings.rolloutSteps(),
            environment.observations(),
            environment.actions());
    episodeRewards = new double[settings.copies()];
    GaussianPolicy start =
        earlier != null
            ? earlier
            : untrained(environment, tuning, RandomStreams.WEIGHTS.stream(seed, 0));
    start.requireFits(environment, tuning);
    bounds = start.bounds;
    learner =
        new ActorCritic(
            start,
            tuning,
            copies instanceof BranchingCopies ? CriticLink.HYPERBOLIC : CriticLink.IDENTITY);
    normaliser = start.normaliser;
    seen = normaliser;
  }

  void iterate() {
    collect();
    double[] values = learner.values(rollout.observations);
    if (copies instanceof BranchingCopies) {
      rollout.compareTwins(values, tuning);
    } else {
      rollout.estimateAdvantages(values, tuning);
    }
    double rate = settings.rate() * (1 - 0.9 * iterations.size() / settings.iterations());
    int[] pairs = PermutationSampler.natural(rollout.size / 2);
    int parts = rollout.size / settings.minibatch();
    double loss = 0;
    for (int epoch = 0; epoch < settings.epochs(); epoch++) {
      PermutationSampler.shuffle(random, pairs);
      for (long part = 0; part < parts; part++) {
        // Twins stay in one minibatch, where their common noise cancels.
        int first = (int) (part * pairs.length / parts);
        int[] rows = new int[2 * ((int) ((part + 1) * pairs.length / parts) - first)];
        Arrays.setAll(rows, b -> 2 * pairs[first + b / 2] + b % 2);
        loss += learner.learn(rollout, rows, rate) / parts / settings.epochs();
      }
    }
    iterations.add(
        new Ppo.Iteration(
            (iterations.size() + 1L) * rollout.size,
            finishedRewards / finishedEpisodes,
            loss,
            policy().entropy()));
  }

  /** Lowers the deviation of any action that is above a bound. */
  void capDeviations(double most) {
    Arrays.setAll(learner.logDeviations, j -> Math.min(Math.log(most), learner.logDeviations[j]));
  }

  GaussianPolicy policy() {
    return learner.snapshot(normaliser);
  }

  Ppo.Result result(GaussianPolicy policy) {
    return new Ppo.Result(policy, iterations, trace);
  }

  @Override
  public void close() {
    learner.close();
  }

  /**
   * The scaling is fixed through a rollout and its update, so that probability ratios start at 1.
   */
  private void collect() {
    int count = settings.copies();
    int size = environment.actions();

    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] deviations = Arrays.stream(learner.logDeviations).map(Math::exp).toArray();
    double logScale = Arrays.stream(learner.logDeviations).sum();
    double[] raw = new double[count * environment.observations()];
    double[] actions = new double[count * size];
    double[] noise = new double[size];
    normaliser = seen;
    finishedRewards = 0;
    finishedEpisodes = 0;
    for (int step = 0; step < settings.rolloutSteps(); step++) {
      double[] scaled = observe(step, raw);
      seen = seen.plus(raw);
      if (trace.size() < TRACED_STEPS) {
        trace.add(raw[0]);
      }
      double[] means = learner.means(scaled);
      for (int copy = 0; copy < count; copy++) {
        double logProbability = -logScale;
        for (int j = 0; j < size; j++) {
          noise[j] = copy % 2 == 0 ? normal.sample() : -noise[j];
          actions[copy * size + j] = means[copy * size + j] + deviations[j] * noise[j];
          logProbability -= noise[j] * noise[j] / 2;
        }
        rollout.logProbabilities[step * count + copy] = logProbability;
      }
      act(step, actions);
    }
    observe(settings.rolloutSteps(), raw);
  }

  private double[] observe(int step, double[] raw) {
    copies.observe(raw);
    double[] scaled = normaliser.apply(raw);
    System.arraycopy(scaled, 0, rollout.observations, step * raw.length, raw.length);
    return scaled;
  }

  private void act(int step, double[] actions) {
    int count = settings.copies();
    double[] rewards = new double[count];
    boolean[] ended = new boolean[count];
    System.arraycopy(actions, 0, rollout.actions, step * actions.length, actions.length);
    copies.step(bounds.apply(actions), rewards, ended);
    for (int copy = 0; copy < count; copy++) {
      Require.finite("each reward", rewards[copy]);
      rollout.rewards[step * count + copy] = rewards[copy] / environment.returnScale();
      rollout.ended[step * count + copy] = ended[copy];
      episodeRewards[copy] += rewards[copy];
      if (ended[copy]) {
        finishedRewards += episodeRewards[copy];
        finishedEpisodes++;
        episodeRewards[copy] = 0;
      }
    }
    if (copies instanceof BranchingCopies branching) {
      valueTheOutcomes(step, branching);
    } else {
      valueTheRest(step, ended);
    }
  }

  /** The critic's mean over each copy's outcomes joins its reward. */
  private void valueTheOutcomes(int step, BranchingCopies branching) {
    double[] chances = branching.chances();
    double[] values = learner.values(normaliser.apply(branching.outcomes()));
    int each = chances.length / settings.copies();
    for (int row = 0; row < chances.length; row++) {
      rollout.rewards[step * settings.copies() + row / each] +=
          tuning.discount() * chances[row] * values[row];
    }
  }

  /** Where time ran out, the critic's value of the last state joins the last reward. */
  private void valueTheRest(int step, boolean[] ended) {
    double[] last = new double[environment.observations()];
    var observations = new DoubleArrayList();
    List<Integer> rows = new ArrayList<>();
    for (int copy = 0; copy < ended.length; copy++) {
      if (ended[copy] && copies.timedOut(copy, last)) {
        observations.addElements(observations.size(), normaliser.apply(last));
        rows.add(step * ended.length + copy);
      }
    }
    double[] values = learner.values(observations.toDoubleArray());
    for (int k = 0; k < values.length; k++) {
      rollout.rewards[rows.get(k)] += tuning.discount() * values[k];
    }
  }

  /** A unit Gaussian around 0, with a scaling taken from a short run at its mean. */
  private static GaussianPolicy untrained(
      Environment environment, PpoTuning tuning, UniformRandomProvider random) {
    var bounds = ActionBounds.of(environment);
    int count = 64;
    int width = environment.observations();
    Environment.Copies pilot = environment.open(count, random);
    Normaliser scaling = Normaliser.empty(width);
    double[] raw = new double[count * width];
    for (int step = 0; step < 256; step++) {
      pilot.observe(raw);
      scaling = scaling.plus(raw);
      pilot.step(
          bounds.apply(new double[count * environment.actions()]),
          new double[count],
          new boolean[count]);
    }
    return new GaussianPolicy(
        scaling,
        Perceptron.random(tuning.actor(), width, environment.actions(), 0.01, random),
        Perceptron.random(tuning.critic(), width, 1, 0.1, random),
        new double[environment.actions()],
        bounds);
  }
}
