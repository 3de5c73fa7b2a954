package org.cedent.treaty.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.cedent.claims.CountLaw;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Lazy;
import org.cedent.treaty.LayerTerms;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.internal.contracts.PeriodContract;
import org.cedent.treaty.internal.contracts.ResolvedContract;
import org.cedent.treaty.internal.quotes.Conditions;
import org.cedent.treaty.internal.quotes.Overlaps;
import org.cedent.treaty.internal.quotes.Tower;

/** An {@link Offer} in the form that solvers use. This is where its kind is found out. */
public final class ResolvedOffer {
  /** About so many equally weighted years are as precise as those simulated for quotes. */
  private static final int YEARS_FOR_QUOTES = 1 << 20;

  private final Offer terms;
  private final Severity claims;
  private final Optional<Reinsurance> treaty;
  private final Optional<LayerTerms> layers;
  private final Optional<OfferByLine> byLine;
  private final Optional<QuoteOffer> quotes;
  private final Lazy<Boolean> perOccurrence = new Lazy<>(this::sellsOnlyPerOccurrence);

  /** For a book whose occurrences have the given law. */
  public ResolvedOffer(Offer terms, Severity claims) {
    this.terms = terms;
    this.claims = claims;
    treaty = terms instanceof Reinsurance cover ? Optional.of(cover) : Optional.empty();
    layers = terms instanceof LayerTerms cover ? Optional.of(cover) : Optional.empty();
    byLine = terms instanceof OfferByLine cover ? Optional.of(cover) : Optional.empty();
    quotes = terms instanceof QuoteOffer cover ? Optional.of(cover) : Optional.empty();
  }

  /** As it was stated. */
  public Offer terms() {
    return terms;
  }

  /** For an engine that chooses the retention of one treaty. */
  public Optional<Reinsurance> treaty() {
    return treaty;
  }

  /** For an engine that adjusts a programme of layers. */
  public Optional<LayerTerms> layers() {
    return layers;
  }

  /** For an engine that chooses cover line by line. */
  public Optional<OfferByLine> byLine() {
    return byLine;
  }

  /** The quotes of which it sells shares; none for any other offer. */
  public List<Quote> quotes() {
    return quotes.map(QuoteOffer::quotes).orElse(List.of());
  }

  /** What it says of its quotes besides their terms. */
  public Conditions conditions() {
    return quotes.map(QuoteOffer::conditions).orElse(Conditions.NONE);
  }

  /**
   * Whether its positions are known to be on the claims' own scale. In a user's offer, all the
   * useful contracts may lie within a thousandth of the range.
   */
  public boolean isWellScaled() {
    if (byLine.isPresent()) {
      return byLine.get().offers().stream()
          .allMatch(line -> new ResolvedOffer(line, claims).isWellScaled());
    }
    return treaty.isPresent() || layers.isPresent() || quotes.isPresent();
  }

  /**
   * For a book so many times as large. A quota share among quotes takes part of a premium that has
   * grown with it; a layer keeps the premium that was quoted.
   */
  public Offer atExposure(double exposure) {
    return quotes
        .<Offer>map(
            offer -> new QuoteOffer(offer.quotes(), exposure * offer.premium(), offer.conditions()))
        .orElse(terms);
  }

  /** Whether its contracts treat each occurrence on its own, judging by three of them. */
  public boolean isPerOccurrence() {
    return perOccurrence.get();
  }

  /** No contract on offer tells occurrences up to this total apart, so they may be drawn pooled. */
  public double poolableUpTo() {
    if (quotes.isPresent()) {
      return tower().lowestAttachment();
    }
    return isPerOccurrence() ? Double.POSITIVE_INFINITY : 0;
  }

  /** The size of the sample behind a net law, unless its contracts are per occurrence. */
  public int simulatedPeriods(CountLaw count) {
    return quotes.isPresent() ? YEARS_FOR_QUOTES : PeriodContract.simulatedPeriods(count);
  }

  /**
   * What a contract costs for its share of the attritional claims. Only a treaty is charged here;
   * any other offer's pricing must include them.
   */
  public double attritionalPremium(ResolvedContract contract, PeriodBook book) {
    if (treaty.isEmpty() || contract.attritionalCeded(book) == 0) {
      return 0;
    }
    Severity total = book.attritional().orElseThrow();
    return terms.pricing().premium(contract.terms(), CountLaw.exactly(1), total);
  }

  /** The commission that comes back under a contract of this offer. */
  public double commission(ResolvedContract contract) {
    return quotes.map(offer -> offer.commission(contract.shares())).orElse(0.0);
  }

  /** What the share taken of one of the quotes costs at the start, after any commission. */
  public double upFront(Placement taken, int index) {
    return quotes.orElseThrow().upFront(taken, index);
  }

  /** Refuses cover for lines that the book lacks or never hits, and quotes that overlap. */
  public void requireFits(LossModel losses) {
    if (byLine.isPresent()) {
      losses.lines().forEach(losses::line);
      terms.contract(1, claims);
    }
    Overlaps.refuse(tower());
  }

  private Tower tower() {
    return new Tower(quotes(), conditions(), claims);
  }

  private boolean sellsOnlyPerOccurrence() {
    return DoubleStream.of(0, 0.5, 1)
        .mapToObj(position -> ResolvedContract.of(terms.contract(position, claims)))
        .allMatch(contract -> contract.perOccurrence().isPresent());
  }
}
