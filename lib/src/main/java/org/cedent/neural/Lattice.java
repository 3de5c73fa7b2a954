package org.cedent.neural;

import java.util.Set;
import org.cedent.learning.Architecture;
import org.cedent.learning.Architecture.Activation;
import org.cedent.numerics.internal.Cubic;
import org.cedent.numerics.internal.Require;

/**
 * The states at which a network is evaluated, and cubic interpolation between them. There is one
 * slice per period and ruin flag, if the network sees those, and in it one line of surplus nodes
 * per level. Surplus nodes are evenly spaced in
 *
 * <pre>  u = z / (1 + z²)^¼,   z = surplus / (2 units),</pre>
 *
 * which packs them near zero, where retentions change fast, and spreads them like √|z| far out.
 * Positions are fractional node indices; the outermost nodes only lend support.
 */
final class Lattice {
  private static final int MAX_NODES = 1 << 20;

  private final Features features;
  private final int line;
  private final int lines;
  private final int periodStride;
  private final int ruinStride;
  private final int size;
  private final double perSurplus;
  private final double nodesPerU;
  private final double nodesPerLevel;

  /** A lattice with so many cells across the surplus's reach and the level's span. */
  Lattice(Features features, int surplusCells, int levelCells) {
    this.features = features;
    line = surplusCells + 3;
    lines = features.sees(Input.LEVEL) ? levelCells + 3 : 1;
    ruinStride = features.sees(Input.PAST_RUIN) ? line * lines : 0;
    int perPeriod = line * lines + ruinStride;
    periodStride = features.sees(Input.TIME) ? perPeriod : 0;
    long nodes = (long) perPeriod * (features.sees(Input.TIME) ? features.periods() : 1);
    Require.that(
        nodes <= MAX_NODES,
        "the lattice (use fewer periods or inputs)",
        "at most " + MAX_NODES + " nodes",
        (double) nodes);
    size = (int) nodes;
    perSurplus = 1 / (2 * features.surplusUnit());
    nodesPerU = surplusCells / (2 * warp(features.surplusReach() * perSurplus));
    nodesPerLevel = lines == 1 ? 0 : levelCells / (2 * Features.LEVEL_SPAN * features.levelUnit());
  }

  /**
   * As coarse as keeps the gradient true: every node costs a backward pass in every batch. At a
   * kink of the network its gradient in the weights jumps, and a cubic follows that only to first
   * order.
   */
  static Lattice forTraining(Features features, Architecture architecture) {
    int cells = features.sees(Input.LEVEL) ? 48 : features.sees(Input.TIME) ? 96 : 192;
    boolean kinked =
        Set.of(Activation.RELU, Activation.LEAKY_RELU).contains(architecture.activation());
    return kinked
        ? new Lattice(features, (features.sees(Input.LEVEL) ? 2 : 4) * cells, 12)
        : new Lattice(features, cells, 6);
  }

  /** Finer, because it is filled only once. */
  static Lattice forPolicies(Features features) {
    return new Lattice(features, features.sees(Input.LEVEL) ? 256 : 1024, 16);
  }

  int size() {
    return size;
  }

  int surplusCells() {
    return line - 3;
  }

  boolean hasLevels() {
    return lines > 1;
  }

  /** The network's inputs at all nodes, as a row-major matrix. */
  double[] inputs() {
    return inputs(0, 0);
  }

  /** The same at fractions t of a surplus cell and s of a level cell beyond each node. */
  double[] inputs(double t, double s) {
    double[] matrix = new double[size * features.width()];
    for (int node = 0; node < size; node++) {
      double u = (node % line + t - (line - 1) / 2.0) / nodesPerU;
      double fromCentre =
          lines == 1 ? 0 : (node / line % lines + s - (lines - 1) / 2.0) / nodesPerLevel;
      features.encode(
          periodStride == 0 ? 0 : node / periodStride,
          unwarp(u) / perSurplus,
          features.levelCentre() + fromCentre,
          ruinStride > 0 && node / ruinStride % 2 == 1,
          matrix,
          node);
    }
    return matrix;
  }

