package org.cedent.search;

import java.util.Comparator;
import java.util.List;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.control.NoSolutionException;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.Require;
import org.cedent.search.internal.dynamic.MultiplierSearch;
import org.cedent.search.internal.dynamic.PlannedPolicy;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.ProgrammePolicy;
import org.cedent.surplus.internal.induction.NetTerms;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.surplus.internal.induction.menu.MenuInduction;
import org.cedent.surplus.internal.induction.menu.PlanValuation;
import org.cedent.surplus.internal.induction.menu.Transition;
import org.cedent.treaty.Programme;

/**
 * Backward induction on (period, surplus) over a menu of programmes. It maximises the mean final
 * surplus minus a weight times the ruin probability, and searches for the weight that meets a
 * limit. Each Bellman step is a convolution with the law of a period's retained claims, which comes
 * by Fourier transform and so has no sampling noise. Once ruined, the policy buys the cheapest
 * programme.
 *
 * @param cells of the grid of surpluses: a power of two from 64 to 16,384
 */
public record DynamicProgramme(LayeredInsurer model, int cells) {

  /** The share of the ruin limit that may stay unused. */
  private static final double TOLERANCE = 1e-3;

  /**
   * The best policy, with what the grid predicts for it.
   *
   * @param ruinWeight the surplus that it would give up for a unit less of ruin probability
   */
  public record Result(ProgrammePolicy policy, double surplus, double ruin, double ruinWeight) {}

  /** Checks the size of the grid. */
  public DynamicProgramme {
    Require.count("cells", cells, 64, 1 << 14);
    Require.that(Integer.bitCount(cells) == 1, "cells", "a power of two", cells);
  }

  /** The solver on 1,024 cells. */
  public DynamicProgramme(LayeredInsurer model) {
    this(model, 1024);
  }

  /**
   * The policy with the highest mean final surplus within the limit.
   *
   * @throws IllegalArgumentException if no policy on this menu meets it
   */
  public Result best(List<Programme> menu, double ruinLimit) {
    Selection.requireValid(model, menu, ruinLimit);
    List<Programme> sorted = cheapestFirst(menu);
    MultiplierSearch search = search(sorted, ruinLimit);
    MultiplierSearch.Found found = search.run(0);
    if (!search.keeps(found)) {
      throw Selection.unreachable(
          NoSolutionException.Reason.INFEASIBLE, ruinLimit, found.start().ruin());
    }
    return result(sorted, found);
  }

  /** The policy with the highest mean final surplus minus the weight times its ruin probability. */
  public Result weighted(List<Programme> menu, double ruinWeight) {
    Require.nonNegative("ruinWeight", ruinWeight);
    Selection.requireValid(model, menu);
    List<Programme> sorted = cheapestFirst(menu);
    return result(sorted, search(sorted, 1).at(ruinWeight));
  }

  private MultiplierSearch search(List<Programme> menu, double ruinLimit) {
    return new MultiplierSearch(induction(menu), ruinLimit, TOLERANCE, scale(), 0).asFinal();
  }

  private List<Programme> cheapestFirst(List<Programme> menu) {
    return menu.stream().sorted(Comparator.comparingDouble(each -> -model.profit(each))).toList();
  }

  private double scale() {
    return model.claimsPerPeriod() * model.severity().mean() * model.periods();
  }

  /** The grid ends where the surplus seldom gets, or where ruin without cover no longer matters. */
  private MenuInduction induction(List<Programme> menu) {
    double gain =
        new NetTerms(model.severity(), model.income() / model.claimsPerPeriod())
            .gain(model.count(), Math.max(1, model.periods() - 1), 3);
    double top = model.capital() + Math.max(gain, model.severity().mean());
    if (model.periods() > 8) {
      top =
          Math.min(
              top,
              1.5
                  * induction(menu.subList(0, 1), top)
                      .solve(0)
                      .safeWithoutCover(PlanValuation.negligible(0, model.periods())));
    }
    return induction(menu, top);
  }

  private MenuInduction induction(List<Programme> menu, double top) {
    double profit = model.profit(menu.get(0));
    var moves = new Transition[menu.size()];
    Parallel.forEach(
        moves.length,
        k -> {
          double premium = model.income() - model.price(menu.get(k));
          PeriodLoss loss =
              PeriodLoss.of(
                  model.count(), menu.get(k).retained(model.severity()), premium + top, 4 * cells);
          moves[k] = new Transition(premium, profit - model.profit(menu.get(k)), loss);
        });
    return new MenuInduction(
        model.capital(),
        model.periods(),
        SurplusCells.upTo(top, cells),
        List.of(moves),
        surplus -> 0);
  }

  private Result result(List<Programme> menu, MultiplierSearch.Found found) {
    var rule = new PlannedPolicy<>(found.plan(), menu, menu.get(found.first()), menu.subList(0, 1));
    double most = model.capital() + model.profit(menu.get(0)) * model.periods();
    return new Result(
        rule::choose, most + found.start().value(), found.start().ruin(), found.plan().multiplier);
  }
}
