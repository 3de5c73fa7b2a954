package org.cedent.study.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cedent.control.Solver;
import org.cedent.control.internal.NamedSolver;
import org.cedent.gradient.internal.FourierSolver;
import org.cedent.gradient.internal.MalliavinSolver;
import org.cedent.hjb.internal.HjbSolver;
import org.cedent.neural.internal.NeuralSolver;
import org.cedent.rl.internal.PpoSolver;
import org.cedent.search.internal.BackwardInductionSolver;
import org.cedent.search.internal.DeepMonteCarloSolver;
import org.cedent.search.internal.DynamicProgrammingSolver;
import org.cedent.search.internal.EvolutionSolver;
import org.cedent.search.internal.FixedTermsSolver;
import org.cedent.search.internal.MonteCarloSolver;

/** Every method of the library, the most accurate first. */
public final class MethodCatalogue {
  /** These find the optimum up to a grid. */
  private static final List<NamedSolver> EXACT =
      List.of(
          new HjbSolver(1),
          new FourierSolver(),
          new BackwardInductionSolver(1),
          new DynamicProgrammingSolver(1));

  private static final List<NamedSolver> OTHERS =
      List.of(
          new FixedTermsSolver(),
          new NeuralSolver(1),
          new MalliavinSolver(1),
          new MonteCarloSolver(1),
          new DeepMonteCarloSolver(1),
          new EvolutionSolver(1),
          new PpoSolver(1));

  public static final List<NamedSolver> ALL =
      Stream.concat(EXACT.stream(), OTHERS.stream()).toList();

  private MethodCatalogue() {}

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
