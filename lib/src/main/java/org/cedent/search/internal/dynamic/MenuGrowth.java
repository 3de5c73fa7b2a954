package org.cedent.search.internal.dynamic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.internal.Parallel;
import org.cedent.search.internal.terms.OfferEnds;
import org.cedent.surplus.internal.induction.menu.Advantages;
import org.cedent.surplus.internal.induction.menu.Occupancy;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.OfferCurve;

/**
 * Finds the contracts to add to a menu. Along an offer with one dimension they fill the gaps that a
 * plan uses. In several dimensions the best mix differs from state to state, so the menu grows by
 * column generation: many candidates are tried in the Bellman equation of every state, and those
 * that gain most are kept.
 */
final class MenuGrowth {

  /** About so many candidates lie one step from a contract in use, in one dimension. */
  private static final int NEIGHBOURS = 96;

  /** At least so many of the contracts in use get such neighbours. */
  private static final int FEWEST_CENTRES = 6;

  /** The slope of the price is measured over so small a step. */
  private static final double PROBE = 1e-5;

  /** A step is shortened only if that makes it at least so many times shorter. */
  private static final double SHORTER = 3;

  /**
   * New points for the menu.
   *
   * @param gain what they add to the Lagrangian, to first order; 0 for points in gaps
   * @param laterGain the part of that after the first period
   */
  record Addition(List<double[]> points, double gain, double laterGain) {}

  /** A candidate with its weighted advantage in each state. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Candidate(double[] point, double[] gains) {}

  private final ContractMenu menu;
  private final ResolvedProblem problem;
  private final MultiplierSearch.Found found;
  private final Occupancy occupancy;
  private final double maxProfit;

  /** For a plan on the menu whose later contracts earn at most so much a year. */
  MenuGrowth(
      ContractMenu menu, MultiplierSearch.Found found, Occupancy occupancy, double maxProfit) {
    this.menu = menu;
    this.found = found;
    this.occupancy = occupancy;
    this.maxProfit = maxProfit;
    problem = menu.problem;
  }

  /**
   * Up to so many new points.
   *
   * @param step how far from the contracts in use to look, if there are several dimensions
   * @param latticePoints the most candidates to spread over the whole offer besides; it may be 0
   */
  Addition find(int count, double step, int latticePoints) {
    return problem.dimensions() == 1
        ? new Addition(inGaps(count), 0, 0)
        : byAdvantage(count, step, latticePoints);
  }

  /** Along an offer with one dimension: of the middles of all gaps in use, those that gain most. */
  Addition bestMiddles(int count) {
    var advantages = new Advantages(found.plan(), found.first(), occupancy);
    return greedy(tried(inGaps(Integer.MAX_VALUE), advantages), count);
  }

  /** The middles of the gaps across which the price changes most, weighted by their ends' use. */
  private List<double[]> inGaps(int count) {
    List<Integer> byPosition = sorted(move -> menu.points.get(move)[0]);
    record Gap(int low, int high, double weight) {}
    List<Gap> gaps = new ArrayList<>();
    for (int k = 1; k < byPosition.size(); k++) {
      int low = byPosition.get(k - 1);
      int high = byPosition.get(k);
      double use = occupancy.byMove[low] + occupancy.byMove[high];
      gaps.add(new Gap(low, high, Math.sqrt(use) * Math.abs(price(low) - price(high))));
    }
    return gaps.stream()
        .filter(gap -> gap.weight > 0)
        .sorted(Comparator.comparingDouble(gap -> -gap.weight))
        .limit(count)
        .map(gap -> middle(gap.low, gap.high))
        .toList();
  }

  private Addition byAdvantage(int count, double step, int latticePoints) {
    var advantages = new Advantages(found.plan(), found.first(), occupancy);
    int dimensions = problem.dimensions();
    List<Integer> used =
        sorted(move -> -occupancy.byMove[move]).stream()
            .filter(move -> occupancy.byMove[move] > 0)
            .toList();
    int centres = Math.min(used.size(), Math.max(FEWEST_CENTRES, NEIGHBOURS / (2 * dimensions)));

    List<Candidate> candidates = new ArrayList<>();
    List<double[]> further = new ArrayList<>(betweenNeighbours(used));
    for (int centre : spread(used, centres)) {
      List<Candidate> around = tried(neighbours(menu.points.get(centre), step), advantages);
      candidates.addAll(around);
      further.add(combined(centre, around, advantages.movesByState()));
    }
    if (latticePoints > 0) {
      further.addAll(OfferCurve.lattice(dimensions, latticePoints));
      further.addAll(OfferEnds.points(problem));
    }
    candidates.addAll(tried(further, advantages));
    return greedy(candidates, count);
  }

  /** Half are the most used. The others are spread over the rest, which serve the rarer states. */
  private static List<Integer> spread(List<Integer> byUse, int count) {
    int top = (count + 1) / 2;
    return IntStream.range(0, count)
        .map(k -> k < top ? k : top + (k - top) * (byUse.size() - top) / (count - top))
        .mapToObj(byUse::get)
        .toList();
  }

