package org.cedent.neural.internal;

import java.util.Optional;
import org.cedent.claims.Arrivals;
import org.cedent.control.Answer;
import org.cedent.control.Control;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.Goals;
import org.cedent.control.internal.Lowering;
import org.cedent.control.internal.Method;
import org.cedent.control.internal.UtilityGrid;
import org.cedent.neural.Input;
import org.cedent.neural.NeuralPolicy;
import org.cedent.neural.Schedule;
import org.cedent.neural.SurrogateLoss;
import org.cedent.neural.Trainer;
import org.cedent.neural.Training;
import org.cedent.surplus.Policy;
import org.cedent.surplus.SurplusModel;
import org.cedent.surplus.internal.Scales;
import org.cedent.treaty.Reinsurance;

/** A retention network that sees the surplus, the time and past ruin, assessed on the grid. */
public final class NeuralSolver extends Method {
  /** Retentions are rounded to so many parts of their range, to keep the contracts few. */
  private static final int PARTS = 2048;

  public NeuralSolver(double effort) {
    super("neural", effort);
  }

  @Override
  public Solver withEffort(double other) {
    return new NeuralSolver(other);
  }

  @Override
  public Optional<String> obstacle(Problem problem) {
    return UtilityGrid.needs(problem)
        .treaty()
        .noBudget()
        .noInflation()
        .fewClaims(Scales.MAX_CLAIMS)
        .that(() -> problem.periods() <= 500, "it takes at most 500 periods")
        .none(() -> new UtilityGrid(problem, 1).obstacle())
        .none(() -> overflow(problem))
        .obstacle();
  }

  @Override
  protected Answer run(Problem problem, long seed) {
    var grid = new UtilityGrid(problem, 1);
    SurplusModel model = model(problem, grid);
    int paths = (int) Math.max(1000, Math.min(4096, 1e6 / (8 + Scales.totalClaims(model))));
    var schedule = new Schedule((int) (1500 * effort), paths, 25, 3e-3);
    Training training =
        new Trainer(new SurrogateLoss(10 / Scales.unit(model)), schedule)
            .seeing(Input.TIME, Input.PAST_RUIN)
            .train(model, grid.goal, seed);
    Policy policy = rounded(training.policy());
    Answer answer =
        Answer.of(Control.of(policy, model.reinsurance().treaty()), grid.evaluate(policy));
    return cautionUnlessPoisson(
        problem,
        training.stoppedEarly() ? answer : answer.withCaution("The training " + training + "."));
  }

  private static Optional<String> overflow(Problem problem) {
    var grid = new UtilityGrid(problem, 1);
    boolean hasRange = grid.highestRetention() > ((Reinsurance) problem.offer()).minRetention();
    return hasRange && grid.goal.isFinite(model(problem, grid))
        ? Optional.empty()
        : Optional.of(
            "at some retentions the utility is beyond the range of floating point: lower the risk aversion, or narrow the bounds");
  }

  /** Training needs a largest cap, and one far above 1/α would make the loss overflow. */
  private static SurplusModel model(Problem problem, UtilityGrid grid) {
    var cover = (Reinsurance) problem.offer();
    double alpha = Goals.riskAversion(problem.goal());
    double max =
        cover.treaty().isProportional()
            ? grid.highestRetention()
            : Math.min(grid.highestRetention(), Math.max(2 * cover.minRetention(), 10 / alpha));
    return new SurplusModel(
        problem.capital(),
        Lowering.loading(problem),
        problem.horizon(),
        problem.periods(),
        Arrivals.poisson(problem.losses().count().mean()),
        problem.claims(),
        new Reinsurance(
            cover.treaty(), cover.principle(), cover.loading(), cover.minRetention(), max),
        problem.fluctuation());
  }

  private static Policy rounded(NeuralPolicy network) {
    double min = network.reinsurance().minRetention();
    double max = network.reinsurance().maxRetention();
    return (period, surplus, level, ruined) -> {
      double share = (network.retention(period, surplus, level, ruined) - min) / (max - min);
      return Math.min(max, min + (max - min) * Math.rint(share * PARTS) / PARTS);
    };
  }
}
