package org.cedent.treaty.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.Estimate;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.contracts.OccurrenceContract;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/**
 * The error from integrating a book's copulas over finitely many points. It is measured: the points
 * fall into blocks, each of which is a coarser integration of its own, and a figure's error is half
 * its root mean square change from the whole to a block. Eight independent blocks would allow a
 * division by √8, but those of one Sobol sequence share some of their error.
 */
public final class CopulaError {
  /** The blocks are compared on one grid, whose own error cancels. */
  private static final int NODES = 1024;

  private final PeriodBook whole;
  private final List<PeriodBook> blocks;

  /** There are no blocks if the book has no copula. */
  CopulaError(PeriodBook whole, List<PeriodBook> blocks) {
    this.whole = whole;
    this.blocks = blocks;
  }

  /**
   * Adds it to a probability of ruin over so many periods. Its relative size is taken from one
   * period, at the loss that is exceeded with that period's share of the ruin.
   */
  public Estimate addedTo(Estimate ruin, Contract contract, int periods) {
    double rarer = Math.min(ruin.value(), 1 - ruin.value());
    double chance = rarer / periods;
    if (blocks.isEmpty() || chance < 10 * PeriodLoss.NEGLIGIBLE) {
      return ruin;
    }
    ResolvedContract held = OccurrenceContract.orNoCover(contract);
    var measure = RiskMeasure.valueAtRisk(1 - chance);
    double loss = held.netLoss(whole, NODES).risk(measure).amount().value();
    double error = of(book -> held.netLoss(book, NODES).law(2 * loss).survival(loss));
    return new Estimate(ruin.value(), ruin.error() + error * periods);
  }

  /** In a risk measure of the net loss. */
  double inRisk(ResolvedContract contract, RiskMeasure measure) {
    if (blocks.isEmpty()) {
      return 0;
    }
    ResolvedContract held = OccurrenceContract.orNoCover(contract.terms());
    return of(book -> held.netLoss(book, NODES).risk(measure).amount().value());
  }

  private double of(ToDoubleFunction<PeriodBook> figure) {
    double full = figure.applyAsDouble(whole);
    double squares =
        blocks.stream().mapToDouble(block -> Math.pow(figure.applyAsDouble(block) - full, 2)).sum();
    return Math.sqrt(squares / blocks.size()) / 2;
  }
}
