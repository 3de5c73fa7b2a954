package org.cedent.search.internal.terms;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.Budget;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.goals.ResolvedGoal;
import org.cedent.numerics.internal.Parallel;
import org.cedent.surplus.internal.induction.menu.MenuInduction;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.quotes.Conditions;

/** Assesses the points of an offer by an {@link Evaluator}, and says which of two is better. */
final class SearchObjective {
  /** Amounts of money within this share of the income count as equal. */
  private static final double MONEY_TIE = 1e-8;

  /** Breaches within this of each other count as equal. */
  private static final double BREACH_TIE = 1e-9;

  final ResolvedProblem problem;
  final ValueShape shape;

  /** Values within this of each other count as equal. */
  final double tie;

  private final Evaluator evaluator;
  private final UnaryOperator<Contract> change;
  private final Budget budget;

  SearchObjective(ResolvedProblem problem, Evaluator evaluator) {
    this(problem, evaluator, UnaryOperator.identity());
  }

  private SearchObjective(
      ResolvedProblem problem, Evaluator evaluator, UnaryOperator<Contract> change) {
    this.change = change;
    this.problem = problem;
    this.evaluator = evaluator;
    budget = problem.market().budget().changing(change);
    shape = ValueShape.of(problem);
    ResolvedGoal goal = problem.goal();
    // A user's own payoff may be in any unit, so nothing is known of its rounding.
    boolean inMoney = goal.isMeanSurplus() || goal.costOfCapital().isPresent();
    tie =
        inMoney
            ? MONEY_TIE * problem.income()
            : goal.ruinWeight() * MenuInduction.TIE * problem.periods();
  }

  /** With every contract changed before it is held against the budget and assessed. */
  SearchObjective changing(UnaryOperator<Contract> other) {
    return new SearchObjective(problem, evaluator, other);
  }

  /** The positions are raised first, if the budget needs it. */
  SearchPoint at(double[] positions) {
    double[] affordable = affordable(positions);
    return point(affordable, evaluator.assess(contractAt(affordable)));
  }

  /** The same for several at once, which lets a simulation draw its claims only once. */
  List<SearchPoint> atAll(List<double[]> positions) {
    List<double[]> affordable = positions.stream().map(this::affordable).toList();
    List<AssessedContract> found =
        evaluator.assessAll(affordable.stream().map(this::contractAt).toList());
    return IntStream.range(0, found.size())
        .mapToObj(k -> point(affordable.get(k), found.get(k)))
        .toList();
  }

  private Contract contractAt(double[] affordable) {
    return change.apply(problem.market().onOffer(affordable));
  }

  private SearchPoint point(double[] affordable, AssessedContract found) {
    double breach =
        problem.hasRuinLimit()
            ? Math.log(found.ruinBound() / problem.ruinLimit())
            : Double.NEGATIVE_INFINITY;
    // Where many positions give the same shares, a search should stand at the one that says them.
    Conditions conditions = problem.offer().conditions();
    double[] positions =
        conditions.hasChoices() ? conditions.positions(conditions.shares(affordable)) : affordable;
    return new SearchPoint(positions, found.score(), breach);
  }

  double[] affordable(double[] positions) {
    return budget.affordable(positions);
  }

  /** The positions, with one of them moved to spend what the others leave of the budget. */
  double[] spendingRest(double[] positions, int index) {
    return SearchPoint.with(positions, index, budget.spendingRest(positions, index));
  }

  boolean spendsBudget(SearchPoint point) {
    return budget.isSpent(point.positions());
  }

  /** Makes a point of each item, in parallel. */
  <T> List<SearchPoint> each(List<T> items, Function<T, SearchPoint> attempt) {
    var points = new SearchPoint[items.size()];
    Parallel.forEach(points.length, k -> points[k] = attempt.apply(items.get(k)));
    return List.of(points);
  }

  /**
   * Keeping the limit comes before the value. Of two that break it, the safer is better. The ties
   * are wider than a {@link PositionSearch}'s, so that a climb does not chase a coarse grid's
   * rounding.
   */
  boolean beats(SearchPoint one, SearchPoint other) {
    if (one.keepsLimit() && other.keepsLimit()) {
      return one.value() > other.value() + tie;
    }
    return one.keepsLimit() || (!other.keepsLimit() && one.breach() < other.breach() - BREACH_TIE);
  }

  /** A tie goes to the earlier. */
  SearchPoint best(List<SearchPoint> points) {
    return best(points.get(0), points);
  }

  /** A tie goes to the holder. */
  SearchPoint best(SearchPoint holder, List<SearchPoint> challengers) {
    return challengers.stream().reduce(holder, (best, next) -> beats(next, best) ? next : best);
  }
}
