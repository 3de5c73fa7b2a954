package org.cedent.study.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.QuoteOffer;

/** Reads a scenario's [[quotes]]. */
final class QuoteReader {
  private QuoteReader() {}

  static List<Quote> read(List<Fields> tables) {
    Require.count("the number of [[quotes]]", tables.size(), 0, QuoteOffer.MAX_QUOTES);
    List<Quote> quotes = new ArrayList<>();
    for (Fields table : tables) {
      try {
        quotes.add(quote(table).named(table.text("name", "")));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "quote " + (quotes.size() + 1) + ": " + e.getMessage(), e);
      }
    }
    return quotes;
  }

  private static Quote quote(Fields table) {
    table.allowing(
        "name",
        "basis",
        "limit",
        "attachment",
        "premium",
        "rate_on_line",
        "reinstatements",
        "reinstatement_rate",
        "aggregate_deductible",
        "quota_share",
        "commission");
    Quote.Basis basis =
        table.has("basis")
            ? table.choice("basis", List.of(Quote.Basis.values()))
            : Quote.Basis.CLAIM;
    if (table.has("quota_share")) {
      refuse(
          table,
          "a quota share",
          "limit",
          "attachment",
          "premium",
          "rate_on_line",
          "reinstatements",
          "reinstatement_rate",
          "aggregate_deductible");
      return Quote.quotaShare(table.number("quota_share"), table.number("commission", 0));
    }
    refuse(table, "a layer or a stop loss", "commission");
    if (table.has("premium") == table.has("rate_on_line")) {
      throw new IllegalArgumentException("give either its premium or its rate_on_line");
    }
    double limit =
        table.has("limit") || basis != Quote.Basis.YEAR || table.has("rate_on_line")
            ? table.number("limit")
            : Double.POSITIVE_INFINITY;
    Require.that(limit > 0, "quotes.limit", "positive", limit);
    double premium = table.has("premium") ? table.positive("premium") : premiumOnLine(table, limit);
    if (basis == Quote.Basis.YEAR) {
      refuse(table, "a stop loss", "reinstatements", "reinstatement_rate", "aggregate_deductible");
      return Quote.stopLoss(limit, table.nonNegative("attachment"), premium);
    }
    if (Double.isInfinite(limit)) {
      refuse(table, "an unlimited layer", "reinstatements", "reinstatement_rate");
    }
    Quote layer =
        Quote.layer(limit, table.nonNegative("attachment"), premium)
            .reinstated(reinstatements(table), table.number("reinstatement_rate", 0))
            .withAggregateDeductible(table.number("aggregate_deductible", 0));
    return basis == Quote.Basis.EVENT ? layer.perEvent() : layer;
  }

  private static double premiumOnLine(Fields table, double limit) {
    if (Double.isInfinite(limit)) {
      throw new IllegalArgumentException("unlimited cover needs a premium, not a rate_on_line");
    }
    double rate = table.number("rate_on_line");
    Require.that(
        rate > 0 && rate <= 10,
        "quotes.rate_on_line",
        "above 0 and at most 10 (12% is 0.12)",
        rate);
    return rate * limit;
  }

  /** Of a quote or of a programme's layer. */
  static int reinstatements(Fields layer) {
    return layer.has("reinstatements")
        ? (int) layer.whole("reinstatements", 0, Quote.UNLIMITED)
        : Quote.UNLIMITED;
  }

  private static void refuse(Fields table, String kind, String... keys) {
    Optional<String> given = Stream.of(keys).filter(table::has).findFirst();
    if (given.isPresent()) {
      throw new IllegalArgumentException(kind + " has no " + given.get());
    }
  }
}
