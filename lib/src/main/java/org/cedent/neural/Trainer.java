package org.cedent.neural;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.cedent.learning.Architecture;
import org.cedent.learning.internal.Network;
import org.cedent.learning.internal.Perceptron;
import org.cedent.numerics.Differentiable;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.numerics.internal.SimulatedPeriods;
import org.cedent.surplus.SurplusModel;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.surplus.internal.ModelScales;
import org.cedent.surplus.internal.induction.PeriodicModel;
import org.cedent.surplus.internal.simulation.TotalTable;
import org.cedent.treaty.Reinsurance;

/**
 * Trains a retention network by Adam on simulated paths, to maximise β E[u(Xₙ)] - (1 - β) E[g(min
 * X)]. The same seed gives the same policy on any number of threads.
 *
 * <p>Training paths have antithetic shocks, and where they can they draw a period's total from a
 * table. Validation paths, like a {@link org.cedent.surplus.Simulator}'s, draw every claim.
 */
public final class Trainer {

  /** The validation sample has the paths of so many batches, so it is less noisy than one. */
  private static final int VALIDATION_BATCHES = 4;

  private final Differentiable surrogate;
  private final Schedule schedule;
  private final Set<Input> inputs;
  private final Architecture architecture;
  private final boolean direct;

  /** A trainer of standard networks that see the surplus alone, with the paper's surrogate. */
  public Trainer(SurrogateLoss surrogate, Schedule schedule) {
    this((Differentiable) surrogate, schedule);
  }

  /**
   * The same with any surrogate g for the indicator of ruin, as a function of the lowest surplus.
   */
  public Trainer(Differentiable surrogate, Schedule schedule) {
    this(surrogate, schedule, Set.of(), Architecture.STANDARD, false);
  }

  private Trainer(
      Differentiable surrogate,
      Schedule schedule,
      Set<Input> inputs,
      Architecture architecture,
      boolean direct) {
    this.surrogate = surrogate;
    this.schedule = schedule;
    this.inputs = inputs;
    this.architecture = architecture;
    this.direct = direct;
  }

  /** This trainer, with networks that see the surplus and the given inputs. */
  public Trainer seeing(Input... more) {
    return new Trainer(surrogate, schedule, Set.copyOf(Arrays.asList(more)), architecture, direct);
  }

  /** This trainer, with networks of another architecture. */
  public Trainer with(Architecture other) {
    return new Trainer(surrogate, schedule, inputs, other, direct);
  }

  /** This trainer, calling the network on every path rather than on a lattice: a slow check. */
  public Trainer direct() {
    return new Trainer(surrogate, schedule, inputs, architecture, true);
  }

  /**
   * Trains one policy. The seed sets the first weights and the paths, each of which may hold up to
   * 50,000 expected claims. Caps that hardly any claim reaches are left out of the policy's range:
   * the gradient vanishes there.
   */
  public Training train(SurplusModel model, UtilityAndRuin goal, long seed) {
    goal.requireFinite(model);
    VectorisedFunction utility = VectorisedFunction.exponentialUtility(goal.riskAversion());
    return train(withUsefulCaps(model, goal.riskAversion()), goal.utilityWeight(), utility, seed);
  }

  /**
   * The same for any utility u of the final surplus, which may be negative. Whether E[u(Xₙ)] exists
   * is for the caller to know.
   *
   * @param utilityWeight β, from 0 to 1
   * @throws IllegalArgumentException if u's slope is not its derivative, or either is not finite on
   *     a path
   */
  public Training train(
      SurplusModel model, double utilityWeight, Differentiable utility, long seed) {
    Require.between("utilityWeight (β)", utilityWeight, 0, 1);
    VectorisedFunction curve =
        utilityWeight == 0
            ? VectorisedFunction.UNUSED
            : VectorisedFunction.of("utility", utility, ModelScales.unit(model));
    return train(withUsefulCaps(model, 0), utilityWeight, curve, seed);
  }

  private static SurplusModel withUsefulCaps(SurplusModel model, double riskAversion) {
    Require.drawable(ModelScales.totalClaims(model), ModelScales.MAX_CLAIMS);
    Reinsurance cover = model.reinsurance();
    if (cover.treaty().isProportional()) {
      return model;
    }
    double useful =
        Math.max(2 * cover.minRetention(), PeriodicModel.of(model).highestCap(riskAversion));
    double max = Math.min(cover.maxRetention(), useful);
    return model.with(
        new Reinsurance(
            cover.treaty(), cover.principle(), cover.loading(), cover.minRetention(), max));
  }

  private Training train(
      SurplusModel model, double utilityWeight, VectorisedFunction utility, long seed) {
    var features = Features.of(model, inputs);
    VectorisedFunction ruin =
        utilityWeight == 1
            ? VectorisedFunction.UNUSED
            : VectorisedFunction.of("surrogate", surrogate, ModelScales.unit(model));
    var task = new TrainingLoss(model, utilityWeight, utility, ruin, features);
    var start =
        Perceptron.random(
            architecture, features.width(), 1, 1, RandomStreams.WEIGHTS.stream(seed, 0));
    Network.preload();
    BatchGradient gradient =
        direct
            ? new DirectGradient(task)
            : new LatticeGradient(task, Lattice.forTraining(features, architecture));
    List<TotalTable> tables = TotalTable.byPeriod(model);
    Batch validation = Batch.validation(model, seed, VALIDATION_BATCHES * schedule.batchSize());
    var plateau = new PlateauSchedule(schedule.rate());
    List<Training.Epoch> epochs = new ArrayList<>();
    try (var network = Network.startingFrom(start, "retention");
        var progress = new Progress("training", schedule.batches())) {
      for (int batch = 1; batch <= schedule.batches() && !plateau.exhausted(); batch++) {
        Batch paths = Batch.training(tables, seed, batch, schedule.batchSize());
        if (!Double.isFinite(gradient.accumulate(network, paths))) {
          throw new ArithmeticException(
              "the loss overflowed in batch " + batch + "; lower the risk aversion");
        }
        SimulatedPeriods.add(schedule.batchSize(), model.periods());
        network.descend(plateau.rate());
        if (batch % schedule.batchesPerEpoch() == 0 || batch == schedule.batches()) {
          double loss = gradient.loss(network, validation);
          SimulatedPeriods.add((long) VALIDATION_BATCHES * schedule.batchSize(), model.periods());
          epochs.add(new Training.Epoch(batch, plateau.rate(), loss));
          plateau.endEpoch(loss);
        }
        progress.advance(1);
      }
      var policy = new NeuralPolicy(model.reinsurance(), features, network.snapshot());
      return new Training(policy, epochs, plateau.exhausted());
    }
  }
}
