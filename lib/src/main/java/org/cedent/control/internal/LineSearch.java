package org.cedent.control.internal;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.cedent.control.Problem;
import org.cedent.numerics.Progress;
import org.cedent.surplus.internal.MenuInduction;

/**
 * The best position on an offer: a scan, then steps that halve around the best so far. Keeping the
 * limit comes before the value, and a tie goes to the least cover.
 */
public final class LineSearch<T> {
  public static final int SCAN = 32;

  /**
   * How a position does.
   *
   * @param value minus infinity if there is none
   * @param ruin what to hold against the limit
   */
  public record Tried<T>(double position, double value, double ruin, T detail) {}

  private final Problem problem;
  private final double limit;
  private final double tie;
  private final DoubleFunction<Tried<T>> attempt;
  private final NavigableMap<Double, Tried<T>> tried = new TreeMap<>(Comparator.reverseOrder());

  public LineSearch(Problem problem, DoubleFunction<Tried<T>> attempt) {
    this.problem = problem;
    limit = problem.ruinLimit();
    tie = MenuInduction.TIE * Math.max(1, problem.periods()) * Goals.ruinWeight(problem.goal());
    this.attempt = attempt;
  }

  /** Tries evenly spaced positions, and returns them from the least cover to the most. */
  public List<Tried<T>> scan(int steps) {
    // Before the threads start, or each would seek the row of an offer with several dimensions.
    problem.contract(0.5);
    List<Double> positions =
        IntStream.rangeClosed(0, steps).mapToObj(k -> 1 - (double) k / steps).toList();
    Progress.sideBySide("trying terms", positions, attempt::apply).forEach(this::add);
    return List.copyOf(tried.values());
  }

  public void add(Tried<T> known) {
    tried.put(known.position, known);
  }

  /** Halves a step so many times, and returns the best of all. */
  public Tried<T> refine(double firstStep, int halvings) {
    double step = firstStep;
    try (var progress = new Progress("refining terms", Math.max(1, halvings))) {
      for (int halving = 0; halving < halvings; halving++) {
        step /= 2;
        Tried<T> centre = best();
        for (double position : new double[] {centre.position + step, centre.position - step}) {
          if (position > 0 && position < 1 && best().position == centre.position) {
            add(attempt.apply(position));
          }
        }
        progress.advance(1);
      }
    }
    return best();
  }

  public boolean keepsLimit(Tried<T> one) {
    return limit == 1 || one.ruin <= limit;
  }

  public Tried<T> best() {
    return tried.values().stream()
        .reduce((best, next) -> beats(next, best) ? next : best)
        .orElseThrow();
  }

  private boolean beats(Tried<T> one, Tried<T> other) {
    if (keepsLimit(one) && keepsLimit(other)) {
      return one.value - tie - 1e-12 * Math.abs(one.value) > other.value;
    }
    return keepsLimit(one) || (!keepsLimit(other) && one.ruin < other.ruin);
  }
}
