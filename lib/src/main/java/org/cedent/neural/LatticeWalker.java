package org.cedent.neural;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import org.cedent.learning.internal.Perceptron;
import org.cedent.numerics.internal.Cubic;

/**
 * One thread's block of paths on its way through a lattice. A state beyond the lattice, a stray,
 * gets the network itself.
 */
final class LatticeWalker {
  private static final int SIZE = AdjointBlock.SIZE;
  private static final int STRAY = -1;

  /** The network in one batch: its output at the start, its spline, and itself for strays. */
  @SuppressWarnings("ArrayRecordComponent") // never changed, and never leaves the package
  record Table(double start, double[] spline, Perceptron exact) {}

  /**
   * Sums over paths: the loss, and its derivatives at the start, in the spline and at each stray.
   */
  static final class Sums {
    final double[] splineAdjoints;
    final DoubleArrayList strayInputs = new DoubleArrayList();
    final DoubleArrayList strayAdjoints = new DoubleArrayList();
    double startAdjoint;
    double loss;

    Sums(Lattice lattice) {
      splineAdjoints = new double[4 * lattice.size()];
    }

    void clear() {
      Arrays.fill(splineAdjoints, 0);
      strayInputs.clear();
      strayAdjoints.clear();
      startAdjoint = 0;
      loss = 0;
    }

    void add(Sums other) {
      for (int k = 0; k < splineAdjoints.length; k++) {
        splineAdjoints[k] += other.splineAdjoints[k];
      }
      strayInputs.addAll(other.strayInputs);
      strayAdjoints.addAll(other.strayAdjoints);
      startAdjoint += other.startAdjoint;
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

  /** By period. */
  private final boolean[] strayed;

  LatticeWalker(TrainingLoss task, Lattice lattice) {
    this.lattice = lattice;
    block = new AdjointBlock(task);
    surplusUnit = task.features().surplusUnit();
    stray = new double[task.features().width()];
    int periods = task.model().periods();
    nodes = new int[periods][SIZE];
    along = new double[periods][SIZE];
    across = new double[periods][SIZE];
    slopes = new double[periods][SIZE];
    strayed = new boolean[periods];
  }

  /** Simulates one block of a batch, and adds its loss. */
  void forward(Batch batch, int index, Table table, Sums sums) {
    batch.start(index, block.paths);
    Arrays.fill(block.output, table.start);
    block.advance(0);
    for (int period = 1; period < nodes.length; period++) {
      lattice.surplusPositions(block.paths.surplus[period], along[period], slopes[period]);
      strayed[period] =
          lattice.hasLevels() ? lookUp(period, table.spline) : lookUpOnLine(period, table.spline);
      if (strayed[period]) {
        evaluateStrays(period, table.exact);
      }
      block.advance(period);
    }
    sums.loss += block.finish(batch.pathsIn(index), batch.paths());
  }

  /** Adds the derivatives of the block just simulated. */
  void backward(Sums sums) {
    double[] surplusAdjoint = block.surplusAdjoint;
    double[] outputAdjoint = block.output;
    for (int period = nodes.length - 1; period > 0; period--) {
      block.retreat(period);
      double[] slope = slopes[period];
      for (int p = 0; p < SIZE; p++) {
        surplusAdjoint[p] += outputAdjoint[p] * slope[p];
      }
      spread(period, sums.splineAdjoints);
      if (strayed[period]) {
        collectStrays(period, sums);
      }
    }
    block.retreat(0);
    for (double adjoint : outputAdjoint) {
      sums.startAdjoint += adjoint;
    }
  }

  /**
   * Whether there were strays. They are only marked: a call would keep the loop from being
   * optimised.
   */
  private boolean lookUp(int period, double[] spline) {
    double[] levels = block.paths.level(period);
    double[] minimum = block.paths.minimum[period];
    double[] output = block.output;
    int[] node = nodes[period];
    double[] t = along[period];
    double[] s = across[period];
    double[] slope = slopes[period];
    boolean any = false;
    for (int p = 0; p < SIZE; p++) {
      double x = t[p];
      double y = lattice.levelPosition(levels[p]);
      if (lattice.covers(x, y)) {
        node[p] = lattice.node(period, minimum[p] < 0, x, y);
        t[p] = x - Math.floor(x);
        s[p] = y - Math.floor(y);
        output[p] = lattice.value(spline, node[p], t[p], s[p]);
        slope[p] *= lattice.slope(spline, node[p], t[p], s[p]);
      } else {
        node[p] = STRAY;
        any = true;
      }
    }
    return any;
  }

  /** {@link #lookUp} when the level is no input. */
  private boolean lookUpOnLine(int period, double[] spline) {
    double[] minimum = block.paths.minimum[period];
    double[] output = block.output;
    int[] node = nodes[period];
    double[] t = along[period];
    double[] slope = slopes[period];
    int end = lattice.surplusCells() + 1;
    int solvent = lattice.node(period, false, 0, 0);
    int ruinStride = lattice.node(period, true, 0, 0) - solvent;
    boolean any = false;
    for (int p = 0; p < SIZE; p++) {
      int cell = (int) t[p];
      if (cell >= 1 && cell < end) {
        int at = solvent + cell + (ruinStride > 0 && minimum[p] < 0 ? ruinStride : 0);
        double fraction = t[p] - cell;
        double value = Cubic.value(spline, at, fraction);
        double rise = Cubic.slope(spline, at, fraction);
        node[p] = at;
        t[p] = fraction;
        output[p] = value;
        slope[p] *= rise;
      } else {
        node[p] = STRAY;
        any = true;
      }
    }
    return any;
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
