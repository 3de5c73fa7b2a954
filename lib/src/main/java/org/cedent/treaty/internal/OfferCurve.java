package org.cedent.treaty.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.numerics.internal.RandomStreams;

/**
 * A piecewise linear curve through an offer with several dimensions, from the most cover at 0 to
 * the least at 1. It lets a method for one dimension choose among that offer's contracts.
 */
public final class OfferCurve {
  /** In up to this many dimensions every corner is listed. In more, 2^7 are drawn at random. */
  private static final int MAX_CORNER_DIMENSIONS = 7;

  private final List<double[]> knots;

  /** Through these points, which it meets at evenly spaced positions. */
  public OfferCurve(List<double[]> knots) {
    this.knots = knots;
  }

  /** The point with the same position in every dimension. */
  public static double[] diagonal(int dimensions, double position) {
    return DoubleStream.generate(() -> position).limit(dimensions).toArray();
  }

  /**
   * The finest lattice with at most so many points, which has every corner. There are no points if
   * the corners alone would be more.
   */
  public static List<double[]> lattice(int dimensions, int most) {
    int side = (int) (Math.pow(most, 1.0 / dimensions) + 1e-9);
    List<double[]> points = new ArrayList<>();
    for (int index = 0; side > 1 && index < Math.pow(side, dimensions); index++) {
      double[] point = new double[dimensions];
      for (int k = 0, rest = index; k < dimensions; k++, rest /= side) {
        point[k] = (double) (rest % side) / (side - 1);
      }
      points.add(point);
    }
    return points;
  }

  /** Points that take each cover wholly or not at all. Bit k of a number is position k. */
  public static List<double[]> corners(int dimensions) {
    if (dimensions <= MAX_CORNER_DIMENSIONS) {
      return lattice(dimensions, 1 << dimensions);
    }
    UniformRandomProvider random = RandomStreams.VALIDATION.stream(0, -3);
    return IntStream.generate(random::nextInt)
        .limit(1 << MAX_CORNER_DIMENSIONS)
        .mapToObj(bits -> IntStream.range(0, dimensions).mapToDouble(k -> bits >> k & 1).toArray())
        .toList();
  }

  /** The nearest position from 0 to 1. */
  public static double clamp(double position) {
    return Math.max(0, Math.min(1, position));
  }

  /** The point at a position from 0 to 1. */
  public double[] at(double position) {
    double place = position * (knots.size() - 1);
    double[] from = knots.get((int) place);
    double[] to = knots.get((int) Math.ceil(place));
    double fraction = place - (int) place;
    double[] point = new double[from.length];
    Arrays.setAll(point, k -> clamp(from[k] + fraction * (to[k] - from[k])));
    return point;
  }
}
