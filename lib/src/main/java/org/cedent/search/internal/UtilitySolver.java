package org.cedent.search.internal;

import java.util.Optional;
import org.cedent.control.Answer;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.Method;
import org.cedent.control.internal.UtilityGrid;

/** Backward induction on the full state, for exponential utility against ruin. */
public final class UtilitySolver extends Method {
  public UtilitySolver(double effort) {
    super("backward-induction", effort);
  }

  @Override
  public Solver withEffort(double other) {
    return new UtilitySolver(other);
  }

  @Override
  public Optional<String> obstacle(Problem problem) {
    return UtilityGrid.needs(problem)
        .none(() -> new UtilityGrid(problem, resolution()).obstacle())
        .obstacle();
  }

  @Override
  protected Answer run(Problem problem, long seed) {
    return new UtilityGrid(problem, resolution()).optimize();
  }

  /** Twice the resolution is eight times the work, and the saved policy can hold no more. */
  private int resolution() {
    return effort > 1 ? 2 : 1;
  }
}
