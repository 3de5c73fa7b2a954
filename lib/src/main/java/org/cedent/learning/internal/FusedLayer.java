package org.cedent.learning.internal;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;

import java.nio.DoubleBuffer;
import java.util.Collection;
import org.cedent.learning.Architecture.Activation;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.gradient.DefaultGradient;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.layers.BaseLayer;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.deeplearning4j.optimize.api.TrainingListener;
import org.jspecify.annotations.Nullable;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A dense layer for Deeplearning4j that makes one native call forwards and two backwards. The stock
 * layer makes about ten, each dearer than the arithmetic of a small network, and repeats the
 * forward pass on the way back. Matrices have a row per example, in row-major order.
 *
 * <pre>  Y = f(X Wᵀ + b),   D = ∂loss/∂Y · f′,   ∂loss/∂W = Dᵀ X,   ∂loss/∂X = D W.</pre>
 *
 * Unlike the stock layer, it adds to its gradient rather than overwriting it.
 */
final class FusedLayer extends BaseLayer<DenseLayer> {
  private static final long serialVersionUID = 1;

  private final int inputs;
  private final int neurons;
  private final transient BiasAndActivation units;

  /** This layer's part of the network's parameters and of their gradient: weights, then biases. */
  private transient DoubleBuffer w = DoubleBuffer.allocate(0);

  private transient DoubleBuffer dw = w;

  private FusedLayer(NeuralNetConfiguration conf, @Nullable Activation activation) {
    super(conf, DataType.DOUBLE);
    inputs = (int) layerConf().getNIn();
    neurons = (int) layerConf().getNOut();
    units = new BiasAndActivation(neurons, activation);
  }

  /** Takes its place in the network's flat arrays, and returns where the next layer's begins. */
  int attach(INDArray parameters, INDArray gradient, int from) {
    int count = (inputs + 1) * neurons;
    w = numbers(parameters).slice(from, count);
    dw = numbers(gradient).slice(from, count);
    return from + count;
  }

  @Override
  public INDArray activate(boolean training, LayerWorkspaceMgr memory) {
    int rows = input.rows();
    INDArray output = memory.createUninitialized(ArrayType.ACTIVATIONS, dataType, rows, neurons);
    DoubleBuffer x = numbers(input);

    DoubleBuffer y = numbers(output);
    cblas_dgemm(
        CblasRowMajor,
        CblasNoTrans,
        CblasTrans,
        rows,
        neurons,
        inputs,
        1,
        x,
        inputs,
        w,
        inputs,
        0,
        y,
        neurons);
    units.activate(y, rows, biases(w));
    return output;
  }

  /** Overwrites the adjoints. */
  @Override
  public Pair<Gradient, INDArray> backpropGradient(INDArray adjoints, LayerWorkspaceMgr memory) {
    int rows = input.rows();
    INDArray earlier =
        memory.createUninitialized(ArrayType.ACTIVATION_GRAD, dataType, rows, inputs);
    DoubleBuffer d = numbers(adjoints);
    units.differentiate(d, rows, biases(dw));
    DoubleBuffer x = numbers(input);

    DoubleBuffer dx = numbers(earlier);
    cblas_dgemm(
        CblasRowMajor,
        CblasTrans,
        CblasNoTrans,
        neurons,
        inputs,
        rows,
        1,
        d,
        neurons,
        x,
        inputs,
        1,
        dw,
        inputs);
    cblas_dgemm(
        CblasRowMajor,
        CblasNoTrans,
        CblasNoTrans,
        rows,
        inputs,
        neurons,
        1,
        d,
        neurons,
        w,
        inputs,
        0,
        dx,
        inputs);
    Gradient sums = new DefaultGradient();
    gradientViews.forEach(sums::setGradientFor);
    return new Pair<>(sums, earlier);
  }

  @Override
  public boolean isPretrainLayer() {
    return false;
  }

  /** The native memory of an array that is no view of another: ND4J misplaces those. */
  static DoubleBuffer numbers(INDArray array) {
    return array.data().asNioDouble();
  }

  private DoubleBuffer biases(DoubleBuffer all) {
    return all.slice(inputs * neurons, neurons);
  }

  /** The configuration from which Deeplearning4j builds such a layer. */
  static final class Configuration extends DenseLayer {
    private static final long serialVersionUID = 1;

    private final @Nullable Activation activation;

    /** A linear layer has no activation. */
    Configuration(int inputs, int neurons, @Nullable Activation activation) {
      this.activation = activation;
      setNIn(inputs);
      setNOut(neurons);
    }

    @Override
    public Layer instantiate(
        NeuralNetConfiguration conf,
        Collection<TrainingListener> listeners,
        int index,
        INDArray parameters,
        boolean initialise,
        DataType type) {
      var layer = new FusedLayer(conf, activation);
      layer.setIndex(index);
      layer.setParamsViewArray(parameters);
      layer.setParamTable(initializer().init(conf, parameters, initialise));
      return layer;
    }
  }
}
