package org.cedent.generative;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.learning.Architecture;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.numerics.internal.Sorted;

/**
 * Fits variational autoencoders to a claims history: one to the amounts, and one to the counts per
 * period if those are known.
 *
 * @param latent the dimension of the amounts' code
 * @param steps Adam steps, on batches of 256
 * @param firstBeta the weight of the KL term at the start; it reaches 1 halfway. With several lines
 *     it is half of that throughout.
 * @param tailWeight ω: a claim whose total is above the 95% quantile has weight 1 + ω in the
 *     reconstruction term. Any ω but 0 biases the generated law upwards.
 */
public record Vae(int latent, int steps, double firstBeta, double tailWeight) {

  /** Claims above this quantile count as large. */
  private static final double TAIL_LEVEL = 0.95;

  /** Checks the arguments. */
  public Vae {
    Require.count("latent", latent, 1, 32);
    Require.count("steps", steps, 4, 1_000_000);
    Require.between("firstBeta", firstBeta, 0, 1);
    Require.between("tailWeight", tailWeight, 0, 1000);
  }

  /** Annealing from β = 0.05, and no tail weight. */
  public Vae(int latent, int steps) {
    this(latent, steps, 0.05, 0);
  }

  /** Fits networks of the standard architecture from random weights. */
  public ClaimsGenerator fit(ClaimsHistory history, long seed) {
    return fit(history, Architecture.STANDARD, seed);
  }

  /**
   * Fits from random weights. Encoders have the given layers, and decoders have them in reverse.
   */
  public ClaimsGenerator fit(ClaimsHistory history, Architecture architecture, long seed) {
    return fit(history, new SeverityLikelihood(history, false), architecture, seed);
  }

  private ClaimsGenerator fit(
      ClaimsHistory history, Likelihood law, Architecture architecture, long seed) {
    var random = RandomStreams.WEIGHTS.stream(seed, 0);
    return train(
        history, Autoencoder.untrained(law, architecture, latent, random), firstBeta, random);
  }

  /**
   * Fits the textbook autoencoder instead: its decoder has unit variance, so that the loss is a
   * squared error, and it emits its means. Its claims are far too much alike. It is here to be
   * compared with, not to be used.
   */
  public ClaimsGenerator fitEmittingMeans(
      ClaimsHistory history, Architecture architecture, long seed) {
    return fit(history, new SeverityLikelihood(history, true), architecture, seed);
  }

  /**
   * Goes on from an earlier fit's networks, without annealing, on its history followed by new
   * claims.
   */
  public ClaimsGenerator refit(ClaimsGenerator earlier, ClaimsHistory later, long seed) {
    ClaimsHistory whole = earlier.history.then(later);
    boolean emitsMeans =
        earlier.amounts.likelihood() instanceof SeverityLikelihood law && law.emitsMeans;
    // Standardising anew takes up a shift in size at once, which the networks would learn slowly.
    var start =
        new Autoencoder(
            new SeverityLikelihood(whole, emitsMeans),
            earlier.amounts.encoder(),
            earlier.amounts.decoder());
    return train(whole, start, 1, RandomStreams.WEIGHTS.stream(seed, 1));
  }

  private ClaimsGenerator train(
      ClaimsHistory history, Autoencoder start, double beta, UniformRandomProvider random) {
    double[] totals =
        Arrays.stream(history.claims).mapToDouble(claim -> Arrays.stream(claim).sum()).toArray();
    double large = Sorted.quantile(Arrays.stream(totals).sorted().toArray(), TAIL_LEVEL);
    double[] weights =
        Arrays.stream(totals).map(total -> total > large ? 1 + tailWeight : 1).toArray();
    Autoencoder amounts =
        start.train(new Autoencoder.Data(history.claims, weights), steps, beta, random);
    if (history.counts.length == 0) {
      return new ClaimsGenerator(history, amounts, null);
    }
    double[][] counts =
        Arrays.stream(history.counts).mapToObj(n -> new double[] {n}).toArray(double[][]::new);
    double[] ones = new double[counts.length];
    Arrays.fill(ones, 1);
    Autoencoder untrained =
        Autoencoder.untrained(
            CountLikelihood.of(history.counts), start.encoder().architecture(), 1, random);
    return new ClaimsGenerator(
        history,
        amounts,
        untrained.train(new Autoencoder.Data(counts, ones), steps / 4, firstBeta, random));
  }
}
