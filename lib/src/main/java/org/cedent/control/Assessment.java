package org.cedent.control;

import java.util.Optional;
import org.cedent.numerics.Estimate;

/**
 * How a control does, as a solver computed it or as the {@link Judge} simulated it.
 *
 * @param value the mean payoff; absent if it is infinite, or rests on paths too rare to simulate
 * @param ruin its probability. If no simulated path was ruined, two errors are its 95% bound.
 * @param profit the mean per year, if it is known; in continuous time, at today's terms
 */
public record Assessment(Optional<Estimate> value, Estimate ruin, Optional<Estimate> profit) {

  /** Correct figures differ by more in about one comparison of 2,000. */
  private static final double ERRORS = 3.5;

  /** No sample shows the cost of states that it never meets; this allows for them. */
  private static final double UNSEEN = 1e-3;

  /**
   * Whether the values, where both have one, and the ruins are the same within 3.5 combined errors
   * and a thousandth.
   */
  public boolean agreesWith(Assessment other) {
    return agree(value, other.value) && agree(Optional.of(ruin), Optional.of(other.ruin));
  }

  /** Whether ruin is above a limit by over three errors. */
  public boolean breaks(double ruinLimit) {
    return ruin.value() - 3 * ruin.error() > ruinLimit;
  }

  @Override
  public String toString() {
    return value.map(mean -> "value " + mean + ", ").orElse("")
        + "ruin "
        + ruin
        + profit.map(mean -> ", profit " + mean).orElse("");
  }

  private static boolean agree(Optional<Estimate> one, Optional<Estimate> other) {
    if (one.isEmpty() || other.isEmpty()) {
      return true;
    }
    Estimate gap = one.get().minus(other.get());
    return Math.abs(gap.value()) <= ERRORS * gap.error() + UNSEEN * Math.abs(one.get().value());
  }
}
