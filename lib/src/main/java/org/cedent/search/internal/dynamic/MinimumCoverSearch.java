package org.cedent.search.internal.dynamic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cedent.control.Answer;
import org.cedent.treaty.Contract;

/**
 * Narrows a duality gap. In a small book ruin can jump across the limit, when the multiplier tips
 * one likely state from much cover to little. No multiplier then finds the policies in between.
 *
 * <p>Ruling out little cover does find them. So this tries several caps on the expected profit of
 * the contracts after the first period, and solves finely under the best cap.
 */
public final class MinimumCoverSearch {
  /** The caps are the profits of so many contracts, spread over the menu. */
  private static final int CAPS = 12;

  /** The share of the ruin limit that may stay unused while the caps are compared. */
  private static final double TOLERANCE = 0.01;

  /** A cap moves the policy onto other contracts, so the menu is refined again. */
  private static final int ROUNDS = 2;

  /** In several dimensions, new contracts are sought so far from those in use. */
  private static final double STEP = 0.03;

  private record Capped(Contract leastCover, double maxProfit, MultiplierSearch.Found found) {}

  private MinimumCoverSearch() {}

  /** Absent if no cap keeps the limit. */
  public static Optional<Answer> run(Pilot pilot, double multiplier, double effort) {
    ContractMenu menu = pilot.menu;
    List<Capped> feasible = new ArrayList<>();
    for (int k = 0; k < CAPS; k++) {
      Contract leastCover = menu.contracts.get(1 + k * (menu.contracts.size() - 1) / CAPS);
      double maxProfit = menu.profit(leastCover);
      MultiplierSearch search = menu.search(TOLERANCE, maxProfit);
      MultiplierSearch.Found found = search.run(multiplier);
      if (search.keeps(found)) {
        feasible.add(new Capped(leastCover, maxProfit, found));
      }
    }
    return feasible.stream()
        .max(Comparator.comparingDouble(capped -> capped.found.start().value()))
        .flatMap(best -> solveFinely(pilot, best, effort));
  }

  private static Optional<Answer> solveFinely(Pilot pilot, Capped best, double effort) {
    ContractMenu menu = pilot.menu;
    MultiplierSearch.Found found = best.found;
    for (int round = 0; round < ROUNDS; round++) {
      var growth = new MenuGrowth(menu, found, menu.occupancy(found), best.maxProfit);
      menu = menu.with(growth.find(Pilot.ADDED_PER_ROUND / 2, STEP, 0).points(), menu.cells());
      found = menu.search(TOLERANCE, best.maxProfit).run(found.plan().multiplier);
    }
    // The pilot's exposures may be rounded, so the cap is carried over by a contract at it.
    Optional<Contract> atCap = Optional.of(best.leastCover);
    var solution = new FineSolution(pilot.problem, menu, found.plan().multiplier, atCap, effort);
    return solution.keepsLimit() ? Optional.of(solution.answer()) : Optional.empty();
  }
}
