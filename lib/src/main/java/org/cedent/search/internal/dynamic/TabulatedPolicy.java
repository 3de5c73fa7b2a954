package org.cedent.search.internal.dynamic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Situation;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.internal.Amount;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.treaty.Contract;

/**
 * A control as a menu of the contracts that it has been seen to buy, and its choice in each cell.
 */
final class TabulatedPolicy {
  /** Each costs a law, and a transform in every period in which it is bought. */
  private static final int MAX_CONTRACTS = 512;

  /** A ruined insurer's contract is asked for at so many surpluses on each side of 0. */
  private static final int PROBES = 8;

  private final ResolvedProblem problem;
  private final Control control;
  private final Map<Contract, Integer> menu = new LinkedHashMap<>();

  TabulatedPolicy(ResolvedProblem problem, Control control) {
    this.problem = problem;
    this.control = control;
  }

  List<Contract> menu() {
    return List.copyOf(menu.keySet());
  }

  Contract today() {
    return allowed(new State(0, problem.capital(), false, false));
  }

  /** Places in the menu, by period from 1 on, regime and cell, read so far above each centre. */
  short[][][] on(SurplusCells cells, double shift) {
    int regimes = problem.stages().calendar().regimes();
    short[][][] moves = new short[problem.periods()][regimes][cells.count()];
    for (int period = 1; period < moves.length; period++) {
      for (int regime = 0; regime < regimes; regime++) {
        for (int cell = 0; cell < cells.count(); cell++) {
          moves[period][regime][cell] =
              place(new State(period, Math.max(0, cells.centre(cell) + shift), false, regime > 0));
        }
      }
    }
    return moves;
  }

  /**
   * What it buys after ruin, at some surpluses up to a distance from 0. The first is just below 0.
   */
  List<Contract> afterRuin(int period, int regime, double distance) {
    List<Contract> bought = new ArrayList<>();
    for (int k = 0; k <= PROBES; k++) {
      double surplus = distance * Math.pow(3, k - PROBES);
      bought.add(allowed(new State(period, -surplus, true, regime > 0)));
      bought.add(allowed(new State(period, surplus, true, regime > 0)));
    }
    return bought;
  }

  /**
   * The path without claims, or under full cover, passes through single surpluses. A rule that
   * treats one of those apart from the cells around it would go unseen.
   */
  void requireVisibleOn(SurplusCells cells) {
    double surplus = problem.capital();
    for (int period = 0; period < problem.periods() && surplus >= 0; period++) {
      Contract bought = allowed(new State(period, surplus, false, false));
      boolean seen = period == 0;
      for (int cell = cells.of(surplus) - 1; cell <= cells.of(surplus) + 1; cell++) {
        double near = Math.max(0, cells.centre(cell));
        seen |= bought.equals(control.contract(new State(period, near, false, false)));
      }
      if (!seen) {
        throw needsJudge("has a contract of its own for the surplus " + Amount.text(surplus));
      }
      surplus += problem.stages().at(period, false).netPremium(bought);
    }
  }

  private short place(State state) {
    Contract contract = control.contract(state);
    if (!menu.containsKey(contract)) {
      problem.market().requireAllowed(contract);
      if (menu.size() == MAX_CONTRACTS) {
        throw needsJudge("buys over " + MAX_CONTRACTS + " different contracts");
      }
    }
    return menu.computeIfAbsent(contract, unseen -> menu.size()).shortValue();
  }

  private Contract allowed(State state) {
    Contract contract = control.contract(state);
    problem.market().requireAllowed(contract);
    return contract;
  }

  static NoSolutionException needsJudge(String fault) {
    return new NoSolutionException(
        NoSolutionException.Reason.UNSUPPORTED,
        "no grid can evaluate a policy that " + fault + "; the Judge can simulate it");
  }

  private record State(int period, double surplus, boolean ruined, boolean catastrophe)
      implements Situation {
    @Override
    public double level() {
      return 0;
    }

    @Override
    public double recentLosses(int line) {
      throw needsJudge("looks at recent losses");
    }

    @Override
    public int claimsSoFar(int line) {
      throw needsJudge("counts the claims so far");
    }

    @Override
    public double exposure(int line) {
      throw needsJudge("asks for a line's exposure");
    }
  }
}
