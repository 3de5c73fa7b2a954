package org.cedent.neural;

import java.util.ArrayList;
import java.util.List;
import org.cedent.learning.internal.Network;

/** The plain way: call the network on every path in every period. Slow, and free of a lattice. */
final class DirectGradient implements BatchGradient {
  private static final int SIZE = AdjointBlock.SIZE;

  /** Blocks that step together, and so share each call of the network. */
  private static final int GROUP = 16;

  private final TrainingLoss task;
  private final List<AdjointBlock> workspace = new ArrayList<>();

  DirectGradient(TrainingLoss task) {
    this.task = task;
  }

  @Override
  public double loss(Network network, Batch batch) {
    return run(network, batch, false);
  }

  @Override
  public double accumulate(Network network, Batch batch) {
    return run(network, batch, true);
  }

  private double run(Network network, Batch batch, boolean differentiate) {
    double loss = 0;
    for (int first = 0; first < batch.blocks(); first += GROUP) {
      int count = Math.min(GROUP, batch.blocks() - first);
      while (workspace.size() < count) {
        workspace.add(new AdjointBlock(task));
      }
      List<AdjointBlock> blocks = workspace.subList(0, count);
      for (int b = 0; b < count; b++) {
        batch.start(first + b, blocks.get(b).paths);
      }
      forward(network, blocks);
      for (int b = 0; b < count; b++) {
        loss += blocks.get(b).finish(batch.pathsIn(first + b), batch.paths());
      }
      if (differentiate) {
        backward(network, blocks);
      }
    }
    return loss;
  }

  private void forward(Network network, List<AdjointBlock> blocks) {
    for (int period = 0; period < task.model().periods(); period++) {
      try (var pass = network.forward(inputs(blocks, period))) {
        for (int b = 0; b < blocks.size(); b++) {
          System.arraycopy(pass.outputs, b * SIZE, blocks.get(b).output, 0, SIZE);
          blocks.get(b).advance(period);
        }
      }
    }
  }

  private void backward(Network network, List<AdjointBlock> blocks) {
    double[] outputAdjoints = new double[blocks.size() * SIZE];
    for (int period = task.model().periods() - 1; period >= 0; period--) {
      for (int b = 0; b < blocks.size(); b++) {
        blocks.get(b).retreat(period);
        System.arraycopy(blocks.get(b).output, 0, outputAdjoints, b * SIZE, SIZE);
      }
      try (var pass = network.forward(inputs(blocks, period))) {
        double[] inputAdjoints = pass.backward(outputAdjoints);
        for (int row = 0; row < outputAdjoints.length; row++) {
          blocks.get(row / SIZE).surplusAdjoint[row % SIZE] +=
              inputAdjoints[row * task.features().width()] / task.features().surplusUnit();
        }
      }
    }
  }

  private double[] inputs(List<AdjointBlock> blocks, int period) {
    double[] matrix = new double[blocks.size() * SIZE * task.features().width()];
    for (int row = 0; row < blocks.size() * SIZE; row++) {
      blocks.get(row / SIZE).encode(period, row % SIZE, matrix, row);
    }
    return matrix;
  }
}
