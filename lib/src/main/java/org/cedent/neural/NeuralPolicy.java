package org.cedent.neural;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.cedent.learning.Architecture;
import org.cedent.learning.internal.Logistic;
import org.cedent.learning.internal.Perceptron;
import org.cedent.numerics.internal.Cubic;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.Policy;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.Treaty;

/**
 * A trained network as a policy: retention = min + (max - min) σ(f(state)). For speed, f is read
 * from a fine lattice where that covers the state and follows the network. Using a policy loads no
 * native code.
 */
public final class NeuralPolicy implements Policy {
  /** In the share of the range of retentions. */
  private static final double TOLERANCE = 2e-4;

  private final Reinsurance cover;
  private final Features features;
  private final Perceptron network;
  private final Lattice lattice;
  private final double[] spline;

  /** By cell: where the spline strays from the network, as it does at kinks. */
  private final boolean[] rough;

  NeuralPolicy(Reinsurance cover, Features features, Perceptron network) {
    Require.finite("maxRetention", cover.maxRetention());
    this.cover = cover;
    this.features = features;
    this.network = network;
    lattice = Lattice.forPolicies(features);
    double[] inputs = lattice.inputs();
    double[] table = new double[lattice.size()];
    Parallel.forEach(table.length, node -> table[node] = network.outputs(inputs, node)[0]);
    spline = Cubic.spline(table);
    rough = new boolean[table.length];
    // The lattice was made for the standard network, whose saved policies must decide as they did.
    if (!network.architecture().equals(Architecture.STANDARD)) {
      markRoughCells(0.2, 0.6);
      markRoughCells(0.4, 0.2);
      markRoughCells(0.6, 0.8);
      markRoughCells(0.8, 0.4);
    }
  }

  private void markRoughCells(double t, double s) {
    double[] inputs = lattice.inputs(t, s);
    Parallel.forEach(
        rough.length,
        node -> {
          if (lattice.coversCell(node)) {
            double exact = Logistic.of(network.outputs(inputs, node)[0]);
            double read = Logistic.of(lattice.value(spline, node, t, s));
            rough[node] |= Math.abs(read - exact) > TOLERANCE;
          }
        });
  }

  /**
   * Reads a policy that {@link #save} wrote, in this or any earlier release.
   *
   * @throws IOException naming the file and the cause, if it cannot be read or holds no policy
   */
  public static NeuralPolicy load(Path file) throws IOException {
    return PolicyFile.read(file);
  }

  /** Writes this policy as JSON, replacing the file only once it is whole. */
  public void save(Path file) throws IOException {
    PolicyFile.write(file, cover, features, network);
  }

  /** The cover that this policy was trained to buy; its treaty says what the retentions mean. */
  public Reinsurance reinsurance() {
    return cover;
  }

  @Override
  public Optional<Treaty> treaty() {
    return Optional.of(cover.treaty());
  }

  /** The network's hidden layers. */
  public Architecture architecture() {
    return network.architecture();
  }

  /** What this policy sees besides the surplus. */
  public Set<Input> inputs() {
    return features.inputs();
  }

  @Override
  public double retention(int period, double surplus, double level, boolean ruined) {
    requireKnown(period);
    return retentionAt(
        Logistic.of(output(period, surplus, lattice.surplusPosition(surplus), level, ruined)));
  }

  /** In loops that vectorise. */
  @Override
  public void retentions(
      int period, double[] surplus, double[] level, double[] minimum, double[] values) {
    requireKnown(period);
    lattice.surplusPositions(surplus, values);
    for (int p = 0; p < values.length; p++) {
      values[p] = output(period, surplus[p], values[p], level[p], minimum[p] < 0);
    }
    Logistic.of(values, values);
    for (int p = 0; p < values.length; p++) {
      values[p] = retentionAt(values[p]);
    }
  }

  private void requireKnown(int period) {
    Require.count(
        "period",
        period,
        0,
        features.sees(Input.TIME) ? features.periods() - 1 : Integer.MAX_VALUE);
  }

  private double output(int period, double surplus, double x, double level, boolean ruined) {
    double y = lattice.levelPosition(level);
    if (lattice.covers(x, y)) {
      int node = lattice.node(period, ruined, x, y);
      if (!rough[node]) {
        return lattice.value(spline, node, x - Math.floor(x), y - Math.floor(y));
      }
    }
    return exactOutput(period, surplus, level, ruined);
  }

  private double retentionAt(double share) {
    double min = cover.minRetention();
    double max = cover.maxRetention();
    return Math.min(max, min + (max - min) * share);
  }

  double exactOutput(int period, double surplus, double level, boolean ruined) {
    Require.finite("surplus", surplus);
    Require.finite("level", level);
    double[] state = new double[features.width()];
    features.encode(period, surplus, level, ruined, state, 0);
    return network.outputs(state, 0)[0];
  }

  @Override
  public String toString() {
    return "NeuralPolicy[" + cover.treaty() + ", sees the surplus and " + inputs() + "]";
  }
}
