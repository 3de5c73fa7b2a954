package org.cedent.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cedent.Layered.TIGHT;
import static org.cedent.Layered.insurer;
import static org.cedent.Models.assertAgree;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.numerics.Estimate;
import org.cedent.search.Candidate.Interval;
import org.cedent.surplus.ProgrammePolicy;
import org.cedent.surplus.ProgrammeSimulator;
import org.cedent.treaty.Programme;
import org.junit.jupiter.api.Test;

class SearchTest {
  private static final ProgrammeSimulator TEST = new ProgrammeSimulator(TIGHT, 200_000, 1);
  private static final List<Programme> MENU =
      Stream.concat(
              Stream.of(Programme.NONE),
              IntStream.rangeClosed(8, 15).mapToObj(k -> Programme.above(10 * k, 0.2)))
          .toList();

  @Test
  void bothStaticSearchesReachTheReferenceWithinTheLimit() {
    Candidate plain = new MonteCarloSearch(TIGHT, 50_000, 1).best(MENU, 0.01);
    var deep = new DeepMonteCarlo(TIGHT, 50_000, 1).best(MENU, 0.01);
    for (Candidate best : List.of(plain, deep.best())) {
      var outcome = TEST.evaluate(ProgrammePolicy.fixed(best.programme()));
      assertThat(1000 + 200 * TIGHT.profit(best.programme())).isGreaterThanOrEqualTo(1815);
      assertThat(outcome.ruin().value()).isLessThan(0.01);
      assertAgree(estimate(best.ruin()), outcome.ruin(), 0.002);
      assertAgree(estimate(best.surplus()), outcome.surplus());
    }
    assertThat(deep.varianceRatio()).isGreaterThan(1.2);
    // With 400 resamples, the ends of a percentile interval are good to about a tenth.
    assertThat(estimate(plain.ruin()).error() / Math.sqrt(plain.ruin().value() / 50_000))
        .isBetween(0.8, 1.2);
  }

  /** At the highest price the insurer loses money even without claims. */
  @Test
  void storedPathsAgreeWithAPeriodByPeriodWalk() {
    var model = insurer(300, 1e9);
    var sample = new SearchPaths(model, 2000, 3);
    for (double price : new double[] {0, 10, 33.5}) {
      var programme = Programme.above(30, 0.02);
      for (int path = 0; path < sample.count; path++) {
        double[] losses = new double[200];
        for (int j = 0; j < sample.sizes[path].length; j++) {
          losses[sample.periods[path][j]] += programme.retained(sample.sizes[path][j]);
        }
        double surplus = 300;
        boolean ruined = false;
        for (double loss : losses) {
          surplus += model.income() - price - loss;
          ruined |= surplus < 0;
        }
        assertThat(sample.ruined(path, programme, price)).isEqualTo(ruined);
      }
    }
  }

  @Test
  void dynamicProgrammingDeliversWhatItPredictsAndBeatsAnyFixedProgramme() {
    List<Programme> ladder =
        Stream.concat(
                Stream.of(Programme.NONE),
                Stream.of(40, 80, 130, 200, 350, 600).map(a -> Programme.above(a, 0.2)))
            .toList();
    var best = new DynamicProgramme(TIGHT).best(ladder, 0.01);
    var outcome = TEST.evaluate(best.policy());
    // The grid's own error: cells are 4 wide, and log ruin falls by about 1 per 200 of capital.
    assertAgree(outcome.ruin(), new Estimate(best.ruin(), 0.0001));
    assertAgree(outcome.surplus(), new Estimate(best.surplus(), 1));
    assertThat(best.ruin()).isBetween(0.0098, 0.01);
    assertThat(outcome.surplus().value()).isGreaterThan(1928.1);
  }

  @Test
  void aRichInsurerBuysNothing() {
    var rich = insurer(20_000, 150_000);
    assertThat(new MonteCarloSearch(rich, 2000, 1).best(MENU, 0.01).programme())
        .isEqualTo(Programme.NONE);
    assertThat(new DeepMonteCarlo(rich, 2000, 1).best(MENU, 0.01).best().programme())
        .isEqualTo(Programme.NONE);
    assertThat(new DynamicProgramme(rich).best(MENU, 0.01).policy().programme(0, 20_000, false))
        .isEqualTo(Programme.NONE);
  }

  @Test
  void evolutionIsRepeatableAndItsFrontTradesSurplusForRuin() {
    var search = new Evolution(TIGHT, 30, 20, 4000, 1);
    List<Candidate> front = search.front();
    assertThat(search.front()).isEqualTo(front);
    assertThat(front.stream().map(point -> point.surplus().value()))
        .isSorted()
        .hasSizeGreaterThan(5);
    assertThat(front)
        .anyMatch(point -> point.ruin().value() < 0.016 && point.surplus().value() > 1814.6);
  }

  @Test
  void theKneeIsFurthestFromTheChord() {
    List<Candidate> front =
        List.of(point(1000, 0), point(1700, 0.01), point(1900, 0.04), point(2000, 0.1));
    assertThat(Evolution.knee(front)).isEqualTo(front.get(1));
  }

  @Test
  void anUnreachableLimitIsExplained() {
    var poor = insurer(100, 150_000);
    assertThatThrownBy(() -> new MonteCarloSearch(poor, 1000, 1).best(MENU, 0.01))
        .hasMessageContaining("unreachable");
    assertThatThrownBy(() -> new DynamicProgramme(poor).best(MENU, 0.01))
        .hasMessageContaining("unreachable");
  }

  private static Candidate point(double surplus, double ruin) {
    return new Candidate(
        Programme.NONE, new Interval(surplus, surplus, surplus), new Interval(ruin, ruin, ruin));
  }

  private static Estimate estimate(Interval interval) {
    return new Estimate(interval.value(), (interval.high() - interval.low()) / 3.92);
  }
}
