package org.cedent.search.internal.bayesian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.OfferCurve;
import org.cedent.treaty.internal.contracts.OccurrenceContract;

/**
 * One line under exponential utility, and the contracts that it can buy.
 *
 * @param claims expected in a period, at the stated rate
 * @param variance of the factor on that rate
 * @param items those with a finite utility, from the most cover to the least
 */
record LineMenu(double claims, double variance, List<Item> items) {
  private static final int STEPS = 512;

  /** Neighbouring contracts should be best at claim rates that differ by less than this ratio. */
  private static final double RATE_RATIO = 1.005;

  private static final int MAX_BISECTIONS = 30;
  private static final int ENOUGH_ITEMS = 4096;

  /**
   * All that matters of a contract at the risk aversion α.
   *
   * @param cost α times its price for a period, above that of the least cover
   * @param moment M = E[exp(αY)], for what it leaves of a claim
   */
  record Item(double position, double cost, double moment) {}

  static LineMenu of(ResolvedProblem problem, int line) {
    Severity amounts = amounts(problem, line);
    DoubleFunction<Item> itemAt = position -> item(problem, line, amounts, position);
    double cv = problem.stated().rateVariations()[line];
    double claims = claims(problem, line);
    double afterNoClaim = claims / (1 + cv * cv * claims * problem.periods());
    List<Item> items =
        IntStream.rangeClosed(0, STEPS).mapToObj(k -> itemAt.apply((double) k / STEPS)).toList();
    for (int round = 0; round < MAX_BISECTIONS && items.size() < ENOUGH_ITEMS; round++) {
      items = bisected(items, afterNoClaim, itemAt);
    }
    List<Item> finite =
        items.stream()
            .filter(item -> Double.isFinite(item.moment))
            .sorted(Comparator.comparingDouble(Item::moment))
            .toList();
    return new LineMenu(claims, cv * cv, finite);
  }

  /** log E[exp(α × all claims of a line up to the horizon)], which may be infinite. */
  static double logGrossMoment(ResolvedProblem problem, int line) {
    double moment = amounts(problem, line).momentGenerating(problem.goal().riskAversion());
    double exponent = problem.periods() * claims(problem, line) * (moment - 1);
    return problem.yearlyBook().logMoment(line, exponent);
  }

  /** Without named lines, a claim of nothing counts too. */
  private static Severity amounts(ResolvedProblem problem, int line) {
    boolean named = !problem.losses().lines().isEmpty();
    return named ? JointSeverity.of(problem.claims()).line(line) : problem.claims();
  }

  private static double claims(ResolvedProblem problem, int line) {
    boolean named = !problem.losses().lines().isEmpty();
    double share = named ? JointSeverity.of(problem.claims()).chance(line) : 1;
    return problem.periodCount().mean() * share;
  }

  /**
   * With a contract in the middle of each step whose break-even rate is far from its neighbour's.
   * So the menu is fine wherever the choice may fall, on any scale of claims and risk aversion.
   *
   * @param lowestRate the fewest claims that a period can be expected to have
   */
  private static List<Item> bisected(
      List<Item> items, double lowestRate, DoubleFunction<Item> itemAt) {
    double[] rates = new double[items.size() - 1];
    Arrays.setAll(rates, k -> breakEvenRate(items.get(k), items.get(k + 1)));
    List<Item> finer = new ArrayList<>(List.of(items.get(0)));
    for (int k = 0; k < rates.length; k++) {
      // No neighbour bounds the rate at the start of the first step.
      if ((k == 0 && rates[0] < lowestRate)
          || (k > 0 && areFarApart(rates[k - 1], rates[k], lowestRate))
          || (k + 1 < rates.length && areFarApart(rates[k], rates[k + 1], lowestRate))) {
        finer.add(itemAt.apply((items.get(k).position + items.get(k + 1).position) / 2));
      }
      finer.add(items.get(k + 1));
    }
    return finer;
  }

  /**
   * The claims a period at which two contracts are equally good; NaN if they are all but the same.
   */
  private static double breakEvenRate(Item more, Item less) {
    double rise = less.moment - more.moment;
    return rise > 1e-10 * more.moment ? (more.cost - less.cost) / rise : Double.NaN;
  }

  private static boolean areFarApart(double ofMoreCover, double ofLessCover, double lowestRate) {
    return ofMoreCover > lowestRate && ofMoreCover > RATE_RATIO * ofLessCover;
  }

  static Contract leastCover(ResolvedProblem problem) {
    return problem.market().onOffer(OfferCurve.diagonal(problem.dimensions(), 1));
  }

  /** With every other contract, and those at both ends. */
  LineMenu halved() {
    List<Item> fewer =
        IntStream.range(0, items.size())
            .filter(k -> k % 2 == 0 || k == items.size() - 1)
            .mapToObj(items::get)
            .toList();
    return new LineMenu(claims, variance, fewer);
  }

  Item mostCover() {
    return items.get(0);
  }

  /** The best contract if the factor on the rate is known. */
  Item bestAt(double factor) {
    return Collections.min(
        items, Comparator.comparingDouble(item -> item.cost + factor * claims * item.moment));
  }

  /** The known factor on the rate above which the most cover is best, and at least 1. */
  double factorForMostCover() {
    Item most = mostCover();
    return items.stream()
        .filter(item -> item.moment > (1 + 1e-12) * most.moment)
        .mapToDouble(item -> (most.cost - item.cost) / (claims * (item.moment - most.moment)))
        .reduce(1, Math::max);
  }

  private static Item item(ResolvedProblem problem, int line, Severity amounts, double position) {
    double alpha = problem.goal().riskAversion();
    double[] positions = OfferCurve.diagonal(problem.dimensions(), 1);
    positions[line] = position;
    Contract contract = problem.market().onOffer(positions);
    double price = problem.price(contract) - problem.price(leastCover(problem));
    Severity kept = OccurrenceContract.require(contract).inLine(line).retained(amounts);
    return new Item(position, alpha * price * problem.periodLength(), kept.momentGenerating(alpha));
  }
}
