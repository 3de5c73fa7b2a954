package org.cedent.rl.internal;

import java.util.List;
import org.cedent.control.Answer;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.lowering.LayeredLowering;
import org.cedent.rl.LayerTrainer;
import org.cedent.rl.LayerTraining;
import org.cedent.rl.LineTrainer;
import org.cedent.rl.PpoSettings;
import org.cedent.rl.Reward;
import org.cedent.surplus.LayeredInsurer;
import org.cedent.surplus.internal.simulation.ProgrammePaths;

/** A {@link LayerTrainer} or a {@link LineTrainer} on the problem's own claims. */
public final class PpoSolver extends NamedSolver {
  /** In a period, under cover by line. */
  private static final int MAX_OCCURRENCES = 10_000;

  public PpoSolver(double effort) {
    super("ppo", effort);
  }

  @Override
  public NamedSolver withEffort(double other) {
    return new PpoSolver(other);
  }

  @Override
  public Requirements requirements(ResolvedProblem problem) {
    if (problem.offer().byLine().isPresent()) {
      return requirementsByLine(problem);
    }
    return LayeredLowering.requirements(problem)
        .that(() -> problem.offer().layers().isPresent(), "it adjusts layers, or cover by line")
        .that(
            () -> problem.periodCount().mean() <= ProgrammePaths.MAX_CLAIMS,
            "it draws every claim, and takes at most 100,000 in a period");
  }

  /** What a {@link LineTrainer} needs. */
  public static Requirements requirementsByLine(ResolvedProblem problem) {
    return Requirements.ofAnyBook(problem)
        .that(() -> problem.offer().byLine().isPresent(), "it needs cover by line")
        .noFluctuation()
        .meanSurplusUnderLimit()
        .that(
            () -> problem.periodCount().mean() <= MAX_OCCURRENCES,
            "it draws every occurrence, and takes at most 10,000 in a period");
  }

  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    return problem.offer().byLine().isPresent() ? byLine(problem, seed) : byLayer(problem, seed);
  }

  /** In a steady book the signals say nothing of what is to come. */
  private Answer byLine(ResolvedProblem problem, long seed) {
    var trainer = new LineTrainer(problem.stated()).withEffort(effort);
    LineTrainer.Agent agent =
        (problem.stated().isSteady() ? trainer : trainer.seeing(LineTrainer.Signal.values()))
            .train(seed);
    if (!agent.withinLimit()) {
      throw new NoSolutionException(
          NoSolutionException.Reason.NOT_FOUND,
          "PPO did not meet the ruin limit: the least ruin was " + agent.validation().ruin());
    }
    return Answer.of(agent.control());
  }

  private Answer byLayer(ResolvedProblem problem, long seed) {
    LayeredInsurer model = LayeredLowering.model(problem);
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
