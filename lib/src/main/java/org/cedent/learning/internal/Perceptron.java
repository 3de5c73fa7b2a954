package org.cedent.learning.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.learning.Architecture;
import org.cedent.learning.Architecture.Activation;
import org.cedent.numerics.internal.Require;

/**
 * A fixed copy of a network in plain Java. It serves single rows, for which a native call costs too
 * much, and models that are only loaded and used.
 *
 * <p>Parameters are laid out as Deeplearning4j has them: layer by layer, the weights into the first
 * neuron, into the second and so on, then the biases.
 */
public final class Perceptron {
  private static final int MAX_PARAMETERS = 1_000_000;

  /** The first output, and its derivative in the first input. */
  public record Output(double value, double slope) {}

  private final Architecture architecture;
  private final int[] sizes;
  private final double[] parameters;

  /** By layer, input and neuron, so that sums vectorise; the last input's are the biases. */
  private final double[][][] weights;

  public Perceptron(Architecture architecture, int width, int outputs, double[] parameters) {
    this.architecture = architecture;
    sizes = sizes(architecture, width, outputs);
    int count = parameterCount(sizes);
    Require.that(
        parameters.length == count,
        "the number of parameters",
        String.valueOf(count),
        parameters.length);
    for (double parameter : parameters) {
      Require.finite("each network parameter", parameter);
    }
    this.parameters = parameters.clone();
    weights = new double[sizes.length - 1][][];
    for (int layer = 0, at = 0; layer < weights.length; layer++) {
      int inputs = sizes[layer];
      int neurons = sizes[layer + 1];
      weights[layer] = new double[inputs + 1][neurons];
      for (int neuron = 0; neuron < neurons; neuron++) {
        for (int input = 0; input < inputs; input++) {
          weights[layer][input][neuron] = parameters[at++];
        }
      }
      System.arraycopy(parameters, at, weights[layer][inputs], 0, neurons);
      at += neurons;
    }
  }

  /** Glorot-uniform weights, those of the last layer times a factor, and zero biases. */
  public static Perceptron random(
      Architecture architecture,
      int width,
      int outputs,
      double lastScale,
      UniformRandomProvider random) {
    int[] sizes = sizes(architecture, width, outputs);
    double[] parameters = new double[parameterCount(sizes)];
    int at = 0;
    for (int layer = 1; layer < sizes.length; layer++) {
      double scale = layer == sizes.length - 1 ? lastScale : 1;
      double limit = Math.sqrt(6.0 / (sizes[layer - 1] + sizes[layer])) * scale;
      for (int w = 0; w < sizes[layer - 1] * sizes[layer]; w++) {
        parameters[at++] = limit * (2 * random.nextDouble() - 1);
      }
      at += sizes[layer];
    }
    return new Perceptron(architecture, width, outputs, parameters);
  }

  /** This network with other parameters. */
  public Perceptron with(double[] other) {
    return new Perceptron(architecture, width(), outputCount(), other);
  }

  public Architecture architecture() {
    return architecture;
  }

  public int width() {
    return sizes[0];
  }

  public int outputCount() {
    return sizes[sizes.length - 1];
  }

  public double[] parameters() {
    return parameters.clone();
  }

  /** All outputs for one row of a row-major matrix of inputs. */
  public double[] outputs(double[] matrix, int row) {
    Activation activation = architecture.activation();
    double[] values = affine(0, Arrays.copyOfRange(matrix, row * width(), (row + 1) * width()));
    for (int layer = 1; layer < weights.length; layer++) {
      for (int neuron = 0; neuron < values.length; neuron++) {
        values[neuron] = activation.at(values[neuron]);
      }
      values = affine(layer, values);
    }
    return values;
  }

  /** The first output and its slope, for one row. */
  public Output at(double[] matrix, int row) {
    Activation activation = architecture.activation();
    double[] values = affine(0, Arrays.copyOfRange(matrix, row * width(), (row + 1) * width()));
    double[] slopes = weights[0][0].clone();
    for (int layer = 1; layer < weights.length; layer++) {
      for (int neuron = 0; neuron < values.length; neuron++) {
        slopes[neuron] *= activation.slope(values[neuron]);
        values[neuron] = activation.at(values[neuron]);
      }
      values = affine(layer, values);
      slopes = addWeighted(layer, slopes, new double[values.length]);
    }
    return new Output(values[0], slopes[0]);
  }

  int[] sizes() {
    return sizes.clone();
  }

  private double[] affine(int layer, double[] inputs) {
    return addWeighted(layer, inputs, weights[layer][inputs.length].clone());
  }

  private double[] addWeighted(int layer, double[] inputs, double[] sums) {
    for (int input = 0; input < inputs.length; input++) {
      double[] from = weights[layer][input];
      double value = inputs[input];
      for (int neuron = 0; neuron < sums.length; neuron++) {
        sums[neuron] += from[neuron] * value;
      }
    }
    return sums;
  }

  private static int[] sizes(Architecture architecture, int width, int outputs) {
    List<Integer> sizes = new ArrayList<>(architecture.widths());
    sizes.add(0, width);
    sizes.add(outputs);
    return sizes.stream().mapToInt(size -> size).toArray();
  }

  private static int parameterCount(int[] sizes) {
    long count = 0;
    for (int layer = 1; layer < sizes.length; layer++) {
      count += (sizes[layer - 1] + 1L) * sizes[layer];
    }
    Require.count("the number of a network's parameters", count, 1, MAX_PARAMETERS);
    return (int) count;
  }
}
