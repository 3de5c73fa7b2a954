package org.cedent.neural;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.cedent.learning.internal.Network;
import org.cedent.learning.internal.Perceptron;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.SurplusModel;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.surplus.internal.PeriodicModel;
import org.cedent.surplus.internal.Scales;
import org.cedent.treaty.Reinsurance;

/**
 * Trains a retention network by Adam on simulated paths, to maximise β E[u(Xₙ)] - (1 - β) E[g(min
 * X)]. The same seed gives the same policy on any number of threads.
 */
public final class Trainer {
  private static final int VALIDATION_BATCHES = 4;

  private final SurrogateLoss surrogate;
  private final Schedule schedule;
  private final Set<Input> inputs;
  private final boolean direct;

  /** A trainer of networks that see the surplus alone. */
  public Trainer(SurrogateLoss surrogate, Schedule schedule) {
    this(surrogate, schedule, Set.of(), false);
  }

  private Trainer(SurrogateLoss surrogate, Schedule schedule, Set<Input> inputs, boolean direct) {
    this.surrogate = surrogate;
    this.schedule = schedule;
    this.inputs = inputs;
    this.direct = direct;
  }

  /** This trainer, with networks that see the surplus and the given inputs. */
  public Trainer seeing(Input... more) {
    return new Trainer(surrogate, schedule, Set.copyOf(Arrays.asList(more)), direct);
  }

  /** This trainer, calling the network on every path rather than on a lattice: a slow check. */
  public Trainer direct() {
    return new Trainer(surrogate, schedule, inputs, true);
  }

  /**
   * Trains one policy. The seed sets the first weights and the paths, each of which may hold up to
   * 50,000 expected claims. Caps that hardly any claim reaches are left out of the policy's range:
   * the gradient vanishes there.
   */
  public Training train(SurplusModel model, UtilityAndRuin goal, long seed) {
    goal.requireFinite(model);
    Require.drawable(Scales.totalClaims(model), Scales.MAX_CLAIMS);
    Reinsurance cover = model.reinsurance();
    if (cover.treaty().isProportional()) {
      return descend(model, goal, seed);
    }
    double useful =
        Math.max(2 * cover.minRetention(), PeriodicModel.of(model).highestCap(goal.riskAversion()));
    double max = Math.min(cover.maxRetention(), useful);
    var narrowed =
        new Reinsurance(
            cover.treaty(), cover.principle(), cover.loading(), cover.minRetention(), max);
    return descend(model.with(narrowed), goal, seed);
  }

  private Training descend(SurplusModel model, UtilityAndRuin goal, long seed) {
    var features = Features.of(model, inputs);
    var task = new Task(model, goal, surrogate, features);
    BatchGradient gradient =
        direct
            ? new DirectGradient(task)
            : new LatticeGradient(task, Lattice.forTraining(features));
    var validation =
        new Batch(RandomStreams.VALIDATION, seed, 0, VALIDATION_BATCHES * schedule.batchSize());
    var plateau = new Plateau(schedule.rate());
    List<Training.Epoch> epochs = new ArrayList<>();
    var start = Perceptron.random(features.width(), 1, 1, RandomStreams.WEIGHTS.stream(seed, 0));
    try (var network = Network.startingFrom(start, "retention");
        var progress = new Progress("training", schedule.batches())) {
      for (int batch = 1; batch <= schedule.batches() && !plateau.exhausted(); batch++) {
        var paths = new Batch(RandomStreams.TRAINING, seed, batch, schedule.batchSize());
        if (!Double.isFinite(gradient.accumulate(network, paths))) {
          throw new ArithmeticException(
              "the loss overflowed in batch " + batch + "; lower the risk aversion");
        }
        network.descend(plateau.rate());
        if (batch % schedule.batchesPerEpoch() == 0 || batch == schedule.batches()) {
          double loss = gradient.loss(network, validation);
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
