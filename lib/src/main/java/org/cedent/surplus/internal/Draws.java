package org.cedent.surplus.internal;

import java.util.Arrays;

/**
 * The chance events of a block of paths, which never depend on the retentions.
 *
 * @param level by period, then path
 * @param totals of the claims, likewise; empty under excess of loss, which needs each claim
 */
@SuppressWarnings("ArrayRecordComponent") // a workspace, which is never compared
public record Draws(double[][] level, double[][] totals) {
  public Draws copy() {
    return new Draws(copy(level), copy(totals));
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }
}
