package org.cedent.treaty.internal.quotes;

import java.util.Arrays;
import java.util.List;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Lazy;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.PeriodBook;

/**
 * A year of a book under a tower of quotes. Each layer's means come by Fourier transform. Whatever
 * depends on several layers at once comes from {@link SimulatedYears}.
 */
public final class QuotedBook {
  /**
   * For the law of a layer's losses up to its annual limit. It is computed only once, so it can
   * have many.
   */
  private static final int NODES = 1 << 15;

  private final PeriodBook book;
  private final Tower tower;
  private final Lazy<SimulatedYears> years;

  /**
   * By quote, for the whole of a layer: what it is expected to pay, and to have reinstated. Layers
   * that inure as they are bought count as not taken here.
   */
  private final double[] meanRecoveries;

  private final double[] meanReinstated;

  public QuotedBook(PeriodBook book, List<Quote> quotes) {
    this.book = book;
    tower = Overlaps.refuse(book.tower(quotes));
    years = new Lazy<>(() -> new SimulatedYears(book, tower));
    meanRecoveries = new double[quotes.size()];
    meanReinstated = new double[quotes.size()];
    for (int k = 0; k < quotes.size(); k++) {
      Quote quote = quotes.get(k);
      if (quote.isLayer()) {
        List<CompoundSum> losses = lossesTo(k);
        double deductible = quote.aggregateDeductible();
        double kept = limitedMean(losses, deductible);
        double paid = limitedMean(losses, deductible + quote.annualLimit());
        double reinstated = limitedMean(losses, deductible + Tower.reinstatable(quote));
        meanRecoveries[k] = Math.max(0, paid - kept);
        meanReinstated[k] = Math.max(0, reinstated - kept);
      }
    }
  }

  public Tower tower() {
    return tower;
  }

  /** The simulated years, as many as a law on so many nodes calls for. */
  public SimulatedYears.Sample years(int nodes) {
    return years.get().forNodes(nodes);
  }

  /** What the whole of one quote is expected to pay, beside the shares taken of the others. */
  public Estimate recovery(Placement taken, int index, int nodes) {
    Quote quote = taken.quotes().get(index);
    if (Tower.isStopLoss(quote)) {
      boolean unlimited = Double.isInfinite(quote.limit());
      double farSlope = unlimited ? new Settlement(taken).vastClaimBeforeStopLoss(tower) : 0;
      SimulatedYears.Sample sample = years(nodes);
      return sample.periods().mean(sample.recoveries(taken, index), farSlope);
    }
    if (quote.isLayer()) {
      return layerMean(taken, index, nodes);
    }
    // A quota share is linear in the gross claims and the layers' recoveries, so their means will
    // do.
    double[] means = new double[meanRecoveries.length];
    double error = 0;
    for (int k = 0; k < means.length; k++) {
      Estimate mean = taken.shares().get(k) > 0 ? layerMean(taken, k, nodes) : Estimate.exact(0);
      means[k] = mean.value();
      error += quote.quotaShare() * taken.shares().get(k) * mean.error();
    }
    double[] gross = {book.expected()};
    var layers = Settlement.LayerRecoveries.of(means);
    return new Estimate(new Settlement(taken).wholeRecovery(index, gross, layers)[0], error);
  }

  /** The expected reinstatement premiums of the whole of one quote. */
  public double reinstatementPremiums(Placement taken, int index) {
    return reinstatementPremiums(taken, index, book.simulatedNodes(PeriodBook.FULL_NODES));
  }

  private double reinstatementPremiums(Placement taken, int index, int nodes) {
    Quote quote = taken.quotes().get(index);
    double price = Tower.reinstatementPrice(quote);
    if (price == 0 || !isSimulated(taken, index, nodes)) {
      return price * meanReinstated[index];
    }
    double[] paid = years(nodes).recoveries(taken, index);
    Arrays.setAll(paid, year -> Math.min(paid[year], Tower.reinstatable(quote)));
    return price * years(nodes).periods().mean(paid, 0).value();
  }

  private Estimate layerMean(Placement taken, int index, int nodes) {
    if (!isSimulated(taken, index, nodes)) {
      return Estimate.exact(meanRecoveries[index]);
    }
    double farSlope = tower.paidOfVastClaim(index, new Settlement(taken).shares());
    return years(nodes).periods().mean(years(nodes).recoveries(taken, index), farSlope);
  }

  /**
   * A search simulates such a layer's mean throughout, so that it meets no jump at a share of 0.
   */
  private boolean isSimulated(Placement taken, int index, int nodes) {
    return tower.dependsOnShares(index)
        && (nodes < PeriodBook.FULL_NODES
            || Arrays.stream(tower.inuringTo(index)).anyMatch(k -> taken.shares().get(k) > 0));
  }

  /** The expected recoveries of a placement, less its reinstatement premiums. */
  public Estimate netRecovery(Placement taken, int nodes) {
    double sum = 0;
    double error = 0;
    for (int k = 0; k < taken.shares().size(); k++) {
      double share = taken.shares().get(k);
      if (share > 0) {
        Estimate whole = recovery(taken, k, nodes);
        sum += share * (whole.value() - reinstatementPremiums(taken, k, nodes));
        error += share * whole.error();
      }
    }
    return new Estimate(sum, error);
  }

  /** What each part of the book brings to a layer, before its aggregate terms. */
  private List<CompoundSum> lossesTo(int layer) {
    return book.parts().stream()
        .map(part -> new CompoundSum(part.count(), inLayer(layer, part.claims())))
        .toList();
  }

  /** The law of what one occurrence brings to a layer. */
  private Severity inLayer(int index, Severity claims) {
    Quote layer = tower.quotes().get(index);
    var band = Programme.of(new Layer(layer.attachment(), layer.attachment() + layer.limit(), 0));
    if (!(claims instanceof JointSeverity joint)) {
      return band.ceded(claims);
    }
    return tower.basis(layer) == Quote.Basis.CLAIM
        ? joint.net((line, amount) -> Tower.band(layer, tower.seen(index, line, amount)))
        : band.ceded(joint.net((line, amount) -> tower.seen(index, line, amount)));
  }

  /** E[min(S, cap)] for the sum S of some parts. */
  private static double limitedMean(List<CompoundSum> parts, double cap) {
    double mean = parts.stream().mapToDouble(CompoundSum::expected).sum();
    if (cap == 0 || Double.isInfinite(cap)) {
      return Math.min(cap, mean);
    }
    PeriodLoss total = PeriodLoss.of(parts, cap, NODES);
    return total.highest() < cap ? mean : total.limitedMean(cap);
  }
}
