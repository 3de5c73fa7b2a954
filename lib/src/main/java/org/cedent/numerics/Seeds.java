package org.cedent.numerics;

import java.util.List;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;

/**
 * Seeds for the parts of an experiment, derived from its one seed. With {@code seed + k}, the
 * experiments under 1 and 2 would share all runs but one, and could not confirm each other.
 */
public final class Seeds {
  private Seeds() {}

  /** The seed for one purpose, such as "test paths". */
  public static long of(long seed, String purpose) {
    return of(seed, purpose, 1).get(0);
  }

  /** Up to a million seeds for repeated runs. A longer list begins with the shorter one. */
  public static List<Long> of(long seed, String purpose, int count) {
    Require.count("the number of seeds", count, 0, 1_000_000);
    return RandomStreams.SEEDS.stream(seed, purpose.hashCode()).longs(count).boxed().toList();
  }
}
