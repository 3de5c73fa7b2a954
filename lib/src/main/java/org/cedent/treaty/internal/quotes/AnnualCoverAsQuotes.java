package org.cedent.treaty.internal.quotes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.cedent.claims.internal.sampling.Occurrences;
import org.cedent.numerics.internal.Lazy;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.ReinstatedLayer;

/**
 * An {@link AnnualCover} restated as a {@link Placement}, so that both share one arithmetic.
 *
 * <p>The cover's quota share q comes before its layers, and a placement's comes after them. But the
 * layer L xs A on what q leaves of a claim is the layer L/(1 - q) xs A/(1 - q) on the gross claim,
 * followed by the quota share. The placement has the layers, any stop loss, and any quota share.
 */
public final class AnnualCoverAsQuotes {
  private final double quotaShare;

  /** The layers and the stop loss as the cover states them, without premiums. */
  private final List<Quote> stated = new ArrayList<>();

  private final List<Double> shares = new ArrayList<>();
  private final Lazy<Tower> tower =
      new Lazy<>(() -> new Tower(placement(index -> 0, 0).quotes(), 1));
  private final Lazy<Settlement> settlement =
      new Lazy<>(() -> new Settlement(placement(index -> 0, 0)));

  /** A quota share, and then the whole of each of some layers and stop losses. */
  public AnnualCoverAsQuotes(double quotaShare, List<Quote> parts) {
    this.quotaShare = quotaShare;
    stated.addAll(parts);
    shares.addAll(Collections.nCopies(parts.size(), 1.0));
  }

  public AnnualCoverAsQuotes(AnnualCover cover) {
    this(cover.quotaShare(), cover.layers().stream().map(AnnualCoverAsQuotes::quote).toList());
    if (cover.stopLoss().isPresent()) {
      Layer band = cover.stopLoss().get();
      // A quote needs a positive limit, so an empty band becomes one of which nothing is taken.
      double limit = band.detachment() - band.attachment();
      stated.add(Quote.stopLoss(Math.max(limit, Double.MIN_NORMAL), band.attachment(), 0));
      shares.add(limit > 0 ? 1 - band.retention() : 0);
    }
  }

  /** A layer as a quote without a premium. */
  public static Quote quote(ReinstatedLayer layer) {
    return Quote.layer(layer.limit(), layer.attachment(), 0)
        .reinstated(layer.reinstatements(), layer.reinstatementRate());
  }

  /** What the whole cover pays on a year's claims, before any reinstatement premiums. */
  public double recovery(double[] claims) {
    for (double claim : claims) {
      Require.nonNegative("each claim", claim);
    }
    Occurrences year = Occurrences.ofOneLine(claims);
    double gross = year.sum();
    return gross - settlement.get().outgo(tower.get(), year, gross);
  }

  double quotaShare() {
    return quotaShare;
  }

  List<Quote> stated() {
    return stated;
  }

  /** What the stop loss sees of a year. */
  double beforeStopLoss(double[] claims) {
    Occurrences year = Occurrences.ofOneLine(claims);
    return settlement.get().beforeStopLoss(tower.get(), year, year.sum());
  }

  /** With a premium for each of the {@link #stated} parts, and the quota share's commission. */
  Placement placement(IntToDoubleFunction premiums, double commission) {
    List<Quote> quotes = new ArrayList<>();
    for (int k = 0; k < stated.size(); k++) {
      quotes.add(onGrossClaims(stated.get(k)).withPremium(premiums.applyAsDouble(k)));
    }
    if (quotaShare > 0) {
      quotes.add(Quote.quotaShare(quotaShare, commission));
    }
    return new Placement(
        quotes, Stream.concat(shares.stream(), Stream.of(1.0)).limit(quotes.size()).toList());
  }

  private Quote onGrossClaims(Quote part) {
    if (!part.isLayer()) {
      return part;
    }
    double kept = 1 - quotaShare;
    Quote gross =
        Quote.layer(part.limit() / kept, part.attachment() / kept, 0)
            .reinstated(part.reinstatements(), part.reinstatementRate())
            .withAggregateDeductible(part.aggregateDeductible() / kept)
            .named(part.name());
    return part.basis() == Quote.Basis.EVENT ? gross.perEvent() : gross;
  }
}
