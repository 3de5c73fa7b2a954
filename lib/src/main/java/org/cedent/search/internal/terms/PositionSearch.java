package org.cedent.search.internal.terms;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Progress;
import org.cedent.surplus.internal.induction.menu.MenuInduction;
import org.cedent.treaty.Contract;

/**
 * The best position on a curve through an offer: a scan, and then ever shorter steps around the
 * best so far. Keeping the ruin limit comes before the value, and a tie goes to the least cover.
 */
public final class PositionSearch {
  /** Values that differ by less than this share are equal but for rounding. */
  private static final double ROUNDING = 1e-12;

  /**
   * Which positions are tried.
   *
   * @param intervals of the scan, whose width is the first step
   * @param shrink what divides the step before each round
   * @param batches the multiples of the step that a round tries around the best position. Those of
   *     one batch are assessed together, and the round ends with a batch that finds a better one.
   */
  public record Schedule(int intervals, int rounds, int shrink, List<List<Integer>> batches) {
    /** Ends within 2e-6 of the position, since at a limit the value changes in proportion. */
    public static final Schedule TO_A_LIMIT = bisection(32, 14);

    /** At a smooth maximum the value changes only with the square of the distance. */
    public static final Schedule TO_A_MAXIMUM = bisection(32, 7);

    /** A simulation's cost is mostly in drawing the claims, so it takes few rounds of many. */
    public static final Schedule IN_BATCHES =
        new Schedule(16, 4, 3, List.of(List.of(-2, -1, 1, 2)));

    /** One position at a time, with less cover first. */
    public static Schedule bisection(int intervals, int rounds) {
      return new Schedule(intervals, rounds, 2, List.of(List.of(1), List.of(-1)));
    }
  }

  private final DoubleFunction<Contract> contracts;
  private final Evaluator evaluator;
  private final double ruinLimit;

  /** What the rounding of a ruin probability can change in the value. */
  private final double tie;

  /** By position, from the least cover to the most. */
  private final NavigableMap<Double, AssessedContract> tried =
      new TreeMap<>(Comparator.reverseOrder());

  /** Over the contracts at positions from 0 (the most cover) to 1. */
  public PositionSearch(
      ResolvedProblem problem, DoubleFunction<Contract> contracts, Evaluator evaluator) {
    this.contracts = contracts;
    this.evaluator = evaluator;
    ruinLimit = problem.ruinLimit();
    tie = MenuInduction.TIE * Math.max(1, problem.periods()) * problem.goal().ruinWeight();
  }

  /** Tries evenly spaced positions, and returns them from the least cover to the most. */
  public List<AssessedContract> scan(int intervals) {
    attempt(IntStream.rangeClosed(0, intervals).mapToObj(k -> 1 - (double) k / intervals).toList());
    return List.copyOf(tried.values());
  }

  /** Tries the given positions. */
  public void attempt(List<Double> positions) {
    List<AssessedContract> found =
        evaluator.assessAll(positions.stream().map(contracts::apply).toList());
    for (int k = 0; k < positions.size(); k++) {
      tried.put(positions.get(k), found.get(k));
    }
  }

  /** Closes in on the best of the positions tried so far, and returns the best of all. */
  public AssessedContract refine(Schedule schedule) {
    double step = Math.min(1.0 / schedule.intervals, widerGapBesideBest());
    try (var progress = new Progress("refining terms", schedule.rounds)) {
      for (int round = 0; round < schedule.rounds; round++) {
        step /= schedule.shrink;
        probeAroundBest(step, schedule.batches);
        progress.advance(1);
      }
    }
    return best().getValue();
  }

  /** Less than the scan's step only where further positions have been tried. */
  private double widerGapBesideBest() {
    double centre = best().getKey();
    return Stream.of(tried.lowerKey(centre), tried.higherKey(centre))
        .filter(Objects::nonNull)
        .mapToDouble(neighbour -> Math.abs(neighbour - centre))
        .max()
        .orElse(1);
  }

  private void probeAroundBest(double step, List<List<Integer>> batches) {
    double centre = best().getKey();
    for (List<Integer> batch : batches) {
      List<Double> positions =
          batch.stream()
              .map(multiple -> centre + multiple * step)
              .filter(position -> position > 0 && position < 1)
              .toList();
      if (!positions.isEmpty() && best().getKey() == centre) {
        attempt(positions);
      }
    }
  }

  private Map.Entry<Double, AssessedContract> best() {
    return tried.entrySet().stream()
        .reduce((best, next) -> beats(next.getValue(), best.getValue()) ? next : best)
        .orElseThrow();
  }

  private boolean beats(AssessedContract one, AssessedContract other) {
    if (one.keeps(ruinLimit) && other.keeps(ruinLimit)) {
      return one.score() - tie - ROUNDING * Math.abs(one.score()) > other.score();
    }
    return one.keeps(ruinLimit) || (!other.keeps(ruinLimit) && one.ruinBound() < other.ruinBound());
  }
}
