package org.cedent.numerics.internal;

import java.util.concurrent.atomic.LongAdder;

/**
 * Counts the periods that solvers and judges simulate in this JVM: one for each period of each path
 * under each policy. It measures a method's work in a way that no machine changes.
 */
public final class SimulatedPeriods {
  private static final LongAdder TOTAL = new LongAdder();

  private SimulatedPeriods() {}

  public static void add(long paths, long periods) {
    TOTAL.add(paths * periods);
  }

  public static long total() {
    return TOTAL.sum();
  }
}
