package org.cedent.surplus.internal;

import java.util.Arrays;

/**
 * Which stage each period is in. A stage is a set of claims and prices, and follows from the period
 * and the regime. The regime is a Markov chain on 0 (off) and 1 (on), which starts off.
 */
public final class StageCalendar {
  private final int[][] stages;
  private final double begins;
  private final double lasts;

  /**
   * With the chances that the regime is on after a period in which it was off, or on.
   *
   * @param stages by period and regime, numbered from 0 in the order in which they first come
   */
  public StageCalendar(int[][] stages, double begins, double lasts) {
    this.stages = stages;
    this.begins = begins;
    this.lasts = lasts;
  }

  /** With one stage throughout. */
  public static StageCalendar steady(int periods) {
    return new StageCalendar(new int[periods][1], 0, 0);
  }

  public int periods() {
    return stages.length;
  }

  /** 2 if there is a regime, and otherwise 1. */
  public int regimes() {
    return stages[0].length;
  }

  public int stageCount() {
    return 1 + Arrays.stream(stages).flatMapToInt(Arrays::stream).max().orElseThrow();
  }

  public int stage(int period, int regime) {
    return stages[period][regime];
  }

  /** The regime's transition probability from one period to the next. */
  public double chance(int from, int to) {
    double on = from == 0 ? begins : lasts;
    return to == 0 ? 1 - on : on;
  }

  /** The share of the periods that each stage is expected to have. */
  public double[] shares() {
    double[] shares = new double[stageCount()];
    double on = 0;
    for (int[] period : stages) {
      shares[period[0]] += (1 - on) / periods();
      shares[period[regimes() - 1]] += on / periods();
      on = (1 - on) * begins + on * lasts;
    }
    return shares;
  }
}
