package org.cedent.control;

import java.util.Optional;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.surplus.internal.FluctuationLaw;

/** Refuses a {@link Problem} whose parts go together for no method, nor for the judge. */
final class SupportedCombinations {
  private static final String NEEDS_PLAIN_PERIODS = " periods, and neither assets nor inflation";

  private SupportedCombinations() {}

  static void require(ResolvedProblem problem) {
    FluctuationLaw.requireStable(problem.stated().fluctuation(), problem.periodLength());
    Requirements all = Requirements.ofAnyBook(problem);
    addPeriods(all, problem);
    if (!problem.isPeriodic()) {
      addContinuousTime(all, problem);
    }
    Optional<String> obstacle = all.obstacle();
    if (obstacle.isPresent()) {
      throw new NoSolutionException(NoSolutionException.Reason.UNSUPPORTED, obstacle.get());
    }
    // Adding a regime's occurrences refuses them if they are in other lines.
    problem.stated().regime().ifPresent(regime -> problem.losses().plus(regime.extra()));
    problem.offer().requireFits(problem.losses());
  }

  private static void addPeriods(Requirements all, ResolvedProblem problem) {
    boolean once = problem.periods() == 1;
    boolean noAssets = problem.assets().isEmpty();
    boolean noInflation = problem.losses().inflation() == 0;
    boolean plain = problem.isPeriodic() && noAssets && noInflation;
    boolean steady = problem.stated().isSteady();
    boolean onePlainYear = plain && once && problem.horizon() == 1 && steady;
    boolean quotes = !problem.offer().quotes().isEmpty();
    boolean byLineOrQuotes = quotes || problem.offer().byLine().isPresent();
    all.that(() -> once || noAssets, "assets need a single period")
        .that(() -> once || noInflation, "inflation needs a single period")
        .that(
            () -> plain || problem.losses().isCompound(),
            "attritional claims, and lines with count laws of their own, need"
                + NEEDS_PLAIN_PERIODS)
        .that(() -> plain || steady, "a regime or an exposure needs" + NEEDS_PLAIN_PERIODS)
        .that(() -> plain || !byLineOrQuotes, "cover by line and quotes need" + NEEDS_PLAIN_PERIODS)
        .that(
            () -> onePlainYear || problem.goal().costOfCapital().isEmpty(),
            "the cost of capital is that of one year: it needs a horizon of 1 and one period, without assets, inflation or a regime")
        .that(
            () -> !quotes || problem.hasYearlyPeriods(),
            "quotes are for a year, so there must be as many periods as years");
  }

  private static void addContinuousTime(Requirements all, ResolvedProblem problem) {
    all.that(
            problem.goal()::allowsContinuousTime,
            "continuous time has no final surplus: its goal is the least ruin or a discounted penalty")
        .that(
            problem.losses()::isPoisson,
            "continuous time needs Poisson counts; with periods, any count law will do")
        .that(() -> !problem.hasFluctuation(), "a fluctuation needs periods")
        .that(() -> !problem.hasBudget(), "a budget needs a horizon");
  }
}
