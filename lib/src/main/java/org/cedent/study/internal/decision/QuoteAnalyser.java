package org.cedent.study.internal.decision;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Progress;
import org.cedent.search.internal.terms.BreakEvenPremium;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.quotes.QuotedBook;
import org.cedent.treaty.internal.quotes.SimulatedYears;

/** Computes the {@link QuoteFigures} of each quote, given the shares that are recommended. */
final class QuoteAnalyser {
  /** Simulated recoveries are floats, so one within this share of a limit has reached it. */
  private static final double ROUNDING = 1e-6;

  private final ParsedScenario scenario;
  private final ResolvedProblem problem;
  private final Placement taken;
  private final QuotedBook book;

  /** The best fixed shares, if any keep the constraints. */
  private final Optional<Placement> bestFixed;

  private QuoteAnalyser(ParsedScenario scenario, Placement taken, Optional<Placement> bestFixed) {
    this.scenario = scenario;
    this.taken = taken;
    this.bestFixed = bestFixed;
    problem = scenario.problem();
    book = problem.book().quoted(taken.quotes());
  }

  /** There are none unless the scenario has quotes. */
  static List<QuoteFigures> analyse(AdviceFigures advice, Optional<AssessedContract> bestFixed) {
    if (advice.placement().isEmpty()) {
      return List.of();
    }
    Placement taken = advice.placement().get();
    Optional<Placement> fixedShares = bestFixed.map(terms -> (Placement) terms.contract());
    var analyser = new QuoteAnalyser(advice.scenario(), taken, fixedShares);
    List<Integer> indices = IntStream.range(0, taken.quotes().size()).boxed().toList();
    return Progress.sideBySide("pricing the quotes", indices, analyser::figures);
  }

  private QuoteFigures figures(int index) {
    Quote quote = taken.quotes().get(index);
    SimulatedYears.Sample years = book.years(PeriodBook.FULL_NODES);
    double[] paid = years.recoveries(taken, index);
    DoubleFunction<OptionalDouble> chanceAbove =
        amount ->
            quote.quotaShare() > 0 || Double.isInfinite(amount)
                ? OptionalDouble.empty()
                : OptionalDouble.of(years.periods().survival(paid, amount));
    return new QuoteFigures(
        scenario.cover().names().get(index),
        quote,
        scenario.cover().conditions.of(index).lines(),
        taken.shares().get(index),
        problem.offer().upFront(withWholeOf(index), index),
        book.recovery(taken, index, PeriodBook.FULL_NODES).value(),
        chanceAbove.apply(0),
        chanceAbove.apply((1 - ROUNDING) * quote.limit()),
        chanceAbove.apply((1 - ROUNDING) * quote.annualLimit()),
        BurningCost.of(scenario, taken, index),
        breakEvenPremium(index));
  }

  private OptionalDouble breakEvenPremium(int index) {
    boolean hasPremium = taken.quotes().get(index).quotaShare() == 0;
    return hasPremium && bestFixed.isPresent()
        ? BreakEvenPremium.of(problem, bestFixed.get(), index)
        : OptionalDouble.empty();
  }

  private Placement withWholeOf(int index) {
    List<Double> shares = new ArrayList<>(taken.shares());
    shares.set(index, 1.0);
    return new Placement(taken.quotes(), shares);
  }
}
