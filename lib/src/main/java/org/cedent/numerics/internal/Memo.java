package org.cedent.numerics.internal;

import java.util.Map;
import java.util.function.Function;

/** Remembers results in a concurrent map, up to 100,000 of them. */
public final class Memo {

  /** Bounds the memory. Later results are computed each time. */
  private static final int MAX_REMEMBERED = 100_000;

  private Memo() {}

  /** The work is done outside the map's lock, since it may itself run on several threads. */
  public static <K, V> V get(Map<K, V> known, K key, Function<K, V> work) {
    V value = known.get(key);
    if (value != null) {
      return value;
    }
    V fresh = work.apply(key);
    V earlier = known.size() < MAX_REMEMBERED ? known.putIfAbsent(key, fresh) : null;
    return earlier == null ? fresh : earlier;
  }
}
