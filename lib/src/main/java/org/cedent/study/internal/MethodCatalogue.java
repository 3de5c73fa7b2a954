package org.cedent.study.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cedent.control.Solver;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.gradient.internal.FourierSolver;
import org.cedent.gradient.internal.MalliavinSolver;
import org.cedent.hjb.internal.HjbSolver;
import org.cedent.learning.Architecture;
import org.cedent.neural.internal.NeuralSolver;
import org.cedent.neural.internal.pathwise.PathwiseSolver;
import org.cedent.rl.internal.PpoSolver;
import org.cedent.search.internal.BackwardInductionSolver;
import org.cedent.search.internal.DeepMonteCarloSolver;
import org.cedent.search.internal.DynamicProgrammingSolver;
import org.cedent.search.internal.EvolutionSolver;
import org.cedent.search.internal.FixedTermsSolver;
import org.cedent.search.internal.MonteCarloSolver;
import org.cedent.search.internal.bayesian.BayesianRecursionSolver;

/** Every method of the library, the most accurate first. */
public final class MethodCatalogue {
  private static final double USUAL_EFFORT = 1;

  /** These find the optimum up to a grid. */
  private static final List<NamedSolver> EXACT =
      List.of(
          new HjbSolver(USUAL_EFFORT),
          new FourierSolver(),
          new BackwardInductionSolver(USUAL_EFFORT),
          new DynamicProgrammingSolver(USUAL_EFFORT),
          new BayesianRecursionSolver());

  private static final NamedSolver PATHWISE = new PathwiseSolver(Optional.empty(), USUAL_EFFORT);
  private static final NamedSolver MONTE_CARLO = new MonteCarloSolver(USUAL_EFFORT);

  private static final List<NamedSolver> OTHERS =
      List.of(
          new FixedTermsSolver(),
          new NeuralSolver(USUAL_EFFORT),
          new MalliavinSolver(USUAL_EFFORT),
          PATHWISE,
          MONTE_CARLO,
          new DeepMonteCarloSolver(USUAL_EFFORT),
          new EvolutionSolver(USUAL_EFFORT),
          new PpoSolver(USUAL_EFFORT));

  public static final List<NamedSolver> ALL =
      Stream.concat(EXACT.stream(), OTHERS.stream()).toList();

  private MethodCatalogue() {}

  /**
   * The most accurate that applies. An exact method that keeps to a part of the policies gives way
   * to one that does not. Over a single period there is no policy to learn, so a search does better
   * than a network.
   */
  public static Optional<NamedSolver> best(ResolvedProblem problem) {
    Predicate<NamedSolver> applies = solver -> solver.obstacle(problem).isEmpty();
    return EXACT.stream()
        .filter(applies.and(solver -> solver.restrictions(problem).isEmpty()))
        .findFirst()
        .or(() -> ALL.stream().filter(applies).findFirst())
        .map(
            first ->
                first.equals(PATHWISE) && problem.periods() == 1 && applies.test(MONTE_CARLO)
                    ? MONTE_CARLO
                    : first);
  }

  public static NamedSolver pathwise(Architecture architecture) {
    return new PathwiseSolver(Optional.of(architecture), USUAL_EFFORT);
  }

  /** Whether it finds the optimum, up to a grid, wherever it has no restriction. */
  public static boolean isExact(Solver solver) {
    return EXACT.stream().anyMatch(solver::equals);
  }

  public static Optional<NamedSolver> find(String name) {
    return ALL.stream().filter(solver -> solver.toString().equals(name)).findFirst();
  }

  public static NamedSolver named(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no method \"" + name + "\"; there are " + ALL));
  }
}
