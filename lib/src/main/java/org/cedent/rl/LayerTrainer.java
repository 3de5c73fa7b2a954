package org.cedent.rl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.cedent.claims.Severity;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.Proportion;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.ProgrammePolicy;
import org.cedent.surplus.ProgrammeSimulator.Outcome;
import org.cedent.surplus.internal.ProgrammePaths;
import org.jspecify.annotations.Nullable;

/**
 * Learns layer programmes by PPO, for the highest mean final surplus within a limit on ruin.
 *
 * <p>The agent trains on {@code claims}. Sixteen times during the training its mean actions are
 * tried on validation paths of the model's own law, and the ruin weight moves up or down by how the
 * ruin there compares with the limit. The best of the later policies that meets the limit is kept.
 *
 * @param claims the law to train on, such as a generator's
 * @param exploring whether half the episodes start poorer and later, where ruin is less rare
 * @param validationPaths for the final choice; the calibration uses an eighth as many
 */
public record LayerTrainer(
    LayeredInsurer model,
    Severity claims,
    Reward reward,
    PpoSettings settings,
    boolean exploring,
    double ruinLimit,
    int validationPaths) {

  private static final int CHECKS = 16;

  /**
   * The weight moves by the ratio of ruin to the limit, to this power: the policy follows slowly.
   */
  private static final double GAIN = 0.4;

  /** The weight falls by a tenth at most, or it runs far ahead of a policy that starts too safe. */
  private static final double LEAST_RATIO = 0.77;

  /** Checks the arguments. */
  public LayerTrainer {
    Require.that(ruinLimit > 0 && ruinLimit < 1, "ruinLimit", "between 0 and 1", ruinLimit);
    Require.count("validationPaths", validationPaths, 16, 100_000_000);
    Require.positive("the mean of the training claims", claims.mean());
  }

  /**
   * A policy's mean actions as programmes for a model, which needs the terms it was trained under.
   */
  public static ProgrammePolicy programmes(LayeredInsurer model, GaussianPolicy policy) {
    return (period, surplus, ruined) ->
        model.adjusted(policy.action(LayerEnvironment.observation(model, period, surplus)));
  }

  /** One training from random weights for each seed, side by side, with {@link PpoTuning#PAPER}. */
  public List<LayerTraining> train(List<Long> seeds) {
    return train(PpoTuning.PAPER, seeds);
  }

  /** One training from random weights for each seed, side by side. */
  public List<LayerTraining> train(PpoTuning tuning, List<Long> seeds) {
    return train(tuning, seeds, null, model.income() * model.periods());
  }

  /**
   * Goes on from an earlier policy and its ruin weight, as when new claims have changed the law. It
   * has the policy's networks and the paper's weights.
   */
  public LayerTraining resume(GaussianPolicy earlier, double ruinWeight, long seed) {
    var tuning =
        PpoTuning.PAPER.withNetworks(earlier.actor.architecture(), earlier.critic.architecture());
    return resume(tuning, earlier, ruinWeight, seed);
  }

  /** Goes on from an earlier policy under a tuning, whose networks must be the policy's. */
  public LayerTraining resume(
      PpoTuning tuning, GaussianPolicy earlier, double ruinWeight, long seed) {
    Require.positive("ruinWeight", ruinWeight);
    return train(tuning, List.of(seed), earlier, ruinWeight).get(0);
  }

  private List<LayerTraining> train(
      PpoTuning tuning, List<Long> seeds, @Nullable GaussianPolicy earlier, double ruinWeight) {
    Require.count("the number of seeds", seeds.size(), 1, 64);
    List<Agent> agents =
        seeds.stream().map(seed -> new Agent(this, tuning, earlier, ruinWeight, seed)).toList();
    int every = (int) Parallel.pieces(settings.iterations(), CHECKS);
    try (var progress = new Progress("PPO", settings.iterations())) {
      for (int left = settings.iterations() - 1; left >= 0; left--) {
        Parallel.forEach(agents.size(), k -> agents.get(k).run.iterate());
        if (left % every == 0) {
          boolean late = 2 * left < settings.iterations();
          agents.forEach(agent -> agent.calibrate(late));
        }
        progress.advance(1);
      }
      return agents.stream().map(Agent::choose).toList();
    } finally {
      agents.forEach(agent -> agent.run.close());
    }
  }

  private record Candidate(GaussianPolicy policy, double surplus, double ruinOrLimit) {}

  private static final class Agent {
    final PpoRun run;

    private final LayerTrainer trainer;
    private final LayerEnvironment environment;
    private final long seed;
    private final List<Candidate> candidates = new ArrayList<>();

    Agent(
        LayerTrainer trainer,
        PpoTuning tuning,
        @Nullable GaussianPolicy earlier,
        double ruinWeight,
        long seed) {
      this.trainer = trainer;
      this.seed = seed;
      environment =
          new LayerEnvironment(
              trainer.model, trainer.claims, trainer.reward, ruinWeight, trainer.exploring);
      run = new PpoRun(environment, trainer.settings, tuning, earlier, seed);
    }

    /** Aims a little under the limit, so that some candidates pass it with their error. */
    void calibrate(boolean late) {
      GaussianPolicy policy = run.policy();
      Outcome outcome = validate(policy, trainer.validationPaths / 8);
      double ratio = outcome.ruin().value() / (0.8 * trainer.ruinLimit);
      environment.ruinWeight *= Math.pow(Math.max(LEAST_RATIO, Math.min(4, ratio)), GAIN);
      if (late) {
        candidates.add(
            new Candidate(
                policy,
                outcome.surplus().value(),
                Math.max(trainer.ruinLimit, outcome.ruin().value())));
      }
    }

    /** The richest candidate that proves to be within the limit, or else the safest. */
    LayerTraining choose() {
      List<LayerTraining> failed = new ArrayList<>();
      candidates.sort(
          Comparator.comparingDouble(Candidate::ruinOrLimit)
              .thenComparingDouble(one -> -one.surplus));
      for (Candidate candidate : candidates) {
        GaussianPolicy policy = candidate.policy;
        Outcome outcome = validate(policy, trainer.validationPaths);
        Estimate ruin = Proportion.of(outcome.ruin().value(), trainer.validationPaths);
        boolean within = ruin.value() + 2 * ruin.error() <= trainer.ruinLimit;
        var training =
            new LayerTraining(
                programmes(trainer.model, policy),
                run.result(policy),
                environment.ruinWeight,
                outcome,
                within);
        if (within) {
          return training;
        }
        failed.add(training);
      }
      return Collections.min(
          failed, Comparator.comparingDouble(one -> one.validation().ruin().value()));
    }

    private Outcome validate(GaussianPolicy policy, int paths) {
      return ProgrammePaths.validation(trainer.model)
          .outcomes(List.of(programmes(trainer.model, policy)), paths, seed)
          .get(0);
    }
  }
}
