package org.cedent.learning.internal;

import java.nio.DoubleBuffer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.GradientUpdater;
import org.nd4j.linalg.learning.config.Adam;

/** Deeplearning4j's Adam for one vector of parameters, with Keras's settings. */
public final class AdamOptimiser {
  private final Adam adam = Adam.builder().beta1(0.9).beta2(0.999).epsilon(1e-7).build();
  private final GradientUpdater<?> updater;
  private final INDArray update;
  private int steps;

  /** The native code must be loaded, as it is once a {@link Network} exists. */
  public AdamOptimiser(long parameters) {
    updater = adam.instantiate(Nd4j.zeros(DataType.DOUBLE, adam.stateSize(parameters)), true);
    update = Nd4j.zeros(DataType.DOUBLE, parameters);
  }

  /** Takes one step against a gradient. */
  public void step(double[] parameters, double[] gradient, double rate) {
    double[] move = move(gradient, rate);
    for (int k = 0; k < move.length; k++) {
      parameters[k] -= move[k];
    }
  }

  private double[] move(double[] gradient, double rate) {
    DoubleBuffer memory = FusedLayer.numbers(update);
    for (int k = 0; k < gradient.length; k++) {
      memory.put(k, shorten(gradient[k]));
    }
    adam.setLearningRate(rate);
    updater.applyUpdater(update, steps++, 0);
    return Network.values(update);
  }

  /**
   * Keeps 12 bits, far more than a batch's noise leaves meaningful. BLAS sums in an order that
   * depends on the processor, and training can amplify a last bit into a visibly different policy.
   */
  private static double shorten(double value) {
    return Double.longBitsToDouble((Double.doubleToRawLongBits(value) + (1L << 39)) & (-1L << 40));
  }
}
