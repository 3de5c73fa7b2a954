package org.cedent.study.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cedent.control.NoSolutionException;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.study.internal.MethodCatalogue;

/** The methods that a scenario can use. Each solver's own obstacle decides whether it is one. */
public final class MethodChoice {
  private MethodChoice() {}

  /**
   * The first of the objective's preferred methods whose requirements the problem meets. If the
   * problem is then too large or too heavy-tailed for that method, it is refused rather than given
   * to a lesser one.
   */
  public static NamedSolver byDefault(ParsedScenario scenario) {
    List<NamedSolver> preferred =
        scenario.objective().preferredMethods().stream().map(MethodCatalogue::named).toList();
    return preferred.stream()
        .filter(solver -> solver.requirements(scenario.problem()).obstacle().isEmpty())
        .findFirst()
        .orElse(preferred.get(0));
  }

  /** The names of those without an obstacle: the default first, and then the most accurate. */
  public static List<String> applicableNames(ParsedScenario scenario) {
    return Stream.concat(Stream.of(byDefault(scenario)), MethodCatalogue.ALL.stream())
        .distinct()
        .filter(solver -> obstacle(scenario, solver).isEmpty())
        .map(NamedSolver::toString)
        .toList();
  }

  /** The method of that name, or the default for an empty one. Refuses one that does not apply. */
  public static NamedSolver named(ParsedScenario scenario, String name) {
    NamedSolver usual = byDefault(scenario);
    if (name.isEmpty() || name.equals(usual.toString())) {
      return usual;
    }
    Optional<NamedSolver> solver = MethodCatalogue.find(name);
    if (solver.isEmpty()) {
      throw refusal(scenario, "there is no method \"" + name + "\"", "these apply");
    }
    Optional<String> obstacle = obstacle(scenario, solver.get());
    if (obstacle.isPresent()) {
      throw refusal(
          scenario,
          "the method \"%s\" does not fit the objective %s with the treaty %s (%s)"
              .formatted(name, scenario.objective(), scenario.cover().treaty, obstacle.get()),
          "these do");
    }
    return solver.get();
  }

  private static NoSolutionException refusal(
      ParsedScenario scenario, String cause, String introduction) {
    List<String> others = applicableNames(scenario);
    String choices =
        others.isEmpty() ? "no method applies" : introduction + ": " + String.join(", ", others);
    return new NoSolutionException(NoSolutionException.Reason.UNSUPPORTED, cause + "; " + choices);
  }

  /**
   * A study sets every answer beside fixed terms. In continuous time and with assets, the default
   * method's engine assesses those, so its obstacle stops every other method too.
   */
  private static Optional<String> obstacle(ParsedScenario scenario, NamedSolver solver) {
    ResolvedProblem problem = scenario.problem();
    boolean needsDefault = !problem.isPeriodic() || !problem.assets().isEmpty();
    return solver
        .obstacle(problem)
        .or(() -> needsDefault ? byDefault(scenario).obstacle(problem) : Optional.empty());
  }
}
