package org.cedent.surplus.internal.induction.menu;

import java.util.Map;
import java.util.TreeMap;
import org.cedent.surplus.internal.StageCalendar;
import org.cedent.surplus.internal.induction.SurplusCells;

/** The occupancy measure of a plan: the expected time in each surplus cell, and under each move. */
public final class Occupancy {

  /** A cell that is reached with a smaller chance is not followed further. */
  private static final double NEGLIGIBLE = 1e-10;

  /** Neighbouring periods have much the same policy, so this many stand for all. */
  private static final int SAMPLED_PERIODS = 12;

  /** The expected number of periods under each move, the first period apart. */
  public final double[] byMove;

  /** The chance of each regime and cell in about a dozen evenly spaced periods, by the period. */
  final Map<Integer, double[][]> sampled = new TreeMap<>();

  /** The number of periods that each of those stands for. */
  final int stride;

  private final double[] byCell;
  private final SurplusCells cells;

  public Occupancy(MenuPlan plan, Transition first) {
    MenuInduction induction = plan.induction;
    cells = induction.cells;
    byMove = new double[induction.moves.size()];
    byCell = new double[cells.count()];
    StageCalendar calendar = induction.calendar;
    double[][] ends = new double[calendar.regimes()][cells.count()];
    ends[0] = plan.arrivals(first.loss(), induction.capital + first.premium());
    stride = Math.max(1, (induction.periods - 2) / SAMPLED_PERIODS + 1);
    for (int period = 1; period < induction.periods; period++) {
      double[][] now = afterSwitching(ends, calendar);
      if ((induction.periods - 1 - period) % stride == 0) {
        sampled.put(period, now);
      }
      for (int regime = 0; regime < now.length; regime++) {
        ends[regime] = through(plan, period, regime, now[regime]);
      }
    }
  }

  /** Counts a period, and returns the chance of each cell at its end. */
  private double[] through(MenuPlan plan, int period, int regime, double[] chances) {
    int stage = plan.induction.calendar.stage(period, regime);
    short[] moves = plan.moves(period, regime);
    double[] ends = new double[chances.length];
    for (int cell = 0; cell < chances.length; cell++) {
      if (chances[cell] > NEGLIGIBLE) {
        byMove[moves[cell]] += chances[cell];
        byCell[cell] += chances[cell];
        spread(chances[cell], cell, plan.induction.falls(stage, moves[cell]), ends);
      }
    }
    return ends;
  }

  private static double[][] afterSwitching(double[][] ends, StageCalendar calendar) {
    double[][] starts = new double[ends.length][ends[0].length];
    for (int from = 0; from < ends.length; from++) {
      for (int to = 0; to < ends.length; to++) {
        for (int cell = 0; cell < ends[from].length; cell++) {
          starts[to][cell] += calendar.chance(from, to) * ends[from][cell];
        }
      }
    }
    return starts;
  }

  /** The surplus above which paths spend only so many periods on average. */
  public double highest(double periods) {
    int cell = byCell.length - 1;
    double above = byCell[cell];
    while (cell > 0 && above < periods) {
      above += byCell[--cell];
    }
    return (cell + 1) * cells.step();
  }

  private static void spread(double chance, int from, double[] falls, double[] into) {
    int last = into.length - 1;
    for (int k = 0; k <= from; k++) {
      into[last] += chance * falls[k];
    }
    for (int to = 0; to <= last; to++) {
      into[to] += chance * falls[into.length + from - to];
    }
  }
}
