package org.cedent.numerics.internal;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/**
 * A value that is worked out when it is first asked for. Threads may race to work it out, but all
 * get the first result, so that they share whatever it goes on to remember.
 */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> work;
  private final AtomicReference<T> value = new AtomicReference<>();

  public Lazy(Supplier<T> work) {
    this.work = work;
  }

  /** No lock is held meanwhile, since the work may itself run on several threads. */
  @Override
  public T get() {
    T known = value.get();
    if (known != null) {
      return known;
    }
    T fresh = work.get();
    T earlier = value.compareAndExchange(null, fresh);
    return earlier == null ? fresh : earlier;
  }
}
