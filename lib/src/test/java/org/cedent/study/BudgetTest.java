package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Goal;
import org.cedent.control.Problem;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.search.internal.terms.BreakEvenPremium;
import org.cedent.search.internal.terms.Evaluator;
import org.cedent.search.internal.terms.GridEvaluator;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shares of quotes, and what each is worth, when the budget is spent. */
class BudgetTest {
  private static final Severity CLAIMS =
      Severity.generalisedPareto(10, 10 / 1.3, 1 / 1.3).given(0, 1500);

  /**
   * The value is concave, so shares are the best if no shift of premium between two quotes gains.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noExchangeAlongTheBudgetGains(boolean manyLayers) {
    Problem problem = manyLayers ? thinLayers() : withSecondLayerAt(1.5);
    Placement best = best(problem);
    Evaluator grid = GridEvaluator.precise(ResolvedProblem.of(problem));
    double value = grid.assess(best).score();
    assertThat(problem.price(best)).isCloseTo(problem.budget(), within(1e-4));
    int count = best.quotes().size();
    for (int from = 0; from < count; from++) {
      for (int to = 0; to < count; to++) {
        List<Double> shares = new ArrayList<>(best.shares());
        shares.set(from, shares.get(from) - 0.1 / best.quotes().get(from).premium());
        shares.set(to, shares.get(to) + 0.1 / best.quotes().get(to).premium());
        if (shares.stream().allMatch(share -> share >= 0 && share <= 1)) {
          assertThat(grid.assess(new Placement(best.quotes(), shares)).score())
              .isLessThan(value + 1e-3 * 0.1);
        }
      }
    }
  }

  @Test
  void aQuoteIsWorthTheSameWhetherItIsTakenOrNot() {
    Problem cheap = withSecondLayerAt(1.5);
    Problem dear = withSecondLayerAt(2.47);
    double worth = BreakEvenPremium.of(ResolvedProblem.of(cheap), best(cheap), 1).orElseThrow();
    assertThat(BreakEvenPremium.of(ResolvedProblem.of(dear), best(dear), 1).orElseThrow())
        .isCloseTo(worth, withinPercentage(1));
    assertThat(best(withSecondLayerAt(0.97 * worth)).shares().get(1)).isPositive();
    assertThat(best(withSecondLayerAt(1.03 * worth)).shares().get(1)).isZero();
  }

  /**
   * A separate simulation keeps the limit within the budget up to a premium of 1.25 for the stop
   * loss.
   */
  @Test
  void aQuoteThatTheLimitNeedsIsWorthWhatStillKeepsIt() {
    List<Quote> quotes =
        List.of(Quote.layer(40, 24, 1.9).reinstated(0, 0), Quote.stopLoss(30, 45, 1.1));
    Problem problem =
        Problem.builder()
            .capital(40)
            .losses(LossModel.poisson(5, Severity.pareto(2.2, 4)))
            .income(22)
            .horizon(1)
            .periods(1)
            .offer(Offer.quotes(quotes, 22))
            .goal(Goal.meanSurplus())
            .ruinLimit(0.0065)
            .budget(1.6)
            .build();
    Placement best = best(problem);
    assertThat(BreakEvenPremium.of(ResolvedProblem.of(problem), best, 1).orElseThrow())
        .isCloseTo(1.25, withinPercentage(6));
  }

  /** Twelve layers, each 36% higher than the last, at loadings that rise unevenly. */
  private static Problem thinLayers() {
    List<Quote> quotes = new ArrayList<>();
    double attachment = 20;
    for (int k = 0; k < 12; k++) {
      double limit = 0.36 * attachment;
      double expected = 0.3 * CLAIMS.layerMean(attachment, attachment + limit);
      double factor = 1.25 + 0.09 * k + 0.1 * Math.sin(3 * k);
      quotes.add(Quote.layer(limit, attachment, factor * expected).reinstated(1, 1));
      attachment += limit;
    }
    return catastrophes(quotes, 3.5);
  }

  private static Problem withSecondLayerAt(double premium) {
    List<Quote> quotes =
        Stream.of(
                Quote.layer(20, 20, 1.91),
                Quote.layer(60, 40, premium),
                Quote.layer(100, 100, 2.05),
                Quote.layer(200, 200, 2.28),
                Quote.layer(400, 400, 3.1))
            .map(quote -> quote.reinstated(1, 1))
            .toList();
    return catastrophes(quotes, 6);
  }

  private static Problem catastrophes(List<Quote> quotes, double budget) {
    return Problem.builder()
        .capital(200)
        .losses(LossModel.poisson(0.3, CLAIMS))
        .income(29)
        .horizon(1)
        .periods(1)
        .offer(Offer.quotes(quotes, 75))
        .goal(Goal.costOfTailValueAtRisk(0.996, 0.08))
        .budget(budget)
        .build();
  }

  private static Placement best(Problem problem) {
    return (Placement) Solvers.best(problem).solve(problem, 1).control().contract(0, 0, 0, false);
  }
}