  /** Whether the cell beyond a node is interpolated. */
  boolean coversCell(int node) {
    return covers(node % line, node / line % lines);
  }

  double surplusPosition(double surplus) {
    return (line - 1) / 2.0 + nodesPerU * warp(surplus * perSurplus);
  }

  /** {@link #surplusPosition} for a block. */
  void surplusPositions(double[] surplus, double[] positions) {
    double scale = perSurplus;
    double density = nodesPerU;
    double centre = (line - 1) / 2.0;
    for (int p = 0; p < surplus.length; p++) {
      positions[p] = centre + density * warp(scale * surplus[p]);
    }
  }

  /** {@link #surplusPosition} and its derivative for a block, in loops that vectorise. */
  void surplusPositions(double[] surplus, double[] positions, double[] derivatives) {
    double scale = perSurplus;
    double density = nodesPerU * perSurplus;
    double centre = (line - 1) / 2.0;
    for (int p = 0; p < surplus.length; p++) {
      double z = scale * surplus[p];
      derivatives[p] = 1 / Math.sqrt(Math.sqrt(1 + z * z));
    }
    for (int p = 0; p < surplus.length; p++) {
      positions[p] = centre + density * surplus[p] * derivatives[p];
    }
    // With r = (1 + z²)^-¼, du/dz = r (1 + r⁴)/2.
    for (int p = 0; p < surplus.length; p++) {
      double r = derivatives[p];
      derivatives[p] = density / 2 * r * (1 + r * r * (r * r));
    }
  }

  double levelPosition(double level) {
    return lines == 1 ? 0 : (lines - 1) / 2.0 + nodesPerLevel * (level - features.levelCentre());
  }

  boolean covers(double surplusPosition, double levelPosition) {
    return surplusPosition >= 1
        && surplusPosition < line - 2
        && (lines == 1 || (levelPosition >= 1 && levelPosition < lines - 2));
  }

  /** The node at or below a state that the lattice covers. */
  int node(int period, boolean ruined, double surplusPosition, double levelPosition) {
    int slice = period * periodStride + (ruinStride > 0 && ruined ? ruinStride : 0);
    return slice + line * (int) levelPosition + (int) surplusPosition;
  }

  /** The spline at fractions t of a surplus cell and s of a level cell beyond a node. */
  double value(double[] spline, int node, double t, double s) {
    if (lines == 1) {
      return Cubic.value(spline, node, t);
    }
    double sum = 0;
    for (int j = 0; j < 4; j++) {
      sum += Cubic.weight(j, s) * Cubic.value(spline, node + (j - 1) * line, t);
    }
    return sum;
  }

  /** The derivative of {@link #value} in t. */
  double slope(double[] spline, int node, double t, double s) {
    if (lines == 1) {
      return Cubic.slope(spline, node, t);
    }
    double sum = 0;
    for (int j = 0; j < 4; j++) {
      sum += Cubic.weight(j, s) * Cubic.slope(spline, node + (j - 1) * line, t);
    }
    return sum;
  }

  /** Adds the derivative of {@link #value} in the spline, times {@code adjoint}. */
  void spread(double[] splineAdjoints, int node, double t, double s, double adjoint) {
    if (lines == 1) {
      Cubic.spread(splineAdjoints, node, t, adjoint);
      return;
    }
    for (int j = 0; j < 4; j++) {
      Cubic.spread(splineAdjoints, node + (j - 1) * line, t, adjoint * Cubic.weight(j, s));
    }
  }

  private static double warp(double z) {
    return z / Math.sqrt(Math.sqrt(1 + z * z));
  }

  private static double unwarp(double u) {
    double square = u * u;
    return u * Math.sqrt((square + Math.sqrt(square * square + 4)) / 2);
  }
}
