package org.cedent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cedent.claims.Copula;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Answer;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.study.Solvers;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Pricing;
import org.cedent.treaty.Quote;
import org.cedent.treaty.ReinstatedLayer;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Seeded results of release a72726c on lines, quotes and annual covers. Each row of
 * released-books.csv gives what it returned, and how far and why a result may have moved since.
 * Never regenerate the released values.
 */
class ReleasedBooksTest {
  private static final Problem LINES =
      Problem.builder()
          .capital(12)
          .losses(
              LossModel.builder()
                  .line("a", Severity.exponential(1), Frequency.poisson(4))
                  .line("b", Severity.gamma(2, 1))
                  .events(Frequency.poisson(3), Copula.gumbel(0.6), "a", "b")
                  .build())
          .loading(0.2)
          .horizon(3)
          .periods(3)
          .offer(Offer.byLine(List.of(Reinsurance.excessOfLoss(0.4), Reinsurance.quotaShare(0.3))))
          .goal(Goal.meanSurplus())
          .ruinLimit(0.02)
          .build();
  private static final List<Quote> TOWER =
      List.of(
          Quote.layer(10.3, 10, 7.1).reinstated(1, 0.7),
          Quote.layer(60, 25, 5).reinstated(2, 1).withAggregateDeductible(3.3),
          Quote.quotaShare(0.3, 0.2),
          Quote.stopLoss(40, 75, 2.5));
  private static final Problem QUOTES =
      Problem.builder()
          .capital(60)
          .losses(LossModel.poisson(9, Severity.pareto(2.4, 7)))
          .income(60)
          .horizon(1)
          .periods(1)
          .offer(Offer.quotes(TOWER, 60))
          .goal(Goal.costOfTailValueAtRisk(0.99, 0.1))
          .build();
  private static final Placement SHARES = new Placement(TOWER, List.of(0.5, 1.0, 0.4, 0.8));
  private static final AnnualCover COVER =
      new AnnualCover(
          0.3, List.of(new ReinstatedLayer(20, 15, 3, 1)), Optional.of(new Layer(200, 300, 0)));

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/released-books.csv", numLinesToSkip = 1)
  void staysWhereItWasReleased(String name, double released, double allowedMove) {
    double rounding = 1e-9 * Math.abs(released);
    assertThat(computed(name)).isCloseTo(released, within(allowedMove + rounding));
  }

  static double computed(String name) {
    return switch (name) {
      case "lines by dynamic programming" -> claimed("dynamic-programming", LINES);
      case "lines by fixed terms" -> claimed("fixed-terms", LINES);
      case "price of lines by Monte Carlo" -> {
        Answer answer = Solvers.named("monte-carlo").withEffort(0.25).solve(LINES, 1);
        yield LINES.price(answer.control().contract(0, LINES.capital(), 0, false));
      }
      case "judged ruin of lines" ->
          judge(LINES).assess(Control.fixed(LINES.contractAt(0.3, 0.6))).ruin().value();
      case "quotes by fixed terms" -> claimed("fixed-terms", QUOTES);
      case "recovery of quotes" -> QUOTES.recovery(SHARES).value();
      case "judged value of quotes" ->
          judge(QUOTES).assess(Control.fixed(SHARES)).value().orElseThrow().value();
      case "premium of an annual cover's layer" -> premiumOfPart(1);
      case "premium of an annual cover's stop loss" -> premiumOfPart(2);
      case "price of a contract on the period" -> {
        Contract stopLoss = claims -> Math.max(0, Arrays.stream(claims).sum() - 12);
        yield Pricing.expectedValue(0.2)
            .premium(stopLoss, Frequency.poisson(10), Severity.exponential(1));
      }
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static double claimed(String method, Problem problem) {
    Answer answer = Solvers.named(method).solve(problem, 1);
    return answer.claim().orElseThrow().value().orElseThrow().value();
  }

  private static Judge judge(Problem problem) {
    return new Judge(problem, 1).withPaths(50_000);
  }

  private static double premiumOfPart(int part) {
    List<AnnualCover.Cost> costs =
        COVER.costs(new Frequency(30, 2), Severity.pareto(3, 20), 0.3, 20_000, 1);
    return costs.get(part).premium().value();
  }
}
