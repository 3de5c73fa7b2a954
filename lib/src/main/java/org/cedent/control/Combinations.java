package org.cedent.control;

import java.util.Optional;
import org.cedent.control.internal.Goals;
import org.cedent.control.internal.Needs;
import org.cedent.surplus.Fluctuation;
import org.cedent.surplus.internal.Levels;

/** Which parts of a {@link Problem} go together. */
final class Combinations {
  private Combinations() {}

  static void requireKnown(Problem problem) {
    Levels.requireStable(problem.fluctuation(), problem.periodLength());
    boolean once = problem.periods() == 1;
    var needs =
        new Needs(problem)
            .that(() -> once || problem.assets().isEmpty(), "assets need a single period")
            .that(
                () -> once || problem.losses().inflation() == 0, "inflation needs a single period");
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
  }
}
