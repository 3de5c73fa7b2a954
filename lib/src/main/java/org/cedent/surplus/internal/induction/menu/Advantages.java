package org.cedent.surplus.internal.induction.menu;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cedent.surplus.internal.induction.SurplusCells;

/**
 * What moves that are not on a plan's menu would gain, state by state. The advantage of a move is
 * its term of the Bellman equation less that of the plan's own move. Weighted by the chance of the
 * state, it is to first order what the Lagrangian gains if the move is taken there. These are the
 * reduced costs of column generation.
 */
public final class Advantages {
  /** A state that is reached with a smaller chance is left out. */
  private static final double NEGLIGIBLE = 1e-9;

  /**
   * Some cells of a period under one regime, with the plan's values in that period and the next.
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Period(
      int stage, int[] cells, double[] weights, MenuPlan.Slice own, BellmanTerm.Later next) {}

  private final MenuPlan plan;
  private final int first;
  private final double fromCapital;
  private final List<Period> periods = new ArrayList<>();

  /** For a plan with the index of its first move. */
  public Advantages(MenuPlan plan, int first, Occupancy occupancy) {
    this.plan = plan;
    this.first = first;
    MenuInduction induction = plan.induction;
    fromCapital = lagrangian(plan.quickStart(induction.moves.get(first).in(0)));
    // A plan keeps only its early values, so it is followed backwards once more.
    MenuPlan replay = induction.atHorizon(plan.multiplier);
    for (int period = induction.periods - 1; period > 0; period--) {
      int now = period;
      double[][] chances = occupancy.sampled.getOrDefault(period, new double[0][]);
      List<MenuPlan.Slice> next =
          IntStream.range(0, chances.length).mapToObj(replay::earliestAfter).toList();
      replay.prepend(regime -> induction.followBefore(replay, regime, plan.moves(now, regime)));
      for (int regime = 0; regime < chances.length; regime++) {
        double[] own = chances[regime];
        int[] cells =
            IntStream.range(0, own.length).filter(cell -> own[cell] > NEGLIGIBLE).toArray();
        double[] weights =
            IntStream.of(cells).mapToDouble(cell -> occupancy.stride * own[cell]).toArray();
        int stage = induction.calendar.stage(period, regime);
        periods.add(
            new Period(
                stage,
                cells,
                weights,
                replay.earliest(regime),
                BellmanTerm.Later.of(next.get(regime))));
      }
    }
  }

  /** The index of the plan's own move in each state. The first state is today's. */
  public int[] movesByState() {
    IntStream later =
        periods.stream()
            .flatMapToInt(period -> IntStream.of(period.cells).map(cell -> period.own.moves[cell]));
    return IntStream.concat(IntStream.of(first), later).toArray();
  }

  /** The weighted advantage of a move in each of those states. Thread-safe. */
  public double[] of(Move move) {
    var gains = new DoubleArrayList();
    gains.add(lagrangian(plan.quickStart(move.in(0))) - fromCapital);
    SurplusCells cells = plan.induction.cells;
    double[][] workspace = BellmanTerm.workspace(cells);
    Map<Integer, BellmanTerm> byStage = new HashMap<>();
    for (Period period : periods) {
      BellmanTerm rival =
          byStage.computeIfAbsent(
              period.stage, stage -> new BellmanTerm(move.once(stage), cells, workspace));
      rival.convolve(period.next);
      for (int k = 0; k < period.cells.length; k++) {
        int cell = period.cells[k];
        double safer = rival.survival(cell) - period.own.survivals[cell] - MenuInduction.TIE;
        double richer = rival.value(cell) - period.own.values[cell];
        gains.add(period.weights[k] * (richer + plan.multiplier * safer));
      }
    }
    return gains.toDoubleArray();
  }

  private double lagrangian(MenuPlan.Start start) {
    return start.value() - plan.multiplier * start.ruinAtMost();
  }
}
