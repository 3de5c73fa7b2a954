package org.cedent.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Judge;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.learning.Architecture;
import org.cedent.search.internal.dynamic.PolicyEvaluation;
import org.cedent.study.internal.MethodCatalogue;

/**
 * Every method of the library, by name. The exact ones come first. Where one of those keeps to a
 * part of the policies, its answer has a caution that says so.
 */
public final class Solvers {
  private static final List<Solver> ALL = List.copyOf(MethodCatalogue.ALL);

  /** Over more, the cells that span the whole horizon can be wider than a period's claims. */
  private static final int MAX_EVALUATED_PERIODS = 256;

  private Solvers() {}

  /** All of them. Each gives its name as its {@code toString}. */
  public static List<Solver> all() {
    return ALL;
  }

  /** The method of that name, such as {@code dynamic-programming}. */
  public static Solver named(String name) {
    return MethodCatalogue.named(name);
  }

  /** The method {@code pathwise}, with a network of another shape. */
  public static Solver pathwise(Architecture architecture) {
    return MethodCatalogue.pathwise(architecture);
  }

  /**
   * How a given control does, by backward induction and so without the {@link Judge}'s noise. The
   * problem must be one that {@code dynamic-programming} takes, in at most 256 periods. The control
   * may see the period, the regime and the surplus, and buy up to 512 different contracts.
   *
   * <p>The grid does not follow a path beyond its ruin. So the mean surplus of a control that still
   * changes its contract after ruin has a wide error, which bounds what that can do. So has a rule
   * whose threshold lies just where the path without claims arrives. With only a few claim sizes,
   * the control must be fixed terms or a solver's table.
   *
   * @throws NoSolutionException if the problem or the control is beyond that
   */
  public static Assessment evaluate(Problem problem, Control control) {
    Optional<String> obstacle =
        problem.periods() > MAX_EVALUATED_PERIODS
            ? Optional.of("there are over " + MAX_EVALUATED_PERIODS + " periods")
            : named("dynamic-programming").obstacle(problem);
    if (obstacle.isPresent()) {
      throw new NoSolutionException(
          NoSolutionException.Reason.UNSUPPORTED,
          "dynamic programming cannot evaluate a policy here, but the Judge can simulate it: "
              + obstacle.get());
    }
    return PolicyEvaluation.of(ResolvedProblem.of(problem), control);
  }

  /** Those that apply to a problem. */
  public static List<Solver> applying(Problem problem) {
    return ALL.stream().filter(solver -> solver.obstacle(problem).isEmpty()).toList();
  }

  /**
   * The most accurate method that applies.
   *
   * @throws NoSolutionException with each method's obstacle, if none does
   */
  public static Solver best(Problem problem) {
    Optional<NamedSolver> first = MethodCatalogue.best(ResolvedProblem.of(problem));
    return first.orElseThrow(
        () ->
            new NoSolutionException(
                NoSolutionException.Reason.UNSUPPORTED,
                ALL.stream()
                    .map(solver -> solver + ": " + solver.obstacle(problem).orElseThrow())
                    .collect(Collectors.joining(". ", "no method applies. ", ""))));
  }
}
