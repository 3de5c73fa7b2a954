package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cedent.claims.LossModel;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.Regime;
import org.cedent.control.Solver;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Programme;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * {@link RandomPortfolio}s by line, with a regime and a changing exposure. For a longer run, set
 * the system property {@code cedent.changingBooks}.
 */
class RandomChangingBooksTest {
  private static final int COUNT = Integer.getInteger("cedent.changingBooks", 1);

  static IntStream seeds() {
    return IntStream.iterate(1002, seed -> seed + 1)
        .filter(seed -> new RandomPortfolio(seed).quotes.isEmpty())
        .limit(COUNT);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theJudgeConfirmsTheOptimumAndALearnerKeepsTheLimitWithoutBeatingIt(int seed)
      throws IOException {
    var book = new RandomPortfolio(seed);
    Problem stated = book.problem(book.lines, book.quotes);
    var random = new Random(seed);
    double growth = random.nextDouble(0.85, 1.2);
    LossModel extra = stated.losses().components().get(0).times(random.nextDouble(0.1, 0.6));
    Problem free =
        stated.toBuilder()
            .capital(Math.max(stated.capital(), 0.3 * book.badYear))
            .horizon(3)
            .periods(3)
            .goal(Goal.meanSurplus())
            .ruinLimit(1)
            .exposure(year -> Math.pow(growth, year))
            .regime(new Regime(random.nextDouble(0.05, 1), random.nextDouble(0.5, 3), extra))
            .build();
    Solver exact = Solvers.named("dynamic-programming").withEffort(0.0625);

    // Halfway from the least ruin to that without cover, so that the limit binds and can be kept.
    double least = ruin(exact.solve(free.toBuilder().goal(Goal.leastRuin()).build(), 1));
    double uncovered =
        new Judge(free, 1).withPaths(20_000).assess(Control.fixed(Programme.NONE)).ruin().value();
    double limit = Math.max(1.2 * least, (least + uncovered) / 2) + 1e-4;
    Problem problem = free.toBuilder().ruinLimit(Math.min(1, limit)).build();
    Answer optimum = exact.solve(problem, 1);
    Answer learned = Solvers.named("pathwise").withEffort(0.125).solve(problem, seed);

    var judge = new Judge(problem, 99).withPaths(100_000);
    List<Assessment> judged = judge.assess(List.of(optimum.control(), learned.control()));
    assertThat(judged.get(0).agreesWith(optimum.claim().orElseThrow())).as(book.toml()).isTrue();
    assertThat(judged.get(0).agreesWith(Solvers.evaluate(problem, optimum.control())))
        .as(book.toml())
        .isTrue();
    assertThat(judged.get(1).breaks(problem.ruinLimit())).as(book.toml()).isFalse();
    Estimate regret =
        judged.get(0).value().orElseThrow().minus(judged.get(1).value().orElseThrow());
    assertThat(regret.value())
        .as(book.toml())
        .isGreaterThan(-3.5 * regret.error() - 1e-3 * book.badYear);
  }

  private static double ruin(Answer answer) {
    return answer.claim().orElseThrow().ruin().value();
  }
}
