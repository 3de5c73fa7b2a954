package org.cedent.control.internal.learners;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.internal.sampling.LargeLossSampler;
import org.cedent.claims.internal.sampling.UncertainBook;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.claims.internal.totals.CountTransform;
import org.cedent.control.internal.Investments;
import org.cedent.control.internal.RateEstimates;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SteadyPeriods;
import org.cedent.numerics.internal.Lazy;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.OfferCurve;
import org.cedent.treaty.internal.contracts.OccurrenceContract;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/**
 * A problem with periods as every learner sees it: its actions, its stages, its rewards and its
 * scale.
 */
public final class LearningProblem {

  /** The draws in a pool, over all stages, and the fewest for one. */
  private static final int POOL_SIZE = 16_384;

  private static final int LEAST_POOL_SIZE = 400;

  /** With more random numbers in a period, fewer periods are simulated. */
  private static final double USUAL_WORK = 40;

  /** A path with rates of its own meets so many new draws, the fewest that let it be split. */
  private static final int OUTCOMES_AT_OWN_RATES = 2;

  private static final double[] NO_ASSETS = {};

  public final ResolvedProblem problem;
  public final ActionSpace actions;
  public final SteadyPeriods<Stage> stages;
  public final Rewards rewards;
  public final RateEstimates rates;

  /** The number of {@link Draws} that a path meets in a period. */
  public final int outcomes;

  /** About a standard deviation of a period's result without cover, but finite under any tail. */
  public final double spread;

  private final Lazy<StartingPoint> start = new Lazy<>(() -> StartingPoint.of(this));

  public LearningProblem(ResolvedProblem problem) {
    this.problem = problem;
    actions = new ActionSpace(problem);
    stages = stages(problem, actions);
    rates = new RateEstimates(problem);
    outcomes = rates.count() == 0 ? StratifiedDraws.STRATA : OUTCOMES_AT_OWN_RATES;
    rewards = new Rewards(problem, stages);
    spread = spread(stages.at(0, false));
  }

  /** What a problem must be like. */
  public static Requirements requirements(ResolvedProblem problem) {
    return Requirements.ofAnyBook(problem)
        .periods()
        .resolvableLimit()
        .that(
            () -> problem.goal().costOfCapital().isEmpty(),
            "it needs a goal that is a mean over paths, which a cost of capital is not")
        .that(
            () -> !(problem.hasRuinLimit() && problem.goal().isRuinAlone()),
            "the least ruin needs no ruin limit")
        .that(
            () -> hasFiniteUtility(problem),
            "expected utility is minus infinity under the cover on offer: the tail is too heavy")
        .that(
            () -> !ratesMakeUtilityInfinite(problem),
            "expected utility is minus infinity under the cover on offer: the rates are too uncertain");
  }

  /** Even under the most cover. */
  private static boolean ratesMakeUtilityInfinite(ResolvedProblem problem) {
    double alpha = problem.goal().riskAversion();
    if (alpha == 0 || !problem.stated().hasUncertainRates() || !problem.offer().isPerOccurrence()) {
      return false;
    }
    var most =
        OccurrenceContract.require(problem.market().contractAt(new double[problem.dimensions()]));
    UncertainBook book = problem.yearlyBook().over(new RateEstimates(problem).exposedYears());
    double[] exponents =
        book.byLine(
            own ->
                new CountTransform(own.amounts().count())
                    .logMoment(most.inLine(own.line()).retained(own.amounts().claims()), alpha));
    return IntStream.range(0, exponents.length)
        .anyMatch(line -> Double.isInfinite(book.logMoment(line, exponents[line])));
  }

