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
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.learners.LearningProblem;
import org.cedent.numerics.internal.Require;

/**
 * Learns by PPO on any problem with periods, within its ruin limit and its budget. The problem's
 * losses may be a generator's, and may have a {@link Regime} of shocks. Each method returns a new
 * trainer.
 *
 * <p>The agent has one action for each dimension of the offer, such as a line. Each action is
 * compared with its mirror image on the same claims, and the critic is averaged over strata of
 * those. The ruin weight is a Lagrange multiplier that moves at every iteration. At the end all
 * cover is shifted onto the limit, on new claims. {@link LayerTrainer} is the agent of Dong's
 * paper.
 *
 * <pre>  new LineTrainer(problem).seeing(Signal.CATASTROPHE_INDEX).train(seed).control()</pre>
 */
public final class LineTrainer {

  /**
   * What an agent can see of a {@link Situation}, besides its surplus, the time, and the claims so
   * far in lines with uncertain rates.
   */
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
   * @param control its mean actions, after the shift onto any ruin limit
   * @param ppo its networks, and the course of the training
   * @param ruinWeight λ at the end
   * @param validation how that did on new paths of its own problem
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
   * With no signals, and the problem's own goal as the reward.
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
    return LearningProblem.requirements(ResolvedProblem.of(problem)).obstacle();
  }

  /** With these signals, and no others. */
  public LineTrainer seeing(Signal... seen) {
    return new LineTrainer(problem, Set.copyOf(List.of(seen)), reward, effort);
  }

  /** With another reward, such as one with a weight on the tail. */
  public LineTrainer withReward(Reward other) {
    return new LineTrainer(problem, signals, other, effort);
  }

  /** With so many times the usual million steps and validation paths, from 1/16 to 16. */
  public LineTrainer withEffort(double other) {
    Require.between("effort", other, 1.0 / 16, 16);
    return new LineTrainer(problem, signals, reward, other);
  }

  /** From random weights. */
  public Agent train(long seed) {
    return new AgentTraining(problem, signals, reward, effort).run(null, 0, seed);
  }

  /**
   * Goes on from an agent that saw the same lines and signals, as when new claims have changed the
   * model.
   */
  public Agent resume(Agent earlier, long seed) {
    return new AgentTraining(problem, signals, reward, effort)
        .run(earlier.ppo.policy(), earlier.ruinWeight, seed);
  }
}
