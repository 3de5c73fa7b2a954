package org.cedent.treaty.internal.quotes;

import java.util.List;
import org.cedent.claims.internal.sampling.Occurrences;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Quote;

/**
 * What the whole of each quoted layer pays on a year's occurrences. {@link Settlement} then applies
 * the shares that are taken, the quota shares and the stop losses.
 */
public final class Tower {
  /** Bands that overlap by less than this share of their end only touch, but for rounding. */
  private static final double ROUNDING = 1e-12;

  private final List<Quote> quotes;
  private final boolean oneLine;
  private final Quote[] perClaim;

  /** In a book of so many lines. */
  public Tower(List<Quote> quotes, int lines) {
    this.quotes = quotes;
    oneLine = lines == 1;
    perClaim =
        quotes.stream().filter(quote -> basis(quote) == Quote.Basis.CLAIM).toArray(Quote[]::new);
  }

  /** The part of an amount that lies in a quote's band. */
  static double band(Quote quote, double amount) {
    return amount <= quote.attachment() ? 0 : Math.min(quote.limit(), amount - quote.attachment());
  }

  /** Of a layer's payments in a year, those up to this amount are reinstated. */
  static double reinstatable(Quote quote) {
    if (quote.reinstatements() == 0) {
      return 0;
    }
    return quote.annualLimit() - (Double.isFinite(quote.limit()) ? quote.limit() : 0);
  }

  /** The premium for each unit that is reinstated. */
  static double reinstatementPrice(Quote quote) {
    return quote.premium() * quote.reinstatementRate() / quote.limit();
  }

  static boolean isStopLoss(Quote quote) {
    return !quote.isLayer() && quote.quotaShare() == 0;
  }

  public List<Quote> quotes() {
    return quotes;
  }

  /** In a book of one line an event is a claim. */
  public Quote.Basis basis(Quote quote) {
    return oneLine && quote.isLayer() ? Quote.Basis.CLAIM : quote.basis();
  }

  /** No layer sees an occurrence up to this total. */
  public double lowestAttachment() {
    return quotes.stream()
        .filter(Quote::isLayer)
        .mapToDouble(Quote::attachment)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** What the layers per event see of one line's amount. */
  double outsideClaimLayers(double amount) {
    double left = amount;
    for (Quote layer : perClaim) {
      left -= band(layer, amount);
    }
    return left;
  }

  /** What the whole of a layer pays on a year, within its aggregate deductible and limit. */
  public double recovery(Quote layer, Occurrences year) {
    double sum = 0;
    if (basis(layer) == Quote.Basis.CLAIM) {
      for (int k = 0; k < year.count * year.lines; k++) {
        sum += band(layer, year.amounts[k]);
      }
    } else {
      for (int first = 0; first < year.count * year.lines; first += year.lines) {
        double total = 0;
        for (int line = 0; line < year.lines; line++) {
          total += outsideClaimLayers(year.amounts[first + line]);
        }
        sum += band(layer, total);
      }
    }
    return sum <= layer.aggregateDeductible()
        ? 0
        : Math.min(layer.annualLimit(), sum - layer.aggregateDeductible());
  }

  /** Refuses quotes under which a loss would be recovered twice, and returns this tower. */
  public Tower requireNoOverlap() {
    for (int k = 0; k < quotes.size(); k++) {
      for (int earlier = 0; earlier < k; earlier++) {
        requireApart(earlier, k);
      }
    }
    double ceded = quotes.stream().mapToDouble(Quote::quotaShare).sum();
    Require.that(ceded <= 1 + ROUNDING, "the sum of the quota shares", "at most 1", ceded);
    return this;
  }

  private void requireApart(int first, int second) {
    Quote one = quotes.get(first);
    Quote other = quotes.get(second);
    double end = Math.min(one.attachment() + one.limit(), other.attachment() + other.limit());
    double start = Math.max(one.attachment(), other.attachment());
    boolean bands = one.quotaShare() + other.quotaShare() == 0;
    if (bands && basis(one) == basis(other) && start < end * (1 - ROUNDING)) {
      String overlap =
          Amount.text(start, 9) + (Double.isFinite(end) ? " to " + Amount.text(end, 9) : " up");
      throw new IllegalArgumentException(
          "quotes %s (%s) and %s (%s) overlap from %s, so a loss would be recovered twice. To compare alternatives, give each a scenario of its own"
              .formatted(first + 1, one, second + 1, other, overlap));
    }
  }
}
