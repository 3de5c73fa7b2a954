package org.cedent.treaty.internal;

import org.cedent.numerics.Estimate;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.contracts.NetLoss;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/**
 * How far a risk measure of a period's net loss lies above the mean of that loss.
 *
 * @param lostMass the probability beyond the grid that the measure was read from, if it needed one
 */
public record RequiredCapital(Estimate amount, double lostMass) {
  /** A mean net loss below this share of the gross is none, but for rounding. */
  private static final double ROUNDING = 1e-9;

  /** Under a contract, with laws on so many nodes. */
  public static RequiredCapital of(
      PeriodBook book, Contract contract, RiskMeasure measure, int nodes) {
    ResolvedContract terms = ResolvedContract.of(contract);
    NetLoss.Risk risk = terms.netLoss(book, nodes).risk(measure);
    Estimate mean = Estimate.exact(book.expected()).minus(terms.meanRecovery(book, nodes));
    if (risk.amount().value() == 0 && mean.value() < ROUNDING * book.expected()) {
      return new RequiredCapital(Estimate.exact(0), 0);
    }
    Estimate capital = risk.amount().minus(mean);
    boolean reported = nodes >= PeriodBook.FULL_NODES;
    double ofCopulas = reported ? book.copulaError().inRisk(terms, measure) : 0;
    return new RequiredCapital(
        new Estimate(capital.value(), capital.error() + ofCopulas), risk.lostMass());
  }
}
