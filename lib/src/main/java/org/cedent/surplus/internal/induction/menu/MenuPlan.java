package org.cedent.surplus.internal.induction.menu;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.surplus.internal.StageCalendar;
import org.cedent.surplus.internal.induction.SurplusCells;

/**
 * The policy that a {@link MenuInduction} finds: a move for each period but the first, each regime
 * and each surplus cell, with the value and the survival from there.
 */
public final class MenuPlan {
  /** The path without any loss is followed exactly for so many periods, while it is this likely. */
  private static final int EXACT_PERIODS = 64;

  private static final double EXACT_CHANCE = 1e-4;

  /**
   * How a first move does, with this plan after it.
   *
   * @param doubt how much higher the ruin may be, for reasons that finer cells would not show
   * @param ruinAtMost what to hold against a limit; it keeps a search clear of that doubt
   */
  public record Start(double value, double ruin, double doubt, double ruinAtMost) {}

  /** One period under one regime, by cell. */
  static final class Slice {
    final short[] moves;
    final double[] values;
    final double[] survivals;

    Slice(int cells) {
      moves = new short[cells];
      values = new double[cells];
      survivals = new double[cells];
    }

    void set(int cell, int move, double value, double survival) {
      moves[cell] = (short) move;
      values[cell] = value;
      survivals[cell] = survival;
    }
  }

  public final MenuInduction induction;

  /** The Lagrange multiplier of ruin, under which the moves were chosen. */
  public final double multiplier;

  private final SurplusCells cells;
  private final DoubleUnaryOperator payoff;
  private final StageCalendar calendar;

  /** By period, regime and cell. */
  private final short[][][] moves;

  /** Of the first periods: with the regime off, and as expected after a period with it off. */
  private final Slice[] earlyOff;

  private final Slice[] earlyAfterOff;
  private List<Slice> earliest = List.of();
  private int earliestPeriod;

  MenuPlan(MenuInduction induction, DoubleUnaryOperator payoff, double multiplier) {
    this.induction = induction;
    this.payoff = payoff;
    this.multiplier = multiplier;
    cells = induction.cells;
    calendar = induction.calendar;
    moves = new short[induction.moves.size() == 1 ? 0 : induction.periods][][];
    earlyOff = new Slice[Math.min(induction.periods, EXACT_PERIODS) + 1];
    earlyAfterOff = new Slice[earlyOff.length];
    var end = new Slice(cells.count());
    for (int cell = 0; cell < cells.count(); cell++) {
      end.set(cell, 0, payoff.applyAsDouble(cells.centre(cell)), 1);
    }
    earliestPeriod = induction.periods + 1;
    prepend(regime -> end);
  }

  /** The index of the move in each cell of a period from 1 on. */
  public short[] moves(int period, int regime) {
    return moves.length == 0 ? new short[cells.count()] : moves[period][regime];
  }

  /** The index of the best first move for each cell. */
  public short[] firstMoves() {
    return induction.bestBefore(this, 0, 0).moves;
  }

  /**
   * From the capital itself. In a small book a period often has no loss at all. Cells would smear
   * that atom across the jumps of the policy, so the path without any loss is followed exactly.
   */
  public Start start(Transition first) {
    double chance = 1;
    double funds = induction.capital;
    double value = 0;
    double survival = 0;
    double doubt = 0;
    double margin = 0;
    Transition move = first;
    for (int period = 1; ; period++) {
      funds += move.premium();
      Slice next = earlyAfterOff[period];
      double quiet = funds < 0 ? 0 : move.loss().zero;
      double[] chances = arrivals(move.loss(), funds);
      value += chance * (dot(chances, next.values) - move.cost());
      survival += chance * dot(chances, next.survivals);
      double near = move.loss().doubt(funds, PeriodLoss.ATOM_REACH);
      doubt += chance * near;
      margin += chance * Math.max(near, move.loss().doubt(funds, 2 * PeriodLoss.ATOM_REACH));
      chance *= quiet;
      int cell = cells.of(funds);
      if (period == induction.periods) {
        value += chance == 0 ? 0 : chance * (payoff.applyAsDouble(funds) - next.values[cell]);
      }
      // Of the paths without any loss, only the one without the regime is followed.
      chance *= calendar.chance(0, 0);
      if (period == earlyOff.length - 1 || chance < EXACT_CHANCE) {
        double ruin = Math.max(0, Math.min(1, 1 - survival));
        return new Start(value, ruin, doubt, ruin + margin);
      }
      value -= chance * earlyOff[period].values[cell];
      survival -= chance * earlyOff[period].survivals[cell];
      move = induction.moves.get(earlyOff[period].moves[cell]).in(calendar.stage(period, 0));
    }
  }

  /**
   * The lowest surplus above the capital at which the plan takes the menu's least cover, and ruin
   * is below a chance. It is the top of the cells if there is none, or if the periods differ, since
   * a later one may need more.
   */
  public double safeWithoutCover(double chance) {
    return safe(chance, 0);
  }

  /** The same with any cover. */
  public double safe(double chance) {
    return safe(chance, Integer.MAX_VALUE);
  }

  private double safe(double chance, int lastMove) {
    if (calendar.stageCount() > 1) {
      return cells.top();
    }
    Slice first = earliest.get(0);
    for (int cell = cells.of(induction.capital); cell < cells.count(); cell++) {
      if (1 - first.survivals[cell] < chance && first.moves[cell] <= lastMove) {
        return (cell + 1) * cells.step();
      }
    }
    return cells.top();
  }

  int earliestPeriod() {
    return earliestPeriod;
  }

  Slice earliest(int regime) {
    return earliest.get(regime);
  }

  /** The mean of the earliest period over its regime, given that of the period before. */
  Slice earliestAfter(int regime) {
    if (earliest.size() == 1) {
      return earliest.get(0);
    }
    var mean = new Slice(cells.count());
    for (int next = 0; next < earliest.size(); next++) {
      double chance = calendar.chance(regime, next);
      for (int cell = 0; cell < cells.count(); cell++) {
        mean.values[cell] += chance * earliest.get(next).values[cell];
        mean.survivals[cell] += chance * earliest.get(next).survivals[cell];
      }
    }
    return mean;
  }

  /** Adds the period before the earliest, from its slice under each regime. */
  void prepend(IntFunction<Slice> byRegime) {
    earliest = IntStream.range(0, calendar.regimes()).mapToObj(byRegime).toList();
    earliestPeriod--;
    if (earliestPeriod < moves.length) {
      moves[earliestPeriod] = earliest.stream().map(slice -> slice.moves).toArray(short[][]::new);
    }
    if (earliestPeriod < earlyOff.length) {
      earlyOff[earliestPeriod] = earliest.get(0);
      earlyAfterOff[earliestPeriod] = earliestAfter(0);
    }
  }

  /** The chance of ending a period in each cell, from the funds before its claims. */
  double[] arrivals(PeriodLoss loss, double funds) {
    double[] chances = new double[cells.count()];
    double above = 0;
    for (int cell = cells.of(funds); cell >= 0; cell--) {
      double atLeast =
          1 - (cell == 0 ? loss.exceeds(funds) : loss.survival(funds - cell * cells.step()));
      chances[cell] = atLeast - above;
      above = atLeast;
    }
    return chances;
  }

  private static double dot(double[] chances, double[] values) {
    double sum = 0;
    for (int cell = 0; cell < chances.length; cell++) {
      sum += chances[cell] * values[cell];
    }
    return sum;
  }
}
