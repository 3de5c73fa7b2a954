package org.cedent.learning.internal;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cedent.learning.Architecture.Activation;
import org.jspecify.annotations.Nullable;

/**
 * A layer's biases and activation, applied to native memory in strips of whole rows that stay in
 * the cache. Every loop runs over whole arrays from 0, which lets the compiler vectorise it.
 */
final class BiasAndActivation {

  /** About so many numbers at a time stay in the fastest cache. */
  private static final int STRIP = 512;

  private final int neurons;
  private final @Nullable Activation activation;
  private final double[] strip;

  /** One number per neuron, repeated for each row of a strip. */
  private final double[] tile;

  /** The activation's slopes in the latest pass, by strip. */
  private final List<double[]> slopes = new ArrayList<>();

  BiasAndActivation(int neurons, @Nullable Activation activation) {
    this.neurons = neurons;
    this.activation = activation;
    strip = new double[neurons * Math.max(1, STRIP / neurons)];
    tile = new double[strip.length];
  }

  /** Turns the weighted sums into the layer's outputs. */
  void activate(DoubleBuffer sums, int rows, DoubleBuffer biases) {
    biases.get(0, tile, 0, neurons);
    for (int filled = neurons; filled < tile.length; filled *= 2) {
      System.arraycopy(tile, 0, tile, filled, Math.min(filled, tile.length - filled));
    }
    for (int from = 0; from < rows * neurons; from += strip.length) {
      int length = load(sums, from, rows);
      add(tile, strip);
      if (activation == Activation.TANH) {
        tanh(strip, slopesAt(from));
      } else if (activation != null) {
        apply(activation, strip, slopesAt(from));
      }
      sums.put(from, strip, 0, length);
    }
  }

  /** Turns derivatives in the outputs into those in the sums, and adds those in the biases. */
  void differentiate(DoubleBuffer adjoints, int rows, DoubleBuffer biasGradient) {
    Arrays.fill(tile, 0);
    for (int from = 0; from < rows * neurons; from += strip.length) {
      int length = load(adjoints, from, rows);
      if (activation != null) {
        multiply(slopesAt(from), strip);
        adjoints.put(from, strip, 0, length);
      }
      add(strip, tile);
    }
    for (int neuron = 0; neuron < neurons; neuron++) {
      double sum = biasGradient.get(neuron);
      for (int k = neuron; k < tile.length; k += neurons) {
        sum += tile[k];
      }
      biasGradient.put(neuron, sum);
    }
  }

  /** The last strip is filled up with zeros. */
  private int load(DoubleBuffer matrix, int from, int rows) {
    int length = Math.min(strip.length, rows * neurons - from);
    matrix.get(from, strip, 0, length);
    Arrays.fill(strip, length, strip.length, 0);
    return length;
  }

  private double[] slopesAt(int from) {
    if (from / strip.length == slopes.size()) {
      slopes.add(new double[strip.length]);
    }
    return slopes.get(from / strip.length);
  }

  private static void apply(Activation activation, double[] values, double[] slopes) {
    for (int k = 0; k < values.length; k++) {
      slopes[k] = activation.slope(values[k]);
      values[k] = activation.at(values[k]);
    }
  }

  /** tanh z = 2σ(2z) - 1. */
  private static void tanh(double[] values, double[] slopes) {
    add(values, values);
    Logistic.of(values, values);
    for (int k = 0; k < values.length; k++) {
      double logistic = values[k];
      slopes[k] = 4 * logistic * (1 - logistic);
      values[k] = 2 * logistic - 1;
    }
  }

  private static void add(double[] terms, double[] into) {
    for (int k = 0; k < into.length; k++) {
      into[k] += terms[k];
    }
  }

  private static void multiply(double[] factors, double[] into) {
    for (int k = 0; k < into.length; k++) {
      into[k] *= factors[k];
    }
  }
}
