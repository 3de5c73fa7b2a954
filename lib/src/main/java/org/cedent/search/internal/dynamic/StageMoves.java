package org.cedent.search.internal.dynamic;

import java.util.List;
import java.util.Optional;
import org.cedent.control.Assessment;
import org.cedent.control.internal.Market;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Estimate;
import org.cedent.search.internal.terms.GridFigures;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.surplus.internal.induction.menu.Move;
import org.cedent.surplus.internal.induction.menu.PlanValuation;
import org.cedent.surplus.internal.induction.menu.Transition;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.PeriodBook;

/**
 * Turns contracts into the moves of an induction, and its result back into an assessment.
 *
 * @param onceRuined by stage: what a ruined path buys. The induction gives such a path the value 0,
 *     so costs are counted from the profit of these contracts.
 */
record StageMoves(ResolvedProblem problem, List<Contract> onceRuined, SurplusCells cells) {
  /** A period's law has so many nodes for each surplus cell. */
  private static final int NODES_PER_CELL = 4;

  int nodes() {
    return NODES_PER_CELL * cells.count();
  }

  Move move(Contract contract) {
    return move(contract, PeriodBook.FULL_NODES);
  }

  /** Under the mean surplus a contract costs the profit that it gives up; otherwise nothing. */
  Move move(Contract contract, int pricingNodes) {
    return new Move(
        index -> {
          ResolvedProblem stage = problem.stages().all().get(index);
          Market.Priced priced = stage.market().priced(contract, pricingNodes);
          double premium = priced.netPremium();
          double cost =
              problem.goal().isMeanSurplus()
                  ? problem.periodLength() * (stage.profit(onceRuined.get(index)) - priced.profit())
                  : 0;
          return new Transition(
              premium, cost, stage.book().netLaw(contract, premium + cells.top(), nodes()));
        });
  }

  /** The mean profit a year from which costs are counted. */
  double baseProfit() {
    List<ResolvedProblem> stages = problem.stages().all();
    return problem.stages().mean(stage -> stage.profit(onceRuined.get(stages.indexOf(stage))));
  }

  /**
   * Of a plan that begins with a contract.
   *
   * @param profitDoubt a further error in the profit a year
   */
  Assessment assessment(Contract first, PlanValuation paths, double profitDoubt) {
    var profit =
        new Estimate(
            baseProfit() + paths.value().value() / problem.horizon(),
            paths.value().error() / problem.horizon()
                + problem.recovery(first).error()
                + profitDoubt);
    Assessment all =
        GridFigures.of(problem, first, PeriodBook.FULL_NODES, paths, profit)
            .assessment(problem.goal().baseline(problem.capital()));
    // Under any other goal the induction has not carried the profit.
    return problem.goal().isMeanSurplus()
        ? all
        : new Assessment(all.value(), all.ruin(), Optional.empty());
  }
}
