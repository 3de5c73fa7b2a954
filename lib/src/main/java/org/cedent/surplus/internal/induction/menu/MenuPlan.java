package org.cedent.surplus.internal.induction.menu;

import java.util.function.DoubleUnaryOperator;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.surplus.internal.induction.SurplusCells;

/**
 * The policy that a {@link MenuInduction} finds: a transition for each period but the first and
 * each surplus cell, with the value and the survival from there.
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

  /** One period, by cell. */
  static final class Stage {
    final short[] moves;
    final double[] values;
    final double[] survivals;

    Stage(int cells) {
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
  private final short[][] moves;
  private final Stage[] early;
  private Stage earliest;

  MenuPlan(MenuInduction induction, DoubleUnaryOperator payoff, double multiplier) {
    this.induction = induction;
    this.payoff = payoff;
    this.multiplier = multiplier;
    cells = induction.cells;
    moves = new short[induction.moves.size() == 1 ? 0 : induction.periods][];
    early = new Stage[Math.min(induction.periods, EXACT_PERIODS) + 1];
    earliest = new Stage(cells.count());
    for (int cell = 0; cell < cells.count(); cell++) {
      earliest.set(cell, 0, payoff.applyAsDouble(cells.centre(cell)), 1);
    }
    record(induction.periods, earliest);
  }

  /** The index of the move in a period from 1 on. */
  public int move(int period, int cell) {
    return moves.length == 0 ? 0 : moves[period][cell];
  }

  /** The index of the move in each cell of a period from 1 on. */
  short[] moves(int period) {
    return moves.length == 0 ? new short[cells.count()] : moves[period];
  }

  /** The index of the best first move for each cell. */
  public short[] firstMoves() {
    return induction.stepBack(this, multiplier, 0).moves;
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
      Stage next = early[period];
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
      if (period == early.length - 1 || chance < EXACT_CHANCE) {
        double ruin = Math.max(0, Math.min(1, 1 - survival));
        return new Start(value, ruin, doubt, ruin + margin);
      }
      value -= chance * next.values[cell];
      survival -= chance * next.survivals[cell];
      move = induction.moves.get(move(period, cell));
    }
  }

  /**
   * The lowest surplus above the capital at which the plan takes the menu's least cover, and ruin
   * is below a chance. If there is none, it is the top of the cells.
   */
  public double safeWithoutCover(double chance) {
    for (int cell = cells.of(induction.capital); cell < cells.count(); cell++) {
      if (1 - earliest.survivals[cell] < chance && earliest.moves[cell] == 0) {
        return (cell + 1) * cells.step();
      }
    }
    return cells.top();
  }

  Stage earliest() {
    return earliest;
  }

  void record(int period, Stage stage) {
    earliest = stage;
    if (period < moves.length) {
      moves[period] = stage.moves;
    }
    if (period < early.length) {
      early[period] = stage;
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
