package org.cedent.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.gradient.internal.FourierSolver;
import org.cedent.gradient.internal.MalliavinSolver;
import org.cedent.hjb.internal.HjbSolver;
import org.cedent.neural.internal.NeuralSolver;
import org.cedent.rl.internal.PpoSolver;
import org.cedent.search.internal.ControlVariateSolver;
import org.cedent.search.internal.EvolutionSolver;
import org.cedent.search.internal.FixedSolver;
import org.cedent.search.internal.ProgrammeSolver;
import org.cedent.search.internal.SimulationSolver;
import org.cedent.search.internal.UtilitySolver;

/** Every method of the library, by name. The exact ones come first. */
public final class Solvers {
  private static final List<Solver> EXACT =
      List.of(new HjbSolver(1), new FourierSolver(), new UtilitySolver(1), new ProgrammeSolver(1));

  private static final List<Solver> OTHERS =
      List.of(
          new FixedSolver(),
          new NeuralSolver(1),
          new MalliavinSolver(1),
          new SimulationSolver(1),
          new ControlVariateSolver(1),
          new EvolutionSolver(1),
          new PpoSolver(1));

  private static final List<Solver> ALL = Stream.concat(EXACT.stream(), OTHERS.stream()).toList();

  private Solvers() {}

  /** All of them. Each gives its name as its {@code toString}. */
  public static List<Solver> all() {
    return ALL;
  }

  /** The method of that name, such as {@code dynamic-programming}. */
  public static Solver named(String name) {
    return ALL.stream()
        .filter(solver -> solver.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no method \"" + name + "\"; there are " + ALL));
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
    Optional<Solver> first =
        ALL.stream().filter(solver -> solver.obstacle(problem).isEmpty()).findFirst();
    return first.orElseThrow(
        () ->
            new NoSolutionException(
                NoSolutionException.Reason.UNSUPPORTED,
                ALL.stream()
                    .map(solver -> solver + ": " + solver.obstacle(problem).orElseThrow())
                    .collect(Collectors.joining(". ", "no method applies. ", ""))));
  }

  /** Whether a method finds the optimum up to a grid. */
  static boolean isExact(Solver solver) {
    return EXACT.contains(solver);
  }
}
