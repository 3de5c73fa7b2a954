package org.cedent.control.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cedent.control.Problem;
import org.cedent.control.internal.Landscape.Tried;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.Quotes;

/**
 * A search of a {@link Landscape} from one point. Under a ruin limit it climbs the Lagrangian,
 * value - μ log(ruin/limit), and then restores the limit; a move stands only if it gains. Where
 * ruin has cliffs, μ means little, so it also trades one position against another along the limit
 * itself.
 *
 * @param free the positions that may move
 */
record Ascent(Landscape land, IntPredicate free) {
  static final double FIRST_STEP = 0.12;
  private static final int SCAN = 8;
  private static final int MOST_REPEATS = 8;

  /** Whether a few large claims decide, so that there may be cliffs and many hills. */
  static boolean isRugged(Problem problem) {
    return !isConcave(problem) && (problem.periods() <= 12 || problem.offer() instanceof Quotes);
  }

  static boolean isConcave(Problem problem) {
    return problem.goal() instanceof Goals.CostOfCapital cost
        && cost.beyond()
        && problem.ruinLimit() == 1
        && problem.offer() instanceof Quotes offer
        && offer.quotes().stream().allMatch(Quote::isLayer);
  }

  /** Scans find the right hill, and a climb its top. */
  Tried from(double[] start) {
    Tried best = climb(scan(land.restored(start, free)), FIRST_STEP, FIRST_STEP / 9);
    Tried scanned = scan(best);
    return land.beats(scanned, best) ? climb(scanned, FIRST_STEP, FIRST_STEP / 9) : best;
  }

  /** With a step that shrinks by thirds. */
  Tried climb(Tried start, double firstStep, double lastStep) {
    Tried best = start;
    for (double step = firstStep; step >= lastStep * (1 - 1e-9); step /= 3) {
      best = land.best(best, List.of(uphill(best, step)));
      boolean trading = land.problem.ruinLimit() < 1 && isRugged(land.problem);
      for (int repeat = 0; repeat < MOST_REPEATS && trading; repeat++) {
        Tried traded = trade(best, step);
        trading = land.beats(traded, best);
        best = traded;
      }
    }
    return best;
  }

  /** Moves each position to an end wherever that loses nothing. */
  Tried tidy(Tried start) {
    double price = land.priceOfRuin(start, free);
    double[] tidy =
        new Climb(
                point -> merit(land.at(point), price),
                start.point(),
                land.tie + 1e-12 * Math.abs(start.value()))
            .tidy()
            .clone();
    if (land.problem.offer() instanceof Quotes) {
      // Simulated years cannot tell a share of 99% from the whole.
      Arrays.setAll(tidy, k -> Math.abs(tidy[k] - 0.5) > 0.49 ? Math.rint(tidy[k]) : tidy[k]);
    }
    Tried last = land.restored(tidy, free);
    boolean loses = last.value() < start.value() - 1e-3 * Math.abs(start.value());
    return start.keepsLimit() && (loses || !last.keepsLimit()) ? start : last;
  }

  /** Tries each position over its whole range, with the others making up for it. */
  private Tried scan(Tried start) {
    Tried best = start;
    for (int index : isConcave(land.problem) ? new int[0] : moving()) {
      double[] from = best.point();
      List<Double> positions =
          IntStream.rangeClosed(0, SCAN).mapToObj(k -> 1 - (double) k / SCAN).toList();
      best =
          land.best(
              best,
              land.each(
                  positions,
                  at -> land.restored(Climb.with(from, index, at), free.and(k -> k != index))));
    }
    return best;
  }

  /** Until the limit is kept, it goes down in ruin instead. */
  private Tried uphill(Tried start, double step) {
    boolean safe = start.keepsLimit();
    double price = land.priceOfRuin(start, free);
    ToDoubleFunction<double[]> height =
        point -> {
          if (IntStream.range(0, point.length)
              .anyMatch(k -> !free.test(k) && point[k] != start.point()[k])) {
            return Double.NEGATIVE_INFINITY;
          }
          return safe ? merit(land.at(point), price) : -Math.max(0, land.at(point).breach());
        };
    return land.restored(
        new Climb(height, start.point(), safe ? land.tie : 1e-6).run(step, step), free);
  }

  /** The best of less cover in one position, made up for by one other; and of the reverse. */
  private Tried trade(Tried start, double step) {
    double[] point = start.point();
    List<Supplier<Tried>> trades = new ArrayList<>();
    for (int one : moving()) {
      for (int other : moving()) {
        boolean inside = point[other] > 0 && point[other] < 1;
        // Among many, only a position that is in use, or the next one, is a likely partner.
        if (one != other && (point.length <= 4 || inside || Math.abs(one - other) == 1)) {
          DoubleStream.of(step, -step)
              .filter(
                  move ->
                      Climb.clamp(point[one] + move) != point[one]
                          && point[other] != (move > 0 ? 0 : 1)
                          && (move > 0 || inside))
              .forEach(
                  move ->
                      trades.add(
                          () ->
                              land.along(
                                  land.at(Climb.with(point, one, point[one] + move)),
                                  k -> k == other)));
        }
      }
    }
    // So many positions in use make a smooth hill, on which the Lagrangian does well.
    return trades.size() > 60 ? start : land.best(start, land.each(trades, Supplier::get));
  }

  private int[] moving() {
    return IntStream.range(0, land.problem.offer().dimensions()).filter(free).toArray();
  }

  /**
   * With no price of ruin, the limit is a wall. The square keeps a climb near it, where the price
   * holds.
   */
  private static double merit(Tried one, double price) {
    if (price == 0) {
      return one.keepsLimit() ? one.value() : Double.NEGATIVE_INFINITY;
    }
    return one.value() - price * (one.breach() + one.breach() * one.breach() / 4);
  }
}
