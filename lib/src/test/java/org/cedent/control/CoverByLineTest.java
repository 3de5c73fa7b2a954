package org.cedent.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cedent.Models.assertAgree;
import static org.cedent.Models.heldThroughout;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.cedent.claims.Copula;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.numerics.Estimate;
import org.cedent.study.Benchmark;
import org.cedent.study.Solvers;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.Treaty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoverByLineTest {
  private static Contract today(Answer answer, Problem problem) {
    return answer.control().contract(0, problem.capital(), 0, false);
  }

  private static double cap(Contract cover, String line) {
    return Treaty.EXCESS_OF_LOSS.retention(((LineCover) cover).line(line)).orElseThrow();
  }

  /** Without joint events the caps are log(1 + loading)/0.1. */
  @ParameterizedTest
  @CsvSource({
    "independent, 1, 2.458, 4.886, -0.657403, 1",
    "comonotone, 1, 1.548, 4.820, -0.669111, 1e6",
    "independent, 0, 4.0547, 5.8779, NaN, 1e-3"
  })
  void exponentialLinesMatchTheReferences(
      String copula, double together, double first, double second, double value, double unit) {
    LossModel.Builder lines =
        LossModel.builder()
            .line("a", Severity.exponential(2 * unit), Frequency.poisson(1))
            .line("b", Severity.exponential(4 * unit), Frequency.poisson(0.5));
    LossModel losses =
        (together > 0
                ? lines.events(Frequency.poisson(together), Copula.named(copula, 0), "a", "b")
                : lines)
            .build();
    Problem problem =
        Problem.builder()
            .capital(5 * unit)
            .losses(losses)
            .loading(0.3)
            .horizon(1)
            .periods(1)
            .offer(
                Offer.byLine(List.of(Reinsurance.excessOfLoss(0.5), Reinsurance.excessOfLoss(0.8))))
            .goal(Goal.of(new UtilityAndRuin(1, 0.1 / unit)))
            .build();
    Answer answer = Solvers.best(problem).solve(problem, 1);
    assertThat(cap(today(answer, problem), "a") / unit).isCloseTo(first, withinPercentage(0.5));
    assertThat(cap(today(answer, problem), "b") / unit).isCloseTo(second, withinPercentage(0.5));
    if (together > 0) {
      assertThat(answer.claim().orElseThrow().value().orElseThrow().value())
          .isCloseTo(value, within(2e-6));
    }
    assertThat(
            new Judge(problem, 1)
                .withPaths(50_000)
                .assess(answer.control())
                .agreesWith(answer.claim().orElseThrow()))
        .isTrue();
  }

  @Test
  void theThreeLineBookMatchesTheReferences() {
    Problem problem = Benchmark.named("lines").problem();
    Assessment bare = heldThroughout(problem, Programme.NONE).assessment();
    assertThat(bare.value().orElseThrow().value()).isCloseTo(5275.9, within(0.05));
    assertThat(bare.ruin().value()).isCloseTo(0.0454, within(2e-4));
    Answer best = Solvers.best(problem).withEffort(0.5).solve(problem, 1);
    // The reference has caps 30% apart, so finer ones must do a little better.
    assertThat(best.claim().orElseThrow().value().orElseThrow().value()).isBetween(5102.0, 5115.0);
    assertThat(cap(today(best, problem), "A")).isCloseTo(240, withinPercentage(15));
    assertThat(cap(today(best, problem), "C")).isCloseTo(530, withinPercentage(15));
    assertThat(
            new Judge(problem, 1)
                .withPaths(60_000)
                .assess(best.control())
                .agreesWith(best.claim().orElseThrow()))
        .isTrue();
  }

  @Test
  void noPairOnAGridBeatsTheSearchInASmallHeavyBook() {
    LossModel losses =
        LossModel.builder()
            .line("a", Severity.pareto(1.5, 1), Frequency.poisson(2))
            .line("b", Severity.lognormal(1, 0.6), Frequency.poisson(5))
            .events(Frequency.poisson(0.5), Copula.gaussian(0.5), "a", "b")
            .build();
    Problem problem =
        Problem.builder()
            .capital(22)
            .losses(losses)
            .loading(0.25)
            .horizon(1)
            .periods(1)
            .offer(Offer.byLine(List.of(Reinsurance.excessOfLoss(1), Reinsurance.quotaShare(0.3))))
            .goal(Goal.meanSurplus())
            .ruinLimit(0.005)
            .build();
    double found =
        Solvers.best(problem).solve(problem, 1).claim().orElseThrow().value().orElseThrow().value();
    double onGrid =
        IntStream.range(0, 100)
            .mapToObj(
                k ->
                    heldThroughout(
                        problem, problem.contractAt(0.04 + 0.015 * (k / 10), (1 + k % 10) / 10.0)))
            .filter(one -> one.ruinBound() <= 0.005)
            .mapToDouble(one -> one.assessment().value().orElseThrow().value())
            .max()
            .orElseThrow();
    assertThat(found).isBetween(onGrid - 1e-3, onGrid + 0.3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 3000})
  void linesWithTheirOwnDispersionAndAttritionalClaimsAgreeWithTheJudge(double size) {
    LossModel losses =
        LossModel.builder()
            .line("a", Severity.gamma(2, 1), new Frequency(size, 6))
            .line("b", Severity.lognormal(1, 1), Frequency.poisson(size / 2))
            .events(Frequency.poisson(size / 3), Copula.clayton(0.4), "a", "b")
            .build()
            .withAttritional(4 * size, 0.5 / Math.sqrt(size));
    Problem problem =
        Problem.builder()
            .capital(14 * Math.sqrt(size))
            .losses(losses)
            .loading(0.001)
            .horizon(1)
            .periods(2)
            .offer(Offer.byLine(Collections.nCopies(2, Reinsurance.excessOfLoss(0.002))))
            .goal(Goal.meanSurplus())
            .build();
    Contract cover = problem.contractAt(0.6, 0.5);
    assertAgree(
        heldThroughout(problem, cover).assessment().ruin(),
        new Judge(problem, 1).withPaths(100_000).assess(Control.fixed(cover)).ruin());
    assertThat(Solvers.named("backward-induction").obstacle(problem))
        .get()
        .asString()
        .contains("one count law");
  }

  @Test
  void aRegimeAndAGrowingBookHaveTheMeanOfTheirChainAndCanBeSeen() {
    LossModel losses =
        LossModel.builder().line("a", Severity.exponential(1), Frequency.poisson(10)).build();
    var regime = new Regime(0.5, 2, losses.times(0.3));
    Problem problem =
        Problem.builder()
            .capital(10)
            .losses(losses)
            .loading(0.2)
            .horizon(4)
            .periods(4)
            .regime(regime)
            .exposure(year -> 1 + year)
            .offer(Offer.byLine(List.of(Reinsurance.quotaShare(0.5))))
            .goal(Goal.meanSurplus())
            .build();
    Contract all = problem.contractAt(0);
    Control inStorms =
        new Control() {
          @Override
          public Contract contract(int period, double surplus, double level, boolean ruined) {
            return Programme.NONE;
          }

          @Override
          public Contract contract(Situation now) {
            assertThat(now.exposure(0))
                .isCloseTo((1 + now.period()) * (now.catastrophe() ? 13 : 10), within(1e-9));
            return now.catastrophe() ? all : Programme.NONE;
          }
        };
    double mean = 10;
    double on = 0;
    for (int year = 0; year < 4; year++) {
      mean += (1 + year) * (12 - (1 - on) * 10 - on * 1.5 * 13);
      on = on * Math.exp(-0.5) + (1 - on) * (1 - Math.exp(-0.5));
    }
    assertAgree(
        new Judge(problem, 1).withPaths(20_000).assess(inStorms).value().orElseThrow(),
        Estimate.exact(mean));
    assertThat(Solvers.named("fixed-terms").obstacle(problem)).get().asString().contains("regime");
  }
}
