package org.cedent.study.internal.wording;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.internal.Amount;
import org.cedent.report.Chart;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.study.internal.decision.QuoteFigures;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.quotes.Tower;

/** The table of quotes, and the tower as a picture. */
public final class QuoteReport {
  private QuoteReport() {}

  /** Absent if there are no quotes. */
  public static Optional<Exhibit> table(List<QuoteFigures> quotes) {
    if (quotes.isEmpty()) {
      return Optional.empty();
    }
    String title =
        "The quotes. Amounts are for the whole of each, and chances for a year. A quota share or a stop loss sees what the shares before it leave";
    return Optional.of(
        Frame.of("quotes", title, quotes)
            .text("quote", row -> row.quote().toString())
            .number("take, %", row -> Math.rint(1000 * row.share()) / 10)
            .number("premium", row -> Amount.rounded(row.premium()))
            .number("expected loss", row -> Amount.rounded(row.expectedLoss()))
            .number("attaches, %", row -> percent(row.attaches()))
            .number("pays a whole limit, %", row -> percent(row.paysWholeLimit()))
            .number("exhausted, %", row -> percent(row.exhausted()))
            .number("burning cost", row -> Amount.rounded(row.burningCost().orElse(Double.NaN)))
            .text("worth buying up to", row -> premium(row.breakEvenPremium())));
  }

  /** Each quote is a block, as high as its band and filled as wide as the share taken. */
  static Chart tower(ResolvedProblem problem, Placement taken) {
    var tower = new Tower(taken.quotes(), problem.book().lines());
    Chart chart =
        Chart.of(
            "tower", "The tower: filled as far as each quote is taken", "share taken, %", "amount");
    for (Quote.Basis basis : Quote.Basis.values()) {
      int[] indices =
          IntStream.range(0, taken.quotes().size())
              .filter(k -> tower.basis(taken.quotes().get(k)) == basis)
              .toArray();
      if (indices.length > 0) {
        double top =
            Arrays.stream(indices)
                .mapToDouble(k -> top(problem, taken.quotes().get(k)))
                .max()
                .orElseThrow();
        chart = chart.panel("per " + basis);
        for (int index : indices) {
          chart = withBlock(chart, taken, index, top);
        }
        chart = chart.horizontal("ground", 0);
      }
    }
    return chart;
  }

  /** The outline goes round the untaken part once each way, so the fill leaves that part empty. */
  private static Chart withBlock(Chart chart, Placement taken, int index, double top) {
    Quote quote = taken.quotes().get(index);
    double share = taken.shares().get(index);
    double low = quote.attachment();
    double high = Math.min(top, low + quote.limit());
    double whole = 100 * (quote.quotaShare() > 0 ? quote.quotaShare() : 1);
    double part = whole * share;
    double[] xs = {0, part, whole, whole, part, whole, whole, part, part, 0, 0};
    double[] ys = {low, low, low, high, high, high, low, low, high, high, low};
    String band = quote.named("").toString().split(", ", -1)[0];
    return chart.line((index + 1) + ". " + band + ": " + Amount.percent(share), xs, ys).filled();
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
