package org.cedent.rl;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Regime;
import org.cedent.control.Situation;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.rl.internal.PpoSolver;
import org.cedent.treaty.Contract;
import org.jspecify.annotations.Nullable;

/**
 * Learns cover by line with PPO, for the highest mean final surplus within a problem's ruin limit
 * and budget. The problem's losses may be a generator's, and may have a {@link Regime} of shocks.
 * The ruin weight is calibrated as a {@link LayerTrainer}'s is. Each method returns a new trainer.
 *
 * <pre>  new LineTrainer(problem).seeing(Signal.CATASTROPHE_INDEX).train(seed).control()</pre>
 */
public final class LineTrainer {
  private static final int ITERATIONS = 48;

  /** Ruin is rare, so advantages lean on the critic more than the paper's do. */
  private static final PpoTuning TUNING = PpoTuning.PAPER.withGaeWeight(0.5);

  /** What an agent can see of a {@link Situation}, besides its surplus and the time. */
  public enum Signal {
    /** Each line's claims in the period before. */
    RECENT_LOSSES,
    /** Each line's expected claims in the coming period. */
    EXPOSURES,
    /** Whether the regime is on. */
    CATASTROPHE_INDEX
  }

  /**
   * A trained agent.
   *
   * @param control its mean actions
   * @param ppo its networks, and the course of the training
   * @param ruinWeight λ at the end
   * @param validation how it did on paths of its own problem, by which it was chosen
   * @param withinLimit whether its ruin there was below the limit by two standard errors
   */
  public record Agent(
      Control control,
      Ppo.Result ppo,
      double ruinWeight,
      Assessment validation,
      boolean withinLimit) {}

  private final Problem problem;
  private final Set<Signal> signals;
  private final Reward reward;
  private final double effort;

  /**
   * With no signals, and a reward of the expected profit alone.
   *
   * @throws NoSolutionException if there is an {@link #obstacle}
   */
  public LineTrainer(Problem problem) {
    this(problem, Set.of(), new Reward(0, 0, 0, true), 1);
    Optional<String> obstacle = obstacle(problem);
    if (obstacle.isPresent()) {
      throw new NoSolutionException(
          NoSolutionException.Reason.UNSUPPORTED, "ppo does not apply: " + obstacle.get());
    }
  }

  private LineTrainer(Problem problem, Set<Signal> signals, Reward reward, double effort) {
    this.problem = problem;
    this.signals = signals;
    this.reward = reward;
    this.effort = effort;
  }

  /** Why no agent can be trained on a problem; empty if one can. */
  public static Optional<String> obstacle(Problem problem) {
    return PpoSolver.requirementsByLine(ResolvedProblem.of(problem)).obstacle();
  }

  /** With these signals, and no others. */
  public LineTrainer seeing(Signal... seen) {
    return new LineTrainer(problem, Set.copyOf(List.of(seen)), reward, effort);
  }

  /** With another reward, such as one with a weight on the tail. */
  public LineTrainer withReward(Reward other) {
    return new LineTrainer(problem, signals, other, effort);
  }

  /** With so many times the usual 1.6 million steps and validation paths, from 1/16 to 16. */
  public LineTrainer withEffort(double other) {
    Require.between("effort", other, 1.0 / 16, 16);
    return new LineTrainer(problem, signals, reward, other);
  }

  /** From random weights. */
  public Agent train(long seed) {
    return train(null, problem.income() * problem.horizon(), seed);
  }

  /**
   * Goes on from an agent that saw the same lines and signals, as when new claims have changed the
   * model.
   */
  public Agent resume(Agent earlier, long seed) {
    return train(earlier.ppo.policy(), earlier.ruinWeight, seed);
  }

  private Agent train(@Nullable GaussianPolicy earlier, double ruinWeight, long seed) {
    ResolvedProblem resolved = ResolvedProblem.of(problem);
    var environment = new LineEnvironment(resolved, signals, reward, ruinWeight);
    var sample = MonteCarloRun.of(resolved, RandomStreams.VALIDATION, seed);
    int copies =
        2 * (int) Math.max(16, effort * Math.min(512, 16_384 / problem.periodCount().mean()));
    var settings = new PpoSettings(ITERATIONS, copies, 32, 2, 4 * copies, 4e-3);
    int paths =
        (int) Math.max(1000, effort * Math.min(sample.paths() / 2.0, 500 / problem.ruinLimit()));
    var calibration =
        new RuinWeightCalibration<>(
            environment,
            new PpoRun(environment, settings, TUNING, earlier, seed),
            problem.ruinLimit(),
            paths,
            (policy, number) -> {
              Assessment found = sample.withPaths(number).assess(control(environment, policy));
              return new RuinWeightCalibration.Validation<>(
                  found.value().orElseThrow().value(), found.ruin().value(), found);
            });
    RuinWeightCalibration.Chosen<Assessment> chosen =
        RuinWeightCalibration.train(List.of(calibration), ITERATIONS).get(0);
    return new Agent(
        control(environment, chosen.ppo().policy()),
        chosen.ppo(),
        chosen.ruinWeight(),
        chosen.validation().result(),
        chosen.withinLimit());
  }

  /** Without signals the policy is a table, which is much faster to follow. */
  private Control control(LineEnvironment environment, GaussianPolicy policy) {
    Control network =
        new Control() {
          @Override
          public Contract contract(int period, double surplus, double level, boolean ruined) {
            return contract(environment.quiet(period, surplus));
          }

          @Override
          public Contract contract(Situation now) {
            return environment.choices.cover(policy.action(environment.observation(now)));
          }
        };
    return signals.isEmpty() ? Controls.tabulated(network, ResolvedProblem.of(problem)) : network;
  }
}
