package org.cedent.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.learning.Architecture;
import org.cedent.study.internal.MethodCatalogue;

/**
 * Every method of the library, by name. The exact ones come first. Where one of those keeps to a
 * part of the policies, its answer has a caution that says so.
 */
public final class Solvers {
  private static final List<Solver> ALL = List.copyOf(MethodCatalogue.ALL);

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
