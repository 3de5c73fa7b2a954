package org.cedent.search.internal.dynamic;

import java.util.List;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.surplus.internal.induction.menu.MenuPlan;

/** A plan as a rule for the contract. Once ruined it takes the first of the menu, the cheapest. */
public final class PlannedPolicy<C> {
  private final SurplusCells cells;
  private final int start;
  private final short[][] moves;
  private final List<C> menu;
  private final C today;

  /** Today's contract, for the capital's own cell, need not be on the menu. */
  public PlannedPolicy(MenuPlan plan, List<C> menu, C today) {
    this.menu = menu;
    this.today = today;
    cells = plan.induction.cells;
    start = cells.of(plan.induction.capital);
    moves = new short[plan.induction.periods][cells.count()];
    moves[0] = plan.firstMoves();
    for (int period = 1; period < moves.length; period++) {
      for (int cell = 0; cell < cells.count(); cell++) {
        moves[period][cell] = (short) plan.move(period, cell);
      }
    }
  }

  public C choose(int period, double surplus, boolean ruined) {
    Require.count("period", period, 0, moves.length - 1);
    if (ruined || surplus < 0) {
      return menu.get(0);
    }
    int cell = cells.of(surplus);
    return period == 0 && cell == start ? today : menu.get(moves[period][cell]);
  }
}
