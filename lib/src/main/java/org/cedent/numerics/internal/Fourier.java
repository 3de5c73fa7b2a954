package org.cedent.numerics.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A radix-4 Fourier transform in place, on lengths that are powers of two. Frequencies come out in
 * a scrambled order, which the inverse expects. Convolutions never need them sorted, and skipping
 * that is most of why this beats a general library's transform.
 */
final class Fourier {
  /** For a block of length m, cos and sin of 2πj/m, 4πj/m and 6πj/m for each j below m/4. */
  private static final Map<Integer, double[]> TWIDDLES = new ConcurrentHashMap<>();

  private static final Map<Integer, double[]> TURNS = new ConcurrentHashMap<>();

  private Fourier() {}

  /** Both parts of exp(-iθ) - 1 at each frequency θ, in the transform's order. */
  static double[] turns(int length) {
    return length > 1 << 18 ? newTurns(length) : TURNS.computeIfAbsent(length, Fourier::newTurns);
  }

  private static double[] newTurns(int length) {
    double[] table = new double[2 * length];
    for (int k = 0; k < length; k++) {
      // The order is that of reversed bits; the arithmetic shift makes the upper half negative.
      double half =
          Math.PI * (Integer.reverse(k) >> (Integer.numberOfLeadingZeros(length) + 1)) / length;
      double sine = StrictMath.sin(half);
      table[2 * k] = -2 * sine * sine;
      table[2 * k + 1] = -StrictMath.sin(2 * half);
    }
    return table;
  }

  static void forward(double[] re, double[] im) {
    int block = re.length;
    for (; block >= 4; block /= 4) {
      double[] twiddles = twiddles(block);
      for (int start = 0; start < re.length; start += block) {
        split(re, im, start, block / 4, twiddles);
      }
    }
    if (block == 2) {
      pairs(re);
      pairs(im);
    }
  }

  static void inverse(double[] re, double[] im) {
    boolean odd = Integer.numberOfTrailingZeros(re.length) % 2 == 1;
    if (odd) {
      pairs(re);
      pairs(im);
    }
    for (int block = odd ? 8 : 4; block <= re.length; block *= 4) {
      double[] twiddles = twiddles(block);
      for (int start = 0; start < re.length; start += block) {
        merge(re, im, start, block / 4, twiddles);
      }
    }
    double scale = 1.0 / re.length;
    for (int k = 0; k < re.length; k++) {
      re[k] *= scale;
      im[k] *= scale;
    }
  }

  private static void split(double[] re, double[] im, int start, int quarter, double[] w) {
    for (int a = start, t = 0; a < start + quarter; a++, t += 6) {
      int b = a + quarter;
      int c = b + quarter;
      int d = c + quarter;
      double evenRe = re[a] + re[c] - (re[b] + re[d]);
      double evenIm = im[a] + im[c] - (im[b] + im[d]);
      double firstRe = re[a] - re[c] + (im[b] - im[d]);
      double firstIm = im[a] - im[c] - (re[b] - re[d]);
      double thirdRe = re[a] - re[c] - (im[b] - im[d]);
      double thirdIm = im[a] - im[c] + (re[b] - re[d]);
      re[a] = re[a] + re[c] + (re[b] + re[d]);
      im[a] = im[a] + im[c] + (im[b] + im[d]);
      re[b] = evenRe * w[t + 2] + evenIm * w[t + 3];
      im[b] = evenIm * w[t + 2] - evenRe * w[t + 3];
      re[c] = firstRe * w[t] + firstIm * w[t + 1];
      im[c] = firstIm * w[t] - firstRe * w[t + 1];
      re[d] = thirdRe * w[t + 4] + thirdIm * w[t + 5];
      im[d] = thirdIm * w[t + 4] - thirdRe * w[t + 5];
    }
  }

  /** Undoes {@link #split}, but for a factor of 4. */
  private static void merge(double[] re, double[] im, int start, int quarter, double[] w) {
    for (int a = start, t = 0; a < start + quarter; a++, t += 6) {
      int b = a + quarter;
      int c = b + quarter;
      int d = c + quarter;
      double evenRe = re[b] * w[t + 2] - im[b] * w[t + 3];
      double evenIm = im[b] * w[t + 2] + re[b] * w[t + 3];
      double firstRe = re[c] * w[t] - im[c] * w[t + 1];
      double firstIm = im[c] * w[t] + re[c] * w[t + 1];
      double thirdRe = re[d] * w[t + 4] - im[d] * w[t + 5];
      double thirdIm = im[d] * w[t + 4] + re[d] * w[t + 5];
      double zeroRe = re[a];
      double zeroIm = im[a];
      re[a] = zeroRe + evenRe + (firstRe + thirdRe);
      im[a] = zeroIm + evenIm + (firstIm + thirdIm);
      re[c] = zeroRe + evenRe - (firstRe + thirdRe);
      im[c] = zeroIm + evenIm - (firstIm + thirdIm);
      re[b] = zeroRe - evenRe - (firstIm - thirdIm);
      im[b] = zeroIm - evenIm + (firstRe - thirdRe);
      re[d] = zeroRe - evenRe + (firstIm - thirdIm);
      im[d] = zeroIm - evenIm - (firstRe - thirdRe);
    }
  }

  private static void pairs(double[] values) {
    for (int k = 0; k < values.length; k += 2) {
      double difference = values[k] - values[k + 1];
      values[k] += values[k + 1];
      values[k + 1] = difference;
    }
  }

  private static double[] twiddles(int block) {
    return TWIDDLES.computeIfAbsent(
        block,
        length -> {
          double[] table = new double[6 * (length / 4)];
          for (int k = 0; k < table.length; k += 2) {
            int turns = k / 6 * (k % 6 / 2 + 1);
            table[k] = StrictMath.cos(2 * Math.PI * turns / length);
            table[k + 1] = StrictMath.sin(2 * Math.PI * turns / length);
          }
          return table;
        });
  }
}
