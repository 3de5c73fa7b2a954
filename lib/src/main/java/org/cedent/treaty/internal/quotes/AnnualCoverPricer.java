package org.cedent.treaty.internal.quotes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

/** Prices each part of a year's programme on a book, from its expected recovery. */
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
  private final Optional<OwnYears> ownYears;

  /** What a layer or a stop loss costs. */
  @FunctionalInterface
  public interface Tariff {
    /** The fair premium, with its expected reinstatement premiums, equals the expected recovery. */
    Estimate premium(int part, Estimate fair);
  }

  private AnnualCoverPricer(PeriodBook book, Optional<OwnYears> ownYears) {
    this.book = book;
    this.ownYears = ownYears;
  }

  /** A stop loss is priced on the book's {@link SimulatedYears}, as a quoted one is. */
  public static AnnualCoverPricer on(PeriodBook book) {
    return new AnnualCoverPricer(book, Optional.empty());
  }

  /** At one loading. A stop loss is priced on so many years, drawn from the seed. */
  public static List<AnnualCover.Cost> byLoading(
      AnnualCover cover, CompoundSum claims, double loading, long years, long seed) {
    var pricer =
        new AnnualCoverPricer(PeriodBook.of(claims), Optional.of(new OwnYears(years, seed)));
    Tariff loaded = (part, fair) -> fair.times(1 + loading);
    return pricer
        .price(new AnnualCoverAsQuotes(cover), loaded, (1 + loading) * claims.expected(), 0)
        .costs();
  }

  /** The quota share takes its share of the subject premium, less the commission. */
  public Priced price(AnnualCoverAsQuotes parts, Tariff tariff, double subject, double commission) {
    double ceded = parts.quotaShare();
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
      Estimate premium =
          tariff.premium(k, recovery.times(1 / (1 + means.reinstatementPremiums(unit, k))));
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

  private static String name(Quote part) {
    if (!part.name().isEmpty()) {
      return part.name();
    }
    String limit = Double.isFinite(part.limit()) ? Amount.text(part.limit()) : "unlimited";
    String basis = part.basis() == Quote.Basis.EVENT ? " per event" : "";
    return part.isLayer() ? limit + " xs " + Amount.text(part.attachment()) + basis : "stop loss";
  }
}
