package org.cedent.rl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.Proportion;
import org.cedent.surplus.ProgrammeSimulator.Outcome;

/**
 * A {@link LayerTrainer}'s training under a ruin limit. Sixteen times its mean actions are tried on
 * validation paths, and the ruin weight moves up or down by how the ruin there compares with the
 * limit. The best of the later policies that meets the limit is kept.
 */
final class RuinWeightCalibration {

  /** Each moves the ruin weight once, and costs a validation. */
  private static final int CHECKS = 16;

  /**
   * The weight moves by the ratio of ruin to the limit, to this power: the policy follows slowly.
   */
  private static final double GAIN = 0.4;

  /** The weight falls by a tenth at most, or it runs far ahead of a policy that starts too safe. */
  private static final double LEAST_RATIO = 0.77;

  /** The policy that is kept, and whether its ruin was below the limit by two standard errors. */
  record Chosen(Ppo.Result ppo, double ruinWeight, Outcome validation, boolean withinLimit) {}

  private record Candidate(GaussianPolicy policy, double surplus, double ruinOrLimit) {}

  private final LayerEnvironment environment;
  private final PpoRun run;
  private final double limit;
  private final int paths;
  private final BiFunction<GaussianPolicy, Integer, Outcome> validate;
  private final List<Candidate> candidates = new ArrayList<>();

  /** The final choice is made on so many paths, and the calibration on an eighth as many. */
  RuinWeightCalibration(
      LayerEnvironment environment,
      PpoRun run,
      double limit,
      int paths,
      BiFunction<GaussianPolicy, Integer, Outcome> validate) {
    this.environment = environment;
    this.run = run;
    this.limit = limit;
    this.paths = paths;
    this.validate = validate;
  }

  /** Trains them side by side, and closes their runs. */
  static List<Chosen> train(List<RuinWeightCalibration> agents, int iterations) {
    int every = (int) Parallel.pieces(iterations, CHECKS);
    try (var progress = new Progress("PPO", iterations)) {
      for (int left = iterations - 1; left >= 0; left--) {
        Parallel.forEach(agents.size(), k -> agents.get(k).run.iterate());
        if (left % every == 0) {
          boolean late = 2 * left < iterations;
          agents.forEach(agent -> agent.calibrate(late));
        }
        progress.advance(1);
      }
      return agents.stream().map(RuinWeightCalibration::choose).toList();
    } finally {
      agents.forEach(agent -> agent.run.close());
    }
  }

  /** Aims a little under the limit, so that some candidates pass it with their error. */
  private void calibrate(boolean late) {
    GaussianPolicy policy = run.policy();
    Outcome outcome = validate.apply(policy, paths / 8);
    double ratio = outcome.ruin().value() / (0.8 * limit);
    environment.ruinWeight *= Math.pow(Math.max(LEAST_RATIO, Math.min(4, ratio)), GAIN);
    if (late) {
      candidates.add(
          new Candidate(
              policy, outcome.surplus().value(), Math.max(limit, outcome.ruin().value())));
    }
  }

  /** The richest candidate that proves to be within the limit, or else the safest. */
  private Chosen choose() {
    List<Chosen> failed = new ArrayList<>();
    candidates.sort(
        Comparator.comparingDouble(Candidate::ruinOrLimit)
            .thenComparingDouble(one -> -one.surplus));
    for (Candidate candidate : candidates) {
      Outcome outcome = validate.apply(candidate.policy, paths);
      Estimate ruin = Proportion.of(outcome.ruin().value(), paths);
      boolean within = ruin.value() + 2 * ruin.error() <= limit;
      var chosen =
          new Chosen(run.result(candidate.policy), environment.ruinWeight, outcome, within);
      if (within) {
        return chosen;
      }
      failed.add(chosen);
    }
    return Collections.min(
        failed, Comparator.comparingDouble(one -> one.validation.ruin().value()));
  }
}
