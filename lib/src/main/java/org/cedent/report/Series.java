package org.cedent.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;

/** One line or set of points in a {@link Chart}. */
record Series(String label, List<Point> points, Mark mark, int colour, boolean labelled) {
  /** The colour of reference lines. */
  static final int GREY = -1;

  /** Okabe and Ito's colours, which stay distinct under colour blindness, less the pale yellow. */
  private static final List<Integer> PALETTE =
      List.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000);

  enum Mark {
    LINE,
    DASHED,
    DOTTED,
    BAND,
    AREA,
    SHADE,
    BOXES,
    POINTS,
    LINE_AND_POINTS,
    DASHED_AND_POINTS;

    boolean hasLine() {
      return this != POINTS && this != SHADE;
    }

    boolean hasPoints() {
      return this == POINTS || this == LINE_AND_POINTS || this == DASHED_AND_POINTS;
    }

    boolean isFilled() {
      return this == BAND || this == AREA || this == SHADE;
    }

    boolean isDashed() {
      return this == DASHED || this == DASHED_AND_POINTS;
    }
  }

  /** A line does not run into a point that follows a gap. */
  record Point(String label, Estimate x, Estimate y, boolean afterGap) {
    Point(String label, Estimate x, Estimate y) {
      this(label, x, y, false);
    }

    /** This place without its errors. */
    Point bare(boolean gap) {
      return new Point(label, Estimate.exact(x.value()), Estimate.exact(y.value()), gap);
    }
  }

  /** Error bars reach this many errors to each side. */
  static final double BAR = 2;

  static final List<String> BOX_POINTS =
      List.of("minimum", "lower quartile", "median", "upper quartile", "maximum");

  // One stroke through a box's whiskers, sides and median: which point, and left, centre or right.
  private static final int[] OUTLINE_POINTS = {0, 1, 1, 2, 2, 1, 1, 3, 3, 2, 3, 3, 4};
  private static final int[] OUTLINE_SIDES = {0, 0, -1, -1, 1, 1, -1, -1, 1, 1, 1, 0, 0, 0};

  int rgb() {
    return colour == GREY ? 0x707070 : PALETTE.get(colour % PALETTE.size());
  }

  Series with(Mark other) {
    return new Series(label, points, other, colour, labelled);
  }

  Series coloured(int other) {
    return new Series(label, points, mark, other, labelled);
  }

  Series where(DoublePredicate shown) {
    List<Point> kept = new ArrayList<>();
    boolean gap = false;
    for (Point point : points) {
      boolean keep = shown.test(point.x.value());
      if (keep) {
        kept.add(new Point(point.label, point.x, point.y, gap || point.afterGap));
      }
      gap = !keep;
    }
    Require.count("the number of points left in \"" + label + "\"", kept.size(), 1, points.size());
    return new Series(label, kept, mark, colour, labelled);
  }

  /** The places to draw, with a y of NaN at each gap. For boxes they trace the outlines. */
  double[] xs() {
    if (mark != Mark.BOXES) {
      return along(point -> point.x.value(), point -> point.x.value());
    }
    int boxes = points.size() / BOX_POINTS.size();
    double span = Math.abs(points.get(points.size() - 1).x.value() - points.get(0).x.value());
    double halfWidth = boxes > 1 ? 0.1 * span / (boxes - 1) : 0.1;
    return trace((box, k) -> points.get(box).x.value() + halfWidth * OUTLINE_SIDES[k]);
  }

  double[] ys() {
    return mark == Mark.BOXES
        ? trace(
            (box, k) ->
                k < OUTLINE_POINTS.length
                    ? points.get(box + OUTLINE_POINTS[k]).y.value()
                    : Double.NaN)
        : along(point -> point.y.value(), point -> Double.NaN);
  }

  /** The name at each place. */
  String[] names() {
    return points.stream()
        .flatMap(point -> point.afterGap ? Stream.of("", point.label) : Stream.of(point.label))
        .toArray(String[]::new);
  }

  /**
   * A band's outline: along its lower edge, and back along the upper one. Any other shape is its
   * own.
   */
  double[][] outline() {
    if (mark != Mark.BAND) {
      return new double[][] {xs(), ys()};
    }
    int count = points.size();
    var outline = new double[2][2 * count];
    for (int k = 0; k < 2 * count; k++) {
      Point point = points.get(k < count ? k : 2 * count - 1 - k);
      outline[0][k] = point.x.value();
      outline[1][k] = point.y.value() + (k < count ? -BAR : BAR) * point.y.error();
    }
    return outline;
  }

  private double[] along(ToDoubleFunction<Point> value, ToDoubleFunction<Point> inGap) {
    return points.stream()
        .flatMapToDouble(
            point ->
                point.afterGap
                    ? DoubleStream.of(inGap.applyAsDouble(point), value.applyAsDouble(point))
                    : DoubleStream.of(value.applyAsDouble(point)))
        .toArray();
  }

  /** Visits each box, given by its first point, and each corner of the outline. */
  private double[] trace(ToDoubleBiFunction<Integer, Integer> coordinate) {
    return IntStream.range(0, points.size() / BOX_POINTS.size() * OUTLINE_SIDES.length)
        .mapToDouble(
            i ->
                coordinate.applyAsDouble(
                    i / OUTLINE_SIDES.length * BOX_POINTS.size(), i % OUTLINE_SIDES.length))
        .toArray();
  }

  double[] xBars() {
    return along(point -> BAR * point.x.error(), point -> 0);
  }

  double[] yBars() {
    return along(point -> mark == Mark.BAND ? 0 : BAR * point.y.error(), point -> 0);
  }
}
