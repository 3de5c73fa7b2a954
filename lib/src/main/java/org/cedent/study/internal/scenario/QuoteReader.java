package org.cedent.study.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.QuoteOffer;
import org.cedent.treaty.internal.quotes.Conditions;

/** Reads a scenario's [[quotes]]. */
final class QuoteReader {
  private QuoteReader() {}

  /** The keys that a programme's layers have too. */
  static final List<String> TERMS =
      List.of(
          "name",
          "basis",
          "lines",
          "limit",
          "attachment",
          "premium",
          "rate_on_line",
          "reinstatements",
          "reinstatement_rate",
          "aggregate_deductible");

  private static final List<String> OF_OFFER =
      List.of("quota_share", "commission", "min_share", "max_share", "group");

  static List<Quote> read(List<Fields> tables) {
    Require.count("the number of [[quotes]]", tables.size(), 0, QuoteOffer.MAX_QUOTES);
    List<String> keys = Stream.concat(TERMS.stream(), OF_OFFER.stream()).toList();
    return each(
        tables, table -> quote(table.allowing(keys), Quote.Basis.CLAIM, /* needsPrice= */ true));
  }

  static Conditions conditions(List<Fields> tables, Fields reinsurance) {
    Conditions.Inuring inuring =
        reinsurance.has("inuring")
            ? reinsurance.choice("inuring", List.of(Conditions.Inuring.values()))
            : Conditions.Inuring.DEEMED;
    return new Conditions(each(tables, QuoteReader::condition), inuring);
  }

  private static <T> List<T> each(List<Fields> tables, Function<Fields, T> read) {
    List<T> all = new ArrayList<>();
    for (Fields table : tables) {
      try {
        all.add(read.apply(table));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("quote " + (all.size() + 1) + ": " + e.getMessage(), e);
      }
    }
    return all;
  }

  private static Conditions.Condition condition(Fields table) {
    double most = table.number("max_share", 1);
    double least = table.number("min_share", 0);
    Require.that(
        most > 0 && most <= 1, "quotes.max_share", "above 0 and at most 1 (30% is 0.3)", most);
    Require.between("quotes.min_share", least, 0, most);
    return new Conditions.Condition(lines(table), least, most, table.text("group", ""));
  }

  static List<String> lines(Fields table) {
    return table.has("lines") ? table.oneOrMoreTexts("lines") : List.of();
  }

  /** Without a price, its premium is 0. */
  static Quote quote(Fields table, Quote.Basis usual, boolean needsPrice) {
    Quote terms = terms(table, usual, needsPrice).named(table.text("name", ""));
    if (!terms.isLayer() && table.has("lines")) {
      throw new IllegalArgumentException(
          "only a layer can name lines: a quota share or a stop loss is of the whole book. For one line's, give that line a scenario of its own");
    }
    return terms;
  }

  private static Quote terms(Fields table, Quote.Basis usual, boolean needsPrice) {
    Quote.Basis basis =
        table.has("basis") ? table.choice("basis", List.of(Quote.Basis.values())) : usual;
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

    double limit =
        table.has("limit") || basis != Quote.Basis.YEAR || table.has("rate_on_line")
            ? table.number("limit")
            : Double.POSITIVE_INFINITY;
    Require.that(limit > 0, table.name() + ".limit", "positive", limit);
    double premium = premium(table, limit, needsPrice);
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

  private static double premium(Fields table, double limit, boolean needsPrice) {
    if (table.has("premium") == table.has("rate_on_line") && (needsPrice || table.has("premium"))) {
      throw new IllegalArgumentException("give either its premium or its rate_on_line");
    }
    if (!table.has("rate_on_line")) {
      return table.has("premium") ? table.positive("premium") : 0;
    }
    if (Double.isInfinite(limit)) {
      throw new IllegalArgumentException("unlimited cover needs a premium, not a rate_on_line");
    }
    double rate = table.number("rate_on_line");
    Require.that(
        rate > 0 && rate <= 10,
        table.name() + ".rate_on_line",
        "above 0 and at most 10 (12% is 0.12)",
        rate);
    return rate * limit;
  }

  private static int reinstatements(Fields layer) {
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
