package org.cedent.control;

import java.util.List;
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
    if (problem.stated().hasUncertainRates()) {
      addUncertainRates(all, problem);
    }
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

  private static void addUncertainRates(Requirements all, ResolvedProblem problem) {
    boolean plain = problem.assets().isEmpty() && problem.losses().inflation() == 0;
    all.that(() -> plain && problem.isPeriodic(), "uncertain rates need" + NEEDS_PLAIN_PERIODS)
        .that(
            () -> problem.goal().costOfCapital().isEmpty(),
            "the cost of capital needs known rates; over its one year, a negative binomial count is the same as an uncertain rate");
    List<String> names = problem.losses().lines();
    double[] variations = problem.stated().rateVariations();
    double[] ownClaims = problem.yearlyBook().byLine(claims -> claims.amounts().count().mean());
    for (int line = 0; line < variations.length; line++) {
      boolean canVary = variations[line] == 0 || ownClaims[line] > 0;
      String subject = names.isEmpty() ? "the book" : "the line \"" + names.get(line) + "\"";
      all.that(
          () -> canVary,
          "an uncertain rate is that of claims in one line alone, with a Poisson or negative binomial count of their own, and %s has none"
              .formatted(subject));
    }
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
