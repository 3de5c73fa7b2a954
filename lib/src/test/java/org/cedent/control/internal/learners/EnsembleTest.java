package org.cedent.control.internal.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.cedent.claims.Copula;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.sampling.LargeLossSampler;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.Regime;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Sample;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.search.internal.terms.GridEvaluator;
import org.cedent.surplus.Fluctuation;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Quote;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.internal.OfferCurve;
import org.junit.jupiter.api.Test;

class EnsembleTest {
  private static Problem.Builder book() {
    return Problem.builder()
        .capital(40)
        .losses(LossModel.poisson(6, Severity.pareto(2.2, 1.5)))
        .loading(0.3)
        .horizon(8)
        .periods(8)
        .offer(Reinsurance.excessOfLoss(0.4))
        .goal(Goal.meanSurplus());
  }

  /** Plain paths would need a hundred times as many periods for this error. */
  @Test
  void aRareRuinAgreesWithTheGrid() {
    var task = new LearningProblem(ResolvedProblem.of(book().capital(25).ruinLimit(0.001).build()));
    double[] logits = {-1.5};
    Contract terms = task.actions.contract(task.actions.rungs(logits));
    Assessment exact = GridEvaluator.precise(task.problem).assess(terms).assessment();
    Assessment found = validated(task, logits);
    assertThat(exact.ruin().value()).isBetween(1e-5, 1e-2);
    assertThat(found.ruin().error()).isLessThan(0.04 * exact.ruin().value());
    assertThat(found.ruin().value())
        .isCloseTo(exact.ruin().value(), within(3.5 * found.ruin().error()));
  }

  @Test
  void aGoalThatGoesOnAfterRuinAgreesWithTheJudgeUnderARegimeAndAFluctuation() {
    Problem problem =
        book()
            .capital(6)
            .regime(new Regime(0.02, 2, LossModel.poisson(6, Severity.exponential(2))))
            .fluctuation(new Fluctuation(0.3, 0.5, 1))
            .goal(path -> Math.atan(path.surplus() / 10) - path.deficit() / 5)
            .build();
    var task = new LearningProblem(ResolvedProblem.of(problem));
    double[] logits = {-1};
    Control fixed = Control.fixed(task.actions.contract(task.actions.rungs(logits)));
    assertThat(validated(task, logits).agreesWith(new Judge(problem, 1).assess(fixed))).isTrue();
  }

  /** The rule buys cover in line a after many claims there, so its profit depends on the rates. */
  @Test
  void uncertainRatesAgreeWithTheJudgeUnderEveryKindOfOffer() {
    LossModel lines =
        LossModel.builder()
            .line("a", Severity.lognormal(0, 0.7), new Frequency(4, 1.5))
            .line("b", Severity.exponential(2), Frequency.poisson(2))
            .events(Frequency.poisson(1), Copula.gumbel(0.5), "a", "b")
            .build();
    Problem.Builder book =
        book()
            .capital(15)
            .losses(lines)
            .uncertainRates(0.8, 0.3)
            .horizon(3)
            .periods(3)
            .exposure(year -> 1.2);
    for (Offer offer :
        List.of(
            Reinsurance.excessOfLoss(0.4),
            Offer.byLine(List.of(Reinsurance.quotaShare(0.3), Reinsurance.excessOfLoss(0.4))),
            Offer.quotes(List.of(Quote.stopLoss(20, 15, 2)), 15))) {
      Problem problem = book.offer(offer).build();
      var task = new LearningProblem(ResolvedProblem.of(problem));
      var policy =
          new LearnedPolicy(
              task,
              now ->
                  OfferCurve.diagonal(
                      offer.dimensions(), now.claimsSoFar(0) > 6 * now.period() ? 2 : -3),
              false);
      Assessment found = new Validation(task, policy, 0.05, 1).assess(0, 1);
      Assessment judged = new Judge(problem, 1).withPaths(20_000).assess(policy.control(0));
      assertThat(found.agreesWith(judged)).as("%s against %s", found, judged).isTrue();
      assertThat(found.value().orElseThrow().error()).isLessThan(0.5);
    }
  }

  /**
   * Under quota shares the kept amounts are correlated just as the gross ones, so only the skewness
   * differs.
   */
  @Test
  void pooledLinesPutTogetherAgreeWithTheWholeContract() {
    LossModel lines =
        LossModel.builder()
            .line("a", Severity.exponential(1), Frequency.poisson(300))
            .line("b", Severity.gamma(2, 1))
            .events(Frequency.poisson(200), Copula.gumbel(0.5), "a", "b")
            .build();
    Offer shares = Offer.byLine(Collections.nCopies(2, Reinsurance.quotaShare(0.4)));
    var task = new LearningProblem(ResolvedProblem.of(book().losses(lines).offer(shares).build()));
    Stage stage = task.stages.at(0, false);
    int[] rungs = task.actions.rungs(new double[] {1, -1});
    Terms quick = stage.terms(rungs);
    Terms exact = stage.exactTerms(rungs);
    assertThat(quick.premium()).isCloseTo(exact.premium(), within(1e-6));
    for (Claims claims : stage.draw(new double[100], RandomStreams.TEST.stream(1, 0))) {
      assertThat(quick.outgo(claims)).isCloseTo(exact.outgo(claims), within(0.02 * task.spread));
    }
  }

  /** Every pool is tilted to this mean, so an error in it would bias a whole training. */
  @Test
  void theCappedMeanIsThatOfTheDraws() {
    LossModel lines =
        LossModel.builder()
            .line("a", Severity.pareto(1.2, 1), Frequency.poisson(4))
            .line("b", Severity.gamma(2, 1))
            .events(new Frequency(3, 2), Copula.gumbel(0.5), "a", "b")
            .build();
    double[][] events = {{1, 0}, {0, 2}, {3, 4}, {20, 0}};
    for (LossModel losses :
        List.of(
            lines.withAttritional(5, 0.3),
            LossModel.resampling(List.of("a", "b"), Frequency.poisson(8), events),
            LossModel.poisson(0.2, Severity.lognormal(0, 1)),
            LossModel.poisson(5000, Severity.pareto(1.5, 1)))) {
      Problem problem = book().losses(losses).periods(16).build();
      Stage stage = new LearningProblem(ResolvedProblem.of(problem)).stages.at(0, false);
      double[] weights = new double[2000 * LargeLossSampler.CYCLE];
      Claims[] draws = stage.draw(weights, RandomStreams.TEST.stream(1, 0));
      double[] errors = new double[draws.length];
      Arrays.setAll(errors, k -> weights[k] * (stage.capped(draws[k]) - stage.cappedMean()));
      Estimate error = Sample.of(errors).mean();
      assertThat(error.value()).as("%s", losses).isCloseTo(0, within(4 * error.error()));
    }
  }

  /**
   * A cap c on exponential claims costs in proportion to exp(-c), whatever the offer's own scale.
   */
  @Test
  void aRungIsTheLogitOfTheShareThatIsSpent() {
    double[] positions = CoverLadder.positions(position -> Math.exp(-1e4 * position), 20);
    assertThat(positions[0]).isEqualTo(1);
    assertThat(positions[19]).isZero();
    for (int rung = 4; rung < 17; rung++) {
      double share = Math.exp(-1e4 * positions[rung]);
      assertThat(Math.log(share / (1 - share))).isCloseTo(CoverLadder.LOWEST + rung, within(0.06));
    }
  }

  private static Assessment validated(LearningProblem task, double[] logits) {
    return new Validation(task, new LearnedPolicy(task, now -> logits, false), 1, 1).assess(0, 1);
  }
}
