package org.cedent.learning.internal;

import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.nn.weights.WeightInit;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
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

  private final int width;
  private final int outputCount;
  private final String role;
  private final MultiLayerNetwork layers;
  private final LayerWorkspaceMgr memory;

  private final Descent descent;
  private final INDArray gradient;

  /** Loads the native code if need be. Passes that are open together need different roles. */
  public static Network startingFrom(Perceptron start, String role) {
    NativeSettings.load();
    return new Network(start, role);
  }

  private Network(Perceptron start, String role) {
    this.role = role;
    memory = LayerWorkspaceMgr.builder().defaultWorkspace(role, MEMORY).build();
    width = start.width();
    outputCount = start.outputCount();
    int[] sizes = start.sizes();
    var stack =
        new NeuralNetConfiguration.Builder()
            .dataType(DataType.DOUBLE)
            .weightInit(WeightInit.ZERO)
            .list();
    for (int i = 1; i < sizes.length; i++) {
      IActivation activation = i < sizes.length - 1 ? new VectorTanh() : new ActivationIdentity();
      stack.layer(
          new DenseLayer.Builder().nIn(sizes[i - 1]).nOut(sizes[i]).activation(activation).build());
    }
    layers = new MultiLayerNetwork(stack.build());
    layers.init();
    layers.initGradientsView();
    layers.params().assign(Nd4j.createFromArray(start.parameters()));
    gradient = Nd4j.zeros(DataType.DOUBLE, layers.numParams());
    descent = new Descent(gradient.length());
  }

  /** Evaluates each row of a row-major matrix. One pass may be open at a time. */
  public Pass forward(double[] inputs) {
    return new Pass(inputs);
  }

  /** The sum of all backward passes since the last step. */
  public double[] gradient() {
    return gradient.data().asDouble();
  }

  /** Takes an Adam step against the summed gradient, and clears it. */
  public void descend(double rate) {
    descent.step(layers.params(), gradient, rate);
    gradient.assign(0);
  }

  public Perceptron snapshot() {
    return new Perceptron(width, outputCount, layers.params().data().asDouble());
  }

  @Override
  public void close() {
    var manager = Nd4j.getWorkspaceManager();
    manager.destroyWorkspace(manager.getWorkspaceForCurrentThread(MEMORY, role));
  }

  /** A forward pass, whose activations are kept until it is closed. */
  public final class Pass implements AutoCloseable {
    public final double[] outputs;

    private final MemoryWorkspace workspace =
        Nd4j.getWorkspaceManager().getAndActivateWorkspace(MEMORY, role);

    private Pass(double[] inputs) {
      INDArray activations = matrix(inputs, width);
      for (Layer layer : layers.getLayers()) {
        activations = layer.activate(activations, true, memory);
      }
      outputs = rowMajor(activations);
    }

    /** Adds to the gradient; returns the loss's derivative in each input. */
    public double[] backward(double[] outputAdjoints) {
      INDArray adjoints = matrix(outputAdjoints, outputCount);
      for (int i = layers.getnLayers() - 1; i >= 0; i--) {
        adjoints = layers.getLayer(i).backpropGradient(adjoints, memory).getSecond();
      }
      gradient.addi(layers.getGradientsViewArray().reshape(gradient.shape()));
      return rowMajor(adjoints);
    }

    @Override
    public void close() {
      layers.clear();
      workspace.close();
    }

    private static double[] rowMajor(INDArray matrix) {
      return (matrix.ordering() == 'c' ? matrix : matrix.dup('c')).data().asDouble();
    }

    private static INDArray matrix(double[] values, int columns) {
      return Nd4j.create(values, new long[] {values.length / columns, columns}, DataType.DOUBLE);
    }
  }
}
