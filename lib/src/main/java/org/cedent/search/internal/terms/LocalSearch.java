package org.cedent.search.internal.terms;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenCustomHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.cedent.treaty.internal.OfferCurve;
import org.cedent.treaty.internal.quotes.Conditions;

/**
 * Improves one point of an offer with several dimensions.
 *
 * <p>Under a ruin limit, each step is a {@link PatternSearch} on the augmented Lagrangian, followed
 * by a {@link LimitProjection}; the step is kept only if it gains. Where ruin has jumps the
 * Lagrange multiplier means little, so the search also exchanges cover between pairs of positions,
 * staying on the limit. It does the same along a budget that is spent.
 */
final class LocalSearch {
  /** About the spacing of the scan, so that it reaches the maximum between two scanned points. */
  static final double FIRST_STEP = 0.12;

  /** Coarse, since each scanned point needs a projection onto the limit. */
  private static final int SCAN_INTERVALS = 8;

  /** Lets a position cross its whole range at the first step. */
  private static final int MAX_EXCHANGES_PER_STEP = 8;

  /** Up to so many dimensions, every pair of positions is tried in an exchange. */
  private static final int FEW_DIMENSIONS = 4;

  /** So many positions in use make the value smooth, and then the Lagrangian does well alone. */
  private static final int MAX_EXCHANGES_TRIED = 60;

  /** While the limit is broken, smaller changes of log ruin count as none. */
  private static final double BREACH_TIE = 1e-6;

  /** Simulated years cannot tell a share of 99% from the whole, nor one of 1% from nothing. */
  private static final double NEARLY_AT_END = 0.49;

  /** Moving positions to their ends may cost this share of the value. */
  private static final double MAX_SNAPPING_LOSS = 1e-3;

  private final SearchObjective objective;
  private final LimitProjection limit;
  private final IntPredicate free;

  /** Only the free positions move. */
  LocalSearch(SearchObjective objective, IntPredicate free) {
    this.objective = objective;
    this.free = free;
    limit = new LimitProjection(objective);
  }

  /** The point on the ruin limit that is nearest to some positions. */
  SearchPoint onLimit(double[] positions) {
    return limit.project(positions, free);
  }

  /** A scan finds the right local maximum, and a climb reaches it. A second scan checks that. */
  SearchPoint from(double[] start) {
    SearchPoint best = climb(scan(onLimit(start)), FIRST_STEP, FIRST_STEP / 9);
    SearchPoint scanned = scan(best);
    return objective.beats(scanned, best) ? climb(scanned, FIRST_STEP, FIRST_STEP / 9) : best;
  }

  /**
   * Rival programmes, such as a tower and a stop loss, are separate peaks. So this climbs roughly
   * from the best corner, and from the best corners that differ from it in each position.
   *
   * @param held gives the positions that are not free
   * @return the highest peak and any best rival, since a coarse grid may rank the two wrongly
   */
  List<SearchPoint> fromCorners(double[] held) {
    List<SearchPoint> corners = corners(held);
    SearchPoint best = objective.best(corners);
    Set<SearchPoint> starts = new LinkedHashSet<>(List.of(best));
    for (int index : freeIndices()) {
      boolean taken = best.positions()[index] < 1;
      List<SearchPoint> rivals =
          corners.stream().filter(corner -> taken != (corner.positions()[index] < 1)).toList();
      if (!rivals.isEmpty()) {
        starts.add(objective.best(rivals));
      }
    }
    List<SearchPoint> peaks =
        objective.each(List.copyOf(starts), start -> roughClimb(onLimit(start.positions())));
    SearchPoint highest = objective.best(peaks);
    List<SearchPoint> others =
        peaks.stream()
            .filter(peak -> MathArrays.distanceInf(peak.positions(), highest.positions()) > 0.5)
            .toList();
    return others.isEmpty() ? List.of(highest) : List.of(highest, objective.best(others));
  }

  /**
   * Takes each cover that is bought in part to either end, and chooses the others again. The top of
   * a ridge often lies there, beyond a dip that no climb crosses.
   */
  List<SearchPoint> withOneAtAnEnd(SearchPoint peak) {
    List<SearchPoint> ends = new ArrayList<>();
    for (int index : freeIndices()) {
      if (SearchPoint.isInterior(peak.positions()[index])) {
        var others = new LocalSearch(objective, free.and(k -> k != index));
        for (double end : new double[] {0, 1}) {
          SearchPoint start = others.onLimit(SearchPoint.with(peak.positions(), index, end));
          ends.add(others.climb(start, FIRST_STEP, FIRST_STEP / 9));
        }
      }
    }
    return ends;
  }

