package org.cedent.neural;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import org.cedent.learning.internal.Perceptron;
import org.cedent.surplus.internal.Draws;

/**
 * One thread's block of paths on its way through a lattice. A state beyond the lattice, a stray,
 * gets the network itself.
 */
final class LatticeWalker {
  private static final int SIZE = AdjointBlock.SIZE;
  private static final int STRAY = -1;

  /** Sums over paths: the loss, its derivative in the spline, and its derivative at each stray. */
  static final class Sums {
    final double[] splineAdjoints;
    final DoubleArrayList strayInputs = new DoubleArrayList();
    final DoubleArrayList strayAdjoints = new DoubleArrayList();
    double loss;

    Sums(Lattice lattice) {
      splineAdjoints = new double[4 * lattice.size()];
    }

    void clear() {
      Arrays.fill(splineAdjoints, 0);
      strayInputs.clear();
      strayAdjoints.clear();
      loss = 0;
    }

    void add(Sums other) {
      for (int k = 0; k < splineAdjoints.length; k++) {
        splineAdjoints[k] += other.splineAdjoints[k];
      }
      strayInputs.addAll(other.strayInputs);
      strayAdjoints.addAll(other.strayAdjoints);
      loss += other.loss;
    }
  }

  private final AdjointBlock block;
  private final Lattice lattice;
  private final double surplusUnit;
  private final double[] stray;

  // By period and path: where the state lay, and the network's slope in the surplus there.
  private final int[][] nodes;
  private final double[][] along;
  private final double[][] across;
  private final double[][] slopes;

  LatticeWalker(Task task, Lattice lattice) {
    this.lattice = lattice;
    block = new AdjointBlock(task);
    surplusUnit = task.features().surplusUnit();
    stray = new double[task.features().width()];
    int periods = task.model().periods();
    nodes = new int[periods][SIZE];
    along = new double[periods][SIZE];
    across = new double[periods][SIZE];
    slopes = new double[periods][SIZE];
  }

  /** Begins one block of a batch, whose first blocks may have been drawn already. */
  void start(Batch batch, int index, List<Draws> drawn) {
    if (index < drawn.size()) {
      block.paths.start(drawn.get(index));
    } else {
      block.paths.start(batch.stream(index));
    }
  }

  /** Simulates that block and adds its loss. */
  void forward(Batch batch, int index, double[] spline, Perceptron exact, Sums sums) {

    for (int period = 0; period < nodes.length; period++) {
      lookUp(period, spline);
      evaluateStrays(period, exact);
      block.advance(period);
    }
    sums.loss += block.finish(batch.pathsIn(index), batch.paths());
  }

  /** Adds the derivatives of the block just simulated. */
  void backward(Sums sums) {
    double[] surplusAdjoint = block.surplusAdjoint;
    double[] outputAdjoint = block.output;
    for (int period = nodes.length - 1; period >= 0; period--) {
      block.retreat(period);
      double[] slope = slopes[period];
      for (int p = 0; p < SIZE; p++) {
        surplusAdjoint[p] += outputAdjoint[p] * slope[p];
      }
      spread(period, sums.splineAdjoints);
      collectStrays(period, sums);
    }
  }

  /** Strays are only marked here: a call in this loop would keep it from being optimised. */
  private void lookUp(int period, double[] spline) {
    double[] levels = block.paths.level(period);
    double[] minimum = block.paths.minimum[period];
    double[] output = block.output;
    int[] node = nodes[period];
    double[] t = along[period];
    double[] s = across[period];
    double[] slope = slopes[period];
    lattice.surplusPositions(block.paths.surplus[period], t, slope);
    for (int p = 0; p < SIZE; p++) {
      double y = lattice.levelPosition(levels[p]);
      node[p] = lattice.covers(t[p], y) ? lattice.node(period, minimum[p] < 0, t[p], y) : STRAY;
      s[p] = y;
    }
    for (int p = 0; p < SIZE; p++) {
      t[p] -= Math.floor(t[p]);
      s[p] -= Math.floor(s[p]);
    }
    for (int p = 0; p < SIZE; p++) {
      if (node[p] != STRAY) {
        output[p] = lattice.value(spline, node[p], t[p], s[p]);
        slope[p] *= lattice.slope(spline, node[p], t[p], s[p]);
      }
    }
  }

  private void evaluateStrays(int period, Perceptron exact) {
    int[] node = nodes[period];
    for (int p = 0; p < SIZE; p++) {
      if (node[p] == STRAY) {
        block.encode(period, p, stray, 0);
        Perceptron.Output direct = exact.at(stray, 0);
        block.output[p] = direct.value();
        slopes[period][p] = direct.slope() / surplusUnit;
      }
    }
  }

  private void spread(int period, double[] splineAdjoints) {
    double[] adjoint = block.output;
    int[] node = nodes[period];
    double[] t = along[period];
    double[] s = across[period];
    for (int p = 0; p < SIZE; p++) {
      if (node[p] != STRAY) {
        lattice.spread(splineAdjoints, node[p], t[p], s[p], adjoint[p]);
      }
    }
  }

  private void collectStrays(int period, Sums sums) {
    int[] node = nodes[period];
    for (int p = 0; p < SIZE; p++) {
      if (node[p] == STRAY && block.output[p] != 0) {
        block.encode(period, p, stray, 0);
        sums.strayInputs.addElements(sums.strayInputs.size(), stray);
        sums.strayAdjoints.add(block.output[p]);
      }
    }
  }
}
