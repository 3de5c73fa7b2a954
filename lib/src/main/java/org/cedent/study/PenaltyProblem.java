package org.cedent.study;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.cedent.files.internal.Fields;
import org.cedent.hjb.PolicyIteration;
import org.cedent.hjb.Solution;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.CramerLundberg;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.Penalty;
import org.cedent.ruin.ReinsuredProcess;
import org.cedent.treaty.Programme;

/**
 * The expected discounted penalty at ruin, with a retention that follows the surplus at all times.
 */
final class PenaltyProblem implements Problem {
  /** The second penalty of Preischl and Thonhauser. Its constants are amounts of money. */
  private static final Penalty SURPLUS_AND_DEFICIT =
      (surplus, deficit) -> Math.min(1e10, (surplus + 0.5) * (deficit + 1) * (deficit + 1));

  private static final int MAX_CLAIMS = 1000;

  private final Book book;
  private final DiscountedPenalty goal;
  private final ReinsuredProcess process;
  private final double maxSurplus;

  private PenaltyProblem(Book book, DiscountedPenalty goal) {
    this.book = book;
    this.goal = goal;
    double mean = book.severity().mean();
    Require.that(
        book.capital() < MAX_CLAIMS * mean,
        "under this objective, the capital",
        "below " + MAX_CLAIMS + " mean claims",
        book.capital());
    process =
        new ReinsuredProcess(
            new CramerLundberg(book.intensity(), book.severity(), book.income()),
            book.cover().reinsurance());
    maxSurplus = Math.max(book.capital(), Math.min(book.span(), (MAX_CLAIMS - 1) * mean));
  }

  static Function<Book, Problem> read(Fields objective) {
    boolean plain =
        !objective.has("penalty")
            || objective.choice("penalty", List.of("ruin", "surplus-and-deficit")).equals("ruin");
    var goal =
        new DiscountedPenalty(
            objective.nonNegative("discount"), plain ? Penalty.RUIN : SURPLUS_AND_DEFICIT);
    return book -> new PenaltyProblem(book, goal);
  }

  @Override
  public Solved solve(String method) {
    Solution best = new PolicyIteration(process, goal).solve(maxSurplus);
    Programme terms = book.cover().programme(best.retention(book.capital()));
    var axes = PolicyAxes.upTo(maxSurplus, book.capital(), 4096, 1, new double[1], false);
    return new Solved(
        new Outcome(
            terms,
            best.value(book.capital()),
            ruin(best::retention, 4096),
            Estimate.exact(book.profit(terms))),
        TreatyPolicy.tabulate(
            axes,
            (period, surplus, level, ruined) -> book.cover().programme(best.retention(surplus))),
        best.converged()
            ? List.of()
            : List.of(
                "Policy iteration "
                    + best
                    + ". That error is the worst at any surplus; the one at the capital is in the table."));
  }

  @Override
  public Sketch sketch() {
    Solution best = new PolicyIteration(process, goal).solve(maxSurplus, 1024);
    return new Sketch(
        book.cover().programme(best.retention(book.capital())), best.value(book.capital()));
  }

  @Override
  public Outcome fixed(double position) {
    return constant(book.ladder(position, 100));
  }

  @Override
  public Outcome uninsured() {
    return constant(Programme.NONE);
  }

  @Override
  public double score(Outcome outcome) {
    return -outcome.value().orElseThrow().value();
  }

  @Override
  public List<String> assumptions() {
    String penalty =
        goal.penalty() == Penalty.RUIN
            ? "1"
            : "(surplus before ruin + 0.5) × (deficit + 1)², up to 10^10,";
    return List.of(
        "The value, to be minimised, is the expected penalty of "
            + penalty
            + " at the time of ruin, discounted at the rate "
            + Amount.text(goal.discount())
            + ".",
        "Ruin is a negative surplus at any time in the future, undiscounted. The retention may change at any moment, at no cost. Profit is per year at today's terms.");
  }

  private Outcome constant(Programme terms) {
    double retention = book.retention(terms);
    return new Outcome(
        terms,
        new PolicyIteration(process, goal)
            .evaluate(surplus -> retention, book.capital(), maxSurplus, 2048),
        book.profit(terms) > 0 ? ruin(surplus -> retention, 2048) : Estimate.exact(1),
        Estimate.exact(book.profit(terms)));
  }

  private Estimate ruin(DoubleUnaryOperator policy, int cells) {
    return new PolicyIteration(process, new DiscountedPenalty(0, Penalty.RUIN))
        .evaluate(policy, book.capital(), maxSurplus, cells);
  }
}
