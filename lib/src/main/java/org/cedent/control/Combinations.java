package org.cedent.control;

import java.util.Optional;
import org.cedent.claims.internal.Joint;
import org.cedent.control.internal.Goals;
import org.cedent.control.internal.Needs;
import org.cedent.surplus.Fluctuation;
import org.cedent.surplus.internal.Levels;
import org.cedent.treaty.internal.ByLine;
import org.cedent.treaty.internal.Quotes;
import org.cedent.treaty.internal.Tower;

/** Which parts of a {@link Problem} go together. */
final class Combinations {
  private Combinations() {}

  static void requireKnown(Problem problem) {
    Levels.requireStable(problem.fluctuation(), problem.periodLength());
    boolean once = problem.periods() == 1;
    var needs =
        Needs.ofAnyBook(problem)
            .that(() -> once || problem.assets().isEmpty(), "assets need a single period")
            .that(
                () -> once || problem.losses().inflation() == 0, "inflation needs a single period");
    addBook(needs, problem);
    if (!problem.isPeriodic()) {
      Goal goal = problem.goal();
      needs
          .that(
              () -> goal instanceof Goals.LeastRuin || goal instanceof Goals.Penalised,
              "continuous time has no final surplus: its goal is the least ruin or a discounted penalty")
          .that(
              problem.losses()::isPoisson,
              "continuous time needs Poisson counts; with periods, any count law will do")
          .that(() -> problem.fluctuation().equals(Fluctuation.NONE), "a fluctuation needs periods")
          .that(() -> Double.isInfinite(problem.budget()), "a budget needs a horizon");
    }
    Optional<String> obstacle = needs.obstacle();
    if (obstacle.isPresent()) {
      throw new NoSolutionException(NoSolutionException.Reason.UNSUPPORTED, obstacle.get());
    }
    requireMatching(problem);
  }

  private static void addBook(Needs needs, Problem problem) {
    boolean plain =
        problem.isPeriodic() && problem.assets().isEmpty() && problem.losses().inflation() == 0;
    boolean oneYear = problem.periods() == 1 && problem.horizon() == 1;
    boolean quotes = problem.offer() instanceof Quotes;
    String unless = " periods, and neither assets nor inflation";
    needs
        .that(
            () -> plain || problem.losses().isCompound(),
            "attritional claims, and lines with count laws of their own, need" + unless)
        .that(() -> plain || problem.isSteady(), "a regime or an exposure needs" + unless)
        .that(
            () -> plain || !(quotes || problem.offer() instanceof ByLine),
            "cover by line and quotes need" + unless)
        .that(
            () ->
                !(problem.goal() instanceof Goals.CostOfCapital)
                    || (plain && oneYear && problem.isSteady()),
            "the cost of capital is that of one year: it needs a horizon of 1 and one period, without assets, inflation or a regime")
        .that(
            () -> !quotes || Math.abs(problem.periodLength() - 1) < 1e-12,
            "quotes are for a year, so there must be as many periods as years");
  }

  private static void requireMatching(Problem problem) {
    // These refuse lines that do not match or are never hit, and quotes that overlap.
    problem.regime().ifPresent(regime -> problem.losses().plus(regime.extra()));
    if (problem.offer() instanceof ByLine lines) {
      problem.losses().lines().forEach(problem.losses()::line);
      lines.contract(1, problem.claims());
    } else if (problem.offer() instanceof Quotes quoted) {
      new Tower(quoted.quotes(), Joint.width(problem.claims()));
    }
  }
}
