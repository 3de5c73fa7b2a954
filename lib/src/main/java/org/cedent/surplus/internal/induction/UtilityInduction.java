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

  /** Pairs of state and retention. A larger problem is refused rather than left to run. */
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

    /** Interpolated between the grid's retentions, and rounded to so many parts of their step. */
    public Policy policy(int parts) {
      return (period, surplus, level, ruined) ->
          choice.retentionGrid.at(
              Math.rint(choice.index(period, surplus, level, ruined) * parts) / parts);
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

  /** Why the induction would be too large, given the retentions to try at each fineness. */
  public Optional<String> obstacle(IntFunction<RetentionGrid> retentionGrids) {
    RetentionGrid retentionGrid = retentionGrids.apply(2 * resolution);
    return tooLarge(grid(retentionGrid, 2 * resolution).states() * retentionGrid.size());
  }

  /**
   * Whether the usual cells are too wide for amounts on which ruin depends. The finest are then
   * taken, but they may be too.
   */
  public boolean isCoarse(IntFunction<RetentionGrid> retentionGrids) {
    return isCoarse(spanned(retentionGrids.apply(2 * resolution)));
  }

  public Best optimize(UtilityAndRuin goal, IntFunction<RetentionGrid> retentionGrids) {
    refuse(obstacle(retentionGrids));
    RetentionGrid many = retentionGrids.apply(2 * resolution);
    RetentionGrid few = retentionGrids.apply(resolution);
    var fine = new BestChoice(grid(many, 2 * resolution), many, goal);
    var coarse = new BestChoice(grid(few, resolution), few, goal);
    return new Best(run(sweep(fine.grid, many, fine), sweep(coarse.grid, few, coarse)), fine);
  }

  /**
   * A policy with few retentions is followed exactly; any other mixes the two nearest on the grid.
   */
  public Pair evaluate(Policy policy, IntFunction<RetentionGrid> retentionGrids) {
    refuse(obstacle(retentionGrids));
    return run(
        follow(policy, retentionGrids, 2 * resolution), follow(policy, retentionGrids, resolution));
  }

  private BackwardSweep follow(
      Policy policy, IntFunction<RetentionGrid> retentionGrids, int fineness) {
    RetentionGrid usual = retentionGrids.apply(fineness);
    StateGrid grid = grid(usual, fineness);
    double[] taken = GivenChoice.taken(grid, policy).sorted().distinct().toArray();
    // The last two retentions can be far apart, so some of the policy's own are added between them.
    double last = usual.at(Math.max(0, usual.size() - 2));
    double[] high = Arrays.stream(taken).filter(b -> b > 1.1 * last).toArray();
    DoubleStream filling =
        taken.length <= usual.size()
            ? Arrays.stream(taken)
            : IntStream.range(0, high.length)
                .filter(k -> k % (1 + high.length / (8 * fineness)) == 0)
                .mapToDouble(k -> high[k]);
    var retentionGrid = new RetentionGrid(DoubleStream.concat(usual.retentions(), filling));
    return sweep(grid, retentionGrid, new GivenChoice(grid, retentionGrid, policy));
  }

  private StateGrid grid(RetentionGrid retentionGrid, int fineness) {
    List<NetTerms> terms = spanned(retentionGrid);
    return new StateGrid(model, terms, fineness, isCoarse(terms));
  }

  private boolean isCoarse(List<NetTerms> terms) {
    var usual = new StateGrid(model, terms, 2 * resolution, false);
    return usual.missesOrdinaryClaims() || usual.blursFullCession(terms.get(0));
  }

  /**
   * The cells have the scale of the gross claims, unless every contract cedes over half of those.
   */
  private List<NetTerms> spanned(RetentionGrid retentionGrid) {
    List<NetTerms> terms = new ArrayList<>(terms(retentionGrid));
    if (2 * terms.get(terms.size() - 1).retained().mean() > model.gross().retained().mean()) {
      terms.add(model.gross());
    }
    return terms;
  }

  private List<NetTerms> terms(RetentionGrid retentionGrid) {
    return retentionGrid.retentions().mapToObj(model.terms()).toList();
  }

  private BackwardSweep sweep(StateGrid grid, RetentionGrid retentionGrid, RetentionChoice choice) {
    return new BackwardSweep(grid, terms(retentionGrid), alpha, choice);
  }

  private static Pair run(BackwardSweep fine, BackwardSweep coarse) {
    long work = fine.grid().states() * fine.terms().size();
    try (var progress =
        new Progress("backward induction", work + coarse.grid().states() * coarse.terms().size())) {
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
