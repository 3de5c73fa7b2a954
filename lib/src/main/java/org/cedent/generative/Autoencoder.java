package org.cedent.generative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.learning.Architecture;
import org.cedent.learning.internal.Network;
import org.cedent.learning.internal.Perceptron;
import org.cedent.numerics.Progress;

/**
 * An encoder q(z | x), Gaussian with a mean and a log deviation per latent dimension, and a decoder
 * p(x | z). The loss of a record is w(x) E[-log p(x | z)] + β KL(q ‖ N(0, I)).
 */
record Autoencoder(Likelihood likelihood, Perceptron encoder, Perceptron decoder) {

  /** Large enough to spread the cost of a native call. */
  private static final int BATCH = 256;

  /** Adam's learning rate, which falls linearly to 0. */
  private static final double FIRST_RATE = 4e-3;

  /** Records and their weights w(x). */
  @SuppressWarnings("ArrayRecordComponent") // never leaves the package
  record Data(double[][] records, double[] weights) {}

  static Autoencoder untrained(
      Likelihood likelihood, Architecture architecture, int latent, UniformRandomProvider random) {
    List<Integer> widths = new ArrayList<>(architecture.widths());
    Collections.reverse(widths);
    var mirrored = new Architecture(widths, architecture.activation());
    return new Autoencoder(
        likelihood,
        Perceptron.random(architecture, likelihood.features(), 2 * latent, 1, random),
        Perceptron.random(mirrored, latent, likelihood.parameters(), 0.1, random));
  }

  /**
   * β rises from {@code firstBeta} of its last value over the first half, while the rate falls to
   * nothing.
   */
  Autoencoder train(Data data, int steps, double firstBeta, UniformRandomProvider random) {
    try (var encoding = Network.startingFrom(encoder, "encoder");
        var decoding = Network.startingFrom(decoder, "decoder");
        var progress = new Progress("fitting the autoencoder", steps)) {
      for (int step = 0; step < steps; step++) {
        double done = (double) step / steps;
        if (!Double.isFinite(
            accumulate(
                encoding,
                decoding,
                data,
                likelihood.lastBeta() * Math.min(1, firstBeta + (1 - firstBeta) * 2 * done),
                random))) {
          throw new ArithmeticException("the autoencoder's loss overflowed in step " + step);
        }
        encoding.descend(FIRST_RATE * (1 - done));
        decoding.descend(FIRST_RATE * (1 - done));
        progress.advance(1);
      }
      return new Autoencoder(likelihood, encoding.snapshot(), decoding.snapshot());
    }
  }

  /** The mean loss on a random batch, whose gradient is added to the two networks'. */
  double accumulate(
      Network encoding, Network decoding, Data data, double beta, UniformRandomProvider random) {
    int latent = decoder.width();
    int[] rows = new int[BATCH];
    Arrays.setAll(rows, unused -> random.nextInt(data.records.length));
    double[] features = new double[BATCH * likelihood.features()];
    for (int b = 0; b < BATCH; b++) {
      likelihood.encode(data.records[rows[b]], features, b * likelihood.features());
    }
    double[] noise =
        ZigguratSampler.NormalizedGaussian.of(random).samples((long) BATCH * latent).toArray();
    double loss = 0;
    try (var posterior = encoding.forward(features)) {
      double[] q = posterior.outputs;
      double[] codes = new double[noise.length];
      Arrays.setAll(codes, k -> q[2 * k] + Math.exp(q[2 * k + 1]) * noise[k]);
      double[] codeAdjoints;
      try (var law = decoding.forward(codes)) {
        double[] adjoints = new double[law.outputs.length];
        for (int b = 0; b < BATCH; b++) {
          double weight = data.weights[rows[b]] / BATCH;
          loss +=
              weight
                  * likelihood.loss(
                      data.records[rows[b]],
                      law.outputs,
                      b * likelihood.parameters(),
                      weight,
                      adjoints);
        }
        codeAdjoints = law.backward(adjoints);
      }
      double[] adjoints = new double[q.length];
      for (int k = 0; k < noise.length; k++) {
        double deviation = Math.exp(q[2 * k + 1]);
        loss +=
            beta / BATCH * ((q[2 * k] * q[2 * k] + deviation * deviation - 1) / 2 - q[2 * k + 1]);
        adjoints[2 * k] = codeAdjoints[k] + beta / BATCH * q[2 * k];
        adjoints[2 * k + 1] =
            codeAdjoints[k] * deviation * noise[k] + beta / BATCH * (deviation * deviation - 1);
      }
      posterior.backward(adjoints);
    }
    return loss;
  }

  /** The decoder's outputs for a code that the encoder gives to a record. */
  double[] lawNear(double[] record, UniformRandomProvider random) {
    double[] features = new double[likelihood.features()];
    likelihood.encode(record, features, 0);
    double[] q = encoder.outputs(features, 0);
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] code = new double[decoder.width()];
    Arrays.setAll(code, k -> q[2 * k] + Math.exp(q[2 * k + 1]) * normal.sample());
    return decoder.outputs(code, 0);
  }

  /** From a code of the prior. */
  double[] draw(UniformRandomProvider random) {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] code = new double[decoder.width()];
    Arrays.setAll(code, unused -> normal.sample());
    return likelihood.draw(decoder.outputs(code, 0), random);
  }
}
