package org.cedent.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.control.Problem;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.search.internal.dynamic.MultiplierSearch;
import org.cedent.search.internal.terms.GridEvaluator;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.surplus.internal.induction.menu.MenuInduction;
import org.cedent.surplus.internal.induction.menu.Transition;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.OfferCurve;

/** The best policy among all points of a lattice in an offer, with no search at all. */
final class ExhaustiveMenu {
  private static final int CELLS = 1024;

  private ExhaustiveMenu() {}

  /** Its value; minus infinity if nothing keeps the ruin limit. */
  static double value(Problem problem) {
    int points = problem.offer().dimensions() > 2 ? 125 : 121;
    List<Contract> menu =
        OfferCurve.lattice(problem.offer().dimensions(), points).stream()
            .map(problem::contractAt)
            .distinct()
            .toList();
    ResolvedProblem resolved = ResolvedProblem.of(problem);
    if (problem.periods() > 1) {
      return byInduction(resolved, menu);
    }
    // Precise figures take long, so only the leaders on a coarse grid get them.
    List<Contract> leaders =
        GridEvaluator.coarse(resolved, CELLS).assessAll(menu).stream()
            .filter(terms -> terms.keeps(Math.min(1, 1.05 * problem.ruinLimit())))
            .sorted(Comparator.comparingDouble(terms -> -terms.score()))
            .limit(8)
            .map(AssessedContract::contract)
            .toList();
    return GridEvaluator.precise(resolved).assessAll(leaders).stream()
        .filter(terms -> terms.keeps(problem.ruinLimit()))
        .mapToDouble(AssessedContract::score)
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** A ruined insurer takes the most profitable contract, so each costs the profit it gives up. */
  private static double byInduction(ResolvedProblem problem, List<Contract> unsorted) {
    List<Contract> menu =
        unsorted.stream().sorted(Comparator.comparingDouble(one -> -problem.profit(one))).toList();
    double best = problem.profit(menu.get(0));
    double top = problem.capital() + (problem.periods() - 1) * problem.income();
    List<Transition> moves = new ArrayList<>();
    for (Contract contract : menu) {
      double premium = problem.netPremium(contract);
      PeriodLoss loss = problem.book().netLaw(contract, premium + top, 4 * CELLS);
      moves.add(new Transition(premium, best - problem.profit(contract), loss));
    }
    SurplusCells cells = SurplusCells.upTo(top, CELLS);
    var induction =
        new MenuInduction(problem.capital(), problem.periods(), cells, moves, surplus -> 0);
    var search = new MultiplierSearch(induction, problem.ruinLimit(), 1e-3, top, 0);
    MultiplierSearch.Found found = search.run(0);
    return search.keeps(found)
        ? problem.capital() + problem.periods() * best + found.start().value()
        : Double.NEGATIVE_INFINITY;
  }
}
