package org.cedent.surplus.internal.simulation;

import java.util.Arrays;

/**
 * The chance events of a block of paths, which never depend on the retentions.
 *
 * @param level by period, then path
 * @param totals of the claims, likewise; empty under excess of loss, which needs each claim
 */
@SuppressWarnings("ArrayRecordComponent") // a workspace, which is never compared
public record BlockDraws(double[][] level, double[][] totals) {
  public BlockDraws copy() {
    return new BlockDraws(copy(level), copy(totals));
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }
}