  /** The middles between contracts in use that are next to each other in price. */
  private List<double[]> betweenNeighbours(List<Integer> used) {
    List<Integer> byPrice = used.stream().sorted(Comparator.comparingDouble(this::price)).toList();
    return IntStream.range(1, byPrice.size())
        .mapToObj(k -> middle(byPrice.get(k - 1), byPrice.get(k)))
        .toList();
  }

  private List<double[]> neighbours(double[] centre, double step) {
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < centre.length; k++) {
      for (double length : lengths(centre, k, step)) {
        points.add(moved(centre, k, -length));
        points.add(moved(centre, k, length));
      }
    }
    points.removeIf(point -> Arrays.equals(point, centre));
    return points;
  }

  /**
   * The step itself. Unless the offer is well scaled, also the step as a share of two local scales:
   * the distance over which the price would double, and the distance to the nearer end.
   */
  private double[] lengths(double[] centre, int dimension, double step) {
    if (problem.offer().isWellScaled()) {
      return new double[] {step};
    }
    double at = centre[dimension];
    double price = problem.price(menu.contractAt(centre));
    double[] beside = moved(centre, dimension, at < 0.5 ? PROBE : -PROBE);
    double slope = Math.abs(problem.price(menu.contractAt(beside)) - price) / PROBE;
    DoubleStream shorter =
        DoubleStream.of(price / slope, SHORTER * Math.min(at, 1 - at))
            .filter(scale -> scale > 0 && scale < 1 / SHORTER)
            .map(scale -> scale * step);
    return DoubleStream.concat(DoubleStream.of(step), shorter).toArray();
  }

  private static double[] moved(double[] centre, int dimension, double move) {
    double[] point = centre.clone();
    point[dimension] = OfferCurve.clamp(centre[dimension] + move);
    return point;
  }

  /** Takes the best step in every dimension at once, for the states where a contract is used. */
  private double[] combined(int centre, List<Candidate> around, int[] movesByState) {
    double[] from = menu.points.get(centre);
    double[] point = from.clone();
    double[] best = new double[from.length];
    for (Candidate neighbour : around) {
      double gain = 0;
      for (int state = 0; state < movesByState.length; state++) {
        gain += movesByState[state] == centre ? neighbour.gains[state] : 0;
      }
      int dimension = Arrays.mismatch(neighbour.point, from);
      if (gain > best[dimension]) {
        best[dimension] = gain;
        point[dimension] = neighbour.point[dimension];
      }
    }
    return point;
  }

  private List<Candidate> tried(List<double[]> points, Advantages advantages) {
    var candidates = new Candidate[points.size()];
    Parallel.forEach(
        candidates.length,
        k -> {
          double[] point = points.get(k);
          boolean allowed = Double.isInfinite(maxProfit) || menu.trialProfit(point) <= maxProfit;
          candidates[k] =
              allowed ? new Candidate(point, advantages.of(menu.trialMove(point))) : null;
        });
    return Stream.of(candidates).filter(Objects::nonNull).toList();
  }

  /** Each is the one that adds most to the gains of those before it. */
  private Addition greedy(List<Candidate> candidates, int count) {
    List<double[]> chosen = new ArrayList<>();
    double[] reached = new double[candidates.isEmpty() ? 0 : candidates.get(0).gains.length];
    while (chosen.size() < count) {
      double[] added = candidates.stream().mapToDouble(one -> added(one.gains, reached)).toArray();
      Optional<Candidate> best =
          IntStream.range(0, added.length)
              .filter(k -> added[k] > menu.rounding())
              .boxed()
              .max(Comparator.comparingDouble(k -> added[k]))
              .map(candidates::get);
      if (best.isEmpty()) {
        break;
      }
      chosen.add(best.get().point);
      Arrays.setAll(reached, state -> Math.max(reached[state], best.get().gains[state]));
    }
    return new Addition(chosen, StatUtils.sum(reached), Arrays.stream(reached).skip(1).sum());
  }

  private static double added(double[] gains, double[] reached) {
    double sum = 0;
    for (int state = 0; state < gains.length; state++) {
      sum += gains[state] > reached[state] ? gains[state] - reached[state] : 0;
    }
    return sum;
  }

  private List<Integer> sorted(ToDoubleFunction<Integer> key) {
    return IntStream.range(0, menu.points.size())
        .boxed()
        .sorted(Comparator.comparingDouble(key))
        .toList();
  }

  private double price(int move) {
    Contract contract = menu.contracts.get(move);
    return problem.stages().mean(stage -> stage.price(contract));
  }

  private double[] middle(int one, int other) {
    double[] point = new double[problem.dimensions()];
    Arrays.setAll(point, k -> (menu.points.get(one)[k] + menu.points.get(other)[k]) / 2);
    return point;
  }
}
