package org.cedent.study.internal.decision;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.search.internal.terms.Evaluator;
import org.cedent.study.internal.policy.PolicyTable;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.contracts.ResolvedContract;
import org.cedent.treaty.internal.contracts.Rounding;

/**
 * The advice in round amounts and in shares of 5%.
 *
 * @param today the rounded contract to start with
 * @param cost the value that rounding gives up, which is negative if it gains; absent if unknown
 * @param ruin of the rounded policy
 */
public record RoundedTerms(Contract today, Optional<Estimate> cost, Estimate ruin) {
  /** On common paths a difference needs only this part of the judge's paths. */
  private static final int PATHS_DIVISOR = 4;

  private static final int FEWEST_PATHS = 1000;

  /** Absent if today's terms are round already. The evaluator assesses fixed terms. */
  static Optional<RoundedTerms> of(AdviceFigures advice, Evaluator evaluator) {
    List<Contract> candidates =
        Stream.of(Rounding.values())
            .map(way -> rounded(advice.problem(), advice.today(), way))
            .filter(terms -> !terms.equals(advice.today()))
            .distinct()
            .toList();
    if (candidates.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        advice.policy().isFixed() ? ofFixed(advice, candidates, evaluator) : ofDynamic(advice));
  }

  /** The best of the roundings that keep the limit, or else the safest. */
  private static RoundedTerms ofFixed(
      AdviceFigures advice, List<Contract> candidates, Evaluator evaluator) {
    double limit = advice.problem().ruinLimit();
    Comparator<AssessedContract> byBreach =
        Comparator.comparingDouble(terms -> Math.max(limit, terms.ruinBound()));
    AssessedContract best =
        candidates.stream()
            .map(evaluator::assess)
            .min(byBreach.thenComparingDouble(terms -> -terms.score()))
            .orElseThrow();
    double cost = evaluator.assess(advice.today()).score() - best.score();
    Optional<Estimate> known = Optional.of(cost).filter(Double::isFinite).map(Estimate::exact);
    return new RoundedTerms(best.contract(), known, best.ruin());
  }

  /**
   * Every contract of the policy is rounded towards more cover, and both policies are simulated.
   */
  private static RoundedTerms ofDynamic(AdviceFigures advice) {
    ResolvedProblem problem = advice.problem();
    PolicyTable policy =
        advice.policy().map(terms -> rounded(problem, terms, Rounding.TOWARDS_MORE_COVER));
    var usual = MonteCarloRun.of(problem, RandomStreams.TEST, advice.scenario().seed());
    List<MonteCarloRun.Result> both =
        usual
            .withPaths(Math.max(FEWEST_PATHS, usual.paths() / PATHS_DIVISOR))
            .run(List.of(advice.policy(), policy));
    // The difference is known better than either figure, so it is added to the advice's own ruin.
    Estimate change = both.get(1).addedRuin();
    Estimate before = advice.recommended().ruin();
    double error = Math.hypot(before.error(), change.error());
    var ruin = new Estimate(Math.max(0, before.value() + change.value()), error);
    return new RoundedTerms(
        policy.contract(0, problem.capital(), 0, false), both.get(1).regret(), ruin);
  }

  /** Terms stay as they are if the round ones are not on offer, or over the budget. */
  private static Contract rounded(ResolvedProblem problem, Contract terms, Rounding way) {
    Contract round = ResolvedContract.of(terms).rounded(way);
    return problem.market().allows(round) ? round : terms;
  }
}
