package org.cedent.rl.internal;

import java.util.List;
import java.util.Optional;
import org.cedent.control.Answer;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.Lowering;
import org.cedent.control.internal.Method;
import org.cedent.rl.LayerTrainer;
import org.cedent.rl.LayerTraining;
import org.cedent.rl.LineTrainer;
import org.cedent.rl.PpoSettings;
import org.cedent.rl.Reward;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.internal.ProgrammePaths;
import org.cedent.treaty.LayerTerms;
import org.cedent.treaty.internal.ByLine;

/** A {@link LayerTrainer} or a {@link LineTrainer} on the problem's own claims. */
public final class PpoSolver extends Method {
  public PpoSolver(double effort) {
    super("ppo", effort);
  }

  @Override
  public Solver withEffort(double other) {
    return new PpoSolver(other);
  }

  @Override
  public Optional<String> obstacle(Problem problem) {
    if (problem.offer() instanceof ByLine) {
      return LineTrainer.obstacle(problem);
    }
    return Lowering.layeredNeeds(problem)
        .that(() -> problem.offer() instanceof LayerTerms, "it adjusts layers, or cover by line")
        .that(
            () -> problem.periodCount().mean() <= ProgrammePaths.MAX_CLAIMS,
            "it draws every claim, and takes at most 100,000 in a period")
        .obstacle();
  }

  @Override
  protected Answer run(Problem problem, long seed) {
    return problem.offer() instanceof ByLine ? byLine(problem, seed) : byLayer(problem, seed);
  }

  /** In a steady book the signals say nothing of what is to come. */
  private Answer byLine(Problem problem, long seed) {
    var trainer = new LineTrainer(problem).withEffort(effort);
    LineTrainer.Agent agent =
        (problem.isSteady() ? trainer : trainer.seeing(LineTrainer.Signal.values())).train(seed);
    if (!agent.withinLimit()) {
      throw new NoSolutionException(
          NoSolutionException.Reason.NOT_FOUND,
          "PPO did not meet the ruin limit: the least ruin was " + agent.validation().ruin());
    }
    return Answer.of(agent.control());
  }

  private Answer byLayer(Problem problem, long seed) {
    LayeredInsurer model = Lowering.layered(problem);
    int copies =
        Integer.highestOneBit(
            (int) Math.max(64, Math.min(1024 * effort, 8192 / model.claimsPerPeriod())));
    var settings = new PpoSettings(64, copies, 32, 2, 2 * copies, 2e-3);
    int paths =
        (int)
            Math.max(
                1000,
                effort * Math.min(100_000, 1e8 / (8 + model.claimsPerPeriod() * model.periods())));
    var trainer =
        new LayerTrainer(
            model,
            problem.claims(),
            new Reward(0, 0, 0, true),
            settings,
            true,
            problem.ruinLimit(),
            paths);
    LayerTraining training = trainer.train(List.of(seed)).get(0);
    if (!training.withinLimit()) {
      throw new NoSolutionException(NoSolutionException.Reason.NOT_FOUND, "PPO " + training);
    }
    return Answer.of(Controls.tabulated(Control.of(training.programmes()), problem));
  }
}
