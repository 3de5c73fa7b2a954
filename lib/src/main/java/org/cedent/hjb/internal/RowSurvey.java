package org.cedent.hjb.internal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;

/**
 * Where the price changes along an offer's row of contracts. The useful ones may crowd into a small
 * part of it, as caps of up to 5 do among caps of up to 10,000, so the survey takes shorter steps
 * wherever the price moves fast.
 */
final class RowSurvey {
  private static final int EVEN_STEPS = 128;

  /** A step is halved while it holds more than this share of the change in price. */
  private static final double CROWDED = 1.0 / 16;

  /** If a step this short is still crowded, the price jumps there. */
  private static final double SHORTEST = 1e-9;

  private final DoubleUnaryOperator price;
  private final double crowdedChange;

  /** The position at which each step ends, and the change in price over it. */
  private final DoubleArrayList ends = new DoubleArrayList();

  private final DoubleArrayList changes = new DoubleArrayList();

  RowSurvey(DoubleUnaryOperator price) {
    this.price = price;
    double whole = 0;
    for (int k = 0; k < EVEN_STEPS; k++) {
      whole += change(1.0 * k / EVEN_STEPS, (k + 1.0) / EVEN_STEPS);
    }
    crowdedChange = CROWDED * whole;
    for (int k = 0; k < EVEN_STEPS; k++) {
      survey(1.0 * k / EVEN_STEPS, (k + 1.0) / EVEN_STEPS);
    }
  }

  /** Positions from 0 to 1, half evenly in the survey's steps and half evenly in the price. */
  DoubleStream spread(int steps) {
    int count = ends.size();
    double whole = changes.doubleStream().sum();
    double[] lengths = new double[count + 1];
    double[] positions = new double[count + 1];
    for (int k = 0; k < count; k++) {
      double inPrice = whole > 0 ? changes.getDouble(k) / whole : 0;
      lengths[k + 1] = lengths[k] + 1.0 / count + inPrice;
      positions[k + 1] = ends.getDouble(k);
    }
    UnivariateFunction positionAt = new LinearInterpolator().interpolate(lengths, positions);
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(k -> k == steps ? 1 : positionAt.value(lengths[count] * k / steps));
  }

  private void survey(double from, double to) {
    double change = change(from, to);
    boolean crowded = change > crowdedChange;
    if (crowded && to - from > SHORTEST) {
      survey(from, (from + to) / 2);
      survey((from + to) / 2, to);
    } else {
      ends.add(to);
      // No contracts lie within a jump, so it gets no room.
      changes.add(crowded ? 0 : change);
    }
  }

  private double change(double from, double to) {
    return Math.abs(price.applyAsDouble(to) - price.applyAsDouble(from));
  }
}
