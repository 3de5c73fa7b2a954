package org.cedent.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.Joint;
import org.cedent.claims.internal.Occurrences;
import org.cedent.control.Problem;
import org.cedent.control.internal.BreakEven;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Amount;
import org.cedent.report.Chart;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.NetBook;
import org.cedent.treaty.internal.QuotedBook;
import org.cedent.treaty.internal.Quotes;
import org.cedent.treaty.internal.Tower;
import org.cedent.treaty.internal.Years;

/** Each quote with what it is expected to do, and the tower as a picture. */
final class Slip {
  private final Scenario scenario;
  private final Problem problem;
  private final Placement taken;
  private final QuotedBook book;
  private final Tower tower;
  private final List<Integer> places;

  /** The best fixed shares, if any keep the constraints. */
  private final Optional<Placement> fixed;

  Slip(Scenario scenario, Placement taken, Optional<Placement> fixed) {
    this.scenario = scenario;
    this.taken = taken;
    this.fixed = fixed;
    problem = scenario.problem();
    book = problem.market().book.quoted(taken.quotes());
    tower = new Tower(taken.quotes(), Joint.width(problem.claims()));
    places = IntStream.range(0, taken.quotes().size()).boxed().toList();
  }

  Exhibit table() {
    List<Double> highest = Progress.sideBySide("pricing the quotes", places, this::highestPremium);
    Years.Batch years = book.years(NetBook.NODES);
    record Chances(double attaches, double wholeLimit, double exhausted) {}
    List<Chances> chances = new ArrayList<>();
    for (int k : places) {
      double[] paid = years.recoveries(taken, k);
      DoubleUnaryOperator reaches =
          amount ->
              quote(k).quotaShare() > 0 || Double.isInfinite(amount)
                  ? Double.NaN
                  : years.mean(paid, sum -> sum > amount ? 1 : 0).value();
      chances.add(
          new Chances(
              reaches.applyAsDouble(0),
              reaches.applyAsDouble((1 - 1e-6) * quote(k).limit()),
              reaches.applyAsDouble((1 - 1e-6) * quote(k).annualLimit())));
    }
    var offer = (Quotes) problem.offer();
    return Frame.of(
            "quotes",
            "The quotes. Amounts are for the whole of each, and chances for a year. A quota share or a stop loss sees what the shares before it leave",
            places)
        .text("quote", k -> quote(k).toString())
        .number("take, %", k -> Math.rint(1000 * taken.shares().get(k)) / 10)
        .number("premium", k -> Amount.rounded(offer.upFront(whole(k), k)))
        .number(
            "expected loss", k -> Amount.rounded(book.recovery(taken, k, NetBook.NODES).value()))
        .number("attaches, %", k -> percent(chances.get(k).attaches))
        .number("pays a whole limit, %", k -> percent(chances.get(k).wholeLimit))
        .number("exhausted, %", k -> percent(chances.get(k).exhausted))
        .number("burning cost", k -> Amount.rounded(burningCost(k)))
        .text(
            "worth buying up to",
            k ->
                Double.isNaN(highest.get(k))
                    ? ""
                    : Double.isInfinite(highest.get(k))
                        ? "any price: the limit needs it"
                        : Amount.text(highest.get(k), 3));
  }

  /** Each cover is a block: as high as its band, and as wide as the share taken. */
  Chart picture() {
    Chart chart =
        Chart.of(
            "tower", "The tower: filled as far as each quote is taken", "share taken, %", "amount");
    for (Quote.Basis basis : Quote.Basis.values()) {
      List<Integer> own = places.stream().filter(k -> tower.basis(quote(k)) == basis).toList();
      if (!own.isEmpty()) {
        chart = chart.panel("per " + basis);
        double top = own.stream().mapToDouble(k -> top(quote(k))).max().orElseThrow();
        for (int k : own) {
          chart = block(chart, k, Math.min(top, quote(k).attachment() + quote(k).limit()));
        }
        chart = chart.horizontal("ground", 0);
      }
    }
    return chart;
  }

  /** One stroke goes round the quote, and encloses only the part that is taken. */
  private Chart block(Chart chart, int index, double high) {
    Quote quote = quote(index);
    double low = quote.attachment();
    double whole = 100 * (quote.quotaShare() > 0 ? quote.quotaShare() : 1);
    double part = whole * taken.shares().get(index);
    double[] xs = {0, part, whole, whole, part, whole, whole, part, part, 0, 0};
    double[] ys = {low, low, low, high, high, high, low, low, high, high, low};
    String band = quote.named("").toString().split(", ", -1)[0];
    return chart
        .line((index + 1) + ". " + band + ": " + Amount.percent(taken.shares().get(index)), xs, ys)
        .filled();
  }

  /** Unlimited cover is drawn as far as a bad year or a large claim goes. */
  private double top(Quote quote) {
    double typical =
        quote.isLayer() ? problem.claims().quantile(0.99) : 1.5 * problem.losses().expected();
    return quote.attachment()
        + (Double.isFinite(quote.limit()) ? quote.limit() : Math.max(quote.attachment(), typical));
  }

  private double highestPremium(int index) {
    return quote(index).quotaShare() > 0
        ? Double.NaN
        : fixed.map(best -> BreakEven.of(problem, best, index)).orElse(Double.NaN);
  }

  /**
   * What the quote would have paid a year on the claims in the file, beside the shares taken of the
   * others.
   */
  private double burningCost(int index) {
    ClaimsModel model = scenario.business.models().get("");
    if (model == null || model.portfolio().isEmpty()) {
      return Double.NaN;
    }
    Quote quote = quote(index);
    // A last part year counts as one, so the attritional claims are spread over those.
    double years = model.portfolio().get().data.years(model.intensity().value());
    double attritional =
        problem.losses().attritional(years).map(Severity::mean).orElse(0.0)
            / Math.ceil(years - 1e-9);
    ToDoubleFunction<Occurrences> paid =
        year ->
            quote.isLayer()
                ? tower.recovery(quote, year)
                : tower.annualRecovery(quote, year, year.sum() + attritional, taken);
    return model.portfolio().get().data.yearly(paid, model.intensity().value());
  }

  private Placement whole(int index) {
    return new Placement(
        taken.quotes(),
        places.stream().map(k -> k == index ? 1.0 : taken.shares().get(k)).toList());
  }

  private Quote quote(int index) {
    return taken.quotes().get(index);
  }

  private static double percent(double chance) {
    return Double.isNaN(chance)
        ? chance
        : Double.parseDouble(String.format(Locale.ROOT, "%.2e", 100 * chance));
  }
}
