package org.cedent.rl;

import java.util.ArrayList;
import java.util.List;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.ProgrammePolicy;
import org.cedent.surplus.ProgrammeSimulator.Outcome;
import org.cedent.surplus.internal.simulation.ProgrammePaths;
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
    List<RuinWeightCalibration> agents = new ArrayList<>();
    for (long seed : seeds) {
      var environment = new LayerEnvironment(model, claims, reward, ruinWeight, exploring);
      var run = new PpoRun(environment, settings, tuning, earlier, seed);
      agents.add(
          new RuinWeightCalibration(
              environment,
              run,
              ruinLimit,
              validationPaths,
              (policy, paths) -> validate(policy, paths, seed)));
    }
    return RuinWeightCalibration.train(agents, settings.iterations()).stream()
        .map(
            one ->
                new LayerTraining(
                    programmes(model, one.ppo().policy()),
                    one.ppo(),
                    one.ruinWeight(),
                    one.validation(),
                    one.withinLimit()))
        .toList();
  }

  private Outcome validate(GaussianPolicy policy, int paths, long seed) {
    return ProgrammePaths.validation(model)
        .outcomes(List.of(programmes(model, policy)), paths, seed)
        .get(0);
  }
}
