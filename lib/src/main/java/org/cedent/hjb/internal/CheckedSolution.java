package org.cedent.hjb.internal;

import static org.cedent.hjb.internal.GridSolution.LAST;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cedent.hjb.Solution;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;

/** A solution with another to check it by. {@link Solution} shows it, and explains its methods. */
public final class CheckedSolution {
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
  private final List<Solution.Iterate> iterates = new ArrayList<>();

  /**
   * {@code history} began at the least reinsurance; {@code check} is coarser and reaches further.
   */
  CheckedSolution(double maxSurplus, GridSolution history, GridPair best, GridPair check) {
    this.maxSurplus = maxSurplus;
    this.history = history;
    this.best = best;
    this.check = check;
    value = inRange(best.value());
    checkValue = check.value();
    equation = new Improvement(best.coarse().scheme, best.extrapolated());
  }

  public Estimate value(double surplus) {
    double here = value.applyAsDouble(surplus);
    return new Estimate(here, Math.abs(here - checkValue.applyAsDouble(surplus)));
  }

  public double unextrapolated(double surplus) {
    return inRange(GridPair.interpolant(best.fine().value(LAST), step())).applyAsDouble(surplus);
  }

  public double retention(double surplus) {
    return best.fine().retention(LAST, surplus);
  }

  public double residual(double surplus) {
    return inRange(x -> equation.residual((int) Math.max(1, Math.round(x / (2 * step())))))
        .applyAsDouble(surplus);
  }

  public synchronized List<Solution.Iterate> iterates() {
    if (iterates.isEmpty()) {
      Scheme finer = history.scheme.refined();
      for (int k = 0; k < history.values.size() - 1; k++) {
        int step = k;
        DoubleUnaryOperator policy = surplus -> history.retention(step, surplus);
        double[] values =
            GridPair.extrapolate(Evaluation.of(finer, finer.indices(policy)), history.value(k));
        iterates.add(
            new Solution.Iterate(
                policy, inRange(GridPair.interpolant(values, history.scheme.step))));
      }
      iterates.add(new Solution.Iterate(this::retention, value));
    }
    return List.copyOf(iterates);
  }

  public double step() {
    return best.fine().scheme.step;
  }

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
