package org.cedent.study.internal.decision;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cedent.control.internal.Caution;
import org.cedent.numerics.Estimate;
import org.cedent.study.internal.Phrases;
import org.cedent.study.internal.cautions.AdviceCautions;
import org.cedent.study.internal.scenario.CoverOnOffer;
import org.cedent.study.internal.scenario.StatedProgramme;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.quotes.AnnualCoverPricer;
import org.cedent.treaty.internal.quotes.QuotedBook;
import org.cedent.treaty.internal.quotes.Tower;

/**
 * The premium of each part of a [programme]: as stated; or that of a quote with the same terms; or
 * else an estimate, at the scenario's loading or at that of the nearest quote.
 */
final class ProgrammeTariff implements AnnualCoverPricer.Tariff {
  /** On each premium that was estimated beside quotes, and on each part that borrows from one. */
  final List<Caution> cautions = new ArrayList<>();

  private final StatedProgramme programme;
  private final CoverOnOffer cover;
  private final PeriodBook book;
  private final Tower quoted;
  private final double loading;
  private final List<String> names;

  /** The loading serves where no quote does. */
  ProgrammeTariff(StatedProgramme programme, CoverOnOffer cover, PeriodBook book, double loading) {
    this.programme = programme;
    this.cover = cover;
    this.book = book;
    this.loading = loading;
    quoted = book.tower(cover.quotes);
    names = Phrases.names(programme.terms(), programme.conditions(cover.conditions.inuring()));
  }

  @Override
  public Estimate premium(int index, Estimate fair) {
    StatedProgramme.Part part = programme.parts().get(index);
    Optional<Integer> nearest =
        IntStream.range(0, cover.quotes.size())
            .filter(k -> cover.quotes.get(k).quotaShare() == 0)
            .boxed()
            .min(
                Comparator.<Integer, Boolean>comparing(k -> !hasSameTerms(part, k))
                    .thenComparingDouble(k -> distance(part, k))
                    .thenComparingDouble(k -> cover.quotes.get(k).premium()));
    if (part.takesAfterQuote() && book.lines() > 1) {
      cautions.add(
          new AdviceCautions.LayerTakenAsQuoted(
              names.get(index), cover.names().get(nearest.orElseThrow())));
    }
    if (part.terms().premium() > 0) {
      return Estimate.exact(part.terms().premium());
    }
    if (nearest.isPresent() && programme.quotaShare() == 0 && hasSameTerms(part, nearest.get())) {
      double cheapest = cover.quotes.get(nearest.get()).premium();
      if (IntStream.range(0, cover.quotes.size())
          .anyMatch(k -> hasSameTerms(part, k) && cover.quotes.get(k).premium() > cheapest)) {
        cautions.add(
            new AdviceCautions.PremiumEstimated(
                names.get(index), cheapest, nearest.map(cover.names()::get)));
      }
      return Estimate.exact(cheapest);
    }
    Optional<Integer> guide =
        nearest.filter(k -> cover.loading.isEmpty() && Double.isFinite(multiple(k)));
    Estimate premium = fair.times(guide.map(this::multiple).orElse(1 + loading));
    if (cover.hasQuotes()) {
      cautions.add(
          new AdviceCautions.PremiumEstimated(
              names.get(index), premium.value(), guide.map(cover.names()::get)));
    }
    return premium;
  }

  /** A quote's expected premiums over its expected loss, if no other is taken. */
  private double multiple(int quote) {
    var none = new Placement(cover.quotes, Collections.nCopies(cover.quotes.size(), 0.0));
    QuotedBook means = book.quoted(cover.quotes);
    double premiums = cover.quotes.get(quote).premium() + means.reinstatementPremiums(none, quote);
    return premiums / means.recovery(none, quote, PeriodBook.FULL_NODES).value();
  }

  private boolean hasSameTerms(StatedProgramme.Part part, int index) {
    Quote quote = cover.quotes.get(index);
    Quote own = part.terms();
    return quote.quotaShare() == 0
        && distance(part, index) == 0
        && quote.reinstatements() == own.reinstatements()
        && quote.reinstatementRate() == own.reinstatementRate()
        && quote.aggregateDeductible() == own.aggregateDeductible();
  }

  /** The kind of cover counts first, then the lines, and then how far apart the bands' ends lie. */
  private double distance(StatedProgramme.Part part, int index) {
    Quote quote = cover.quotes.get(index);
    Quote own = part.terms();
    double scale =
        Math.max(
            Double.MIN_NORMAL, own.attachment() + (Double.isFinite(own.limit()) ? own.limit() : 0));
    DoubleUnaryOperator place = amount -> scale / (scale + amount);
    double apart =
        Math.abs(place.applyAsDouble(own.attachment()) - place.applyAsDouble(quote.attachment()))
            + Math.abs(
                place.applyAsDouble(own.attachment() + own.limit())
                    - place.applyAsDouble(quote.attachment() + quote.limit()));
    boolean sameLines =
        Set.copyOf(part.lines()).equals(Set.copyOf(cover.conditions.of(index).lines()));
    return (own.isLayer() == quote.isLayer() ? 0 : 8)
        + (quoted.basis(own) == quoted.basis(quote) ? 0 : 4)
        + (sameLines ? 0 : 2)
        + apart;
  }
}
