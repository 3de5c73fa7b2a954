package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.numerics.Estimate;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * {@link RandomPortfolio}s by line, with uncertain rates. For a longer run, set the system property
 * {@code cedent.uncertainBooks}.
 */
class RandomUncertainBooksTest {
  private static final int COUNT = Integer.getInteger("cedent.uncertainBooks", 1);
  private static final int PATHS = 20_000;

  static IntStream seeds() {
    return IntStream.iterate(2001, seed -> seed + 1)
        .filter(seed -> new RandomPortfolio(seed).quotes.isEmpty())
        .limit(COUNT);
  }

  /** The lines are independent and their claims are capped, so that the recursion applies. */
  @ParameterizedTest
  @MethodSource("seeds")
  void theJudgeConfirmsTheRecursionAndALearnerDoesNotBeatIt(int seed) {
    var book = new RandomPortfolio(seed);
    LossModel.Builder losses = LossModel.builder();
    book.lines.forEach(
        line -> losses.line(line.name(), line.law(), Frequency.poisson(line.intensity())));
    List<Reinsurance> caps =
        book.lines.stream()
            .map(line -> Reinsurance.excessOfLoss(line.cover().loading(), book.badYear))
            .toList();
    Problem problem =
        Problem.builder()
            .capital(0)
            .losses(losses.build())
            .uncertainRates(variations(book, seed))
            .loading(0.2)
            .horizon(3)
            .periods(3)
            .offer(Offer.byLine(caps))
            .goal(Goal.of(new UtilityAndRuin(1, 0.1 / book.badYear)))
            .build();
    Answer optimum = Solvers.named("bayesian-recursion").solve(problem, 1);
    Answer learned = Solvers.named("pathwise").withEffort(0.0625).solve(problem, seed);

    var judge = new Judge(problem, 99).withPaths(PATHS);
    Assessment judged = judge.assess(optimum.control());
    assertThat(judged.value()).as(book.toml()).isPresent();
    assertThat(judged.agreesWith(optimum.claim().orElseThrow())).as(book.toml()).isTrue();
    Estimate regret = judge.regret(learned.control(), optimum.control()).orElseThrow();
    assertThat(regret.value()).as(book.toml()).isGreaterThan(-3.5 * regret.error() - 1e-6);
  }

  /** With its events, budget and heavy tails. Rates that vary leave the mean surplus as it is. */
  @ParameterizedTest
  @MethodSource("seeds")
  void fixedTermsKeepTheirMeanSurplus(int seed) throws IOException {
    var book = new RandomPortfolio(seed);
    Problem known =
        book.problem(book.lines, book.quotes).toBuilder()
            .horizon(3)
            .periods(3)
            .goal(Goal.meanSurplus())
            .ruinLimit(1)
            .build();
    Problem uncertain = known.toBuilder().uncertainRates(variations(book, seed)).build();
    for (var terms : List.of(Programme.NONE, known.contractAt(new double[book.lines.size()]))) {
      Estimate value =
          new Judge(uncertain, 1)
              .withPaths(PATHS)
              .assess(Control.fixed(terms))
              .value()
              .orElseThrow();
      double exact = known.capital() + 3 * known.profit(terms);
      assertThat(value.value())
          .as(book.toml())
          .isCloseTo(exact, within(4 * value.error() + 1e-6 * book.badYear));
    }
  }

  private static double[] variations(RandomPortfolio book, int seed) {
    return new Random(seed).doubles(book.lines.size(), 0, 0.6).toArray();
  }
}
