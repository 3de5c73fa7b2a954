package org.cedent.gradient.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cedent.claims.LossModel;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.Investments;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SolverCautions;
import org.cedent.gradient.ConvexSet;
import org.cedent.numerics.Estimate;
import org.cedent.ruin.Asset;
import org.cedent.ruin.CramerLundberg;
import org.cedent.ruin.InvestingInsurer;
import org.cedent.ruin.ReinsuredProcess;
import org.cedent.ruin.Strategy;
import org.cedent.ruin.internal.InflatedClaims;
import org.cedent.ruin.internal.LognormalGrowth;
import org.cedent.ruin.internal.RuinOverMarkets;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Principle;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.Treaty;

/** Ruin at the end of a single period, with a quota share and a portfolio that are chosen once. */
public final class TerminalProblem {
  /** Unless the offer sets one. The gradients divide by the retention, so it cannot be 0. */
  public static final double LEAST_RETENTION = 0.01;

  /** Ruin is not known more closely than this. */
  static final double TIE = 3e-9;

  /** The asset prices are simulated so often for a search; the claims' law comes by transform. */
  private static final int SEARCH_MARKETS = 4000;

  /** A final assessment simulates about so many single prices. */
  private static final int TEST_PRICES = 400_000;

  /** Shares that differ by less are equal but for rounding. */
  private static final double ROUNDING = 1e-9;

  /** In standard deviations: as well as an asset may do with a chance that matters. */
  private static final double LUCKY_SHOCK = 3;

  final InvestingInsurer model;
  final ConvexSet feasible;
  final double lowest;
  final double highest;

  private final ResolvedProblem problem;
  private final long seed;

  public TerminalProblem(ResolvedProblem problem, long seed) {
    this.problem = problem;
    this.seed = seed;
    var cover = problem.offer().treaty().orElseThrow();
    lowest = lowest(problem);
    highest = cover.maxRetention();
    var gross =
        new CramerLundberg(
            problem.losses().count().mean(), problem.losses().severity(), problem.income());
    // The model's retentions go up to 1 whatever the offer's bound, so that it can assess no cover.
    var process =
        new ReinsuredProcess(
            gross, Reinsurance.quotaShare(Math.max(0, loading(problem))).keepingAtLeast(lowest));
    List<Asset> assets = problem.assets().isEmpty() ? List.of(Asset.CASH) : problem.assets();
    model =
        new InvestingInsurer(
            process, problem.capital(), problem.horizon(), problem.losses().inflation(), assets);
    feasible = ConvexSet.simplexTimesInterval(lowest, highest);
  }

  static Requirements requirements(ResolvedProblem problem) {
    return Requirements.ofCompoundBook(problem)
        .that(
            () -> problem.periods() == 1 && problem.goal().isRuinAlone(),
            "it minimises ruin at the end of a single period")
        .that(
            () -> problem.offer().treaty().filter(TerminalProblem::isPlainQuotaShare).isPresent(),
            "it needs a quota share priced by expected value")
        .noFluctuation()
        .noRuinLimit()
        .noBudget()
        .that(() -> problem.capital() > 0, "it needs a positive capital")
        .that(
            () -> loading(problem) > -1e-12,
            "it needs cover that costs at least today's expected claims")
        .that(
            () -> lowest(problem) < problem.offer().treaty().orElseThrow().maxRetention(),
            "cover would cost more than the whole premium at every retention allowed");
  }

  /**
   * The ruin level is P + (uS - d) / b, where full cover costs P and leaves a deficit d. So a
   * retention b below those tried is safer if the invested capital uS can pay that deficit.
   */
  static List<Caution> restrictions(ResolvedProblem problem, String method) {
    double horizon = problem.horizon();
    double growth =
        problem.assets().stream()
            .mapToDouble(asset -> asset.growth(horizon, LUCKY_SHOCK))
            .max()
            .orElse(1);
    double funds = problem.capital() * growth + problem.income() * horizon;
    boolean paysFullCover = funds > (1 - ROUNDING) * problem.price(Programme.above(0, 0)) * horizon;
    double leftOut = lowest(problem) - problem.offer().treaty().orElseThrow().minRetention();
    return paysFullCover && leftOut > ROUNDING
        ? List.of(new SolverCautions.LeastShareKept(method, lowest(problem)))
        : List.of();
  }

  private static boolean isPlainQuotaShare(Reinsurance cover) {
    return cover.treaty().isProportional() && cover.principle() == Principle.EXPECTED_VALUE;
  }

  /** The simulated asset prices on which a search compares strategies. */
  RuinOverMarkets search() {
    return new RuinOverMarkets(model, problem.periodCount(), SEARCH_MARKETS, seed);
  }

  /** The safest point with all capital in one asset, at either end of the retentions. */
  double[] safestSingleAsset(InflatedClaims claims) {
    int assets = model.assets().size();
    double[] safest = new double[assets + 1];
    double least = Double.POSITIVE_INFINITY;
    for (double retention : new double[] {highest, lowest}) {
      for (int held = 0; held < assets; held++) {
        var growth = LognormalGrowth.of(model.assets().get(held), model.horizon());
        double ruin = growth.ruin(model, claims, retention, 1);
        if (ruin < least - TIE) {
          Arrays.fill(safest, 0);
          safest[held] = 1;
          safest[assets] = retention;
          least = ruin;
        }
      }
    }
    return safest;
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
  public Function<Contract, AssessedContract> assessor(double[] weights) {
    int assets = model.assets().size();
    int markets = Math.max(SEARCH_MARKETS, TEST_PRICES / assets);
    double[] held = Investments.weights(problem, weights);
    double[] portfolio = held.length == 0 ? new double[] {1} : held;
    var test =
        new RuinOverMarkets(model, problem.periodCount(), markets, ~seed).focusedOn(portfolio);
    double yearlyReturn = Investments.expectedReturn(problem, held) / problem.horizon();
    return contract -> {
      double retention = Treaty.QUOTA_SHARE.retention(contract).orElseThrow();
      double[] point = Arrays.copyOf(portfolio, assets + 1);
      point[assets] = retention;
      Estimate ruin = ruin(test, point);
      var profit = Estimate.exact(problem.profit(contract) + yearlyReturn);
      return new AssessedContract(
          contract, new Assessment(Optional.of(ruin.times(-1)), ruin, Optional.of(profit)));
    };
  }

  /** The least retention that these methods try: below it, cover costs more than the premium. */
  public static double lowest(ResolvedProblem problem) {
    double min = problem.offer().treaty().orElseThrow().minRetention();
    double breakEven = 1 - problem.income() / problem.price(Programme.above(0, 0));
    return Math.max(min > 0 ? min : LEAST_RETENTION, breakEven);
  }

  /** The reinsurer's margin over today's expected claims. */
  private static double loading(ResolvedProblem problem) {
    LossModel losses = problem.losses();
    return problem.price(Programme.above(0, 0)) / (losses.count().mean() * losses.severity().mean())
        - 1;
  }

  static Estimate ruin(RuinOverMarkets markets, double[] point) {
    return markets.probability(Strategy.at(point), 0);
  }
}
