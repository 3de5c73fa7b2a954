package org.cedent.control.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.control.Problem;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Parallel;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.surplus.internal.MenuInduction;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.Quotes;

/**
 * The best fixed terms of an offer with several dimensions. Scans of one position at a time find
 * the right hill, and a {@link Climb} its top.
 *
 * <p>Under a ruin limit the climb is on the Lagrangian, value - μ log(ruin/limit). After each, all
 * positions move together until ruin is at the limit again, and the move stands only if it gained.
 */
final class BestPoint {
  static final int COARSE = 512;
  static final int FINE = 4096;

  private static final int SCAN = 8;
  private static final int MOST_CORNERS = 256;
  private static final int STARTS = 3;
  private static final double FIRST_STEP = 0.12;

  /** Ruin is at the limit when it is within this share of it. */
  private static final double CLOSE = 3e-4;

  /** A point, as the budget allows it, and how it does. */
  @SuppressWarnings("ArrayRecordComponent") // never changed
  record Tried(double[] point, double value, double breach) {
    boolean keepsLimit() {
      return breach <= 0;
    }
  }

  final Sketch sketch;
  private final Problem problem;
  private final int dimensions;
  private final int pinned;
  private final double tie;

  BestPoint(Problem problem) {
    this(problem, -1);
  }

  /** For a search that leaves one position where it starts, or none for -1. */
  BestPoint(Problem problem, int pinned) {
    this.problem = problem;
    this.pinned = pinned;
    dimensions = problem.offer().dimensions();
    sketch = new Sketch(problem, problem.contractAt(Row.even(dimensions, 0.5)));
    tie =
        Goals.ruinWeight(problem.goal()) * MenuInduction.TIE * problem.periods()
            + (problem.goal() instanceof Goals.Utility || Goals.isRuinAlone(problem.goal())
                ? 0
                : 1e-8 * problem.income());
  }

  /** The middle of the offer stands in for a problem that no grid can assess. */
  static double[] of(Problem problem) {
    return FixedTerms.needs(problem).obstacle().isPresent()
        ? Row.even(problem.offer().dimensions(), 0.5)
        : new BestPoint(problem).find();
  }

  private double[] find() {
    Optional<Row> near = problem.market().near;
    List<double[]> starts = near.isPresent() ? List.of(near.get().at(0.5)) : starts();
    try (var progress = new Progress("choosing terms", starts.size() + 1L)) {
      List<Tried> found = new ArrayList<>();
      for (double[] start : starts) {
        found.add(from(start));
        progress.advance(1);
      }
      Tried best =
          found.stream().reduce((leader, next) -> beats(next, leader) ? next : leader).orElseThrow();
      return polished(best, near.isPresent() ? COARSE : FINE);
    }
  }

  /** A search from a point, a little finer than the coarse one. */
  Tried refined(double[] start) {
    return climb(
        restored(at(from(start).point, FINE), -1, FINE), FIRST_STEP / 3, FIRST_STEP / 3, FINE);
  }

  /** A coarse search from a point. */
  private Tried from(double[] start) {
    Tried best = restored(at(start, COARSE), -1, COARSE);
    for (int round = 0; round < 2; round++) {
      Tried scanned = scan(best);
      if (round > 0 && !beats(scanned, best)) {
        break;
      }
      best = climb(scanned, FIRST_STEP, FIRST_STEP / 9, COARSE);
    }
    return best;
  }

  private double[] polished(Tried coarse, int nodes) {
    Tried best = restored(at(coarse.point, nodes), -1, nodes);
    best =
        climb(
            best,
            FIRST_STEP / 3,
            FIRST_STEP / (nodes == FINE && !(problem.offer() instanceof Quotes) ? 81 : 9),
            nodes);
    double price = priceOfRuin(best, nodes);
    double[] tidy =
        new Climb(
                point -> merit(at(point, nodes), price),
                best.point,
                tie + 1e-12 * Math.abs(best.value))
            .tidy();
    if (problem.offer() instanceof Quotes) {
      // Simulated years cannot tell a share of 99% from the whole.
      Arrays.setAll(tidy, k -> Math.abs(tidy[k] - 0.5) > 0.49 ? Math.rint(tidy[k]) : tidy[k]);
    }
    Tried last = restored(at(tidy, nodes), -1, nodes);
    return last.keepsLimit() || !best.keepsLimit() ? last.point : best.point;
  }

