package org.cedent.search.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cedent.control.Answer;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.Lowering;
import org.cedent.control.internal.Method;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Proportion;
import org.cedent.search.DeepMonteCarlo;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.treaty.Programme;

/** {@link DeepMonteCarlo} over a menu from the offer. */
public final class ControlVariateSolver extends Method {
  /** On a path, so that a thousand paths can be stored. */
  static final int MAX_CLAIMS = 29_000;

  private static final int STEPS = 96;

  public ControlVariateSolver(double effort) {
    super("deep-monte-carlo", effort);
  }

  @Override
  public Solver withEffort(double other) {
    return new ControlVariateSolver(other);
  }

  @Override
  public Optional<String> obstacle(Problem problem) {
    return Lowering.layeredNeeds(problem).fewClaims(MAX_CLAIMS).obstacle();
  }

  @Override
  protected Answer run(Problem problem, long seed) {
    LayeredInsurer model = Lowering.layered(problem);
    int paths = paths(problem, 2e7 * Math.min(1, effort), 50_000 * effort);
    if (Proportion.upperBound(0, paths) > problem.ruinLimit()) {
      throw new NoSolutionException(
          NoSolutionException.Reason.NOT_FOUND,
          "the "
              + Amount.count(paths)
              + " paths that it can store are too few for a ruin limit of "
              + Amount.percent(problem.ruinLimit()));
    }
    // Caps so high that a hundredth of the allowed ruins would not reach them are as good as none.
    double rare = 0.01 * problem.ruinLimit() / (model.claimsPerPeriod() * model.periods());
    List<Programme> menu =
        IntStream.rangeClosed(0, STEPS)
            .mapToObj(k -> (Programme) problem.contract((double) k / STEPS))
            .filter(
                each ->
                    each.equals(problem.contract(1))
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

  /** So many paths hold about that many claims. */
  static int paths(Problem problem, double claims, double most) {
    return (int)
        Math.max(
            1000,
            Math.min(most, claims / (8 + problem.losses().count().mean() * problem.horizon())));
  }
}
