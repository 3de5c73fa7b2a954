package org.cedent.search.internal.terms;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cedent.treaty.internal.OfferCurve;

/**
 * Brings a point onto the ruin limit, by shifting some of its positions together: towards more
 * cover if it breaks the limit, and towards less for as long as that gains.
 */
record LimitProjection(SearchObjective objective) {
  /** Ruin is at the limit when it is within this share of it. */
  private static final double AT_LIMIT = 1e-3;

  /** The limit binds when ruin is within this share of it. */
  private static final double BINDING = 0.05;

  /** A point is usually near the limit already. Each later shift is three times the last. */
  private static final double FIRST_SHIFT = 0.015;

  private static final int GROWTH = 3;

  /** For the finite difference of the Lagrange multiplier: wide enough to span small jumps. */
  private static final double DIFFERENCE_SHIFT = 0.01;

  /** A step that may have passed over the least ruin is tried again in so many parts. */
  private static final int SUBDIVISIONS = 6;

  /** Ruin may jump across the limit, and then no number of steps would reach it. */
  private static final int MAX_ROOT_STEPS = 10;

  /** A point on the line of shifts. */
  private record Shifted(double shift, SearchPoint point) {}

  /** Positions at an end move only if the others cannot keep the limit. */
  SearchPoint project(double[] positions, IntPredicate free) {
    SearchPoint start = objective.at(positions);
    if (!objective.problem.hasRuinLimit()) {
      return start;
    }
    SearchPoint byInterior = shiftOnto(start, interior(start, free));
    return byInterior.keepsLimit() ? byInterior : shiftOnto(byInterior, free);
  }

  /** Moves all the given positions, until the limit is bracketed or nothing more is gained. */
  SearchPoint shiftOnto(SearchPoint start, IntPredicate moving) {
    DoubleFunction<Shifted> line =
        shift -> new Shifted(shift, objective.at(shifted(start, moving, shift)));
    boolean safe = start.keepsLimit();
    var near = new Shifted(0, start);
    double beforeNear = 0;
    double shift = safe ? FIRST_SHIFT : -FIRST_SHIFT;
    // The loop ends at the latest when every moving position has reached an end.
    while (!Arrays.equals(shifted(start, moving, shift), shifted(start, moving, near.shift))) {
      Shifted far = line.apply(shift);
      if (far.point.keepsLimit() != safe) {
        return safe ? findLimit(line, near, far) : findLimit(line, far, near);
      }
      if (safe && !objective.beats(far.point, near.point)) {
        return near.point;
      }
      if (!safe && far.point.breach() > near.point.breach() + AT_LIMIT) {
        return near.shift == 0 ? near.point : lookBetween(line, near.point, beforeNear, shift);
      }
      beforeNear = near.shift;
      near = far;
      shift *= GROWTH;
    }
    return near.point;
  }

  /** μ, the value that a unit more of log ruin would bring. It is 0 unless the limit binds. */
  double lagrangeMultiplier(SearchPoint point, IntPredicate free) {
    if (point.breach() < -BINDING || !point.keepsLimit()) {
      return 0;
    }
    IntPredicate moving = interior(point, free);
    SearchPoint less = objective.at(shifted(point, moving, DIFFERENCE_SHIFT));
    SearchPoint more = objective.at(shifted(point, moving, -DIFFERENCE_SHIFT));
    double slope = (less.value() - more.value()) / (less.breach() - more.breach());
    return slope > 0 && Double.isFinite(slope) ? slope : 0;
  }

  /** Too much cover raises ruin again, so a long step can pass over all that keeps the limit. */
  private SearchPoint lookBetween(
      DoubleFunction<Shifted> line, SearchPoint safestSoFar, double from, double to) {
    SearchPoint safest = safestSoFar;
    for (int k = 1; k < SUBDIVISIONS; k++) {
      Shifted next = line.apply(from + (to - from) * k / SUBDIVISIONS);
      if (next.point.keepsLimit()) {
        return findLimit(line, next, line.apply(from));
      }
      safest = objective.best(safest, List.of(next.point));
    }
    return safest;
  }

  /** By false position, with every third step a bisection in case that stalls. */
  private SearchPoint findLimit(DoubleFunction<Shifted> line, Shifted keeping, Shifted breaking) {
    Shifted safe = keeping;
    Shifted risky = breaking;
    for (int step = 0; step < MAX_ROOT_STEPS && safe.point.breach() < -AT_LIMIT; step++) {
      // It aims at the middle of the band that counts as the limit.
      double wanted = -AT_LIMIT / 2 - safe.point.breach();
      double share = step % 3 == 2 ? 0.5 : wanted / (risky.point.breach() - safe.point.breach());
      Shifted middle = line.apply(safe.shift + share * (risky.shift - safe.shift));
      if (middle.point.keepsLimit()) {
        safe = middle;
      } else {
        risky = middle;
      }
    }
    return objective.best(safe.point, List.of(keeping.point));
  }

  private static IntPredicate interior(SearchPoint point, IntPredicate free) {
    return free.and(k -> SearchPoint.isInterior(point.positions()[k]));
  }

  private static double[] shifted(SearchPoint point, IntPredicate moving, double shift) {
    double[] from = point.positions();
    return IntStream.range(0, from.length)
        .mapToDouble(k -> moving.test(k) ? OfferCurve.clamp(from[k] + shift) : from[k])
        .toArray();
  }
}
