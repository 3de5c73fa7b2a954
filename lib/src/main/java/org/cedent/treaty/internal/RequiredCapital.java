package org.cedent.treaty.internal;

import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.contracts.NetLoss;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/**
 * How far a risk measure of a period's net loss lies above the mean of that loss.
 *
 * @param lostMass the probability beyond the last node of the grid that the measure was read from
 */
public record RequiredCapital(Estimate amount, double lostMass) {
  /** The grid must reach the amount exceeded with this share of the measure's tail chance. */
  private static final double COVERED_TAIL = 0.5;

  /** The grid is narrowed if it is over so many times as wide as needed. */
  private static final double TOO_WIDE = 4;

  /** The quantiles for the slope lie so far on each side, as a share of the tail chance. */
  private static final double SLOPE_REACH = 0.2;

  /** Under a contract, with laws on so many nodes. */
  public static RequiredCapital of(
      PeriodBook book, Contract contract, RiskMeasure measure, int nodes) {
    ResolvedContract terms = ResolvedContract.of(contract);
    NetLoss net = terms.netLoss(book, nodes);
    PeriodLoss first = net.law(2 * book.expected());
    if (first.zero == 1) {
      return new RequiredCapital(Estimate.exact(0), 0);
    }
    double tail = measure.tailChance();
    PeriodLoss law = fittedToTail(net, first, book.expected(), tail);
    Estimate risk = measure.isTail() ? tailValueAtRisk(net, law, tail) : valueAtRisk(law, tail);
    Estimate mean = Estimate.exact(book.expected()).minus(terms.meanRecovery(book, nodes));
    Estimate capital = risk.minus(mean);
    double error = capital.error() + book.copulaError() * Math.abs(capital.value());
    return new RequiredCapital(new Estimate(capital.value(), error), law.lost());
  }

  /** Triples the grid's reach until it passes the value at risk, and then trims it. */
  private static PeriodLoss fittedToTail(
      NetLoss net, PeriodLoss first, double expected, double tail) {
    PeriodLoss law = first;
    for (double upTo = 6 * expected; law.lost() > COVERED_TAIL * tail; upTo *= 3) {
      law = net.law(upTo);
    }
    // A fifth more and two steps allow for the error of a quantile on the wide grid.
    double needed = 1.2 * law.exceeded(COVERED_TAIL * tail) + 2 * law.step;
    boolean tooWide = TOO_WIDE * (needed - law.lowest()) < law.highest() - law.lowest();
    return tooWide ? net.law(needed) : law;
  }

  /** TVaR = VaR + E[(S - VaR)+]/(1 - level). */
  private static Estimate tailValueAtRisk(NetLoss net, PeriodLoss law, double tail) {
    double atRisk = law.exceeded(tail);
    Estimate excess = net.meanExcess(law, atRisk).times(1 / tail);
    return new Estimate(atRisk + excess.value(), excess.error());
  }

  /** Its error is half a step, plus any sampling error times the slope of the quantile function. */
  private static Estimate valueAtRisk(PeriodLoss law, double tail) {
    double above = law.exceeded((1 - SLOPE_REACH) * tail);
    double below = law.exceeded(Math.min(1, (1 + SLOPE_REACH) * tail));
    double slope = (above - below) / (2 * SLOPE_REACH * tail);
    return new Estimate(law.exceeded(tail), law.step / 2 + slope * law.samplingError(tail));
  }
}
