package org.cedent.surplus.internal.induction.menu;

import java.util.Map;
import java.util.TreeMap;
import org.cedent.surplus.internal.induction.SurplusCells;

/** The occupancy measure of a plan: the expected time in each surplus cell, and under each move. */
public final class Occupancy {

  /** A cell that is reached with a smaller chance is not followed further. */
  private static final double NEGLIGIBLE = 1e-10;

  /** Neighbouring periods have much the same policy, so this many stand for all. */
  private static final int SAMPLED_PERIODS = 12;

  /** The expected number of periods under each move, the first period apart. */
  public final double[] byMove;

  /** The chance of each cell in about a dozen evenly spaced periods, by the period. */
  final Map<Integer, double[]> sampled = new TreeMap<>();

  /** The number of periods that each of those stands for. */
  final int stride;

  private final double[] byCell;
  private final SurplusCells cells;

  public Occupancy(MenuPlan plan, Transition first) {
    MenuInduction induction = plan.induction;
    cells = induction.cells;
    byMove = new double[induction.moves.size()];
    byCell = new double[cells.count()];
    double[] now = plan.arrivals(first.loss(), induction.capital + first.premium());
    stride = Math.max(1, (induction.periods - 2) / SAMPLED_PERIODS + 1);
    for (int period = 1; period < induction.periods; period++) {
      if ((induction.periods - 1 - period) % stride == 0) {
        sampled.put(period, now);
      }
      double[] next = new double[now.length];
      for (int cell = 0; cell < now.length; cell++) {
        if (now[cell] > NEGLIGIBLE) {
          int move = plan.move(period, cell);
          byMove[move] += now[cell];
          byCell[cell] += now[cell];
          spread(now[cell], cell, induction.falls(move), next);
        }
      }
      now = next;
    }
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
