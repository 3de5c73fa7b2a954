package org.cedent.numerics.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * Families of random streams. A stream depends on its family, the seed and its index alone, so work
 * cut into numbered chunks gives the same bits on any number of threads, and test paths differ from
 * training paths even under the same seed.
 */
public enum RandomStreams {
  TEST(1),
  TRAINING(2),
  VALIDATION(3),
  WEIGHTS(4),
  MARKETS(5),
  BENCHMARK(6),
  SEEDS(7);

  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final long family;

  RandomStreams(long family) {
    this.family = family;
  }

  public UniformRandomProvider stream(long seed, long index) {
    long key = mix(mix(seed) + family * GOLDEN_RATIO);
    long first = mix(key + index * GOLDEN_RATIO);
    return new XoRoShiRo128PlusPlus(first, mix(first ^ mix(key + GOLDEN_RATIO)));
  }

  /** For a numbered bootstrap sample. Its negative index keeps it apart from any path's stream. */
  public static UniformRandomProvider bootstrap(long seed, int number) {
    return VALIDATION.stream(seed, -2L - number);
  }

  /** The SplitMix64 finaliser: a bijection under which near inputs give unrelated outputs. */
  private static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
