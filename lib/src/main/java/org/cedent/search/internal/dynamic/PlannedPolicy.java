package org.cedent.search.internal.dynamic;

import java.util.Arrays;
import java.util.List;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.internal.StageCalendar;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.surplus.internal.induction.menu.MenuPlan;

/** A plan as a rule for the contract. It keeps the plan's moves, and none of its laws. */
public final class PlannedPolicy<C> {
  private final SurplusCells cells;
  private final StageCalendar calendar;
  private final int start;
  private final short[][][] moves;
  private final List<C> menu;
  private final C today;
  private final List<C> onceRuined;

  /**
   * Today's contract, for the capital's own cell, need not be on the menu.
   *
   * @param onceRuined the most profitable contract of each stage
   */
  public PlannedPolicy(MenuPlan plan, List<C> menu, C today, List<C> onceRuined) {
    this.menu = menu;
    this.today = today;
    this.onceRuined = onceRuined;
    cells = plan.induction.cells;
    calendar = plan.induction.calendar;
    start = cells.of(plan.induction.capital);
    moves = new short[calendar.periods()][calendar.regimes()][];
    Arrays.fill(moves[0], plan.firstMoves());
    for (int period = 1; period < moves.length; period++) {
      for (int regime = 0; regime < calendar.regimes(); regime++) {
        moves[period][regime] = plan.moves(period, regime);
      }
    }
  }

  /** With any regime off. */
  public C choose(int period, double surplus, boolean ruined) {
    return choose(period, surplus, ruined, false);
  }

  C choose(int period, double surplus, boolean ruined, boolean catastrophe) {
    Require.count("period", period, 0, moves.length - 1);
    int regime = catastrophe ? calendar.regimes() - 1 : 0;
    if (ruined || surplus < 0) {
      return onceRuined.get(calendar.stage(period, regime));
    }
    int cell = cells.of(surplus);
    return period == 0 && cell == start ? today : menu.get(moves[period][regime][cell]);
  }
}
