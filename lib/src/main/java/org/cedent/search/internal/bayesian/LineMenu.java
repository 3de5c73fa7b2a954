package org.cedent.search.internal.bayesian;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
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
  private static final double RELATIVE_STEP = 1.0 / 128;

  /**
   * All that matters of a contract at the risk aversion α.
   *
   * @param cost α times its price for a period, above that of the least cover
   * @param moment M = E[exp(αY)], for what it leaves of a claim
   */
  record Item(double position, double cost, double moment) {}

  static LineMenu of(ResolvedProblem problem, int line) {
    Severity amounts = amounts(problem, line);
    List<Item> items =
        positions(problem.goal().riskAversion() * amounts.mean())
            .mapToObj(position -> item(problem, line, amounts, position))
            .filter(item -> Double.isFinite(item.moment))
            .sorted(Comparator.comparingDouble(Item::moment))
            .toList();
    double cv = problem.stated().rateVariations()[line];
    return new LineMenu(claims(problem, line), cv * cv, items);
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
   * The best contracts keep some multiple of 1/α of a claim. If that is less than a mean claim, the
   * even steps are joined by geometric ones, down to a step's share of 1/α.
   */
  private static DoubleStream positions(double alphaTimesMean) {
    DoubleStream even = IntStream.rangeClosed(0, STEPS).mapToDouble(step -> (double) step / STEPS);
    if (alphaTimesMean <= 1) {
      return even;
    }
    double last = 1.0 / STEPS / RELATIVE_STEP;
    DoubleStream geometric =
        DoubleStream.iterate(
            1.0 / STEPS / alphaTimesMean, at -> at < last, at -> at * (1 + RELATIVE_STEP));
    return DoubleStream.concat(even.filter(at -> at == 0 || at >= last), geometric);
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