  /**
   * No climb passes from a quote to its rival, or over the gap below a least share. So this changes
   * one such choice at a time and chooses the rest again, for as long as that gains.
   */
  SearchPoint withBestChoices(SearchPoint start) {
    Conditions conditions = objective.problem.offer().conditions();
    SearchPoint best = start;
    for (boolean gaining = conditions.hasChoices(); gaining; ) {
      SearchPoint before = best;
      for (int index : freeIndices()) {
        if (conditions.isChoice(index)) {
          best = objective.best(best, withChoiceChanged(best, index, conditions));
        }
      }
      gaining = objective.beats(best, before);
    }
    return best;
  }

  private List<SearchPoint> withChoiceChanged(SearchPoint from, int index, Conditions conditions) {
    double[] held = from.positions();
    List<double[]> changes =
        held[index] < 1
            ? List.<double[]>of(SearchPoint.with(held, index, 1))
            : List.of(
                conditions.taking(held, index, 0), conditions.taking(held, index, 1 - FIRST_STEP));
    var others =
        new LocalSearch(objective, free.and(k -> k != index && !conditions.areRivals(index, k)));
    return objective.each(
        changes,
        change -> {
          SearchPoint rest = others.roughClimb(others.onLimit(others.makingRoom(change)));
          return climb(rest, 3 * FIRST_STEP, FIRST_STEP / 9);
        });
  }

  /** Within a budget, at the cost of the free positions alone, if they can pay. */
  double[] makingRoom(double[] positions) {
    double[] raised = positions.clone();
    for (int step = 0;
        step <= 1 / FIRST_STEP && !Arrays.equals(objective.affordable(raised), raised);
        step++) {
      Arrays.setAll(
          raised, k -> free.test(k) ? OfferCurve.clamp(raised[k] + FIRST_STEP) : raised[k]);
    }
    return raised;
  }

  /**
   * The points that take each free cover wholly or not at all, with the others as they are held.
   */
  List<SearchPoint> corners(double[] held) {
    Set<double[]> points = new ObjectLinkedOpenCustomHashSet<>(DoubleArrays.HASH_STRATEGY);
    for (double[] corner : OfferCurve.corners(held.length)) {
      double[] point = new double[held.length];
      Arrays.setAll(point, k -> free.test(k) ? corner[k] : held[k]);
      points.add(point);
    }
    return objective.each(List.copyOf(points), objective::at);
  }

  /** Without exchanges, which are left for the highest peaks. */
  private SearchPoint roughClimb(SearchPoint start) {
    SearchPoint best = start;
    for (double step : PatternSearch.steps(3 * FIRST_STEP, FIRST_STEP / 3)) {
      best = objective.best(best, List.of(patternStep(best, step)));
    }
    return best;
  }

  /** With each step a third of the one before. */
  SearchPoint climb(SearchPoint start, double firstStep, double lastStep) {
    SearchPoint best = start;
    for (double step : PatternSearch.steps(firstStep, lastStep)) {
      best = objective.best(best, List.of(patternStep(best, step)));
      if (objective.problem.hasRuinLimit() && objective.shape.rugged()) {
        best = exchangeWhileGaining(best, step, this::keepingLimit);
      }
      if (objective.spendsBudget(best)) {
        best = exchangeWhileGaining(best, step, this::keepingBudget);
      }
    }
    return best;
  }

  /** Moves each position to an end wherever that loses next to nothing. */
  SearchPoint snapToEnds(SearchPoint start) {
    double multiplier = limit.lagrangeMultiplier(start, free);
    double tie = objective.tie + 1e-12 * Math.abs(start.value());
    ToDoubleFunction<double[]> height = point -> lagrangian(objective.at(point), multiplier);
    double[] snapped = new PatternSearch(height, start.positions(), tie).snapToEnds().clone();
    if (objective.shape.overShares()) {
      Arrays.setAll(
          snapped,
          k -> Math.abs(snapped[k] - 0.5) > NEARLY_AT_END ? Math.rint(snapped[k]) : snapped[k]);
    }
    // What snapping adds to the price should come off one position, and not off all.
    boolean overspent = !Arrays.equals(objective.affordable(snapped), snapped);
    SearchPoint last =
        onLimit(overspent ? objective.spendingRest(snapped, mostInterior(snapped)) : snapped);
    boolean loses = last.value() < start.value() - MAX_SNAPPING_LOSS * Math.abs(start.value());
    return start.keepsLimit() && (loses || !last.keepsLimit()) ? start : last;
  }

  /** Tries each position over its whole range, while the others keep the limit. */
  private SearchPoint scan(SearchPoint start) {
    if (objective.shape.concave()) {
      return start;
    }
    List<Double> range = new ArrayList<>();
    for (int k = 0; k <= SCAN_INTERVALS; k++) {
      range.add(1 - (double) k / SCAN_INTERVALS);
    }
    range.addAll(OfferEnds.ladder(objective.problem));
    SearchPoint best = start;
    for (int index : freeIndices()) {
      double[] from = best.positions();
      IntPredicate others = free.and(k -> k != index);
      List<SearchPoint> tried =
          objective.each(range, at -> limit.project(SearchPoint.with(from, index, at), others));
      best = objective.best(best, tried);
    }
    return best;
  }

