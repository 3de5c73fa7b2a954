package org.cedent.neural;

import java.util.List;
import java.util.stream.Stream;
import org.cedent.learning.internal.Network;
import org.cedent.learning.internal.Perceptron;
import org.cedent.neural.LatticeWalker.Sums;
import org.cedent.numerics.internal.Cubic;
import org.cedent.numerics.internal.Parallel;
import org.cedent.surplus.internal.Draws;

/**
 * The fast way: evaluate the network once on a lattice, interpolate it along the paths, gather the
 * adjoint on the lattice's nodes, and backpropagate that once. States beyond the lattice join the
 * backward pass as rows of their own.
 */
final class LatticeGradient implements BatchGradient {
  /** A batch is always summed in this many parts, whatever the number of threads. */
  private static final int LANES = 16;

  private final double[] inputs;
  private final List<Sums> lanes;
  private final Lookahead lookahead;
  private final ThreadLocal<LatticeWalker> walkers;

  LatticeGradient(Task task, Lattice lattice) {
    inputs = lattice.inputs();
    lookahead = new Lookahead(task.model());
    lanes = Stream.generate(() -> new Sums(lattice)).limit(LANES).toList();
    walkers = ThreadLocal.withInitial(() -> new LatticeWalker(task, lattice));
  }

  @Override
  public double loss(Network network, Batch batch) {
    Perceptron exact = network.snapshot();
    try (var pass = network.forward(inputs)) {
      return simulate(Cubic.spline(pass.outputs), exact, batch, false).loss;
    }
  }

  @Override
  public double accumulate(Network network, Batch batch) {
    Perceptron exact = network.snapshot();
    Sums total;
    try (var pass = network.forward(inputs)) {
      total = simulate(Cubic.spline(pass.outputs), exact, batch, true);
      lookahead.start(batch.next());
      pass.backward(Cubic.valueAdjoints(total.splineAdjoints));
    }
    if (!total.strayAdjoints.isEmpty()) {
      try (var pass = network.forward(total.strayInputs.toDoubleArray())) {
        pass.backward(total.strayAdjoints.toDoubleArray());
      }
    }
    return total.loss;
  }

  private Sums simulate(double[] spline, Perceptron exact, Batch batch, boolean differentiate) {
    List<Draws> drawn = lookahead.collect(batch);
    Parallel.forEach(
        LANES,
        lane -> {
          Sums sums = lanes.get(lane);
          LatticeWalker walker = walkers.get();
          sums.clear();
          for (int block = lane; block < batch.blocks(); block += LANES) {
            walker.start(batch, block, drawn);
            walker.forward(batch, block, spline, exact, sums);
            if (differentiate) {
              walker.backward(sums);
            }
          }
        });
    lanes.subList(1, LANES).forEach(lanes.get(0)::add);
    return lanes.get(0);
  }
}
