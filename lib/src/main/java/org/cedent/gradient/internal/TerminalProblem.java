package org.cedent.gradient.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cedent.claims.LossModel;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Problem;
import org.cedent.control.internal.FixedTerms;
import org.cedent.control.internal.Goals;
import org.cedent.control.internal.Lowering;
import org.cedent.control.internal.Needs;
import org.cedent.gradient.ConvexSet;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.Asset;
import org.cedent.ruin.CramerLundberg;
import org.cedent.ruin.InvestingInsurer;
import org.cedent.ruin.ReinsuredProcess;
import org.cedent.ruin.Strategy;
import org.cedent.ruin.TerminalRuin;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Principle;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.Treaty;

/** Ruin at the end of a single period, with a quota share and a portfolio that are chosen once. */
public final class TerminalProblem {
  private static final int SEARCH_MARKETS = 4000;

  final InvestingInsurer model;
  final ConvexSet feasible;
  final double lowest;
  final double highest;

  private final Problem problem;
  private final long seed;

  public TerminalProblem(Problem problem, long seed) {
    this.problem = problem;
    this.seed = seed;
    var cover = (Reinsurance) problem.offer();
    lowest = lowest(problem);
    highest = cover.maxRetention();
    var gross =
        new CramerLundberg(
            problem.losses().count().mean(), problem.losses().severity(), problem.income());
    // Up to 1 whatever the bound, so that no reinsurance can be assessed too.
    var process =
        new ReinsuredProcess(
            gross, Reinsurance.quotaShare(Math.max(0, loading(problem))).keepingAtLeast(lowest));
    List<Asset> assets = problem.assets().isEmpty() ? List.of(Asset.CASH) : problem.assets();
    model =
        new InvestingInsurer(
            process, problem.capital(), problem.horizon(), problem.losses().inflation(), assets);
    feasible = ConvexSet.simplexTimesInterval(lowest, highest);
  }

  static Needs needs(Problem problem) {
    return Needs.ofCompoundBook(problem)
        .that(
            () -> problem.periods() == 1 && Goals.isRuinAlone(problem.goal()),
            "it minimises ruin at the end of a single period")
        .that(
            () ->
                problem.offer() instanceof Reinsurance cover
                    && cover.treaty().isProportional()
                    && cover.principle() == Principle.EXPECTED_VALUE,
            "it needs a quota share priced by expected value")
        .noFluctuation()
        .noRuinLimit()
        .noBudget()
        .that(() -> problem.capital() > 0, "it needs a positive capital")
        .that(
            () -> loading(problem) > -1e-12,
            "it needs cover that costs at least today's expected claims")
        .that(
            () -> lowest(problem) < ((Reinsurance) problem.offer()).maxRetention(),
            "cover would cost more than the whole premium at every retention allowed");
  }

  /** The markets for a search. */
  TerminalRuin search() {
    return new TerminalRuin(model, problem.periodCount(), SEARCH_MARKETS, seed);
  }

  Answer answer(double[] point) {
    Strategy strategy = Strategy.at(point);
    double[] weights =
        problem.assets().isEmpty() ? new double[0] : Arrays.copyOf(point, point.length - 1);
    Contract terms = Treaty.QUOTA_SHARE.programme(strategy.retention());
    return Answer.of(
        Control.fixed(terms).investing(weights), assessor(weights).apply(terms).assessment());
  }

  /** Assesses quota shares beside one portfolio, on markets that no search has seen. */
  public Function<Contract, FixedTerms.Assessed> assessor(double[] weights) {
    int assets = model.assets().size();
    var test =
        new TerminalRuin(
            model, problem.periodCount(), Math.max(SEARCH_MARKETS, 400_000 / assets), ~seed);
    double[] held = Lowering.weights(problem, weights);
    double yearlyReturn = Lowering.expectedReturn(problem, held) / problem.horizon();
    return contract -> {
      double retention = Treaty.QUOTA_SHARE.retention(contract).orElseThrow();
      double[] point = Arrays.copyOf(held.length == 0 ? new double[] {1} : held, assets + 1);
      point[assets] = retention;
      Estimate ruin = test.probability(Strategy.at(point));
      var profit = Estimate.exact(problem.profit(contract) + yearlyReturn);
      return new FixedTerms.Assessed(
          contract,
          new Assessment(Optional.of(ruin.times(-1)), ruin, Optional.of(profit)),
          ruin.value());
    };
  }

  /** The least retention that these methods try: below it, cover costs more than the premium. */
  public static double lowest(Problem problem) {
    double min = ((Reinsurance) problem.offer()).minRetention();
    double breakEven = 1 - problem.income() / problem.price(Programme.above(0, 0));
    return Math.max(min > 0 ? min : 0.01, breakEven);
  }

  /** The reinsurer's margin over today's expected claims. */
  private static double loading(Problem problem) {
    LossModel losses = problem.losses();
    return problem.price(Programme.above(0, 0)) / (losses.count().mean() * losses.severity().mean())
        - 1;
  }

  static double ruin(TerminalRuin search, double[] point) {
    return search.probability(Strategy.at(point)).value();
  }
}
