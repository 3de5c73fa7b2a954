package org.cedent.search.internal.terms;

import java.util.List;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.quotes.Conditions;

/**
 * What is known in advance of a problem's value over the positions, which decides how it is
 * searched.
 *
 * @param overShares whether the positions are shares of quotes, assessed on simulated years
 * @param concave whether any local maximum is the global one
 * @param rugged whether there may be jumps in ruin and several local maxima
 * @param exploringNodes of a period's law, while the search looks for the right region
 */
record ValueShape(boolean overShares, boolean concave, boolean rugged, int exploringNodes) {
  /** Enough to tell one local maximum from another. */
  static final int EXPLORING_NODES = 512;

  /** Enough to place the maximum more closely than its value is known. */
  static final int POLISHING_NODES = 4096;

  /** Over more periods, ruin comes from many claims, and so changes smoothly with the terms. */
  private static final int MAX_RUGGED_PERIODS = 12;

  static ValueShape of(ResolvedProblem problem) {
    List<Quote> quotes = problem.offer().quotes();
    boolean overShares = !quotes.isEmpty();
    // The net outgo is linear in the shares of layers, and TVaR is convex in the outgo.
    boolean concave =
        overShares
            && quotes.stream().allMatch(Quote::isLayer)
            && problem.goal().costOfCapital().filter(goal -> goal.measure().isTail()).isPresent()
            && !problem.hasRuinLimit()
            && !problem.offer().conditions().hasChoices()
            && problem.offer().conditions().inuring() == Conditions.Inuring.DEEMED;
    boolean rugged = !concave && (overShares || problem.periods() <= MAX_RUGGED_PERIODS);
    // Few of the simulated years are ruinous, so a limit needs more of them.
    int nodes = overShares && problem.hasRuinLimit() ? 2 * EXPLORING_NODES : EXPLORING_NODES;
    return new ValueShape(overShares, concave, rugged, nodes);
  }
}
