package org.cedent.neural.internal.pathwise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.control.Situation;
import org.cedent.control.internal.RuinPrice;
import org.cedent.control.internal.learners.DrawPools;
import org.cedent.control.internal.learners.Ensemble;
import org.cedent.control.internal.learners.LearningProblem;
import org.cedent.control.internal.learners.Particle;
import org.cedent.learning.Architecture;
import org.cedent.learning.internal.AdamOptimiser;
import org.cedent.learning.internal.Network;
import org.cedent.learning.internal.Perceptron;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.RandomStreams;

/**
 * Stochastic gradient ascent on value - λ × ruin, while λ seeks the limit and the ramp of ruin
 * narrows.
 */
final class PathwiseTraining implements AutoCloseable {

  /** At full effort. */
  private static final int STEPS = 1000;

  /** The periods that the particles of one step live through, in all ensembles. */
  private static final int PARTICLE_PERIODS = 7200;

  /** With a {@link SlopeTable} each takes longer and tells far more. */
  private static final int PARTICLE_PERIODS_WITH_TABLE = 4400;

  /** A shorter problem has few states to learn, and gets no more particles. */
  private static final int FEWEST_PERIODS = 2;

  /**
   * Independent ensembles, each with a copy of the network. Fixed, so that threads change nothing.
   */
  private static final int ENSEMBLES = 2;

  /** Adam's rate falls along a cosine, to the given share of itself. */
  private static final double RATE = 0.015;

  private static final double LAST_RATE = 0.05;

  /**
   * A step changes the logits by at most this. Where the gradient has little noise, Adam moves all
   * parameters the same way at once, and would otherwise throw the policy from end to end.
   */
  private static final double TRUST = 0.4;

  /** That change is measured on so many states. */
  private static final int PROBES = 16;

  /** The ramp narrows over this first share of the steps. */
  private static final double NARROWING = 0.7;

  /** The ramp's width at the start and at the end, in spreads of a period's claims. */
  private static final double FIRST_RAMP = 1;

  private static final double LAST_RAMP = 0.1;

  /** How far log λ would move in a whole training, if ruin stayed at twice the limit. */
  private static final double PRICE_GAIN = 10;

  /** The claims are drawn anew after so many steps, and so a share of the usual pool will do. */
  private static final int STEPS_PER_POOL = 12;

  private static final double POOL_SHARE = 0.25;

  /** A gradient is cut to so many times the recent length. */
  private static final double CLIP = 3;

  /** The parameters are averaged over this last share of the steps. */
  private static final double AVERAGED = 0.1;

  private final LearningProblem task;
  private final Inputs inputs;
  private final Perceptron start;

  private final int steps;
  private final List<Worker> workers;
  final RuinPrice price;
  private final AdamOptimiser adam;
  private final double[] parameters;
  private final double[] average;
  private double usualLength;

  PathwiseTraining(LearningProblem task, Architecture architecture, double effort, long seed) {
    this.task = task;
    inputs = new Inputs(task);
    start =
        Perceptron.random(
            architecture,
            inputs.count,
            task.actions.size(),
            0.1,
            RandomStreams.WEIGHTS.stream(seed, 0));

    double root = Math.sqrt(effort);
    steps = (int) (STEPS * root);
    double work = root * (SlopeTable.suits(task) ? PARTICLE_PERIODS_WITH_TABLE : PARTICLE_PERIODS);
    int periods = Math.max(FEWEST_PERIODS, task.problem.periods());
    int size = (int) Math.max(32, work / task.slowness() / ENSEMBLES / periods);
    workers =
        IntStream.range(0, ENSEMBLES)
            .mapToObj(k -> new Worker(size, RandomStreams.TRAINING.stream(seed, k)))
            .toList();
    price = new RuinPrice(task.problem.ruinLimit(), task.firstRuinPrice(), PRICE_GAIN / steps);
    parameters = start.parameters();
    average = new double[parameters.length];
    adam = new AdamOptimiser(parameters.length);
  }

  /** Returns the rule for the logits. */
  Function<Situation, double[]> run() {
    int averaged = 0;
    try (var progress = new Progress("training", steps)) {
      for (int step = 0; step < steps; step++) {
        step(step);
        if (step >= (1 - AVERAGED) * steps) {
          int count = ++averaged;
          Arrays.setAll(average, k -> average[k] + (parameters[k] - average[k]) / count);
        }
        progress.advance(1);
      }
    }
    Perceptron trained = start.with(average);
    return now -> task.logits(trained.outputs(inputs.of(now), 0), 0);
  }

