package org.cedent.hjb;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cedent.hjb.internal.CheckedSolution;
import org.cedent.numerics.Estimate;

/** The least expected penalty V and the retention that attains it, up to a largest surplus. */
public final class Solution {
  /**
   * One step of the iteration.
   *
   * @param retention its policy, as a function of the surplus
   * @param value that policy's expected penalty
   */
  public record Iterate(DoubleUnaryOperator retention, DoubleUnaryOperator value) {}

  private final CheckedSolution found;

  Solution(CheckedSolution found) {
    this.found = found;
  }

  /**
   * V at a surplus. The error is the change from a solution with half the resolution in surplus and
   * retention, and the top of the grid twice as far out.
   */
  public Estimate value(double surplus) {
    return found.value(surplus);
  }

  /** V on the finest grid without extrapolation, which is only first-order accurate. */
  public double unextrapolated(double surplus) {
    return found.unextrapolated(surplus);
  }

  /** The best retention at a surplus. Beyond the grid it stays as it is at the top. */
  public double retention(double surplus) {
    return found.retention(surplus);
  }

  /** The left side of the HJB equation at the nearest inner node: zero for the exact V. */
  public double residual(double surplus) {
    return found.residual(surplus);
  }

  /**
   * All steps, from the least reinsurance on offer to the optimum. The earlier policies are those
   * of the first grid; each is valued on that and on one twice as fine, and extrapolated.
   */
  public List<Iterate> iterates() {
    return found.iterates();
  }

  /** The step of the finest grid. */
  public double step() {
    return found.step();
  }

  /** The largest error relative to the value, or to a ten-thousandth of its maximum if larger. */
  public double relativeError() {
    return found.relativeError();
  }

  /** Whether the iteration settled and the relative error is within 0.3%. */
  public boolean converged() {
    return found.converged();
  }

  @Override
  public String toString() {
    return found.toString();
  }
}
