package org.cedent.numerics;

import java.util.function.DoubleUnaryOperator;

/** A function with its derivative, such as a utility of money. Must be thread-safe. */
public interface Differentiable {
  /** f(x). */
  double at(double x);

  /** f′(x). At a kink, the slope on either side will do. */
  double slope(double x);

  /** The function with the given values and slopes. */
  static Differentiable of(DoubleUnaryOperator value, DoubleUnaryOperator slope) {
    return new Differentiable() {
      @Override
      public double at(double x) {
        return value.applyAsDouble(x);
      }

      @Override
      public double slope(double x) {
        return slope.applyAsDouble(x);
      }
    };
  }
}
