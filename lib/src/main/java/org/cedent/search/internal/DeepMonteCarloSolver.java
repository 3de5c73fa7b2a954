package org.cedent.search.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.cedent.control.Answer;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.lowering.LayeredLowering;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Proportion;
import org.cedent.search.DeepMonteCarlo;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.treaty.Programme;

/** {@link DeepMonteCarlo} over a menu from the offer. */
public final class DeepMonteCarloSolver extends NamedSolver {
  /** On a path, so that a thousand paths can be stored. */
  static final int MAX_CLAIMS = 29_000;

  /** The menu has so many intervals of the offer. */
  private static final int STEPS = 96;

  /** At full effort it stores at most so many claims, and at most so many paths. */
  private static final double STORED_CLAIMS = 2e7;

  private static final double MAX_PATHS = 50_000;

  /** A stored path takes the room of so many claims besides its own. */
  private static final int PATH_OVERHEAD = 8;

  public DeepMonteCarloSolver(double effort) {
    super("deep-monte-carlo", effort);
  }

  @Override
  public NamedSolver withEffort(double other) {
    return new DeepMonteCarloSolver(other);
  }

  @Override
  public Requirements requirements(ResolvedProblem problem) {
    return LayeredLowering.requirements(problem).fewClaims(MAX_CLAIMS);
  }

  @Override
  public List<Caution> restrictions(ResolvedProblem problem) {
    return ofFixedTerms(problem);
  }

  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    LayeredInsurer model = LayeredLowering.model(problem);
    int paths = paths(problem, STORED_CLAIMS * Math.min(1, effort), MAX_PATHS * effort);
    if (Proportion.upperBound(0, paths) > problem.ruinLimit()) {
      throw new NoSolutionException(
          NoSolutionException.Reason.NOT_FOUND,
          "the "
              + Amount.count(paths)
              + " paths that it can store are too few for a ruin limit of "
              + Amount.percent(problem.ruinLimit()));
    }
    // Cover is as good as none if the chance that it ever pays is under a hundredth of the limit.
    double rare = 0.01 * problem.ruinLimit() / (model.claimsPerPeriod() * model.periods());
    List<Programme> menu =
        IntStream.rangeClosed(0, STEPS)
            .mapToObj(k -> (Programme) problem.market().contract((double) k / STEPS))
            .filter(
                each ->
                    each.equals(problem.market().contract(1))
                        || (model.affords(each) && each.ceded(problem.claims()).survival(0) > rare))
            .distinct()
            .toList();
    return Answer.of(
        Control.fixed(
            new DeepMonteCarlo(model, paths, seed)
                .best(menu, problem.ruinLimit())
                .best()
                .programme()));
  }

  /** The paths that hold about so many claims: at least a thousand, and at most {@code most}. */
  static int paths(ResolvedProblem problem, double claims, double most) {
    return (int)
        Math.max(
            1000,
            Math.min(
                most,
                claims / (PATH_OVERHEAD + problem.losses().count().mean() * problem.horizon())));
  }
}
