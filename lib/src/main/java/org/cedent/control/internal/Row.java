package org.cedent.control.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A path through an offer with several dimensions, by straight lines between evenly spaced points.
 */
public final class Row {
  /** The neighbours of the best terms lie so far from them. */
  private static final double NEAR = 0.08;

  private final List<double[]> knots;

  /** From the most cover to the least. */
  public Row(List<double[]> knots) {
    this.knots = knots;
  }

  /** With a point in its middle. Near that, whatever is taken in full or not at all stays so. */
  static Row through(double[] point) {
    DoubleFunction<double[]> beside =
        shift ->
            Arrays.stream(point)
                .map(at -> at > 0 && at < 1 ? Climb.clamp(at + shift) : at)
                .toArray();
    return new Row(
        List.of(
            even(point.length, 0),
            beside.apply(-NEAR),
            point,
            beside.apply(NEAR),
            even(point.length, 1)));
  }

  /** The same position in every dimension. */
  public static double[] even(int dimensions, double position) {
    return DoubleStream.generate(() -> position).limit(dimensions).toArray();
  }

  /** The point at a position from 0 to 1. */
  public double[] at(double position) {
    double place = position * (knots.size() - 1);
    double[] from = knots.get((int) place);
    double[] to = knots.get((int) Math.ceil(place));
    double[] point = new double[from.length];
    Arrays.setAll(point, k -> Climb.clamp(from[k] + (place - (int) place) * (to[k] - from[k])));
    return point;
  }
}
