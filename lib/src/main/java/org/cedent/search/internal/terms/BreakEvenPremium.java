package org.cedent.search.internal.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.OfferCurve;
import org.cedent.treaty.internal.quotes.Conditions;

/**
 * The highest premium at which a quote is worth buying: where the best fixed shares with some of it
 * do as well as the best without it. Its reinstatement premiums move with that premium, and a
 * budget counts it.
 */
public final class BreakEvenPremium {
  /** If the value is concave in the share, the first small part of a quote is worth the most. */
  private static final double SMALL_SHARE = 0.02;

  /** If it is not, these shares are tried too. */
  private static final List<Double> LARGER_SHARES = List.of(0.4, 1.0);

  /** Under a limit, a smaller share is worth less than the error of keeping that limit. */
  private static final double SMALL_SHARE_UNDER_LIMIT = 0.1;

  /** Shares are sought again while that raises the premium this much. */
  private static final double SETTLED = 1.005;

  private static final int MAX_RAISES = 5;

  /** A premium at which the limit can just be kept is found to within this factor. */
  private static final double BRACKET = 1.01;

  /**
   * The gain is linear in the premium, but for reinstatements and the return to a limit or budget.
   */
  private static final int SECANT_STEPS = 2;

  private static final int SECANT_STEPS_IF_CONSTRAINED = 5;

  /** Some shares, as positions, and the premium at which they do as well as none of the quote. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Trial(double[] positions, double premium) {
    Trial or(Trial other) {
      return other.premium > premium ? other : this;
    }
  }

  private final ResolvedProblem problem;
  private final Conditions conditions;
  private final int index;
  private final double quoted;
  private final double[] best;
  private final IntPredicate others;
  private final double smallShare;
  private final SearchObjective coarse;
  private final SearchObjective fine;
  private final LocalSearch coarseSearch;

  private BreakEvenPremium(ResolvedProblem problem, Placement best, int index) {
    this.problem = problem;
    this.index = index;
    conditions = problem.offer().conditions();
    this.best = conditions.positions(best.shares());
    quoted = best.quotes().get(index).premium();
    others = k -> k != index;
    smallShare = problem.hasRuinLimit() ? SMALL_SHARE_UNDER_LIMIT : SMALL_SHARE;
    GridEvaluator grid = GridEvaluator.coarse(problem, ValueShape.EXPLORING_NODES);
    coarse = new SearchObjective(problem, grid);
    coarseSearch = new LocalSearch(coarse, others);
    // Each return to a limit takes many assessments, so those get fewer nodes.
    int nodes = ValueShape.POLISHING_NODES / (problem.hasRuinLimit() ? 2 : 1);
    fine = new SearchObjective(problem, grid.withNodes(nodes));
  }

  /**
   * For one quote, given the best placement. If nothing keeps the ruin limit without that quote, it
   * is the most at which the limit can still be kept. It is absent if the coarse grid cannot keep
   * the limit with the best placement.
   */
  public static OptionalDouble of(ResolvedProblem problem, Placement best, int index) {
    return new BreakEvenPremium(problem, best, index).find();
  }

  private OptionalDouble find() {
    boolean taken = best[index] < 1;
    SearchPoint without = bestWithout(taken);
    if (!without.keepsLimit()) {
      return taken
          ? OptionalDouble.of(highestThat(this::canKeepLimit, quoted))
          : OptionalDouble.empty();
    }
    Trial highest = trial(withShare(without.positions(), smallShare), without);
    if (!fine.shape.concave()) {
      if (taken) {
        highest = highest.or(trial(best, without));
      }
      for (double share : LARGER_SHARES) {
        double[] start = withShare(taken && share == 1 ? best : without.positions(), share);
        highest = highest.or(trial(withOthersChosenAgain(start), without));
      }
    }
    boolean smallShareIsBest = fine.shape.concave() && !isConstrained();
    double premium = smallShareIsBest ? highest.premium : raised(highest, without).premium;
    // The advice itself shows on which side of the quoted premium the break-even lies.
    return OptionalDouble.of(taken ? Math.max(quoted, premium) : Math.min(quoted, premium));
  }

  /**
   * Dinkelbach's iteration: the best shares at a trial's premium do no worse than none of the
   * quote, so their own break-even premium is no lower. They may be far from the trial's, as when a
   * tower replaces a stop loss, so each round also starts from the best corner that takes the
   * quote. The first starts from the quote alone too, since under a limit the best corner has too
   * much cover to show that it suffices.
   */
  private Trial raised(Trial start, SearchPoint without) {
    double[] alone = withShare(OfferCurve.diagonal(best.length, 1), 1);
    Trial highest = start.or(improved(alone, start.premium, without));
    for (int raise = 0; raise < MAX_RAISES; raise++) {
      double before = highest.premium;
      highest = highest.or(improved(highest.positions, before, without));
      if (!fine.shape.concave()) {
        highest = highest.or(improved(bestCorner(highest.premium), highest.premium, without));
      }
      if (conditions.hasChoices()) {
        highest = highest.or(withOtherChoices(highest, without));
      }
      if (highest.premium <= SETTLED * before) {
        break;
      }
    }
    return highest;
  }

  /**
   * A budget or a ruin limit may be what stops a trial's shares at its premium. Shares that do less
   * well there may then bear more, so they are sought at higher premiums.
   */
  private Trial withOtherChoices(Trial last, SearchPoint without) {
    Trial highest = trial(withOtherChoices(last.positions, BRACKET * last.premium), without);
    for (double dearer :
        new double[] {
          BRACKET * last.premium, 1.25 * last.premium, Math.max(quoted, 2 * last.premium)
        }) {
      highest =
          highest.or(trial(withOtherChoices(withShare(bestCorner(dearer), 1), dearer), without));
    }
    return highest;
  }

