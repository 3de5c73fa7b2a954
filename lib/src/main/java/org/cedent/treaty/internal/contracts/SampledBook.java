package org.cedent.treaty.internal.contracts;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cedent.claims.internal.sampling.ControlledMean;
import org.cedent.claims.internal.sampling.WeightedPeriods;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Memo;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.RiskMeasure;

/**
 * Simulated periods of a book, from which a contract's net loss is estimated. The gross loss has
 * exact risk measures, so its sampling error is known, and is taken out of the net loss as a
 * control variate. Net risk then tends to the exact gross risk as the cover tends to none.
 */
public final class SampledBook {
  /** The quantiles for a density lie so far on each side, as a share of the tail chance. */
  private static final double DENSITY_REACH = 0.2;

  /**
   * The gross loss at one level, as the sample has it.
   *
   * @param quantileSlope one over its density there
   * @param exact the risk measure itself, by transform
   */
  private record GrossTail(double atRisk, double quantileSlope, Estimate exact) {}

  private final PeriodBook book;
  private final WeightedPeriods periods;
  private final Map<RiskMeasure, GrossTail> grossTails = new ConcurrentHashMap<>();

  public SampledBook(PeriodBook book, WeightedPeriods periods) {
    this.book = book;
    this.periods = periods;
  }

  public WeightedPeriods periods() {
    return periods;
  }

  /**
   * From the net loss of each period.
   *
   * @param keptOfVastClaim the share that is left of a claim far above every limit
   */
  public NetLoss netLoss(double[] net, double keptOfVastClaim, int nodes) {
    return new NetLoss() {
      @Override
      public PeriodLoss law(double upTo) {
        return periods.law(net, upTo, nodes);
      }

      @Override
      public Risk risk(RiskMeasure measure) {
        GrossTail gross = Memo.get(grossTails, measure, SampledBook.this::grossTail);
        double tail = measure.tailChance();
        Estimate amount =
            measure.isTail()
                ? tailValueAtRisk(net, keptOfVastClaim, tail, gross)
                : valueAtRisk(net, tail, gross);
        return new Risk(amount, 0);
      }
    };
  }

  /**
   * TVaR is the least of v + E[(S - v)+]/(1 - level) (Rockafellar and Uryasev), so the error of the
   * sample's quantile v enters only squared.
   */
  private Estimate tailValueAtRisk(double[] net, double kept, double tail, GrossTail gross) {
    double atRisk = periods.exceeded(net, tail);
    double grossExcess = tail * (gross.exact.value() - gross.atRisk);
    Estimate excess = periods.meanExcess(net, atRisk, kept, gross.atRisk, grossExcess);
    double error = excess.error() / tail + kept * gross.exact.error();
    return new Estimate(atRisk + excess.value() / tail, error);
  }

  /** A quantile errs by the error of the chance above it, over the density (Bahadur). */
  private Estimate valueAtRisk(double[] net, double tail, GrossTail gross) {
    double atRisk = periods.exceeded(net, tail);
    double slope = quantileSlope(net, tail);
    ControlledMean chances = periods.survivals(net, atRisk, gross.atRisk);
    double factor = gross.quantileSlope > 0 ? chances.slope() * slope / gross.quantileSlope : 0;
    double corrected = atRisk - factor * (gross.atRisk - gross.exact.value());
    return new Estimate(
        corrected, slope * chances.error() + Math.abs(factor) * gross.exact.error());
  }

  private GrossTail grossTail(RiskMeasure measure) {
    NetLoss exact = ResolvedContract.of(Programme.NONE).netLoss(book, PeriodBook.FULL_NODES);
    double tail = measure.tailChance();
    double[] gross = periods.gross();
    return new GrossTail(
        periods.exceeded(gross, tail), quantileSlope(gross, tail), exact.risk(measure).amount());
  }

  private double quantileSlope(double[] amounts, double tail) {
    double above = periods.exceeded(amounts, (1 - DENSITY_REACH) * tail);
    double below = periods.exceeded(amounts, (1 + DENSITY_REACH) * tail);
    return (above - below) / (2 * DENSITY_REACH * tail);
  }
}
