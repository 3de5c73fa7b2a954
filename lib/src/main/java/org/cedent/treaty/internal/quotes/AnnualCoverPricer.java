package org.cedent.treaty.internal.quotes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.cedent.claims.internal.sampling.PeriodSimulator;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.MonteCarlo;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.PeriodBook;

/**
 * Prices each part of an {@link AnnualCover} on a year of a book. A part that matches a quote has
 * that quote's premium. Any other gets the premium that, with its expected reinstatement premiums,
 * comes to 1 + loading times its expected recovery.
 */
public final class AnnualCoverPricer {
  /**
   * A cover with its prices.
   *
   * @param costs of the quota share, each layer and the stop loss, as far as it has them
   * @param placement the cover as quotes with those premiums
   * @param subjectPremium the premium of which the quota share takes its share
   */
  public record Priced(List<AnnualCover.Cost> costs, Placement placement, double subjectPremium) {}

  /** A plain simulation for the stop loss, of a size and a seed that the user chose. */
  private record OwnYears(long years, long seed) {}

  private final PeriodBook book;
  private final double loading;
  private final List<Quote> quoted;
  private final double grossPremium;
  private final Optional<OwnYears> ownYears;

  private AnnualCoverPricer(
      PeriodBook book,
      double loading,
      List<Quote> quoted,
      double grossPremium,
      Optional<OwnYears> ownYears) {
    this.book = book;
    this.loading = loading;
    this.quoted = quoted;
    this.grossPremium = grossPremium;
    this.ownYears = ownYears;
  }

  /**
   * Beside a broker's quotes, if there are any. A stop loss is priced on the book's {@link
   * SimulatedYears}, as a quoted one is.
   *
   * @param grossPremium the insurer's, of which a quota share with a quoted commission takes a
   *     share
   */
  public static AnnualCoverPricer besideQuotes(
      PeriodBook book, double loading, List<Quote> quoted, double grossPremium) {
    return new AnnualCoverPricer(book, loading, quoted, grossPremium, Optional.empty());
  }

  /** By the loading alone. A stop loss is priced on so many years, drawn from the seed. */
  public static AnnualCoverPricer byLoading(
      CompoundSum claims, double loading, long years, long seed) {
    var own = Optional.of(new OwnYears(years, seed));
    return new AnnualCoverPricer(PeriodBook.of(claims), loading, List.of(), 0, own);
  }

  public Priced price(AnnualCover cover) {
    var parts = new AnnualCoverAsQuotes(cover);
    double ceded = parts.quotaShare();
    OptionalDouble quotedCommission =
        quoted.stream()
            .filter(quote -> quote.quotaShare() > 0)
            .mapToDouble(Quote::commission)
            .findFirst();
    double commission = quotedCommission.orElse(0);
    double subject = quotedCommission.isPresent() ? grossPremium : (1 + loading) * book.expected();
    List<AnnualCover.Cost> costs = new ArrayList<>();
    if (ceded > 0) {
      Estimate premium = Estimate.exact(ceded * subject * (1 - commission));
      costs.add(
          new AnnualCover.Cost("quota share", Estimate.exact(ceded * book.expected()), premium));
    }
    // At premiums of 1, the reinstatement premiums are multiples of the first premium.
    Placement unit = parts.placement(index -> 1, commission);
    QuotedBook means = book.quoted(unit.quotes());
    double[] premiums = new double[parts.stated().size()];
    for (int k = 0; k < premiums.length; k++) {
      Quote part = parts.stated().get(k);
      Estimate recovery =
          part.isLayer()
              ? means.recovery(unit, k, PeriodBook.FULL_NODES).times(1 - ceded)
              : stopLossRecovery(parts, unit, k, costs);
      Estimate loaded = recovery.times((1 + loading) / (1 + means.reinstatementPremiums(unit, k)));
      Estimate premium = quotedPremium(part).filter(match -> ceded == 0).orElse(loaded);
      premiums[k] = premium.value();
      double share = unit.shares().get(k);
      costs.add(new AnnualCover.Cost(name(part), recovery.times(share), premium.times(share)));
    }
    return new Priced(costs, parts.placement(index -> premiums[index], commission), subject);
  }

  /** For the whole band, given the costs of the parts that apply before it. */
  private Estimate stopLossRecovery(
      AnnualCoverAsQuotes parts, Placement unit, int index, List<AnnualCover.Cost> earlier) {
    if (ownYears.isEmpty()) {
      return book.quoted(unit.quotes()).recovery(unit, index, PeriodBook.FULL_NODES);
    }
    Quote band = unit.quotes().get(index);
    if (Double.isFinite(band.limit())) {
      return meanOfOwnYears(parts, left -> Tower.band(band, left));
    }
    // E[(L - a)+] = E[L] - E[min(L, a)].
    // Only the bounded second term is simulated, so the error holds for any tail.
    double recovered = earlier.stream().mapToDouble(cost -> cost.recovery().value()).sum();
    Estimate below = meanOfOwnYears(parts, left -> Math.min(left, band.attachment()));
    return Estimate.exact(book.expected() - recovered).minus(below);
  }

  /** The mean of a function of what the stop loss sees. Each year has a stream of its own. */
  private Estimate meanOfOwnYears(AnnualCoverAsQuotes parts, DoubleUnaryOperator function) {
    OwnYears own = ownYears.orElseThrow();
    CompoundSum claims = book.parts().get(0);
    var simulator = PeriodSimulator.plain(claims);
    MonteCarlo.Path year =
        (index, into) -> {
          PeriodSimulator.Observer record =
              (period, weight, draw) ->
                  into[0] = function.applyAsDouble(parts.beforeStopLoss(draw.occurrences.totals()));
          simulator.run(RandomStreams.TEST.stream(own.seed, index), 1, record);
        };
    return MonteCarlo.means(own.years, 1 + claims.count().mean(), 1, () -> year).get(0);
  }

  private Optional<Estimate> quotedPremium(Quote part) {
    return quoted.stream()
        .filter(quote -> hasSameTerms(quote.named("").withPremium(0), part))
        .map(quote -> Estimate.exact(quote.premium()))
        .findFirst();
  }

  private boolean hasSameTerms(Quote quote, Quote part) {
    boolean eventIsClaim = book.lines() == 1 && part.isLayer();
    return quote.equals(part) || (eventIsClaim && quote.equals(part.perEvent()));
  }

  private static String name(Quote part) {
    return part.isLayer()
        ? Amount.text(part.limit()) + " xs " + Amount.text(part.attachment())
        : "stop loss";
  }
}
