package org.cedent.treaty.internal.contracts;

import java.util.List;
import java.util.Optional;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.internal.RiskMeasure;

/**
 * A net loss that is a sum of compound sums, so that its law comes by Fourier transform.
 *
 * @param grossMean sets the reach of the first grid that is tried
 */
record TransformedLoss(
    List<CompoundSum> parts, Optional<Severity> attritional, double grossMean, int nodes)
    implements NetLoss {
  /** The grid must reach the amount exceeded with this share of the measure's tail chance. */
  private static final double COVERED_TAIL = 0.5;

  /** The grid is narrowed if it is over so many times as wide as needed. */
  private static final double TOO_WIDE = 4;

  @Override
  public PeriodLoss law(double upTo) {
    PeriodLoss sum = PeriodLoss.of(parts, upTo, nodes);
    return attritional.map(total -> sum.plus(PeriodLoss.single(total, nodes), upTo)).orElse(sum);
  }

  /** TVaR = VaR + (E[S] - E[min(S, VaR)])/(1 - level), which needs nothing beyond the grid. */
  @Override
  public Risk risk(RiskMeasure measure) {
    PeriodLoss first = law(2 * grossMean);
    if (first.zero == 1) {
      return new Risk(Estimate.exact(0), 0);
    }
    double tail = measure.tailChance();
    PeriodLoss law = fittedToTail(first, tail);
    double atRisk = law.exceeded(tail);
    if (!measure.isTail()) {
      return new Risk(new Estimate(atRisk, law.step / 2), law.lost());
    }
    double excess = Math.max(0, mean() - law.limitedMean(atRisk));
    double gridError = law.step * law.survival(atRisk) / 4;
    return new Risk(new Estimate(atRisk + excess / tail, gridError / tail), law.lost());
  }

  private double mean() {
    double large = parts.stream().mapToDouble(CompoundSum::expected).sum();
    return large + attritional.map(Severity::mean).orElse(0.0);
  }

  /** Triples the grid's reach until it passes the value at risk, and then trims it. */
  private PeriodLoss fittedToTail(PeriodLoss first, double tail) {
    PeriodLoss law = first;
    for (double upTo = 6 * grossMean; law.lost() > COVERED_TAIL * tail; upTo *= 3) {
      law = law(upTo);
    }
    // A fifth more and two steps allow for the error of a quantile on the wide grid.
    double needed = 1.2 * law.exceeded(COVERED_TAIL * tail) + 2 * law.step;
    boolean tooWide = TOO_WIDE * (needed - law.lowest()) < law.highest() - law.lowest();
    return tooWide ? law(needed) : law;
  }
}
