package org.cedent.neural;

import org.cedent.numerics.Differentiable;
import org.cedent.numerics.internal.Require;

/**
 * A smooth stand-in for the indicator of ruin, g(x) = (1 - tanh γx)/2 at the lowest surplus x.
 *
 * @param steepness γ, per unit of money
 */
public record SurrogateLoss(double steepness) implements Differentiable {
  /** Checks the argument. */
  public SurrogateLoss {
    Require.positive("steepness (γ)", steepness);
  }

  /** g(x). */
  @Override
  public double at(double minimum) {
    return 1 / (1 + Math.exp(2 * steepness * minimum));
  }

  /** g′(x). */
  @Override
  public double slope(double minimum) {
    return -2 * steepness * at(minimum) * at(-minimum);
  }
}
