package org.cedent.neural;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cedent.learning.internal.Network;
import org.cedent.neural.LatticeWalker.Sums;
import org.cedent.neural.LatticeWalker.Table;
import org.cedent.numerics.internal.Cubic;
import org.cedent.numerics.internal.Parallel;

/**
 * The fast way: evaluate the network once on a lattice, interpolate it along the paths, gather the
 * adjoint on the lattice's nodes, and backpropagate that once. The start, which all paths share,
 * and states beyond the lattice are rows of their own.
 */
final class LatticeGradient implements BatchGradient {
  /** A batch is always summed in this many parts, whatever the number of threads. */
  private static final int LANES = 16;

  private final int nodes;

  /** The nodes, then the start. */
  private final double[] inputs;

  private final List<Sums> lanes;
  private final ThreadLocal<LatticeWalker> walkers;

  LatticeGradient(TrainingLoss task, Lattice lattice) {
    nodes = lattice.size();
    inputs = Arrays.copyOf(lattice.inputs(), (nodes + 1) * task.features().width());
    task.features().encode(0, task.model().capital(), 0, false, inputs, nodes);
    lanes = Stream.generate(() -> new Sums(lattice)).limit(LANES).toList();
    walkers = ThreadLocal.withInitial(() -> new LatticeWalker(task, lattice));
  }

  @Override
  public double loss(Network network, Batch batch) {
    try (var pass = network.forward(inputs)) {
      return simulate(table(network, pass.outputs), batch, false).loss;
    }
  }

  @Override
  public double accumulate(Network network, Batch batch) {
    Sums total;
    try (var pass = network.forward(inputs)) {
      total = simulate(table(network, pass.outputs), batch, true);
      double[] adjoints = Arrays.copyOf(Cubic.valueAdjoints(total.splineAdjoints), nodes + 1);
      adjoints[nodes] = total.startAdjoint;
      pass.backward(adjoints);
    }
    if (!total.strayAdjoints.isEmpty()) {
      try (var pass = network.forward(total.strayInputs.toDoubleArray())) {
        pass.backward(total.strayAdjoints.toDoubleArray());
      }
    }
    return total.loss;
  }

  private Table table(Network network, double[] outputs) {
    return new Table(
        outputs[nodes], Cubic.spline(Arrays.copyOf(outputs, nodes)), network.snapshot());
  }

  private Sums simulate(Table table, Batch batch, boolean differentiate) {
    int used = Math.min(LANES, batch.blocks());
    Parallel.briefly(
        used,
        lane -> {
          Sums sums = lanes.get(lane);
          LatticeWalker walker = walkers.get();
          sums.clear();
          for (int block = lane; block < batch.blocks(); block += LANES) {
            walker.forward(batch, block, table, sums);
            if (differentiate) {
              walker.backward(sums);
            }
          }
        });
    lanes.subList(1, used).forEach(lanes.get(0)::add);
    return lanes.get(0);
  }
}