  /** Climbs the Lagrangian; or, from a point that breaks the limit, descends in ruin. */
  private SearchPoint patternStep(SearchPoint start, double step) {
    boolean safe = start.keepsLimit();
    double multiplier = limit.lagrangeMultiplier(start, free);
    ToDoubleFunction<double[]> height =
        positions -> {
          if (movesAFixedPosition(start.positions(), positions)) {
            return Double.NEGATIVE_INFINITY;
          }
          SearchPoint point = objective.at(positions);
          return safe ? lagrangian(point, multiplier) : -Math.max(0, point.breach());
        };
    var search = new PatternSearch(height, start.positions(), safe ? objective.tie : BREACH_TIE);
    return onLimit(search.run(step, step));
  }

  private SearchPoint exchangeWhileGaining(SearchPoint start, double step, Response response) {
    SearchPoint best = start;
    for (int repeat = 0; repeat < MAX_EXCHANGES_PER_STEP; repeat++) {
      SearchPoint exchanged = bestExchange(best, step, response);
      if (!objective.beats(exchanged, best)) {
        break;
      }
      best = exchanged;
    }
    return best;
  }

  /** One position moves by a step, and a partner moves in response. */
  private record Exchange(int moved, double move, int partner) {
    double[] firstMove(double[] from) {
      return SearchPoint.with(from, moved, from[moved] + move);
    }
  }

  /** How far the partner in an exchange moves. */
  @FunctionalInterface
  private interface Response {
    SearchPoint by(int partner, double[] positions);
  }

  private SearchPoint keepingLimit(int partner, double[] positions) {
    return limit.shiftOnto(objective.at(positions), k -> k == partner);
  }

  private SearchPoint keepingBudget(int partner, double[] positions) {
    return objective.at(objective.spendingRest(positions, partner));
  }

  private SearchPoint bestExchange(SearchPoint start, double step, Response response) {
    double[] from = start.positions();
    List<Exchange> exchanges = new ArrayList<>();
    for (int moved : freeIndices()) {
      for (int partner : freeIndices()) {
        exchanges.add(new Exchange(moved, step, partner));
        exchanges.add(new Exchange(moved, -step, partner));
      }
    }
    exchanges.removeIf(exchange -> !isWorthTrying(exchange, from));
    if (exchanges.size() > MAX_EXCHANGES_TRIED) {
      // Along a budget, one partner is enough to bring all marginal gains into line.
      boolean alongBudget = objective.spendsBudget(start);
      int partner = mostInterior(from);
      exchanges.removeIf(exchange -> !alongBudget || exchange.partner != partner);
    }
    List<SearchPoint> tried =
        objective.each(
            exchanges, exchange -> response.by(exchange.partner, exchange.firstMove(from)));
    return objective.best(start, tried);
  }

  private static boolean isWorthTrying(Exchange exchange, double[] from) {
    double moved = from[exchange.moved];
    double partner = from[exchange.partner];
    boolean partnerInUse = SearchPoint.isInterior(partner);
    boolean neighbours = Math.abs(exchange.moved - exchange.partner) == 1;
    boolean likelyPair = from.length <= FEW_DIMENSIONS || partnerInUse || neighbours;
    // A positive move gives up cover, which the partner must be able to add.
    boolean partnerCanFollow = exchange.move > 0 ? partner != 0 : partnerInUse;
    boolean canMove = OfferCurve.clamp(moved + exchange.move) != moved;
    return exchange.moved != exchange.partner && likelyPair && canMove && partnerCanFollow;
  }

  private boolean movesAFixedPosition(double[] from, double[] to) {
    return IntStream.range(0, from.length).anyMatch(k -> !free.test(k) && to[k] != from[k]);
  }

  /** The free position that lies nearest to the middle of its range. */
  private int mostInterior(double[] positions) {
    return Arrays.stream(freeIndices())
        .boxed()
        .min(Comparator.comparingDouble(k -> Math.abs(positions[k] - 0.5)))
        .orElseThrow();
  }

  private int[] freeIndices() {
    return IntStream.range(0, objective.problem.dimensions()).filter(free).toArray();
  }

  /**
   * value - μ (b + b²/4), with b the breach. The square keeps a climb near the limit, where μ was
   * measured. With μ = 0, a point that breaks the limit is ruled out instead.
   */
  private static double lagrangian(SearchPoint point, double multiplier) {
    if (multiplier == 0) {
      return point.keepsLimit() ? point.value() : Double.NEGATIVE_INFINITY;
    }
    return point.value() - multiplier * (point.breach() + point.breach() * point.breach() / 4);
  }
}
