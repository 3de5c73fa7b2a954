package org.cedent.rl.internal;

import org.cedent.control.Problem;
import org.cedent.control.internal.Learner;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.SteadyPeriods;
import org.cedent.control.internal.learners.LearningProblem;
import org.cedent.control.internal.learners.Trained;
import org.cedent.rl.LineTrainer;

/** A {@link LineTrainer} on the problem's own claims. */
public final class PpoSolver extends Learner {
  public PpoSolver(double effort) {
    super("ppo", effort);
  }

  @Override
  public NamedSolver withEffort(double other) {
    return new PpoSolver(other);
  }

  /**
   * Recent losses say nothing of what is to come, and without a regime or an exposure no signal
   * does.
   */
  @Override
  protected Trained train(LearningProblem task, long seed) {
    Problem problem = task.problem.stated();
    var trainer = new LineTrainer(problem).withEffort(effort);
    if (!SteadyPeriods.allAsStated(problem)) {
      trainer = trainer.seeing(LineTrainer.Signal.EXPOSURES, LineTrainer.Signal.CATASTROPHE_INDEX);
    }
    LineTrainer.Agent agent = trainer.train(seed);
    return new Trained(agent.control(), agent.validation(), agent.withinLimit());
  }
}
