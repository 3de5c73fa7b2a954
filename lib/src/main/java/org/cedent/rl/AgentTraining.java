package org.cedent.rl;

import java.util.Set;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.control.Problem;
import org.cedent.control.Situation;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.RuinPrice;
import org.cedent.control.internal.learners.DrawPools;
import org.cedent.control.internal.learners.Ensemble;
import org.cedent.control.internal.learners.LearnedPolicy;
import org.cedent.control.internal.learners.LearningProblem;
import org.cedent.control.internal.learners.Trained;
import org.cedent.learning.internal.Network;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.RandomStreams;
import org.jspecify.annotations.Nullable;

/** One training of a {@link LineTrainer}. */
final class AgentTraining {
  /** At full effort: the iterations, and the pairs of insurers in each. */
  private static final int ITERATIONS = 480;

  private static final int PAIRS = 64;
  private static final int ROLLOUT_STEPS = 16;
  private static final int EPOCHS = 2;
  private static final double RATE = 5e-3;

  /** The goal is not discounted. */
  private static final PpoTuning TUNING = PpoTuning.PAPER.withDiscount(1).withGaeWeight(0.6);

  /**
   * The bound on the noise of an action, at the start and at the end. A noisy logit buys more cover
   * on average than its mean does, so a policy that stayed noisy would learn the wrong means.
   */
  private static final double FIRST_DEVIATION = 0.7;

  private static final double LAST_DEVIATION = 0.35;

  /** After each iteration an ensemble measures the ruin: so many particles times periods. */
  private static final int PARTICLE_PERIODS = 1280;

  /** Its claims are drawn anew after so many iterations. */
  private static final int ITERATIONS_PER_POOL = 16;

  /** How far log λ would move in a whole training, if ruin stayed at twice the limit. */
  private static final double PRICE_GAIN = 8;

  private final LearningProblem task;
  private final Observations observations;
  private final ProblemEnvironment environment;
  private final PpoSettings settings;
  private final boolean seesRecentLosses;
  private final double effort;

  /** The effort goes half into more iterations, and half into larger ones. */
  AgentTraining(Problem problem, Set<LineTrainer.Signal> signals, Reward reward, double effort) {
    Network.preload();
    this.effort = effort;
    task = new LearningProblem(ResolvedProblem.of(problem));
    observations = new Observations(task, signals);
    environment = new ProblemEnvironment(task, observations, reward);
    seesRecentLosses = signals.contains(LineTrainer.Signal.RECENT_LOSSES);
    double root = Math.sqrt(effort);
    int copies = 2 * (int) Math.max(16, root * PAIRS / task.slowness());
    settings =
        new PpoSettings((int) (root * ITERATIONS), copies, ROLLOUT_STEPS, EPOCHS, 2 * copies, RATE);
  }

  /**
   * From an earlier policy, or else from random weights.
   *
   * @param earlierPrice the λ that went with it, or 0
   */
  LineTrainer.Agent run(@Nullable GaussianPolicy earlier, double earlierPrice, long seed) {
    double firstPrice = earlierPrice > 0 ? earlierPrice : task.firstRuinPrice();
    var price =
        new RuinPrice(task.problem.ruinLimit(), firstPrice, PRICE_GAIN / settings.iterations());
    try (var run = new PpoRun(environment, settings, TUNING, earlier, seed)) {
      iterate(run, price, RandomStreams.TRAINING.stream(seed, 2));
      GaussianPolicy last = run.policy();
      var policy = new LearnedPolicy(task, meanActions(last), seesRecentLosses);
      Trained trained = Trained.of(task, policy, price, effort, seed);
      return new LineTrainer.Agent(
          trained.control(),
          run.result(last),
          price.value(),
          trained.validation(),
          trained.withinLimit());
    }
  }

  private void iterate(PpoRun run, RuinPrice price, UniformRandomProvider random) {
    var pools = new DrawPools(task.poolSize(), random);
    int particles = Math.max(32, PARTICLE_PERIODS / task.problem.periods());
    var ensemble = new Ensemble(task, particles, pools, random);
    try (var progress = new Progress("PPO", settings.iterations())) {
      for (int iteration = 1; iteration <= settings.iterations(); iteration++) {
        environment.ruinPrice = price.value();
        double done = (double) iteration / settings.iterations();
        run.capDeviations(FIRST_DEVIATION * Math.pow(LAST_DEVIATION / FIRST_DEVIATION, done));
        run.iterate();
        if (task.problem.hasRuinLimit()) {
          price.observe(ensemble.run(LearnedPolicy.actor(meanActions(run.policy())), 0).ruin());
        }
        if (iteration % ITERATIONS_PER_POOL == 0) {
          pools.renew();
        }
        progress.advance(1);
      }
    }
  }

  private Function<Situation, double[]> meanActions(GaussianPolicy policy) {
    return now -> task.logits(policy.action(observations.of(now)), 0);
  }
}
