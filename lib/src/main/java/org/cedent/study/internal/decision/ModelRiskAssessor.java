package org.cedent.study.internal.decision;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.Goal;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.search.internal.terms.GridEvaluator;
import org.cedent.study.internal.scenario.Cession;
import org.cedent.study.internal.scenario.LossModelSource;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Pricing;

/**
 * Tries the recommended policy under the laws that fit about as well, and under each bootstrap
 * refit. The premium and the price of cover stay as they were agreed.
 */
final class ModelRiskAssessor {
  /** So many ruins at the limit give a refit's ruin to 5% of itself. */
  private static final int RUINS_AT_LIMIT = 400;

  /** With no limit or a higher one, the paths are those for this limit. */
  private static final double HIGHEST_LIMIT = 0.05;

  /** Each trial has at most this part of the judge's paths, and still fewer in continuous time. */
  private static final double PERIODIC_DIVISOR = 5;

  private static final double CONTINUOUS_DIVISOR = 20;
  private static final int FEWEST_PATHS = 500;

  /** With many lines the rivals multiply, so only so many of the best fitting are tried. */
  private static final int MOST_RIVALS = 8;

  private final AdviceFigures advice;
  private final ParsedScenario scenario;

  ModelRiskAssessor(AdviceFigures advice) {
    this.advice = advice;
    scenario = advice.scenario();
  }

  ModelRisk assess() {
    List<LossModelSource.Rival> rivals =
        scenario.losses().source().rivals(scenario.needsPoisson()).stream()
            .sorted(Comparator.comparingDouble(rival -> rival.law().aicGap()))
            .limit(MOST_RIVALS)
            .toList();
    List<Integer> refits = IntStream.range(0, scenario.refits()).boxed().toList();
    return new ModelRisk(
        worth(scenario.problem()),
        rivals.isEmpty()
            ? List.of()
            : Progress.sideBySide("trying other laws", rivals, this::under),
        refits.isEmpty()
            ? List.of()
            : Progress.sideBySide("trying refits", refits, this::ruinUnderRefit));
  }

  private Optional<Estimate> ruinUnderRefit(int number) {
    LossModel losses;
    try {
      losses = scenario.refit(number);
    } catch (IllegalArgumentException noFit) {
      return Optional.empty();
    }
    return Optional.of(ruin(losses, scenario.problem()));
  }

  private ModelRisk.UnderRival under(LossModelSource.Rival rival) {
    LossModel losses;
    try {
      losses = scenario.losses().completed(rival.losses().get());
    } catch (IllegalArgumentException noFiniteMean) {
      return new ModelRisk.UnderRival(rival.law(), Optional.empty());
    }
    ResolvedProblem repriced =
        ResolvedProblem.of(scenario.with(losses).budget(Double.POSITIVE_INFINITY).build());
    var figures =
        new ModelRisk.Figures(
            losses.expected(),
            worth(repriced),
            ruin(losses, scenario.problem()),
            ruin(losses, repriced));
    return new ModelRisk.UnderRival(rival.law(), Optional.of(figures));
  }

  private double worth(ResolvedProblem problem) {
    return scenario.cover().hasQuotes()
        ? Cession.recoveries(problem, advice.today())
        : problem.price(advice.today());
  }

  /** Of the recommended policy under some losses, with the income and the prices of a problem. */
  private Estimate ruin(LossModel losses, ResolvedProblem priced) {
    Offer offer =
        scenario.cover().hasQuotes() ? priced.offer().terms() : new AtAgreedPrices(priced);
    ResolvedProblem problem =
        ResolvedProblem.rough(
            priced.stated().toBuilder()
                .losses(losses)
                .income(priced.income())
                .offer(offer)
                .goal(Goal.leastRuin())
                .ruinLimit(1)
                .budget(Double.POSITIVE_INFINITY)
                .build());
    if (advice.policy().isFixed() && GridEvaluator.requirements(problem).obstacle().isEmpty()) {
      return GridEvaluator.precise(problem).assess(advice.today()).ruin();
    }
    var run = MonteCarloRun.of(problem, RandomStreams.TEST, scenario.seed());
    return run.withPaths(paths()).assess(advice.policy()).ruin();
  }

  private long paths() {
    ResolvedProblem problem = scenario.problem();
    double wanted = RUINS_AT_LIMIT / Math.min(HIGHEST_LIMIT, problem.ruinLimit());
    double affordable =
        advice.paths() / (problem.isPeriodic() ? PERIODIC_DIVISOR : CONTINUOUS_DIVISOR);
    return (long) Math.max(FEWEST_PATHS, Math.min(wanted, affordable));
  }

  /** A problem's offer at that problem's prices, whatever the claims turn out to be. */
  private record AtAgreedPrices(ResolvedProblem priced) implements Offer {
    @Override
    public Contract contract(double position, Severity claims) {
      return priced.offer().terms().contract(position, priced.claims());
    }

    @Override
    public boolean isProportional() {
      return priced.offer().terms().isProportional();
    }

    @Override
    public Pricing pricing() {
      return (contract, count, claims) -> priced.periodLength() * priced.price(contract);
    }
  }
}
