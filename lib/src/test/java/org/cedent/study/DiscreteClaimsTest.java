package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.numerics.Estimate;
import org.cedent.surplus.FiniteTimeRuin;
import org.cedent.treaty.ClaimContract;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Quote;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;

/** With few claims of a few sizes, a policy's figures follow from listing all its paths. */
class DiscreteClaimsTest {
  /** Amounts are merged on multiples of this, and paths less likely than the second are dropped. */
  private static final double ROUNDING = 1e-9;

  private static final double UNLIKELY = 1e-13;

  private record Figures(double meanSurplus, double ruin) {}

  /** Poisson claims of equally likely sizes, in yearly periods. */
  private record Book(double capital, double rate, double[] sizes, double loading, int years) {
    Problem.Builder under(Reinsurance offer) {
      return Problem.builder()
          .capital(capital)
          .losses(LossModel.poisson(rate, Severity.empirical(sizes)))
          .loading(loading)
          .horizon(years)
          .periods(years)
          .offer(offer);
    }

    Figures enumerate(Control control, double reinsurersLoading) {
      Map<Long, Double> alive = Map.of(rounded(capital), 1.0);
      double mean = capital + years * loading * kept(Programme.NONE);
      double ruin = 0;
      for (int year = 0; year < years; year++) {
        var onceRuined = (ClaimContract) control.contract(year, -1, 0, true);
        mean -= ruin * reinsurersLoading * ceded(onceRuined);
        Map<Long, Double> next = new HashMap<>();
        for (var state : alive.entrySet()) {
          double surplus = state.getKey() * ROUNDING;
          var contract = (ClaimContract) control.contract(year, surplus, 0, false);
          mean -= state.getValue() * reinsurersLoading * ceded(contract);
          double price = (1 + reinsurersLoading) * ceded(contract);
          double funds = surplus + (1 + loading) * kept(Programme.NONE) - price;
          add(survivors(funds, contract), state.getValue(), next);
        }
        alive = next;
        ruin = 1 - alive.values().stream().mapToDouble(chance -> chance).sum();
      }
      return new Figures(mean, ruin);
    }

    /** What a year's claims leave of the funds, where that is not negative. */
    private Map<Long, Double> survivors(double funds, ClaimContract contract) {
      Map<Long, Double> left = new HashMap<>();
      Map<Long, Double> givenCount = funds < 0 ? Map.of() : Map.of(rounded(funds), 1.0);
      double chance = Math.exp(-rate);
      for (int count = 1; count < rate || chance > UNLIKELY; count++) {
        add(givenCount, chance, left);
        chance *= rate / count;
        Map<Long, Double> afterOneMore = new HashMap<>();
        for (var state : givenCount.entrySet()) {
          for (double size : sizes) {
            long rest = state.getKey() - rounded(contract.retained(size));
            if (rest >= 0) {
              afterOneMore.merge(rest, state.getValue() / sizes.length, Double::sum);
            }
          }
        }
        givenCount = afterOneMore;
      }
      return left;
    }

    private double kept(ClaimContract contract) {
      return rate * Arrays.stream(sizes).map(contract::retained).average().orElseThrow();
    }

    private double ceded(ClaimContract contract) {
      return kept(Programme.NONE) - kept(contract);
    }
  }

  @Test
  void claimsOfOneSize() {
    var book = new Book(19.37, 0.47, new double[] {10.3}, 0.213, 4);
    assertTrueToItsPolicy("dynamic-programming", book, Reinsurance.excessOfLoss(0.52), 0.05);
    assertTrueToItsPolicy("fixed-terms", book, Reinsurance.excessOfLoss(0.52), 0.05);
  }

  @Test
  void manyClaimsOfOneSize() {
    var book = new Book(12.3, 50, new double[] {1}, 0.1, 3);
    assertTrueToItsPolicy("dynamic-programming", book, Reinsurance.quotaShare(0.15), 0.01);
  }

  @Test
  void claimsOfSeveralSizes() {
    var book = new Book(5, 0.8, new double[] {1, 1, 1, 2, 2, 5, 12}, 0.2, 3);
    assertTrueToItsPolicy("dynamic-programming", book, Reinsurance.excessOfLoss(0.9), 0.15);
    assertTrueToItsPolicy("fixed-terms", book, Reinsurance.excessOfLoss(0.9), 0.15);
  }

  @Test
  void aSurplusOfExactlyZeroIsNotRuin() {
    var book = new Book(20, 0.5, new double[] {10}, 1, 6);
    double exact = book.enumerate(Control.fixed(Programme.NONE), 0).ruin();
    var fixed = new FiniteTimeRuin(Frequency.poisson(0.5), Severity.empirical(10), 10, 6);
    Estimate ruin = fixed.probability(20);
    assertThat(ruin.value()).isCloseTo(exact, within(ruin.error()));
    assertThat(ruin.error()).isLessThan(1e-3 * exact);
  }