  /** With this quote held, and the choices among the others made again at some premium. */
  private double[] withOtherChoices(double[] start, double premium) {
    var search = new LocalSearch(repriced(coarse, premium), this::isFreeBeside);
    return withShare(
        search.withBestChoices(search.onLimit(search.makingRoom(start))).positions(),
        1 - start[index]);
  }

  private boolean isFreeBeside(int other) {
    return other != index && !conditions.areRivals(index, other);
  }

  private double[] bestCorner(double premium) {
    SearchObjective repriced = repriced(coarse, premium);
    return repriced
        .best(new LocalSearch(repriced, this::isFreeBeside).corners(withShare(best, 1)))
        .positions();
  }

  /** The best shares near a start at some premium, with at least a small share of the quote. */
  private Trial improved(double[] start, double premium, SearchPoint without) {
    var search = new LocalSearch(repriced(coarse, premium), k -> true);
    double step = LocalSearch.FIRST_STEP;
    double[] found = search.climb(search.onLimit(start), 3 * step, step / 9).positions();
    return trial(withShare(found, Math.max(smallShare, 1 - found[index])), without);
  }

  /**
   * The highest premium at which something holds that does at a given one: by doubling, and then
   * bisection.
   */
  private double highestThat(DoublePredicate holds, double known) {
    double keeps = known;
    double breaks = 2 * Math.max(quoted, fine.tie);
    while (holds.test(breaks) && breaks < (problem.capital() + problem.income()) / SMALL_SHARE) {
      keeps = breaks;
      breaks *= 2;
    }
    while (breaks > BRACKET * keeps + fine.tie) {
      double middle = (keeps + breaks) / 2;
      if (holds.test(middle)) {
        keeps = middle;
      } else {
        breaks = middle;
      }
    }
    return keeps;
  }

  /** A dearer quote leaves less of the surplus and of any budget. */
  private boolean canKeepLimit(double premium) {
    var search = new LocalSearch(repriced(fine, premium), k -> true);
    SearchPoint start = search.onLimit(best);
    double step = LocalSearch.FIRST_STEP;
    return start.keepsLimit() || search.climb(start, 3 * step, step / 9).keepsLimit();
  }

  private Trial trial(double[] positions, SearchPoint without) {
    return new Trial(positions, premium(positions, without));
  }

  private boolean isConstrained() {
    return problem.hasRuinLimit() || problem.hasBudget();
  }

  private SearchPoint bestWithout(boolean taken) {
    var fineSearch = new LocalSearch(fine, others);
    if (!taken) {
      return fineSearch.onLimit(best);
    }
    List<SearchPoint> peaks = new ArrayList<>(List.of(coarseSearch.from(withShare(best, 0))));
    if (!fine.shape.concave()) {
      peaks.addAll(coarseSearch.fromCorners(withShare(best, 0)));
    }
    peaks.add(coarseSearch.withBestChoices(coarse.best(peaks)));
    SearchPoint rest = fine.best(fine.each(peaks, peak -> fineSearch.onLimit(peak.positions())));
    double step = LocalSearch.FIRST_STEP / 3;
    // On a budget's edge the value changes with the step itself, and not with its square.
    return fineSearch.climb(rest, step, problem.hasBudget() ? step / 9 : step);
  }

  private double[] withShare(double[] positions, double share) {
    return share == 0
        ? SearchPoint.with(positions, index, 1)
        : conditions.taking(positions, index, 1 - share);
  }

  private double[] withOthersChosenAgain(double[] positions) {
    var search = new LocalSearch(coarse, this::isFreeBeside);
    SearchPoint start = search.onLimit(positions);
    double step = LocalSearch.FIRST_STEP;
    return search.climb(start, 3 * step, step / 3).positions();
  }

  /** The premium at which some positions do as well as the best without the quote; or else 0. */
  private double premium(double[] with, SearchPoint without) {
    double low = 0;
    double gainAtLow = gain(with, without, low);
    if (!(gainAtLow > 0)) {
      return 0;
    }
    if (conditions.hasChoices() && isConstrained()) {
      return highestThat(premium -> gain(with, without, premium) > 0, 0);
    }
    double guess = quoted;
    int steps = isConstrained() ? SECANT_STEPS_IF_CONSTRAINED : SECANT_STEPS;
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
    SearchObjective repriced = repriced(fine, premium);
    List<double[]> starts = new ArrayList<>(List.of(with));
    for (int other = 0; other < with.length && problem.hasBudget(); other++) {
      // Any other quote that is taken may be the one that gives way, or gets what is left.
      if (other != index && with[other] < 1) {
        starts.add(repriced.spendingRest(with, other));
      }
    }
    return repriced.each(starts, start -> onLimit(repriced, start)).stream()
        .filter(
            found ->
                found.keepsLimit() && (found.positions()[index] < 1 || !conditions.hasChoices()))
        .mapToDouble(found -> found.value() - without.value())
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** The quote's own share may move to meet a limit, but must not fall away. */
  private SearchPoint onLimit(SearchObjective repriced, double[] positions) {
    var limit = new LimitProjection(repriced);
    SearchPoint found = limit.project(positions, k -> true);
    boolean fallsAway = problem.hasRuinLimit() && 1 - found.positions()[index] < smallShare;
    return fallsAway ? limit.project(positions, others) : found;
  }

  private SearchObjective repriced(SearchObjective objective, double premium) {
    List<Quote> quotes = new ArrayList<>(problem.offer().quotes());
    quotes.set(index, quotes.get(index).withPremium(premium));
    return objective.changing(terms -> new Placement(quotes, ((Placement) terms).shares()));
  }
}
