package org.cedent.surplus.internal.induction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Amount;
import org.cedent.surplus.Policy;
import org.cedent.surplus.UtilityAndRuin;

/** Backward induction for utility and ruin, on a grid and on one half as fine for the error. */
public final class UtilityInduction {
  private static final long MAX_WORK = 1_000_000_000L;

  /** What one sweep gives at the capital. */
  public record Result(double utility, double ruin) {}

  /** The results on both grids. */
  public record Pair(Result fine, Result coarse) {
    public Estimate of(ToDoubleFunction<Result> measure) {
      double value = measure.applyAsDouble(fine);
      return new Estimate(value, Math.abs(value - measure.applyAsDouble(coarse)));
    }

    public Estimate objective(UtilityAndRuin goal) {
      return of(result -> goal.combine(result.utility, result.ruin));
    }
  }

  /** The best policy, which holds on cells from zero up. */
  public static final class Best {
    public final Pair results;
    private final BestChoice choice;

    private Best(Pair results, BestChoice choice) {
      this.results = results;
      this.choice = choice;
    }

    /** Between the ladder's retentions, to so many parts of a step. */
    public Policy policy(int parts) {
      return (period, surplus, level, ruined) ->
          choice.ladder.at(Math.rint(choice.index(period, surplus, level, ruined) * parts) / parts);
    }

    public SurplusCells cells() {
      return new SurplusCells(choice.grid.step, choice.grid.cells);
    }
  }

  private final PeriodicModel model;
  private final int resolution;
  private final double alpha;

  /** With α = 0 only the ruin means anything. */
  public UtilityInduction(PeriodicModel model, int resolution, double alpha) {
    this.model = model;
    this.resolution = resolution;
    this.alpha = alpha;
  }

  /** Why the grid for these ladders, given by their fineness, would be too large. */
  public Optional<String> obstacle(IntFunction<RetentionGrid> ladders) {
    RetentionGrid ladder = ladders.apply(2 * resolution);
    return tooLarge(grid(ladder, 2 * resolution).states() * ladder.size());
  }

  public Best optimize(UtilityAndRuin goal, IntFunction<RetentionGrid> ladders) {
    refuse(obstacle(ladders));
    RetentionGrid many = ladders.apply(2 * resolution);
    RetentionGrid few = ladders.apply(resolution);
    var fine = new BestChoice(grid(many, 2 * resolution), many, goal);
    var coarse = new BestChoice(grid(few, resolution), few, goal);
    return new Best(run(sweep(fine.grid, many, fine), sweep(coarse.grid, few, coarse)), fine);
  }

  /** A policy with few retentions is followed exactly; another mixes its neighbours on a ladder. */
  public Pair evaluate(Policy policy, IntFunction<RetentionGrid> ladders) {
    refuse(obstacle(ladders));
    return run(follow(policy, ladders, 2 * resolution), follow(policy, ladders, resolution));
  }

  private BackwardSweep follow(Policy policy, IntFunction<RetentionGrid> ladders, int fineness) {
    RetentionGrid usual = ladders.apply(fineness);
    StateGrid grid = grid(usual, fineness);
    double[] taken = GivenChoice.taken(grid, policy).sorted().distinct().toArray();
    // The policy's own retentions fill the ladder's last gap, which can be vast.
    double last = usual.at(Math.max(0, usual.size() - 2));
    double[] high = Arrays.stream(taken).filter(b -> b > 1.1 * last).toArray();
    DoubleStream filling =
        taken.length <= usual.size()
            ? Arrays.stream(taken)
            : IntStream.range(0, high.length)
                .filter(k -> k % (1 + high.length / (8 * fineness)) == 0)
                .mapToDouble(k -> high[k]);
    var ladder = new RetentionGrid(DoubleStream.concat(usual.retentions(), filling));
    return sweep(grid, ladder, new GivenChoice(grid, ladder, policy));
  }

  /** On the scale of the gross claims, unless the contracts never leave half of them. */
  private StateGrid grid(RetentionGrid ladder, int fineness) {
    List<NetTerms> rungs = new ArrayList<>(rungs(ladder));
    if (2 * rungs.get(rungs.size() - 1).retained().mean() > model.gross().retained().mean()) {
      rungs.add(model.gross());
    }
    return new StateGrid(model, rungs, fineness);
  }

  private List<NetTerms> rungs(RetentionGrid ladder) {
    return ladder.retentions().mapToObj(model.rungs()).toList();
  }

  private BackwardSweep sweep(StateGrid grid, RetentionGrid ladder, RetentionChoice choice) {
    return new BackwardSweep(grid, rungs(ladder), alpha, choice);
  }

  private static Pair run(BackwardSweep fine, BackwardSweep coarse) {
    long work = fine.grid().states() * fine.rungs().size();
    try (var progress =
        new Progress("backward induction", work + coarse.grid().states() * coarse.rungs().size())) {
      Result rough = coarse.run(progress);
      return new Pair(fine.run(progress), rough);
    }
  }

  private static void refuse(Optional<String> obstacle) {
    if (obstacle.isPresent()) {
      throw new IllegalArgumentException(obstacle.get());
    }
  }

  private static Optional<String> tooLarge(long work) {
    return work <= MAX_WORK
        ? Optional.empty()
        : Optional.of(
            "backward induction would visit "
                + Amount.count(work)
                + " pairs of state and retention, and the limit is "
                + Amount.count(MAX_WORK)
                + ": use fewer periods or a lower resolution");
  }
}
