package org.cedent.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cedent.claims.internal.Joint;
import org.cedent.control.Problem;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Layer;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.ReinstatedLayer;
import org.cedent.treaty.internal.NetBook;
import org.cedent.treaty.internal.QuotedBook;

/**
 * A scenario's [programme], priced and made a placement of quotes, so that it is assessed as they
 * are.
 *
 * <p>Its quota share q comes first. A layer L xs A on what that leaves is the layer L/(1 - q) xs
 * A/(1 - q) on the gross claim, followed by the quota share; which is the order of a {@link
 * Placement}.
 */
final class GivenProgramme {
  final List<AnnualCover.Cost> costs = new ArrayList<>();
  final Placement placement;
  final Offer offer;

  /** How it is priced, as a sentence. */
  final String pricing;

  private final Scenario scenario;
  private final NetBook book;
  private final double loading;

  /** On a problem whose periods are years. */
  GivenProgramme(Scenario scenario, AnnualCover cover, Problem year) {
    this.scenario = scenario;
    book = year.market().book;
    loading = loading(scenario, year);
    double share = cover.quotaShare();
    List<Quote> given = new ArrayList<>();
    cover
        .layers()
        .forEach(
            layer ->
                given.add(
                    Quote.layer(layer.limit(), layer.attachment(), 0)
                        .reinstated(layer.reinstatements(), layer.reinstatementRate())));
    cover
        .stopLoss()
        .ifPresent(
            band ->
                given.add(
                    Quote.stopLoss(band.detachment() - band.attachment(), band.attachment(), 0)));
    List<Quote> quotes =
        new ArrayList<>(given.stream().map(quote -> onGross(quote, share)).toList());
    OptionalDouble commission =
        scenario.cover.quotes.stream()
            .filter(quote -> quote.quotaShare() > 0)
            .mapToDouble(Quote::commission)
            .findFirst();
    // The premium that its quota share takes a share of.
    double subject = commission.isPresent() ? scenario.premium() : (1 + loading) * book.expected;
    if (share > 0) {
      quotes.add(Quote.quotaShare(share, commission.orElse(0)));
      costs.add(
          new AnnualCover.Cost(
              "quota share",
              Estimate.exact(share * book.expected),
              Estimate.exact(share * subject * (1 - commission.orElse(0)))));
    }
    var unpriced =
        new Placement(
            quotes.stream()
                .map(quote -> quote.quotaShare() > 0 ? quote : quote.withPremium(1))
                .toList(),
            Collections.nCopies(quotes.size(), 1.0));
    for (int k = 0; k < given.size(); k++) {
      quotes.set(k, quotes.get(k).withPremium(price(given.get(k), unpriced, k, share)));
    }
    placement = new Placement(quotes, unpriced.shares());
    double layers = quotes.stream().filter(Quote::isLayer).mapToDouble(Quote::premium).sum();
    offer = Offer.quotes(quotes, layers + subject);
    pricing = describePricing(share > 0);
  }

  private String describePricing(boolean hasQuotaShare) {
    String subject = "It is priced";
    if (!scenario.cover.quotes.isEmpty()) {
      subject =
          hasQuotaShare
              ? "Its quota share has the commission of a quoted one, if there is any. Otherwise it is priced"
              : "A part that matches a quote has its price. Any other is priced";
    }
    String source =
        scenario.cover.loading.isPresent() ? "" : ", which is the average of the cover on offer";
    return "%s at a loading of %s on its expected recoveries%s."
        .formatted(subject, Amount.percent(loading), source);
  }

  static AnnualCover read(Fields section) {
    section.allowing("quota_share", "layers", "stop_loss");
    List<ReinstatedLayer> layers = new ArrayList<>();
    for (Fields layer : section.tables("layers")) {
      layer.allowing("limit", "attachment", "reinstatements", "reinstatement_rate");
      layers.add(
          new ReinstatedLayer(
              layer.positive("limit"),
              layer.nonNegative("attachment"),
              QuoteTables.reinstatements(layer),
              layer.number("reinstatement_rate", 0)));
    }
    Optional<Layer> stopLoss = Optional.empty();
    if (section.has("stop_loss")) {
      Fields band = section.table("stop_loss").allowing("limit", "attachment");
      double limit = band.has("limit") ? band.positive("limit") : Double.POSITIVE_INFINITY;
      stopLoss =
          Optional.of(
              new Layer(band.nonNegative("attachment"), band.number("attachment") + limit, 0));
    }
    return new AnnualCover(section.number("quota_share", 0), layers, stopLoss);
  }

  /** Whether it buys anything. */
  static boolean isEmpty(AnnualCover cover) {
    return cover.quotaShare() == 0 && cover.layers().isEmpty() && cover.stopLoss().isEmpty();
  }

  private static Quote onGross(Quote quote, double share) {
    return quote.isLayer()
        ? Quote.layer(quote.limit() / (1 - share), quote.attachment() / (1 - share), 0)
            .reinstated(quote.reinstatements(), quote.reinstatementRate())
        : quote;
  }

  /** With its expected reinstatement premiums, it comes to the loaded recovery. */
  private double price(Quote part, Placement atUnitPremiums, int index, double share) {
    QuotedBook quoted = book.quoted(atUnitPremiums.quotes());
    Estimate recovery =
        quoted.recovery(atUnitPremiums, index, NetBook.NODES).times(part.isLayer() ? 1 - share : 1);
    Estimate premium =
        scenario.cover.quotes.stream()
            .filter(quote -> share == 0 && isSame(quote.named("").withPremium(0), part))
            .map(quote -> Estimate.exact(quote.premium()))
            .findFirst()
            .orElse(
                recovery.times(
                    (1 + loading) / (1 + quoted.reinstatementPremiums(atUnitPremiums, index))));
    costs.add(
        new AnnualCover.Cost(
            part.isLayer()
                ? Amount.text(part.limit()) + " xs " + Amount.text(part.attachment())
                : "stop loss",
            recovery,
            premium));
    return premium.value();
  }

  private boolean isSame(Quote quote, Quote part) {
    boolean oneLine = Joint.width(scenario.problem().claims()) == 1;
    return quote.equals(part) || (oneLine && part.isLayer() && quote.equals(part.perEvent()));
  }

  private static double loading(Scenario scenario, Problem year) {
    if (scenario.cover.loading.isPresent()) {
      return scenario.cover.loading.getAsDouble();
    }
    var all = new Ledger("", year, year.offer().contract(0, year.claims()));
    return all.recoveries() > 0
        ? Math.max(0, (all.cededPremium() - all.commission()) / all.recoveries() - 1)
        : 0;
  }
}
