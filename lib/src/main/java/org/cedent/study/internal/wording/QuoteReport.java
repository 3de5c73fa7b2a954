package org.cedent.study.internal.wording;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.internal.Amount;
import org.cedent.report.Chart;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.study.internal.Phrases;
import org.cedent.study.internal.decision.AdviceFigures;
import org.cedent.study.internal.decision.QuoteFigures;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.quotes.Tower;

/** The table of quotes, and the tower as a picture. */
public final class QuoteReport {
  private static final int MAX_PANELS = 4;

  private QuoteReport() {}

  /** What to do with each quote, and what that costs. Absent if there are no quotes. */
  public static Optional<Exhibit> decisions(AdviceFigures advice) {
    if (advice.placement().isEmpty()) {
      return Optional.empty();
    }
    List<Double> shares = advice.placement().get().shares();
    List<String> names = advice.scenario().cover().names();
    List<Integer> quotes = IntStream.range(0, shares.size()).boxed().toList();
    double[] costs = quotes.stream().mapToDouble(advice::expectedCost).toArray();
    double largest = StatUtils.max(costs);
    double unit = largest >= 1e6 ? 1e6 : largest >= 1e4 ? 1e3 : 1;
    String heading =
        "expected cost" + (unit == 1e6 ? ", millions" : unit == 1e3 ? ", thousands" : "");
    return Optional.of(
        Frame.of(
                "decisions",
                "What to buy. A cost is that of the share taken, with reinstatement premiums",
                quotes)
            .text("quote", names::get)
            .text("decision", k -> shares.get(k) > 0 ? "buy" : "decline")
            .number("share, %", k -> Math.rint(1000 * shares.get(k)) / 10)
            .number(heading, k -> Amount.rounded(costs[k] / unit)));
  }

  /** Absent if there are no quotes. */
  public static Optional<Exhibit> table(List<QuoteFigures> quotes) {
    if (quotes.isEmpty()) {
      return Optional.empty();
    }
    String title =
        "The quotes. Amounts are for the whole of each, and chances for a year. A quota share or a stop loss sees what the shares before it leave";
    return Optional.of(
        Frame.of("quotes", title, quotes)
            .text("quote", QuoteReport::withTerms)
            .number("take, %", row -> Math.rint(1000 * row.share()) / 10)
            .number("premium", row -> Amount.rounded(row.premium()))
            .number("expected loss", row -> Amount.rounded(row.expectedLoss()))
            .number("attaches, %", row -> percent(row.attaches()))
            .number("pays a whole limit, %", row -> percent(row.paysWholeLimit()))
            .number("exhausted, %", row -> percent(row.exhausted()))
            .number("burning cost", row -> Amount.rounded(row.burningCost().orElse(Double.NaN)))
            .text("worth buying up to", row -> premium(row.breakEvenPremium())));
  }

  /** Its name first, and then whatever of its terms that does not say. */
  private static String withTerms(QuoteFigures row) {
    String band = Phrases.band(row.quote(), row.lines());
    String further = row.quote().named("").toString().replaceFirst("^.*?(, |$)", "$1");
    return (row.name().startsWith(band) ? row.name() : row.name() + ": " + band) + further;
  }

  /** Each quote is a block, as high as its band and filled as wide as the share taken. */
  static Chart tower(ResolvedProblem problem, Placement taken, List<String> names) {
    Tower tower = problem.book().tower(taken.quotes());
    List<Integer> quotes =
        IntStream.range(0, names.size())
            .boxed()
            .sorted(Comparator.comparing(k -> tower.basis(taken.quotes().get(k))))
            .toList();
    // Where each event is one claim the tower has one basis for both, so the quotes give the word.
    boolean eventsOnly =
        taken.quotes().stream()
            .filter(Quote::isLayer)
            .allMatch(quote -> quote.basis() == Quote.Basis.EVENT);
    Function<Integer, String> basis =
        k -> {
          Quote quote = taken.quotes().get(k);
          return "per " + (eventsOnly && quote.isLayer() ? quote.basis() : tower.basis(quote));
        };
    Function<Integer, String> withLines =
        k ->
            Stream.concat(Stream.of(basis.apply(k)), tower.conditions().of(k).lines().stream())
                .collect(Collectors.joining(", "));
    Function<Integer, String> heading =
        quotes.stream().map(withLines).distinct().count() <= MAX_PANELS ? withLines : basis;
    Map<String, List<Integer>> panels =
        quotes.stream()
            .collect(Collectors.groupingBy(heading, LinkedHashMap::new, Collectors.toList()));
    Chart chart =
        Chart.of(
            "tower", "The tower: filled as far as each quote is taken", "share taken, %", "amount");
    for (Map.Entry<String, List<Integer>> panel : panels.entrySet()) {
      double top =
          panel.getValue().stream()
              .mapToDouble(k -> top(problem, taken.quotes().get(k)))
              .max()
              .orElseThrow();
      chart = chart.panel(panel.getKey());
      for (int index : panel.getValue()) {
        chart = withBlock(chart, taken, index, names.get(index), top);
      }
      chart = chart.horizontal("ground", 0);
    }
    return chart;
  }

  /** The outline goes round the untaken part once each way, so the fill leaves that part empty. */
  private static Chart withBlock(Chart chart, Placement taken, int index, String name, double top) {
    Quote quote = taken.quotes().get(index);
    double share = taken.shares().get(index);
    double low = quote.attachment();
    double high = Math.min(top, low + quote.limit());
    double whole = 100 * (quote.quotaShare() > 0 ? quote.quotaShare() : 1);
    double part = whole * share;
    double[] xs = {0, part, whole, whole, part, whole, whole, part, part, 0, 0};
    double[] ys = {low, low, low, high, high, high, low, low, high, high, low};
    return chart.line((index + 1) + ". " + name + ": " + Amount.percent(share), xs, ys).filled();
  }

  /** Unlimited cover is drawn as far as a large claim or a bad year goes. */
  private static double top(ResolvedProblem problem, Quote quote) {
    if (Double.isFinite(quote.limit())) {
      return quote.attachment() + quote.limit();
    }
    double large =
        quote.isLayer() ? problem.claims().quantile(0.99) : 1.5 * problem.losses().expected();
    return quote.attachment() + Math.max(quote.attachment(), large);
  }

  /** To three significant digits. */
  private static double percent(OptionalDouble chance) {
    return chance.isPresent()
        ? Double.parseDouble(String.format(Locale.ROOT, "%.2e", 100 * chance.getAsDouble()))
        : Double.NaN;
  }

  private static String premium(OptionalDouble highest) {
    return highest.isPresent() ? Amount.text(highest.getAsDouble(), 3) : "";
  }
}
