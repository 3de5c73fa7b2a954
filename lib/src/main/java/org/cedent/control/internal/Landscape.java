package org.cedent.control.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cedent.control.Problem;
import org.cedent.numerics.internal.Parallel;
import org.cedent.surplus.internal.MenuInduction;
import org.cedent.treaty.Contract;

/**
 * The points of an offer with several dimensions: how each does, and how to bring one to the ruin
 * limit.
 */
final class Landscape {
  /** Ruin is at the limit when it is within this share of it. */
  private static final double CLOSE = 1e-3;

  /**
   * A point, as the budget allows it.
   *
   * @param breach the logarithm of its ruin over the limit; minus infinity if there is no limit
   */
  @SuppressWarnings("ArrayRecordComponent") // never changed
  record Tried(double[] point, double value, double breach) {
    boolean keepsLimit() {
      return breach <= 0;
    }
  }

  final Problem problem;

  /** Values within this of each other count as equal. */
  final double tie;

  private final Sketch sketch;
  private final int nodes;
  private final UnaryOperator<Contract> change;

  Landscape(Problem problem, int nodes) {
    this(
        problem,
        new Sketch(problem, problem.contractAt(Row.even(problem.offer().dimensions(), 0.5))),
        nodes,
        UnaryOperator.identity());
  }

  private Landscape(Problem problem, Sketch sketch, int nodes, UnaryOperator<Contract> change) {
    this.problem = problem;
    this.sketch = sketch;
    this.nodes = nodes;
    this.change = change;
    boolean inMoney =
        Goals.ruinWeight(problem.goal()) == 0 && !(problem.goal() instanceof Goals.Utility);
    tie =
        inMoney
            ? 1e-8 * problem.income()
            : Goals.ruinWeight(problem.goal()) * MenuInduction.TIE * problem.periods();
  }

  /** With laws on another number of nodes. */
  Landscape on(int other) {
    return new Landscape(problem, sketch, other, change);
  }

  /** With every contract changed before it is assessed. */
  Landscape with(UnaryOperator<Contract> other) {
    return new Landscape(problem, sketch, nodes, other);
  }

  Tried at(double[] point) {
    double[] allowed = problem.market().affordable(point);
    Sketch.Result result = sketch.of(change.apply(problem.contractAt(allowed)), nodes);
    return new Tried(allowed, result.value(), result.breach());
  }

  /** Side by side. */
  <T> List<Tried> each(List<T> items, Function<T, Tried> attempt) {
    var tried = new Tried[items.size()];
    Parallel.forEach(tried.length, k -> tried[k] = attempt.apply(items.get(k)));
    return List.of(tried);
  }

  /** Keeping the limit comes before the value. */
  boolean beats(Tried one, Tried other) {
    if (one.keepsLimit() && other.keepsLimit()) {
      return one.value > other.value + tie;
    }
    return one.keepsLimit() || (!other.keepsLimit() && one.breach < other.breach - 1e-9);
  }

  /** A tie goes to the first. */
  Tried best(Tried first, List<Tried> others) {
    return others.stream().reduce(first, (leader, next) -> beats(next, leader) ? next : leader);
  }

  /** μ: the value that a unit more of log ruin would bring. It is 0 if the limit does not bind. */
  double priceOfRuin(Tried one, IntPredicate free) {
    if (one.breach < -0.05 || !one.keepsLimit()) {
      return 0;
    }
    Tried less = at(shifted(one.point, inner(one.point, free), 0.01));
    Tried more = at(shifted(one.point, inner(one.point, free), -0.01));
    double price = (less.value - more.value) / (less.breach - more.breach);
    return price > 0 && Double.isFinite(price) ? price : 0;
  }

  /**
   * Moves some positions together, until ruin is at the limit or nothing is gained. Those at an end
   * move only if the others cannot keep the limit.
   */
  Tried restored(double[] point, IntPredicate free) {
    Tried start = at(point);
    if (problem.ruinLimit() == 1) {
      return start;
    }
    Tried inner = along(start, inner(start.point, free));
    return inner.keepsLimit() ? inner : along(inner, free);
  }

  /** The same with all of those positions. */
  Tried along(Tried start, IntPredicate free) {
    DoubleFunction<Tried> line = shift -> at(shifted(start.point, free, shift));
    boolean safe = start.keepsLimit();
    Tried near = start;
    double before = 0;
    double from = 0;
    for (double to = safe ? 0.015 : -0.015;
        !Arrays.equals(shifted(start.point, free, to), shifted(start.point, free, from));
        to *= 3) {
      Tried far = line.apply(to);
      if (far.keepsLimit() != safe) {
        return safe ? bracketed(line, near, from, far, to) : bracketed(line, far, to, near, from);
      }
      if (safe ? !beats(far, near) : far.breach > near.breach + CLOSE) {
        return safe || from == 0 ? near : inValley(line, near, before, to);
      }
      near = far;
      before = from;
      from = to;
    }
    return near;
  }

  /** Too much cover raises ruin again, so a long step can pass over all that keeps the limit. */
  private Tried inValley(DoubleFunction<Tried> line, Tried known, double from, double to) {
    Tried safest = known;
    for (int k = 1; k < 6; k++) {
      double shift = from + (to - from) * k / 6;
      Tried one = line.apply(shift);
      if (one.keepsLimit()) {
        return bracketed(line, one, shift, line.apply(from), from);
      }
      safest = beats(one, safest) ? one : safest;
    }
    return safest;
  }

  /** False position, between a shift that keeps the limit and one that does not. */
  private Tried bracketed(
      DoubleFunction<Tried> line, Tried first, double safeShift, Tried second, double riskyShift) {
    Tried[] ends = {first, second};
    double[] shifts = {safeShift, riskyShift};
    for (int step = 0; step < 10 && ends[0].breach < -CLOSE; step++) {
      double share =
          step % 3 == 2 ? 0.5 : (-CLOSE / 2 - ends[0].breach) / (ends[1].breach - ends[0].breach);
      double shift = shifts[0] + share * (shifts[1] - shifts[0]);
      Tried middle = line.apply(shift);
      ends[middle.keepsLimit() ? 0 : 1] = middle;
      shifts[middle.keepsLimit() ? 0 : 1] = shift;
    }
    return beats(first, ends[0]) ? first : ends[0];
  }

  private static IntPredicate inner(double[] point, IntPredicate free) {
    return free.and(k -> point[k] > 0 && point[k] < 1);
  }

  private static double[] shifted(double[] point, IntPredicate free, double shift) {
    return IntStream.range(0, point.length)
        .mapToDouble(k -> free.test(k) ? Climb.clamp(point[k] + shift) : point[k])
        .toArray();
  }
}