  @Override
  public void close() {
    workers.forEach(worker -> worker.network.close());
  }

  private void step(int step) {
    double done = (double) step / steps;
    double ramp =
        task.spread * FIRST_RAMP * Math.pow(LAST_RAMP / FIRST_RAMP, Math.min(1, done / NARROWING));
    Parallel.briefly(
        ENSEMBLES, k -> workers.get(k).differentiate(ramp, step % STEPS_PER_POOL == 0));
    double[] descent = new double[parameters.length];
    double ruin = 0;
    for (Worker worker : workers) {
      double[] gradient = worker.network.gradient();
      Arrays.setAll(descent, k -> descent[k] - gradient[k]);
      ruin += worker.ruin / ENSEMBLES;
    }
    price.observe(ruin);
    double pace = LAST_RATE + (1 - LAST_RATE) * (1 + Math.cos(Math.PI * done)) / 2;
    double[] proposed = parameters.clone();
    adam.step(proposed, normalised(descent), RATE * pace);
    double share = Math.min(1, TRUST * pace / change(proposed));
    Arrays.setAll(parameters, k -> parameters[k] + share * (proposed[k] - parameters[k]));
  }

  /** The root mean square change in the outputs, on some states of the last step. */
  private double change(double[] proposed) {
    double[] probes = inputs.of(workers.get(0).probes);
    Perceptron before = start.with(parameters);
    Perceptron after = start.with(proposed);
    double squares = 0;
    int rows = probes.length / inputs.count;
    for (int row = 0; row < rows; row++) {
      squares +=
          Math.pow(
              MathArrays.distanceInf(before.outputs(probes, row), after.outputs(probes, row)), 2);
    }
    return Math.sqrt(squares / Math.max(1, rows));
  }

  /** In units of the recent length, so that no currency is too small or too large for Adam. */
  private double[] normalised(double[] gradient) {
    double length = MathArrays.safeNorm(gradient);
    if (!(length > 0 && Double.isFinite(length))) {
      return new double[gradient.length];
    }
    double counted = usualLength == 0 ? length : Math.min(length, CLIP * usualLength);
    usualLength = usualLength == 0 ? length : usualLength + 0.02 * (counted - usualLength);
    return MathArrays.scale(counted / length / usualLength, gradient);
  }

  private final class Worker {
    private final Network network = Network.startingFrom(start, "pathwise");
    private final DrawPools pools;
    private final Ensemble ensemble;
    private final UniformRandomProvider random;
    private final Optional<SlopeTable> means;
    private double ruin;
    private List<Particle> probes = List.of();

    Worker(int size, UniformRandomProvider random) {
      this.random = random;
      pools = new DrawPools(task.poolSize(POOL_SHARE), random);
      ensemble = new Ensemble(task, size, pools, random);
      means = SlopeTable.suits(task) ? Optional.of(new SlopeTable(task)) : Optional.empty();
    }

    void differentiate(double ramp, boolean onNewClaims) {
      if (onNewClaims) {
        pools.renew();
      }
      network.restartFrom(parameters);
      Ensemble.Run run = ensemble.run(this::choose, ramp);
      ruin = run.ruin();
      probes = new ArrayList<>();
      for (int k = 0; k < PROBES; k++) {
        List<Particle> period = run.periods().get(k * task.problem.periods() / PROBES);
        if (!period.isEmpty()) {
          probes.add(period.get(random.nextInt(period.size())));
        }
      }
      var sweep = new AdjointSweep(task, means, price.value(), ramp);
      List<Particle> acting =
          run.periods().stream().limit(task.problem.periods()).flatMap(List::stream).toList();
      try (var pass = network.forward(inputs.of(acting))) {
        pass.backward(sweep.gradients(run.periods()));
      }
    }

    private void choose(List<Particle> particles) {
      if (particles.isEmpty()) {
        return;
      }
      try (var pass = network.forward(inputs.of(particles))) {
        for (int row = 0; row < particles.size(); row++) {
          particles.get(row).logits = task.logits(pass.outputs, row);
        }
      }
    }
  }
}
