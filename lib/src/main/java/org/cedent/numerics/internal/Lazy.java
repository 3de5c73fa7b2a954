package org.cedent.numerics.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is worked out when it is first asked for. Threads may race to it, with equal
 * results.
 */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> work;
  private volatile @Nullable T value;

  public Lazy(Supplier<T> work) {
    this.work = work;
  }

  /** No lock is held meanwhile, since the work may itself run on several threads. */
  @Override
  public T get() {
    T known = value;
    if (known == null) {
      known = work.get();
      value = known;
    }
    return known;
  }
}
