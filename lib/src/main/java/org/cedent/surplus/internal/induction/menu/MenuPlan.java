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
  /** Values are kept for so many periods, which is as far as a {@link ForwardWalk} goes. */
  private static final int EARLY_PERIODS = 64;

  /**
   * How a first move does, with this plan after it.
   *
   * @param doubt how far off the ruin may be, for reasons that finer cells would not show
   * @param valueDoubt the same for the value
   * @param ruinAtMost what to hold against a limit; it keeps a search clear of atoms and of a
   *     sample's luck
   */
  public record Start(
      double value, double ruin, double doubt, double valueDoubt, double ruinAtMost) {
    /** With its distance from the furthest of some other possible results added to the doubts. */
    public Start doubting(List<Start> others) {
      double ruinGap = 0;
      double valueGap = 0;
      for (Start other : others) {
        ruinGap = Math.max(ruinGap, Math.abs(ruin - other.ruin));
        valueGap = Math.max(valueGap, Math.abs(value - other.value));
      }
      return new Start(value, ruin, doubt + ruinGap, valueDoubt + valueGap, ruinAtMost);
    }
  }

  /** How much of the future a {@link ForwardWalk} follows exactly. */
  enum Care {
    QUICK,
    RANKING,
    FULL
  }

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

  /** Of the first periods, by period and regime. */
  private final Slice[][] early;

  private List<Slice> earliest = List.of();
  private int earliestPeriod;

  MenuPlan(MenuInduction induction, DoubleUnaryOperator payoff, double multiplier) {
    this.induction = induction;
    this.payoff = payoff;
    this.multiplier = multiplier;
    cells = induction.cells;
    calendar = induction.calendar;
    moves = new short[induction.moves.size() == 1 ? 0 : induction.periods][][];
    early = new Slice[earlyPeriods() + 1][];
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

  /** From the capital itself, along all the likely atoms of the losses; see {@link ForwardWalk}. */
  public Start start(Transition first) {
    return new ForwardWalk(this, Care.FULL).from(first);
  }

  /** The same along the heaviest atoms alone, which is quick enough to rank a menu. */
  public Start roughStart(Transition first) {
    return new ForwardWalk(this, Care.RANKING).from(first);
  }

  /** The same along the path with no loss and any regime off, which needs no search for atoms. */
  public Start quickStart(Transition first) {
    return new ForwardWalk(this, Care.QUICK).from(first);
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

  /** The last period whose slices are kept. */
  int earlyPeriods() {
    return Math.min(induction.periods, EARLY_PERIODS);
  }

  Slice early(int period, int regime) {
    return early[period][regime];
  }

  double payoff(double surplus) {
    return payoff.applyAsDouble(surplus);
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
    if (earliestPeriod < early.length) {
      early[earliestPeriod] = earliest.toArray(Slice[]::new);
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
}