  /** An exposure changes only the counts, so the stages of one regime share their laws. */
  private static SteadyPeriods<Stage> stages(ResolvedProblem problem, ActionSpace actions) {
    Map<Boolean, LargeLossSampler> byRegime = new HashMap<>();
    return problem
        .stages()
        .mapWithConditions(
            (steady, conditions) -> {
              UncertainBook book = conditions.book(problem, steady);
              List<CompoundSum> parts = book.parts();
              LargeLossSampler first =
                  byRegime.computeIfAbsent(
                      conditions.catastrophe(), on -> new LargeLossSampler(parts));
              return new Stage(steady, book, actions, first.withCountsOf(parts));
            });
  }

  /** Judged by the middle of the offer. A sample would not show it. */
  private static boolean hasFiniteUtility(ResolvedProblem problem) {
    double alpha = problem.goal().riskAversion();
    if (alpha == 0) {
      return true;
    }
    Contract middle = problem.market().onOffer(OfferCurve.diagonal(problem.dimensions(), 0.5));
    Contract most = problem.market().onOffer(new double[problem.dimensions()]);
    if (!problem.offer().isPerOccurrence()) {
      boolean paysAllOfVastClaim =
          ResolvedContract.of(most).shareOfVastClaim(problem.book(), problem.book().expected())
              > 1 - 1e-9;
      return paysAllOfVastClaim
          || Double.isFinite(OccurrenceContract.orNoCover(most).logMoment(problem.book(), alpha));
    }
    boolean lightTail = Double.isFinite(problem.claims().momentGenerating(1e-3 * alpha));
    return lightTail
        || Double.isFinite(OccurrenceContract.require(middle).retained(problem.claims()).max());
  }

  /** What some outputs of a network stand for. Outputs of 0 are the {@link StartingPoint}. */
  public double[] logits(double[] outputs, int row) {
    double[] logits = Arrays.copyOfRange(outputs, row * actions.size(), (row + 1) * actions.size());
    double offset = start.get().logit();
    for (int k = 0; k < actions.dimensions; k++) {
      logits[k] += offset;
    }
    return logits;
  }

  /** The Lagrange multiplier with which a training begins. */
  public double firstRuinPrice() {
    return start.get().ruinPrice();
  }

  StartingPoint.Fixed bestFixed() {
    return start.get().bestFixed();
  }

  /** The draws of a stage that a training keeps at a time. */
  public int poolSize() {
    return poolSize(1);
  }

  /** The same for a training that keeps a share of the usual. */
  public int poolSize(double share) {
    return Math.max(LEAST_POOL_SIZE, (int) (share * POOL_SIZE / slowness() / stages.all().size()));
  }

  /** How many times longer than usual a period takes to simulate; at least 1. */
  public double slowness() {
    return Math.max(1, stages.mean(Stage::work) / USUAL_WORK);
  }

  /** The share of the capital in each asset, also where there is no choice. */
  public double[] assetWeights(double[] logits) {
    if (actions.assets > 0) {
      return actions.assetWeights(logits);
    }
    return problem.assets().isEmpty() ? NO_ASSETS : new double[] {1};
  }

  /** Draws the factor by which each asset grows. */
  public double[] growth(ContinuousSampler normal) {
    if (problem.assets().isEmpty()) {
      return NO_ASSETS;
    }
    double[] growth = new double[problem.assets().size()];
    Arrays.setAll(growth, j -> problem.assets().get(j).growth(problem.horizon(), normal.sample()));
    return growth;
  }

  public double investmentReturn(double[] weights, double[] growth) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += weights[j] * (growth[j] - 1);
    }
    return problem.capital() * sum;
  }

  public double expectedReturn(double[] weights) {
    return weights.length == 0 ? 0 : Investments.expectedReturn(problem, weights);
  }

  /** From the median of the gross claims to their 86% quantile; but at least a mean claim. */
  private double spread(Stage stage) {
    var draws = new StratifiedDraws(stage, 4000, RandomStreams.VALIDATION.stream(0, 0));
    return Math.max(draws.exceeded(0.14) - draws.exceeded(0.5), problem.claims().mean());
  }
}
