package org.cedent.search;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.learning.Architecture;
import org.cedent.learning.internal.Logistic;
import org.cedent.learning.internal.Network;
import org.cedent.learning.internal.Perceptron;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.SimulatedPeriods;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.treaty.Programme;

/**
 * A network for the chance of ruin from a surplus and a period under a fixed programme, which it
 * knows by its price and by what it recovers on a large claim. It learns by logistic regression on
 * the rest of stored paths, entered at random states.
 */
final class RuinNetwork {

  /** A short training will do: a poor control variate adds no bias. */
  private static final int STEPS = 500;

  private static final int BATCH = 512;

  /** The number of inputs. */
  private static final int WIDTH = 4;

  private final LayeredInsurer model;
  private final double unit;
  private final Perceptron network;

  RuinNetwork(SearchPaths pilot, List<Programme> menu, long seed) {
    model = pilot.model;
    unit = model.severity().mean() * Math.sqrt(1 + model.claimsPerPeriod() * model.periods());
    var random = RandomStreams.WEIGHTS.stream(seed, 0);
    try (var learner =
            Network.startingFrom(
                Perceptron.random(Architecture.STANDARD, WIDTH, 1, 1, random), "value");
        var progress = new Progress("learning the value of ruin", STEPS)) {
      for (int step = 0; step < STEPS; step++) {
        double[] inputs = new double[BATCH * WIDTH];
        double[] adjoints = new double[BATCH];
        for (int b = 0; b < BATCH; b++) {
          adjoints[b] =
              example(pilot, menu.get(random.nextInt(menu.size())), random, inputs, b) ? -1 : 0;
        }
        SimulatedPeriods.add(BATCH, model.periods());
        try (var pass = learner.forward(inputs)) {
          for (int b = 0; b < BATCH; b++) {
            adjoints[b] = (adjoints[b] + Logistic.of(pass.outputs[b])) / BATCH;
          }
          pass.backward(adjoints);
        }
        learner.descend(1e-2 * (1 - (double) step / STEPS));
        progress.advance(1);
      }
      network = learner.snapshot();
    }
  }

  /** Surpluses above this are taken as safe. */
  double reach() {
    return 4 * unit;
  }

  /** The chance of ruin; 1 below zero. */
  double at(Programme programme, int period, double surplus) {
    double[] input = new double[WIDTH];
    encode(programme, period, surplus, input, 0);
    return surplus < 0 ? 1 : Logistic.of(network.outputs(input, 0)[0]);
  }

  private boolean example(
      SearchPaths pilot,
      Programme programme,
      UniformRandomProvider random,
      double[] inputs,
      int row) {
    int start = random.nextInt(model.periods());
    double surplus = reach() * Math.pow(random.nextDouble(), 1.5);
    encode(programme, start, surplus, inputs, row);
    int path = random.nextInt(pilot.count);
    double net = model.income() - model.price(programme);
    for (int j = 0; j < pilot.sizes[path].length; j++) {
      int period = pilot.periods[path][j];
      surplus -= period >= start ? programme.retained(pilot.sizes[path][j]) : 0;
      if (period >= start && surplus + net * (period + 1 - start) < 0) {
        return true;
      }
    }
    return surplus + net * (model.periods() - start) < 0;
  }

  private void encode(Programme programme, int period, double surplus, double[] into, int row) {
    double large = 10 * model.severity().mean();
    into[row * WIDTH] = surplus / unit - 1;
    into[row * WIDTH + 1] = 2 * Math.sqrt(1 - (double) period / model.periods()) - 1;
    into[row * WIDTH + 2] = 3 * model.price(programme) / model.income() - 1;
    into[row * WIDTH + 3] = 2 * programme.retained(large) / large - 1;
  }
}
