package org.cedent.learning.internal;

import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.nn.weights.WeightInit;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.memory.conf.WorkspaceConfiguration;
import org.nd4j.linalg.api.memory.enums.AllocationPolicy;
import org.nd4j.linalg.api.memory.enums.LearningPolicy;
import org.nd4j.linalg.api.memory.enums.ResetPolicy;
import org.nd4j.linalg.api.memory.enums.SpillPolicy;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * The trainable network, in Deeplearning4j. The loss lives with the caller, so the network has no
 * output layer of its own and is handed the loss's derivative in each output. One thread uses it at
 * a time.
 */
public final class Network implements AutoCloseable {
  /** Activations live in one reused block of native memory, which grows to the largest pass. */
  private static final WorkspaceConfiguration MEMORY =
      WorkspaceConfiguration.builder()
          .policyLearning(LearningPolicy.FIRST_LOOP)
          .policyAllocation(AllocationPolicy.OVERALLOCATE)
          .overallocationLimit(0.1)
          .policySpill(SpillPolicy.REALLOCATE)
          .policyReset(ResetPolicy.BLOCK_LEFT)
          .build();

  private final Perceptron start;
  private final String role;
  private final MultiLayerNetwork layers;
  private final LayerWorkspaceMgr memory;

  private final AdamOptimiser descent;
  private final INDArray gradient;

  /** Begins to load the native code, which takes a second or two, while the caller prepares. */
  public static void preload() {
    NativeSettings.begin();
  }

  /** Loads the native code if need be. Passes that are open together need different roles. */
  public static Network startingFrom(Perceptron start, String role) {
    NativeSettings.await();
    return new Network(start, role);
  }

  private Network(Perceptron start, String role) {
    this.role = role;
    memory = LayerWorkspaceMgr.builder().defaultWorkspace(role, MEMORY).build();
    this.start = start;
    int[] sizes = start.sizes();
    var stack =
        new NeuralNetConfiguration.Builder()
            .dataType(DataType.DOUBLE)
            .weightInit(WeightInit.ZERO)
            .list();
    for (int i = 1; i < sizes.length; i++) {
      boolean hidden = i < sizes.length - 1;
      stack.layer(
          new FusedLayer.Configuration(
              sizes[i - 1], sizes[i], hidden ? start.architecture().activation() : null));
    }
    layers = new MultiLayerNetwork(stack.build());
    layers.init();
    layers.initGradientsView();
    FusedLayer.numbers(layers.params()).put(0, start.parameters());
    gradient = layers.getGradientsViewArray();
    int from = 0;
    for (Layer layer : layers.getLayers()) {
      from = ((FusedLayer) layer).attach(layers.params(), gradient, from);
    }
    descent = new AdamOptimiser(gradient.length());
  }

  /** Evaluates each row of a row-major matrix. One pass may be open at a time. */
  public Pass forward(double[] inputs) {
    return new Pass(inputs);
  }

  /** The sum of all backward passes since the last step. */
  public double[] gradient() {
    return values(gradient);
  }

  /** Takes an Adam step against the summed gradient, and clears it. */
  public void descend(double rate) {
    double[] parameters = values(layers.params());
    descent.step(parameters, gradient(), rate);
    restartFrom(parameters);
  }

  /** Takes other parameters, and clears the gradient. */
  public void restartFrom(double[] parameters) {
    FusedLayer.numbers(layers.params()).put(0, parameters);
    FusedLayer.numbers(gradient).put(0, new double[parameters.length]);
  }

  public Perceptron snapshot() {
    return start.with(values(layers.params()));
  }

  @Override
  public void close() {
    var manager = Nd4j.getWorkspaceManager();
    manager.destroyWorkspace(manager.getWorkspaceForCurrentThread(MEMORY, role));
  }

  static double[] values(INDArray array) {
    double[] values = new double[(int) array.length()];
    FusedLayer.numbers(array).get(0, values);
    return values;
  }

  /** A forward pass, whose activations are kept until it is closed. */
  public final class Pass implements AutoCloseable {
    public final double[] outputs;

    private final MemoryWorkspace workspace =
        Nd4j.getWorkspaceManager().getAndActivateWorkspace(MEMORY, role);

    private Pass(double[] inputs) {
      INDArray activations = matrix(inputs, start.width());
      for (Layer layer : layers.getLayers()) {
        activations = layer.activate(activations, true, memory);
      }
      outputs = values(activations);
    }

    /** Adds to the gradient; returns the loss's derivative in each input. */
    public double[] backward(double[] outputAdjoints) {
      INDArray adjoints = matrix(outputAdjoints, start.outputCount());
      for (int i = layers.getnLayers() - 1; i >= 0; i--) {
        adjoints = layers.getLayer(i).backpropGradient(adjoints, memory).getSecond();
      }

      return values(adjoints);
    }

    @Override
    public void close() {
      layers.clear();
      workspace.close();
    }

    private INDArray matrix(double[] values, int columns) {
      INDArray matrix =
          memory.createUninitialized(
              ArrayType.INPUT, DataType.DOUBLE, values.length / columns, columns);
      FusedLayer.numbers(matrix).put(0, values);
      return matrix;
    }
  }
}