  @Test
  void fiftyWholeSizes() {
    double[] sizes = IntStream.rangeClosed(1, 50).asDoubleStream().toArray();
    // By Panjer's recursion on the whole numbers.
    Estimate ruin =
        new FiniteTimeRuin(Frequency.poisson(1), Severity.empirical(sizes), 30, 5).probability(60);
    assertThat(ruin.value()).isCloseTo(0.179525, within(1e-6));
  }

  @Test
  void atomsTooManyToFollowEnterTheError() {
    var book = new Book(20, 310, new double[] {1}, 10.0 / 310, 3);
    double exact = book.enumerate(Control.fixed(Programme.NONE), 0).ruin();
    var fixed = new FiniteTimeRuin(Frequency.poisson(310), Severity.empirical(1), 320, 3);
    Estimate ruin = fixed.probability(20);
    assertThat(ruin.value()).isCloseTo(exact, within(ruin.error()));
    assertThat(ruin.error()).isLessThan(0.1 * exact);
  }

  /** A dynamic programme on the exact surpluses reaches 0.14818, and backward induction 0.164. */
  @Test
  void theBestMethodForTheLeastRuinFollowsTheAtoms() {
    var book = new Book(6, 0.5, new double[] {7.7}, 0.1, 5);
    Problem problem = book.under(Reinsurance.excessOfLoss(0.6)).goal(Goal.leastRuin()).build();
    Control best = Solvers.best(problem).solve(problem, 1).control();
    assertThat(book.enumerate(best, 0.6).ruin()).isCloseTo(0.14818, within(2e-4));
    assertThat(Solvers.named("backward-induction").solve(problem, 1).cautions())
        .anyMatch(caution -> caution.contains("a few fixed sizes"));
  }

  /**
   * Full cover loses 1 in a year whose claims pass the deductible, and three such years take just
   * over the capital. A share a little below 1 leaves a spike there. Simulation gives 0.0205.
   */
  @Test
  void nearlyAllOfAStopLossDoesNotHideRuin() {
    Problem problem =
        yearly(3, LossModel.poisson(8, Severity.exponential(1)))
            .capital(2.999)
            .offer(Offer.quotes(List.of(Quote.stopLoss(30, 10, 1)), 10))
            .goal(Goal.leastRuin())
            .build();
    Estimate ruin = Solvers.named("fixed-terms").solve(problem, 1).claim().orElseThrow().ruin();
    assertThat(ruin.value()).isCloseTo(0.0205, within(1e-3));
  }

  /** Only a first retention from 5.9 to 6.1 survives two claims and lets no claim buy safety. */
  @Test
  void aNarrowWindowOfFirstRetentionsIsFound() {
    var book = new Book(10.1, 0.5, new double[] {10}, 0.2, 4);
    Problem problem = book.under(Reinsurance.excessOfLoss(1)).goal(Goal.leastRuin()).build();
    Answer answer = Solvers.best(problem).solve(problem, 1);
    assertThat(book.enumerate(answer.control(), 1).ruin()).isCloseTo(0.11528, within(1e-5));
    assertThat(answer.cautions()).anyMatch(caution -> caution.contains("a few fixed sizes"));
  }

  @Test
  void aRefusalDoesNotSpeakForEveryPolicy() {
    var book = new Book(10, 0.5, new double[] {10}, 0.2, 4);
    Problem problem =
        book.under(Reinsurance.excessOfLoss(1)).goal(Goal.meanSurplus()).ruinLimit(0.1).build();
    assertThatExceptionOfType(NoSolutionException.class)
        .isThrownBy(() -> Solvers.best(problem).withEffort(0.25).solve(problem, 1))
        .matches(refusal -> refusal.reason() == NoSolutionException.Reason.NOT_FOUND);
  }

  private static Problem.Builder yearly(int years, LossModel losses) {
    return Problem.builder().losses(losses).loading(0.25).horizon(years).periods(years);
  }

  private static void assertTrueToItsPolicy(
      String method, Book book, Reinsurance offer, double limit) {
    Problem problem = book.under(offer).goal(Goal.meanSurplus()).ruinLimit(limit).build();
    Answer answer = Solvers.named(method).solve(problem, 1);
    Assessment stated = answer.claim().orElseThrow();
    Figures exact = book.enumerate(answer.control(), offer.loading());
    assertThat(exact.ruin()).isLessThanOrEqualTo(limit);
    assertThat(stated.ruin().value()).isCloseTo(exact.ruin(), within(stated.ruin().error()));
    assertThat(stated.ruin().error()).isLessThan(1e-3 * limit);
    Estimate value = stated.value().orElseThrow();
    assertThat(value.value()).isCloseTo(exact.meanSurplus(), within(value.error() + 1e-6));
  }

  private static void add(Map<Long, Double> chances, double weight, Map<Long, Double> into) {
    chances.forEach(
        (amount, chance) -> {
          if (weight * chance > UNLIKELY) {
            into.merge(amount, weight * chance, Double::sum);
          }
        });
  }

  private static long rounded(double amount) {
    return Math.round(amount / ROUNDING);
  }
}