  /** The best even point; for quotes, whose problem may have many hills, also the best corners. */
  private List<double[]> starts() {
    List<double[]> even =
        IntStream.rangeClosed(0, 2 * SCAN)
            .mapToObj(k -> Row.even(dimensions, 1 - 0.5 * k / SCAN))
            .toList();
    List<double[]> starts = new ArrayList<>(List.of(ranked(even).get(0).point));
    if (problem.offer() instanceof Quotes && !isConvex()) {
      var random = RandomStreams.VALIDATION.stream(0, -3);
      List<double[]> corners = new ArrayList<>();
      for (int k = 0; k < Math.min(MOST_CORNERS, 1 << dimensions); k++) {
        int bits = 1 << dimensions > MOST_CORNERS ? random.nextInt() : k;
        corners.add(IntStream.range(0, dimensions).mapToDouble(line -> bits >> line & 1).toArray());
      }
      ranked(corners).stream().limit(STARTS).forEach(corner -> starts.add(corner.point));
    }
    return starts;
  }

  boolean isConvex() {
    return problem.goal() instanceof Goals.CostOfCapital cost
        && cost.beyond()
        && problem.ruinLimit() == 1
        && problem.offer() instanceof Quotes offer
        && offer.quotes().stream().allMatch(Quote::isLayer);
  }

  private List<Tried> ranked(List<double[]> points) {
    var tried = new Tried[points.size()];
    Parallel.forEach(tried.length, k -> tried[k] = at(points.get(k), COARSE));
    return Stream.of(tried)
        .sorted(
            Comparator.comparingDouble((Tried one) -> Math.max(0, one.breach))
                .thenComparingDouble(one -> -one.value))
        .toList();
  }

  /** Tries each position over its whole range, with the others making up for it. */
  private Tried scan(Tried start) {
    Tried best = start;
    for (int index = 0; index < dimensions && !isConvex(); index++) {
      int scanned = index;
      double[] from = best.point;
      var tried = new Tried[index == pinned ? 0 : SCAN + 1];
      Parallel.forEach(
          tried.length,
          k ->
              tried[k] =
                  restored(
                      at(Climb.with(from, scanned, 1 - (double) k / SCAN), COARSE),
                      scanned,
                      COARSE));
      for (Tried one : tried) {
        best = beats(one, best) ? one : best;
      }
    }
    return best;
  }

  private Tried climb(Tried start, double firstStep, double lastStep, int nodes) {
    Tried best = start;
    for (double step = firstStep; step >= lastStep * (1 - 1e-9); step /= 3) {
      boolean safe = best.keepsLimit();
      double price = priceOfRuin(best, nodes);
      ToDoubleFunction<double[]> height =
          point -> safe ? merit(at(point, nodes), price) : -Math.max(0, at(point, nodes).breach);
      double[] top =
          new Climb(held(height, best.point), best.point, safe ? tie : 1e-6).run(step, step);
      Tried found = restored(at(top, nodes), -1, nodes);
      best = beats(found, best) ? found : best;
    }
    return best;
  }

  private ToDoubleFunction<double[]> held(ToDoubleFunction<double[]> height, double[] start) {
    return point ->
        pinned < 0 || point[pinned] == start[pinned]
            ? height.applyAsDouble(point)
            : Double.NEGATIVE_INFINITY;
  }

