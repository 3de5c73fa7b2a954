package org.cedent.neural.internal.pathwise;

import java.util.Optional;
import org.cedent.control.internal.Learner;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.learners.LearnedPolicy;
import org.cedent.control.internal.learners.LearningProblem;
import org.cedent.control.internal.learners.Trained;
import org.cedent.learning.Architecture;
import org.cedent.learning.internal.Network;

/** One network for any problem with periods, trained by gradients through the simulated surplus. */
public final class PathwiseSolver extends Learner {
  /**
   * Each uncertain rate needs hidden units of its own, so with more than these the default is wide.
   */
  private static final int FEW_RATES = 3;

  private static final Architecture WIDE = Architecture.of(64, 64);

  private final Optional<Architecture> architecture;

  /** Without an architecture, it takes one that suits the problem. */
  public PathwiseSolver(Optional<Architecture> architecture, double effort) {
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
    Architecture usual = task.rates.count() > FEW_RATES ? WIDE : Architecture.STANDARD;
    try (var training = new PathwiseTraining(task, architecture.orElse(usual), effort, seed)) {
      var policy = new LearnedPolicy(task, training.run(), false);
      return Trained.of(task, policy, training.price, effort, seed);
    }
  }
}
