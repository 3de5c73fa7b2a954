package org.cedent.neural.internal.pathwise;

import org.cedent.control.internal.Learner;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.learners.LearnedPolicy;
import org.cedent.control.internal.learners.LearningProblem;
import org.cedent.control.internal.learners.Trained;
import org.cedent.learning.Architecture;
import org.cedent.learning.internal.Network;

/** One network for any problem with periods, trained by gradients through the simulated surplus. */
public final class PathwiseSolver extends Learner {
  private final Architecture architecture;

  public PathwiseSolver(Architecture architecture, double effort) {
    super("pathwise", effort);
    this.architecture = architecture;
  }

  @Override
  public NamedSolver withEffort(double other) {
    return new PathwiseSolver(architecture, other);
  }

  @Override
  protected Trained train(LearningProblem task, long seed) {
    Network.preload();
    try (var training = new PathwiseTraining(task, architecture, effort, seed)) {
      var policy = new LearnedPolicy(task, training.run(), false);
      return Trained.of(task, policy, training.price, effort, seed);
    }
  }
}
