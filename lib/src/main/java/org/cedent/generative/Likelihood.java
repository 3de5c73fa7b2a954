package org.cedent.generative;

import org.apache.commons.rng.UniformRandomProvider;

/** The law p(x | z) that a decoder's outputs describe, and how an encoder sees x. */
interface Likelihood {
  int features();

  int parameters();

  /** The weight of the KL term once it has been annealed. */
  default double lastBeta() {
    return 1;
  }

  /** Writes the encoder's inputs, from index {@code at} on. */
  void encode(double[] record, double[] into, int at);

  /**
   * -log p(x | z) up to a constant, for the parameters from index {@code at} on. Writes its
   * derivatives, times the weight, to the same places.
   */
  double loss(double[] record, double[] outputs, int at, double weight, double[] adjoints);

  /** A draw from the law, not its mean. */
  double[] draw(double[] outputs, UniformRandomProvider random);
}
