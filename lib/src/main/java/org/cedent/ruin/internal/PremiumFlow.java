package org.cedent.ruin.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The surplus between claims, dx/dt = c(u(x)). The policy is read at the left edges of cells, which
 * are 1/2000 of a mean claim wide near zero and grow in proportion further out. That keeps a cap
 * that follows the surplus below it. On those cells the motion is exact.
 */
public final class PremiumFlow {

  /**
   * Each cell is wider than the last by this share. So many cells reach millions of mean claims.
   */
  private static final double GROWTH = 1.0 / 2000;

  public static final int CELLS = 32_000;

  /** Where a path is; reused from one event to the next. */
  public static final class State {
    public double surplus;

    /** The cell whose cover is in force. */
    public int cell;

    public double elapsed;
    public boolean ruined;
  }

  private final double unit;
  private final double[] edges = new double[CELLS + 1];

  private final double[] rates = new double[CELLS];

  /** The time to cross all cells below an edge; cells at rest count for none. */
  private final double[] clock = new double[CELLS + 1];

  /** The edge at which motion from each cell ends. */
  private final int[] ends = new int[CELLS];

  /** The net premium rate is given by cell. */
  public PremiumFlow(double meanClaim, double intensity, IntToDoubleFunction premiumRate) {
    unit = meanClaim;
    double restingRate = 1e-9 * unit * intensity;
    Arrays.setAll(edges, k -> edge(unit, k));
    for (int k = 0; k < CELLS; k++) {
      double rate = premiumRate.applyAsDouble(k);
      rates[k] = Math.abs(rate) < restingRate ? 0 : rate;
      clock[k + 1] =
          clock[k] + (rates[k] == 0 ? 0 : (edges[k + 1] - edges[k]) / Math.abs(rates[k]));
      ends[k] = k > 0 && rates[k - 1] < 0 ? ends[k - 1] : k;
    }
    for (int k = CELLS - 1; k >= 0; k--) {
      if (rates[k] > 0) {
        ends[k] = k + 1 < CELLS && rates[k + 1] > 0 ? ends[k + 1] : k + 1;
      }
    }
  }

  /** The surplus at which a cell starts. */
  public static double edge(double meanClaim, int cell) {
    return meanClaim * Math.expm1(cell * GROWTH);
  }

  /** Moves on for a time, or to smooth ruin if that comes first, and notes the cell there. */
  public void advance(State state, double time, double uniform) {
    int cell = (int) Math.min(CELLS - 1, Math.log(1 + state.surplus / unit) / GROWTH);
    double rate = rates[cell];
    int end = ends[cell];
    double now = rate == 0 ? 0 : clock[cell] + (state.surplus - edges[cell]) / Math.abs(rate);
    double untilEnd =
        rate == 0 || end == CELLS ? Double.POSITIVE_INFINITY : Math.abs(clock[end] - now);
    state.ruined = time >= untilEnd && end == 0;
    state.elapsed += state.ruined ? untilEnd : time;
    if (time >= untilEnd) {
      state.surplus = edges[end];
      state.cell = state.ruined ? 0 : cellAtRest(end, uniform);
      return;
    }
    if (rate != 0) {
      double then = now + Math.copySign(time, rate);
      int found =
          Arrays.binarySearch(
              clock, Math.min(cell, end), Math.min(CELLS, Math.max(cell + 1, end)), then);
      cell = Math.max(Math.min(cell, end), found >= 0 ? found : -found - 2);
      state.surplus = Math.max(0, edges[cell] + (then - clock[cell]) * Math.abs(rates[cell]));
    }
    state.cell = cell;
  }

  /** Where a rising cell meets a falling one, time is shared so that the two rates cancel. */
  private int cellAtRest(int edge, double uniform) {
    double up = rates[edge - 1];
    double down = -rates[edge];
    return uniform * (up + down) < down ? edge - 1 : edge;
  }
}
