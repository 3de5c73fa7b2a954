package org.cedent.search.internal.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;

/**
 * The highest premium at which a quote is worth buying: where the best fixed shares with some of it
 * do as well as the best without it. Its reinstatement premiums move with that premium.
 */
public final class BreakEvenPremium {
  /** If the value is concave in the share, the first small part of a quote is worth the most. */
  private static final double SMALL_SHARE = 0.02;

  /** If it is not, these shares are tried too. */
  private static final List<Double> LARGER_SHARES = List.of(0.4, 1.0);

  /** Under a limit, shares are sought again at a premium so many times the best found so far. */
  private static final double DEARER = 1.05;

  private static final int MAX_RAISES = 4;

  /** A smaller share than this is lost in the error of keeping the limit. */
  private static final double LEAST_SHARE_UNDER_LIMIT = 0.05;

  /** The gain is linear in the premium, but for reinstatements and the return to a ruin limit. */
  private static final int SECANT_STEPS = 2;

  private static final int SECANT_STEPS_UNDER_LIMIT = 5;

  private final ResolvedProblem problem;
  private final int index;
  private final double quoted;
  private final double[] best;
  private final IntPredicate others;
  private final SearchObjective coarse;
  private final SearchObjective fine;
  private final LocalSearch coarseSearch;

  private BreakEvenPremium(ResolvedProblem problem, Placement best, int index) {
    this.problem = problem;
    this.index = index;
    this.best = best.shares().stream().mapToDouble(share -> 1 - share).toArray();
    quoted = best.quotes().get(index).premium();
    others = k -> k != index;
    GridEvaluator grid = GridEvaluator.coarse(problem, ValueShape.EXPLORING_NODES);
    coarse = new SearchObjective(problem, grid);
    coarseSearch = new LocalSearch(coarse, others);
    // Each return to a limit takes many assessments, so those get fewer nodes.
    int nodes = ValueShape.POLISHING_NODES / (problem.hasRuinLimit() ? 2 : 1);
    fine = new SearchObjective(problem, grid.withNodes(nodes));
  }

  /**
   * For one quote, given the best placement. It is infinite if nothing keeps the ruin limit without
   * that quote, and absent if the coarse grid cannot keep the limit with the best placement.
   */
  public static OptionalDouble of(ResolvedProblem problem, Placement best, int index) {
    return new BreakEvenPremium(problem, best, index).find();
  }

  private OptionalDouble find() {
    boolean taken = best[index] < 1;
    SearchPoint without = bestWithout(taken);
    if (!without.keepsLimit()) {
      return taken ? OptionalDouble.of(Double.POSITIVE_INFINITY) : OptionalDouble.empty();
    }
    double highest = 0;
    // Under a limit, what a small share is worth is lost in the error of keeping that limit.
    if (!problem.hasRuinLimit()) {
      highest = premium(withShare(without.positions(), SMALL_SHARE), without);
    }
    if (!fine.shape.concave()) {
      if (taken) {
        highest = Math.max(highest, premium(best, without));
      }
      for (double share : LARGER_SHARES) {
        double[] start = withShare(taken && share == 1 ? best : without.positions(), share);
        highest = Math.max(highest, premium(withOthersChosenAgain(start), without));
      }
    }
    if (problem.hasRuinLimit() && highest > 0) {
      highest = raised(highest, without);
    }
    // The advice itself shows on which side of the quoted premium the break-even lies.
    return OptionalDouble.of(taken ? Math.max(quoted, highest) : Math.min(quoted, highest));
  }

  /**
   * Dinkelbach's iteration. If the best shares at a slightly higher premium still hold some of the
   * quote, their own break-even premium is higher.
   */
  private double raised(double start, SearchPoint without) {
    double highest = start;
    for (int raise = 0; raise < MAX_RAISES; raise++) {
      double dearer = DEARER * highest;
      var search =
          new LocalSearch(coarse.changing(terms -> repriced((Placement) terms, dearer)), k -> true);
      double[] shares = search.from(best).positions();
      boolean holdsSome = 1 - shares[index] >= LEAST_SHARE_UNDER_LIMIT;
      double found = holdsSome ? premium(shares, without) : 0;
      if (found < dearer) {
        return Math.max(highest, found);
      }
      highest = found;
    }
    return highest;
  }

  private SearchPoint bestWithout(boolean taken) {
    var fineSearch = new LocalSearch(fine, others);
    if (!taken) {
      return fineSearch.onLimit(best);
    }
    double[] rest = coarseSearch.from(withShare(best, 0)).positions();
    double step = LocalSearch.FIRST_STEP / 3;
    return fineSearch.climb(fineSearch.onLimit(rest), step, step);
  }

  private double[] withShare(double[] positions, double share) {
    return SearchPoint.with(positions, index, 1 - share);
  }

  private double[] withOthersChosenAgain(double[] positions) {
    SearchPoint start = coarseSearch.onLimit(positions);
    double step = LocalSearch.FIRST_STEP;
    return coarseSearch.climb(start, 3 * step, step / 3).positions();
  }

  /** The premium at which some positions do as well as the best without the quote; or else 0. */
  private double premium(double[] with, SearchPoint without) {
    double low = 0;
    double gainAtLow = gain(with, without, low);
    if (!(gainAtLow > 0)) {
      return 0;
    }
    double guess = quoted;
    int steps = problem.hasRuinLimit() ? SECANT_STEPS_UNDER_LIMIT : SECANT_STEPS;
    for (int step = 0; step < steps; step++) {
      double gain = gain(with, without, guess);
      boolean falling = Double.isFinite(gain) && gain < gainAtLow;
      double root =
          falling ? low + (guess - low) * gainAtLow / (gainAtLow - gain) : (low + guess) / 2;
      if (gain > 0) {
        low = guess;
        gainAtLow = gain;
      }
      guess = root;
    }
    return guess;
  }

  private double gain(double[] with, SearchPoint without, double premium) {
    SearchObjective repriced = fine.changing(contract -> repriced((Placement) contract, premium));
    SearchPoint found = new LimitProjection(repriced).project(with, others);
    return found.keepsLimit() ? found.value() - without.value() : Double.NEGATIVE_INFINITY;
  }

  private Placement repriced(Placement taken, double premium) {
    List<Quote> quotes = new ArrayList<>(taken.quotes());
    quotes.set(index, quotes.get(index).withPremium(premium));
    return new Placement(quotes, taken.shares());
  }
}
