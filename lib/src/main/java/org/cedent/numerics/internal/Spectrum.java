package org.cedent.numerics.internal;

import java.util.Arrays;

/**
 * The Fourier transform of a sequence padded to twice its length, so that products are linear
 * convolutions. Lengths are powers of two.
 */
public final class Spectrum {
  /** The logarithm of a count's generating function G. */
  public interface Exponent {
    /**
     * Writes both parts of log G(1 + re + i im). A real part below {@code negligible} may be rough.
     */
    void log(double re, double im, double negligible, double[] into);
  }

  /** A term whose logarithm is below this counts as 0, which saves computing it. */
  private static final double NEGLIGIBLE = -60;

  /** Damping by exp(-DAMPING) over the padded length leaves that much wrap-around. */
  private static final double DAMPING = 22;

  private final double[] real;
  private final double[] imaginary;

  /** The transform of one real sequence. */
  public Spectrum(double[] sequence) {
    this(sequence, new double[0]);
  }

  /** The transform of two real sequences, carried as the real and imaginary parts of one. */
  public Spectrum(double[] first, double[] second) {
    real = Arrays.copyOf(first, 2 * first.length);
    imaginary = Arrays.copyOf(second, 2 * first.length);
    Fourier.forward(real, imaginary);
  }

  private Spectrum(double[] sequence, int length) {
    real = Arrays.copyOf(sequence, length);
    imaginary = new double[length];
    Fourier.forward(real, imaginary);
  }

  /** The transform of a kernel that fills the padded length, and so wraps around. */
  public static Spectrum unpadded(double[] kernel) {
    return new Spectrum(kernel, kernel.length);
  }

  /** The convolution of two equally long sequences, cut off at that length. */
  public static double[] convolved(double[] one, double[] other) {
    double[][] sum = new double[2][2 * one.length];
    new Spectrum(one).convolve(new Spectrum(other), sum);
    return Arrays.copyOf(sum[0], one.length);
  }

  /** Convolves both sequences with a real kernel, into two arrays of the padded length. */
  public void convolve(Spectrum kernel, double[][] into) {
    double[] first = into[0];
    double[] second = into[1];
    for (int k = 0; k < real.length; k++) {
      first[k] = real[k] * kernel.real[k] - imaginary[k] * kernel.imaginary[k];
      second[k] = real[k] * kernel.imaginary[k] + imaginary[k] * kernel.real[k];
    }
    Fourier.inverse(first, second);
  }

  /**
   * The law of a sum S of a random number of jumps on the whole numbers, weighted by exp(tilt S -
   * logMoment), at offset, offset + 1, …. What little lies below the offset is counted there. The
   * jumps enter through their tail, as φ(z) - 1 = (z - 1) Σ tails[k] z^k, which loses no digits to
   * a large count.
   *
   * @param tails the chance that a jump exceeds k = 0, 1, …, after one entry for k = -1, which is
   *     that chance less 1. Jumps are capped where these end.
   */
  public static double[] compound(
      double[] tails, Exponent count, long offset, double tilt, double logMoment) {
    double[] law = new double[tails.length - 1];
    int length = 2 * law.length;
    double decay = DAMPING / length;
    double rate = tilt - decay;
    Arrays.setAll(
        law, k -> tails[k + 1] == 0 ? 0 : tails[k + 1] * Math.exp(Math.min(700, rate * k)));
    var spectrum = new Spectrum(law);
    double[] turns = Fourier.turns(length);
    double shift = decay * offset - logMoment;
    double radius = Math.exp(rate);
    double growth = Math.expm1(rate);
    double highest = Double.POSITIVE_INFINITY;
    double[] log = new double[2];
    for (int k = 0; k < length; k++) {
      double re = growth + radius * turns[2 * k];
      double im = radius * turns[2 * k + 1];
      // The entry for k = -1 is divided by z.
      double back = tails[0] / (radius * radius);
      double sumRe = spectrum.real[k] + back * (1 + re);
      double sumIm = spectrum.imaginary[k] - back * im;
      count.log(re * sumRe - im * sumIm, re * sumIm + im * sumRe, NEGLIGIBLE - shift, log);
      // No frequency of a law exceeds the first.
      highest = k == 0 ? log[0] : highest;
      double size = Math.min(highest, log[0]) + shift;
      double modulus = size > NEGLIGIBLE ? Math.exp(size) : 0;
      spectrum.real[k] = modulus == 0 ? 0 : modulus * Math.cos(log[1]);
      spectrum.imaginary[k] = modulus == 0 ? 0 : modulus * Math.sin(log[1]);
    }
    Fourier.inverse(spectrum.real, spectrum.imaginary);
    Arrays.setAll(law, k -> spectrum.real[(int) ((offset + k) % length)] * Math.exp(decay * k));
    for (int k = 1; k <= law.length / 4 && tails[0] != 0; k++) {
      law[0] += spectrum.real[Math.floorMod(offset - k, length)] * Math.exp(-decay * k);
    }
    return law;
  }
}