  /** The Lagrangian. With no price of ruin, the limit is a wall. */
  static double merit(Tried one, double price) {
    if (price == 0) {
      return one.keepsLimit() ? one.value : Double.NEGATIVE_INFINITY;
    }
    // The square keeps a climb near the limit, where the price holds.
    return one.value - price * (one.breach + one.breach * one.breach / 4);
  }

  /** μ: the value that a unit more of log ruin would bring. It is 0 if the limit does not bind. */
  double priceOfRuin(Tried one, int nodes) {
    if (one.breach < -0.05 || !one.keepsLimit()) {
      return 0;
    }
    boolean[] free = free(one.point, -1, true);
    Tried less = at(shifted(one.point, free, 0.01), nodes);
    Tried more = at(shifted(one.point, free, -0.01), nodes);
    double price = (less.value - more.value) / (less.breach - more.breach);
    return price > 0 && Double.isFinite(price) ? price : 0;
  }

  /** Moves the positions together, but for one, until ruin is at the limit or nothing is gained. */
  private Tried restored(Tried start, int held, int nodes) {
    if (problem.ruinLimit() == 1) {
      return start;
    }
    Tried inner = restored(start, free(start.point, held, true), nodes);
    return inner.keepsLimit() ? inner : restored(inner, free(inner.point, held, false), nodes);
  }

  private Tried restored(Tried start, boolean[] free, int nodes) {
    boolean safe = start.keepsLimit();
    Tried near = start;
    double from = 0;
    for (double to = (safe ? 1 : -1) * 0.02; Math.abs(from) < 1; to *= 3) {
      Tried far = at(shifted(start.point, free, to), nodes);
      if (far.keepsLimit() != safe) {
        return bracketed(
            start.point,
            free,
            safe ? List.of(near, far) : List.of(far, near),
            Math.min(from, to),
            Math.max(from, to),
            nodes);
      }
      if (!beats(far, near) && (safe || far.breach > near.breach + CLOSE)) {
        break;
      }
      near = far;
      from = to;
    }
    return near;
  }

  /** False position, between a lower shift that keeps the limit and a higher one that does not. */
  private Tried bracketed(
      double[] point, boolean[] free, List<Tried> ends, double low, double high, int nodes) {
    Tried safe = ends.get(0);
    Tried risky = ends.get(1);
    double[] shifts = {low, high};
    double close = nodes == COARSE ? 10 * CLOSE : CLOSE;
    for (int step = 0; step < 10 && safe.breach < -close; step++) {
      double share =
          step % 3 == 2 ? 0.5 : (-close / 2 - safe.breach) / (risky.breach - safe.breach);
      double shift = shifts[0] + share * (shifts[1] - shifts[0]);
      Tried middle = at(shifted(point, free, shift), nodes);
      shifts[middle.keepsLimit() ? 0 : 1] = shift;
      safe = middle.keepsLimit() ? middle : safe;
      risky = middle.keepsLimit() ? risky : middle;
    }
    return beats(ends.get(0), safe) ? ends.get(0) : safe;
  }

  private boolean[] free(double[] point, int held, boolean innerOnly) {
    boolean[] free = new boolean[dimensions];
    for (int k = 0; k < dimensions; k++) {
      free[k] = k != held && k != pinned && (!innerOnly || (point[k] > 0 && point[k] < 1));
    }
    return free;
  }

  private static double[] shifted(double[] point, boolean[] free, double shift) {
    return IntStream.range(0, point.length)
        .mapToDouble(k -> free[k] ? Climb.clamp(point[k] + shift) : point[k])
        .toArray();
  }

  private boolean beats(Tried one, Tried other) {
    if (one.keepsLimit() && other.keepsLimit()) {
      return one.value > other.value + tie;
    }
    return one.keepsLimit() || (!other.keepsLimit() && one.breach < other.breach - 1e-9);
  }

  Tried at(double[] point, int nodes) {
    double[] allowed = problem.market().affordable(point);
    Sketch.Result result = sketch.of(problem.contractAt(allowed), nodes);
    return new Tried(allowed, result.value(), result.breach());
  }
}
