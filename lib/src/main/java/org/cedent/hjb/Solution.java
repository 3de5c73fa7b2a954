package org.cedent.hjb;

import static org.cedent.hjb.GridSolution.LAST;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;

/** The least expected penalty V and the retention that attains it, up to a largest surplus. */
public final class Solution {
  /**
   * One step of the iteration.
   *
   * @param retention its policy, as a function of the surplus
   * @param value that policy's expected penalty
   */
  public record Iterate(DoubleUnaryOperator retention, DoubleUnaryOperator value) {}

  /** The relative error at which a solution counts as converged. */
  static final double TOLERANCE = 3e-3;

  /** Values below this share of the largest need only be right to that absolute size. */
  private static final double FLOOR = 1e-4;

  final GridSolution history;

  private final double maxSurplus;
  private final GridPair best;
  private final GridPair check;
  private final DoubleUnaryOperator value;
  private final DoubleUnaryOperator checkValue;
  private final Improvement equation;
  private final List<Iterate> iterates = new ArrayList<>();

  /**
   * {@code history} began at the least reinsurance; {@code check} is coarser and reaches further.
   */
  Solution(double maxSurplus, GridSolution history, GridPair best, GridPair check) {
    this.maxSurplus = maxSurplus;
    this.history = history;
    this.best = best;
    this.check = check;
    value = inRange(best.value());
    checkValue = check.value();
    equation = new Improvement(best.coarse().scheme, best.extrapolated());
  }

  /**
   * V at a surplus. The error is the change from a solution with half the resolution in surplus and
   * retention, and the top of the grid twice as far out.
   */
  public Estimate value(double surplus) {
    double here = value.applyAsDouble(surplus);
    return new Estimate(here, Math.abs(here - checkValue.applyAsDouble(surplus)));
  }

  /** V on the finest grid without extrapolation, which is only first-order accurate. */
  public double unextrapolated(double surplus) {
    return inRange(GridPair.interpolant(best.fine().value(LAST), step())).applyAsDouble(surplus);
  }

  /** The best retention at a surplus. Beyond the grid it stays as it is at the top. */
  public double retention(double surplus) {
    return best.fine().retention(LAST, surplus);
  }

  /** The left side of the HJB equation at the nearest inner node: zero for the exact V. */
  public double residual(double surplus) {
    return inRange(x -> equation.residual((int) Math.max(1, Math.round(x / (2 * step())))))
        .applyAsDouble(surplus);
  }

  /**
   * All steps, from the least reinsurance on offer to the optimum. The earlier policies are those
   * of the first grid; each is valued on that and on one twice as fine, and extrapolated.
   */
  public synchronized List<Iterate> iterates() {
    if (iterates.isEmpty()) {
      Scheme finer = history.scheme.refined();
      for (int k = 0; k < history.values.size() - 1; k++) {
        int step = k;
        DoubleUnaryOperator policy = surplus -> history.retention(step, surplus);
        double[] values =
            GridPair.extrapolate(Evaluation.of(finer, finer.indices(policy)), history.value(k));
        iterates.add(
            new Iterate(policy, inRange(GridPair.interpolant(values, history.scheme.step))));
      }
      iterates.add(new Iterate(this::retention, value));
    }
    return List.copyOf(iterates);
  }

  /** The step of the finest grid. */
  public double step() {
    return best.fine().scheme.step;
  }

  /** The largest error relative to the value, or to a ten-thousandth of its maximum if larger. */
  public double relativeError() {
    List<Estimate> values =
        IntStream.rangeClosed(0, (int) (maxSurplus / step()))
            .mapToObj(k -> value(Math.min(maxSurplus, k * step())))
            .toList();
    double floor = FLOOR * values.stream().mapToDouble(Estimate::value).max().orElse(0);
    return floor == 0
        ? 0
        : values.stream().mapToDouble(v -> v.error() / Math.max(floor, v.value())).max().orElse(0);
  }

  /** Whether the iteration settled and the relative error is within 0.3%. */
  public boolean converged() {
    return settled() && relativeError() <= TOLERANCE;
  }

  @Override
  public String toString() {
    String outcome = converged() ? "converged" : "did not reach the tolerance";
    return String.format(
        Locale.ROOT,
        "%s: %d policies, %d cells, relative error %.1e",
        settled()
            ? outcome
            : "stopped at the cap of " + GridSolution.MAX_ITERATIONS + " iterations",
        history.values.size(),
        best.fine().scheme.cells,
        relativeError());
  }

  private boolean settled() {
    return best.settled() && check.settled();
  }

  private DoubleUnaryOperator inRange(DoubleUnaryOperator function) {
    return surplus -> {
      Require.between("surplus", surplus, 0, maxSurplus);
      return function.applyAsDouble(surplus);
    };
  }
}
