package org.cedent.control;

import java.util.Optional;

/** A method. It lowers a {@link Problem} to the model of its own engine, or says why it cannot. */
@FunctionalInterface
public interface Solver {

  /**
   * The best control that this method finds. The same seed gives the same answer.
   *
   * @throws NoSolutionException if there is an obstacle, or nothing found meets the constraints
   */
  Answer solve(Problem problem, long seed);

  /** Why this method does not apply to a problem, in a sentence; empty if it does. */
  default Optional<String> obstacle(Problem problem) {
    return Optional.empty();
  }

  /**
   * This method with about so many times its usual cells, paths or steps, from 1/16 to 16. A method
   * with nothing to refine returns itself.
   */
  default Solver withEffort(double effort) {
    return this;
  }
}
