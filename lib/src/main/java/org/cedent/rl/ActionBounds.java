package org.cedent.rl;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cedent.numerics.internal.Require;

/**
 * Maps the actor's unbounded outputs, which start as unit Gaussians, to an environment's actions.
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never leaves the package
record ActionBounds(double[] lowest, double[] highest) {
  ActionBounds {
    Require.count("the number of upper bounds", highest.length, lowest.length, lowest.length);
    for (int part = 0; part < lowest.length; part++) {
      Require.that(
          lowest[part] < highest[part],
          "the highest value of action " + part,
          "above its lowest, " + lowest[part],
          highest[part]);
    }
  }

  static ActionBounds of(Environment environment) {
    return new ActionBounds(
        IntStream.range(0, environment.actions()).mapToDouble(environment::lowestAction).toArray(),
        IntStream.range(0, environment.actions())
            .mapToDouble(environment::highestAction)
            .toArray());
  }

  static ActionBounds none(int parts) {
    return new ActionBounds(
        DoubleStream.generate(() -> Double.NEGATIVE_INFINITY).limit(parts).toArray(),
        DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(parts).toArray());
  }

  /** The actions for a row-major matrix of outputs. */
  double[] apply(double[] outputs) {
    double[] actions = outputs.clone();
    for (int part = 0; part < lowest.length; part++) {
      double low = lowest[part];
      double high = highest[part];
      if (Double.isFinite(low) || Double.isFinite(high)) {
        double unit = unit(part);
        double origin = Double.isFinite(high - low) ? low + unit : Math.max(low, Math.min(high, 0));
        for (int k = part; k < actions.length; k += lowest.length) {
          actions[k] = Math.max(low, Math.min(high, origin + unit * outputs[k]));
        }
      }
    }
    return actions;
  }

  private double unit(int part) {
    double range = highest[part] - lowest[part];
    return Double.isFinite(range) ? range / 2 : 1;
  }
}
