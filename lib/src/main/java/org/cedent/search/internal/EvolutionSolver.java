package org.cedent.search.internal;

import java.util.Comparator;
import java.util.List;
import org.cedent.control.Answer;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.control.internal.lowering.LayeredLowering;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.search.Candidate;
import org.cedent.search.Evolution;
import org.cedent.search.internal.terms.SimulationEvaluator;
import org.cedent.treaty.Contract;

/**
 * {@link Evolution}, and then the richest programme of its front that keeps the limit on new paths.
 */
public final class EvolutionSolver extends NamedSolver {

  /** Enough to spread along a front of two objectives, at full effort. */
  private static final int POPULATION = 32;

  private static final int GENERATIONS = 100;

  /** Thousands of programmes are tried on the paths, so there are few. */
  private static final double STORED_CLAIMS = 2e6;

  private static final double MAX_PATHS = 10_000;

  /** The front is checked on this part of the judge's paths. */
  private static final int CHECKING_DIVISOR = 4;

  public EvolutionSolver(double effort) {
    super("nsga-ii", effort);
  }

  @Override
  public NamedSolver withEffort(double other) {
    return new EvolutionSolver(other);
  }

  @Override
  public Requirements requirements(ResolvedProblem problem) {
    return LayeredLowering.requirements(problem)
        .that(() -> problem.offer().layers().isPresent(), "it adjusts layers")
        .fewClaims(DeepMonteCarloSolver.MAX_CLAIMS);
  }

  @Override
  public List<Caution> restrictions(ResolvedProblem problem) {
    return ifTermsCouldChange(problem);
  }

  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    int paths = DeepMonteCarloSolver.paths(problem, STORED_CLAIMS, MAX_PATHS);
    List<Candidate> front =
        new Evolution(
                LayeredLowering.model(problem),
                (int) (GENERATIONS * effort),
                POPULATION,
                paths,
                seed)
            .front();
    var usual = MonteCarloRun.of(problem, RandomStreams.VALIDATION, seed);
    var evaluator = new SimulationEvaluator(usual.withPaths(usual.paths() / CHECKING_DIVISOR));
    List<Contract> programmes = front.stream().<Contract>map(Candidate::programme).toList();
    return evaluator.assessAll(programmes).stream()
        .filter(terms -> terms.keeps(problem.ruinLimit()))
        .max(Comparator.comparingDouble(AssessedContract::score))
        .map(best -> Answer.of(Control.fixed(best.contract())))
        .orElseThrow(
            () ->
                new NoSolutionException(
                    NoSolutionException.Reason.NOT_FOUND,
                    "NSGA-II found no fixed programme within the ruin limit"));
  }
}
