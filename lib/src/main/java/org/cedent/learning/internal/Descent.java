package org.cedent.learning.internal;

import java.util.Arrays;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.GradientUpdater;
import org.nd4j.linalg.learning.config.Adam;

/** Deeplearning4j's Adam for one vector of parameters, with Keras's settings. */
public final class Descent {
  private final Adam adam = Adam.builder().beta1(0.9).beta2(0.999).epsilon(1e-7).build();
  private final GradientUpdater<?> updater;
  private int steps;

  /** The native code must be loaded, as it is once a {@link Network} exists. */
  public Descent(long parameters) {
    updater = adam.instantiate(Nd4j.zeros(DataType.DOUBLE, adam.stateSize(parameters)), true);
  }

  /** Takes one step against a gradient, for parameters that belong to no network. */
  public void step(double[] parameters, double[] gradient, double rate) {
    INDArray moved = Nd4j.createFromArray(parameters);
    step(moved, Nd4j.createFromArray(gradient), rate);
    System.arraycopy(moved.data().asDouble(), 0, parameters, 0, parameters.length);
  }

  /** Overwrites the gradient. */
  void step(INDArray parameters, INDArray gradient, double rate) {
    gradient
        .data()
        .setData(Arrays.stream(gradient.data().asDouble()).map(Descent::shorten).toArray());
    adam.setLearningRate(rate);
    updater.applyUpdater(gradient, steps++, 0);
    parameters.subi(gradient);
  }

  /**
   * Keeps 12 bits, far more than a batch's noise leaves meaningful. BLAS sums in an order that
   * depends on the processor, and training can amplify a last bit into a visibly different policy.
   */
  private static double shorten(double value) {
    return Double.longBitsToDouble((Double.doubleToRawLongBits(value) + (1L << 39)) & (-1L << 40));
  }
}
