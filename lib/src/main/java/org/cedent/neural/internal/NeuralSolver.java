package org.cedent.neural.internal;

import java.util.Optional;
import org.cedent.claims.Arrivals;
import org.cedent.control.Answer;
import org.cedent.control.Control;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SolverCautions;
import org.cedent.control.internal.lowering.UtilityGrid;
import org.cedent.neural.Input;
import org.cedent.neural.NeuralPolicy;
import org.cedent.neural.Schedule;
import org.cedent.neural.SurrogateLoss;
import org.cedent.neural.Trainer;
import org.cedent.neural.Training;
import org.cedent.surplus.Policy;
import org.cedent.surplus.SurplusModel;
import org.cedent.surplus.internal.ModelScales;
import org.cedent.treaty.Reinsurance;

/** A retention network that sees the surplus, the time and past ruin, assessed on the grid. */
public final class NeuralSolver extends NamedSolver {
  /** Retentions are rounded to so many parts of their range, to keep the contracts few. */
  private static final int PARTS = 2048;

  /** A batch draws about so many claims, on 1,000 to 4,096 paths. */
  private static final double CLAIMS_PER_BATCH = 1e6;

  /** The most at full effort. Training usually stops earlier, when the loss no longer falls. */
  private static final int BATCHES = 1500;

  public NeuralSolver(double effort) {
    super("neural", effort);
  }

  @Override
  public NamedSolver withEffort(double other) {
    return new NeuralSolver(other);
  }

  @Override
  public Requirements requirements(ResolvedProblem problem) {
    return UtilityGrid.requirements(problem)
        .treaty()
        .noBudget()
        .noInflation()
        .fewClaims(ModelScales.MAX_CLAIMS)
        .that(() -> problem.periods() <= 500, "it takes at most 500 periods");
  }

  @Override
  protected Optional<String> sizeObstacle(ResolvedProblem problem) {
    return new UtilityGrid(problem, 1).obstacle().or(() -> overflow(problem));
  }

  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    var grid = new UtilityGrid(problem, 1);
    SurplusModel model = model(problem, grid);
    int paths =
        (int)
            Math.max(1000, Math.min(4096, CLAIMS_PER_BATCH / (8 + ModelScales.totalClaims(model))));
    var schedule = new Schedule((int) (BATCHES * effort), paths, 25, 3e-3);
    Training training =
        new Trainer(new SurrogateLoss(10 / ModelScales.unit(model)), schedule)
            .seeing(Input.TIME, Input.PAST_RUIN)
            .train(model, grid.goal, seed);
    Policy policy = rounded(training.policy());
    Answer answer =
        Answer.of(Control.of(policy, model.reinsurance().treaty()), grid.evaluate(policy));
    return cautionUnlessPoisson(
        problem,
        training.stoppedEarly()
            ? answer
            : answer.withCaution(
                new SolverCautions.TrainingNotConverged(training.toString()).text()));
  }

  private static Optional<String> overflow(ResolvedProblem problem) {
    var grid = new UtilityGrid(problem, 1);
    boolean hasRange =
        grid.highestRetention() > problem.offer().treaty().orElseThrow().minRetention();
    return hasRange && grid.goal.isFinite(model(problem, grid))
        ? Optional.empty()
        : Optional.of(
            "at some retentions the utility is beyond the range of floating point: lower the risk aversion, or narrow the bounds");
  }

  /** Training needs a largest cap, and one far above 1/α would make the loss overflow. */
  private static SurplusModel model(ResolvedProblem problem, UtilityGrid grid) {
    var cover = problem.offer().treaty().orElseThrow();
    double alpha = problem.goal().riskAversion();
    double max =
        cover.treaty().isProportional()
            ? grid.highestRetention()
            : Math.min(grid.highestRetention(), Math.max(2 * cover.minRetention(), 10 / alpha));
    return new SurplusModel(
        problem.capital(),
        problem.loading(),
        problem.horizon(),
        problem.periods(),
        Arrivals.poisson(problem.losses().count().mean()),
        problem.claims(),
        new Reinsurance(
            cover.treaty(), cover.principle(), cover.loading(), cover.minRetention(), max),
        problem.stated().fluctuation());
  }

  /** A network with so few different retentions that each can be priced. */
  public static Policy rounded(NeuralPolicy network) {
    double min = network.reinsurance().minRetention();
    double max = network.reinsurance().maxRetention();
    return (period, surplus, level, ruined) -> {
      double share = (network.retention(period, surplus, level, ruined) - min) / (max - min);
      return Math.min(max, min + (max - min) * Math.rint(share * PARTS) / PARTS);
    };
  }
}
