package org.cedent.neural;

import java.util.Arrays;
import org.cedent.learning.internal.Logistic;
import org.cedent.surplus.internal.simulation.PathBlock;

/**
 * A block of paths driven by a network's outputs f, with the recursion's adjoint. The retention is
 * b = min + (max - min) σ(f). With aᵢ the derivative of the loss in Xᵢ,
 *
 * <pre>
 *   ∂loss/∂fᵢ = aᵢ₊₁ · ∂Xᵢ₊₁/∂bᵢ · ∂bᵢ/∂fᵢ
 *   aᵢ        = aᵢ₊₁ + ∂loss/∂fᵢ · ∂fᵢ/∂Xᵢ + (1 - β) g′(Xᵢ) [Xᵢ is the path's minimum]</pre>
 *
 * starting from -β u′(Xₙ). The caller supplies f going forward and adds the middle term going back.
 */
final class AdjointBlock {
  static final int SIZE = PathBlock.SIZE;

  final PathBlock paths;

  /** The caller puts f here before {@link #advance}; {@link #retreat} leaves ∂loss/∂f here. */
  final double[] output = new double[SIZE];

  /** a, to which the caller adds after each {@link #retreat}. */
  final double[] surplusAdjoint = new double[SIZE];

  private final TrainingLoss task;
  private final double min;
  private final double range;
  private final double[][] share;
  private final double[] minimumAdjoint = new double[SIZE];
  private final double[] values = new double[SIZE];

  AdjointBlock(TrainingLoss task) {
    this.task = task;
    paths = new PathBlock(task.model());
    min = task.model().reinsurance().minRetention();
    range = task.model().reinsurance().maxRetention() - min;
    share = new double[task.model().periods()][SIZE];
  }

  void encode(int period, int path, double[] matrix, int row) {
    double surplus = paths.surplus[period][path];
    boolean ruined = paths.minimum[period][path] < 0;
    task.features().encode(period, surplus, paths.level(period)[path], ruined, matrix, row);
  }

  void advance(int period) {
    double[] shares = share[period];
    double[] retention = paths.retention;
    Logistic.of(output, shares);
    for (int p = 0; p < SIZE; p++) {
      retention[p] = min + range * shares[p];
    }
    paths.advance(period);
  }

  /** The first {@code used} paths' part of the mean loss; also starts the adjoint. */
  double finish(int used, int batchSize) {
    double beta = task.utilityWeight();
    return term(
            task.utility(), -beta / batchSize, paths.surplus[share.length], used, surplusAdjoint)
        + term(
            task.surrogate(),
            (1 - beta) / batchSize,
            paths.minimum[share.length],
            used,
            minimumAdjoint);
  }

  /** A curve without weight is not evaluated, and so may be infinite. */
  private double term(
      VectorisedFunction curve, double weight, double[] surplus, int used, double[] adjoint) {
    int counted = weight == 0 ? 0 : used;
    if (counted > 0) {
      curve.evaluate(surplus, values, adjoint);
    }
    double sum = 0;
    for (int p = 0; p < counted; p++) {
      sum += values[p];
      adjoint[p] *= weight;
    }
    Arrays.fill(adjoint, counted, SIZE, 0);
    return weight * sum;
  }

  /** Steps back over one period. Periods go in reverse order. */
  void retreat(int period) {
    double[] before = paths.minimum[period];
    double[] after = paths.minimum[period + 1];
    double[] sensitivity = paths.sensitivity[period];
    double[] shares = share[period];
    // 1 if this period set a new low, else 0; the last such period holds the path's minimum.
    // Arithmetic, because the branch could not be predicted.
    for (int p = 0; p < SIZE; p++) {
      output[p] = Math.min(1, (before[p] - after[p]) * Double.MAX_VALUE);
    }
    for (int p = 0; p < SIZE; p++) {
      double arriving = output[p] * minimumAdjoint[p];
      minimumAdjoint[p] -= arriving;
      surplusAdjoint[p] += arriving;
    }
    for (int p = 0; p < SIZE; p++) {
      output[p] = surplusAdjoint[p] * sensitivity[p] * range * shares[p] * (1 - shares[p]);
    }
  }
}
