package org.cedent.treaty.internal;

import java.util.List;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.Joint;
import org.cedent.claims.internal.Part;
import org.cedent.claims.internal.PeriodLoss;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Lazy;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Quote;

/**
 * A tower of quotes on a book: each layer's means by transform, and all else from {@link Years}.
 */
public final class QuotedBook {
  private static final int NODES = 1 << 15;

  /** For the whole of a layer in a year: what it pays, and how much of that is reinstated. */
  private record Means(double recovery, double reinstated) {}

  private final Lazy<Years> years;
  private final Tower tower;
  private final List<Part> parts;
  private final double expected;
  private final List<Means> means;

  QuotedBook(LossModel losses, double length, List<Quote> quotes, double expected) {
    this.expected = expected;
    tower = new Tower(quotes, Joint.width(losses.severity()));
    parts = losses.parts(length);
    years = new Lazy<>(() -> new Years(losses, length, tower));
    means = quotes.stream().map(quote -> quote.isLayer() ? means(quote) : new Means(0, 0)).toList();
  }

  /** The simulated years, as many as a law on so many nodes calls for. */
  public Years.Batch years(int nodes) {
    return years.get().batch(nodes);
  }

  /** What the whole of one quote is expected to pay, beside the shares taken of the others. */
  public Estimate recovery(Placement taken, int index, int nodes) {
    Quote quote = taken.quotes().get(index);
    if (Tower.isStopLoss(quote)) {
      Years.Batch batch = years(nodes);
      return batch.mean(batch.recoveries(taken, index), paid -> paid);
    }
    double left = expected;
    for (int k = 0; k < means.size(); k++) {
      left -= taken.shares().get(k) * means.get(k).recovery;
    }
    return Estimate.exact(quote.isLayer() ? means.get(index).recovery : quote.quotaShare() * left);
  }

  /** The expected reinstatement premiums of the whole of one quote. */
  public double reinstatementPremiums(Placement taken, int index) {
    return Tower.reinstatementPrice(taken.quotes().get(index)) * means.get(index).reinstated;
  }

  /** The expected recoveries of a placement, less its reinstatement premiums. */
  Estimate netRecovery(Placement taken, int nodes) {
    double sum = 0;
    double error = 0;
    for (int k = 0; k < means.size(); k++) {
      double share = taken.shares().get(k);
      Estimate whole = share == 0 ? Estimate.exact(0) : recovery(taken, k, nodes);
      sum += share * (whole.value() - reinstatementPremiums(taken, k));
      error += share * whole.error();
    }
    return new Estimate(sum, error);
  }

  private Means means(Quote layer) {
    List<Part> hits =
        parts.stream().map(part -> new Part(part.count(), inLayer(layer, part.claims()))).toList();
    double kept = limitedMean(hits, layer.aggregateDeductible());
    return new Means(
        Math.max(0, limitedMean(hits, layer.aggregateDeductible() + layer.annualLimit()) - kept),
        Math.max(
            0, limitedMean(hits, layer.aggregateDeductible() + Tower.reinstatable(layer)) - kept));
  }

  /** The law of what an occurrence brings to a layer. */
  private Severity inLayer(Quote layer, Severity claims) {
    var band = Programme.of(new Layer(layer.attachment(), layer.attachment() + layer.limit(), 0));
    if (!(claims instanceof Joint joint)) {
      return band.ceded(claims);
    }
    return tower.basis(layer) == Quote.Basis.CLAIM
        ? joint.net((line, amount) -> Tower.band(layer, amount))
        : band.ceded(joint.net((line, amount) -> tower.outsideClaimLayers(amount)));
  }

  /** E[min(S, cap)] for the sum S of some parts. */
  public static double limitedMean(List<Part> parts, double cap) {
    double mean = parts.stream().mapToDouble(Part::expected).sum();
    if (cap == 0 || Double.isInfinite(cap)) {
      return Math.min(cap, mean);
    }
    PeriodLoss total = Part.total(parts, cap, NODES);
    return total.highest() < cap ? mean : total.limitedMean(cap);
  }
}
