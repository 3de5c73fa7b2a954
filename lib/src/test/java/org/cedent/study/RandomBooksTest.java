package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Judge;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.Estimate;
import org.cedent.study.internal.decision.Recommendation;
import org.cedent.study.internal.scenario.Objective;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the advice on random books to a judge with a seed of its own. For a longer run, set the
 * system properties {@code cedent.books} and {@code cedent.firstBook}.
 */
class RandomBooksTest {
  private static final int BOOKS = Integer.getInteger("cedent.books", 12);
  private static final int FIRST = Integer.getInteger("cedent.firstBook", 1);
  private static final Map<String, Integer> TALLY = new TreeMap<>();

  static IntStream seeds() {
    return IntStream.range(FIRST, FIRST + BOOKS);
  }

  @AfterAll
  static void printTally() {
    System.out.println("Random books: " + TALLY);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theAdviceHoldsInAnyCurrencyAndMoreChoiceNeverHarmsInSilence(int seed) throws IOException {
    var book = new RandomBook(seed);
    String text = book.toml(book.currency, false);
    Scenario scenario = Scenario.parse(text, Path.of(""));
    Study study;
    try {
      study = Study.of(scenario);
    } catch (NoSolutionException refusal) {
      assertThat(refusal.getMessage())
          .as(text)
          .containsPattern("unreachable|too heavy|objectives surplus|whole premium");
      assertThat(solved(book.toml(1, false))).as(text).isEmpty();
      if (refusal.reason() == NoSolutionException.Reason.INFEASIBLE) {
        assertThat(solved(book.toml(1, true))).as(text).isEmpty();
        assertThatNoFixedTermsKeepTheLimit(scenario.problem(), text);
      }
      TALLY.merge(book.kind + " " + refusal.reason(), 1, Integer::sum);
      return;
    }
    assertThatTheJudgeAgrees(study, scenario.problem(), text);

    double unit = book.kind.startsWith("surplus") ? book.currency : 1;
    double tolerance = tolerance(study) / unit;
    double plain =
        study.solved.recommendation().source() == Recommendation.Source.METHOD
            ? solved(book.toml(1, false)).orElseThrow()
            : score(Study.of(Scenario.parse(book.toml(1, false), Path.of(""))));
    assertThat(score(study) / unit).as(text).isCloseTo(plain, within(tolerance / 5));
    boolean beaten =
        solved(book.toml(1, true)).filter(narrow -> narrow > plain + tolerance).isPresent();
    if (beaten) {
      assertThat(study.advice().cautions())
          .as(book.toml(1, true))
          .anyMatch(line -> line.contains("a better policy may exist; it would add"));
    }
    String verdict =
        MonteCarloRun.isCutShort(scenario.parsed.problem()) ? " not confirmed" : " agreed";
    TALLY.merge(book.kind + (beaten ? " beaten, as it warned" : verdict), 1, Integer::sum);
  }

  /** Four binomial errors, from the number of paths, and 1% for the grid. */
  private static void assertThatTheJudgeAgrees(Study study, Problem problem, String text) {
    assertThat(study.solved.recommendation().check().isDisputed())
        .as(text + "\n" + study.advice().cautions())
        .isFalse();
    var judge = new Judge(problem, 99);
    Assessment judged = judge.assess(study.policy());
    Estimate ruin = study.recommended().ruin();
    double sampling =
        4 * Math.sqrt(ruin.value() * (1 - ruin.value()) / judge.paths()) + 4.0 / judge.paths();
    double allowed = sampling + 0.01 * ruin.value();
    assertThat(judged.ruin().value()).as(text).isLessThan(ruin.value() + allowed);
    assertThat(ruin.value()).as(text).isLessThanOrEqualTo(problem.ruinLimit());
    assertThat(ruin.error())
        .as(text)
        .isLessThan((problem.ruinLimit() < 1 ? 0.03 : 0.1) * ruin.value() + 1e-5);
    // In continuous time the judge stops early, and so gives a lower bound on ruin and penalty.
    if (problem.isPeriodic()) {
      assertThat(judged.ruin().value()).as(text).isGreaterThan(ruin.value() - allowed);
    }
    judged
        .value()
        .ifPresent(
            value -> {
              double noise = Math.min(4 * value.error(), 0.1 * Math.abs(value.value()) + sampling);
              assertThat(value.value())
                  .as(text)
                  .isGreaterThan(score(study) - noise - tolerance(study));
              if (problem.isPeriodic()) {
                assertThat(value.value())
                    .as(text)
                    .isLessThan(score(study) + noise + tolerance(study));
              }
            });
  }

  private static void assertThatNoFixedTermsKeepTheLimit(Problem problem, String text) {
    List<Control> fixed =
        IntStream.rangeClosed(0, 10)
            .mapToObj(k -> Control.fixed(problem.contract(k / 10.0)))
            .toList();
    double bound = problem.ruinLimit() - 4 * Math.sqrt(problem.ruinLimit() / 20_000);
    assertThat(new Judge(problem, 99).withPaths(20_000).assess(fixed))
        .as(text)
        .allMatch(one -> one.ruin().value() > bound);
  }

  /** Higher is better. */
  private static double score(Study study) {
    return study.solved.advice().recommended().score();
  }

  /** 1% of a probability or a utility; for a mean surplus, 1% of what the cover takes from it. */
  private static double tolerance(Study study) {
    if (study.solved.advice().scenario().objective() != Objective.SURPLUS_UNDER_RUIN_LIMIT) {
      return 0.01 * Math.abs(score(study)) + 1e-6;
    }
    double uninsured = study.uninsured().value().orElseThrow().value();
    return 0.01 * (uninsured - score(study)) + 1e-5 * Math.abs(uninsured);
  }

  /** The default method's own value, unless it refuses. */
  private static Optional<Double> solved(String text) throws IOException {
    Scenario scenario = Scenario.parse(text, Path.of(""));
    try {
      Answer answer = Solvers.named(scenario.method("")).solve(scenario.problem(), 1);
      return answer.claim().flatMap(Assessment::value).map(Estimate::value);
    } catch (NoSolutionException refusal) {
      return Optional.empty();
    }
  }
}
