package org.cedent.treaty.internal;

import java.util.List;
import org.cedent.claims.internal.Occurrences;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;

/** What quotes pay on a year's occurrences, in the order that {@link Placement} gives. */
public final class Tower {
  public final List<Quote> quotes;
  private final boolean oneLine;
  private final Quote[] perClaim;

  /** Refuses quotes that overlap in a book of so many lines. */
  public Tower(List<Quote> quotes, int lines) {
    this.quotes = quotes;
    oneLine = lines == 1;
    perClaim =
        quotes.stream().filter(quote -> basis(quote) == Quote.Basis.CLAIM).toArray(Quote[]::new);
    for (int k = 0; k < quotes.size(); k++) {
      for (int earlier = 0; earlier < k; earlier++) {
        requireApart(earlier, k);
      }
    }
    double ceded = quotes.stream().mapToDouble(Quote::quotaShare).sum();
    Require.that(ceded <= 1 + 1e-12, "the sum of the quota shares", "at most 1", ceded);
  }

  /** The part of an amount that lies in a quote's band. */
  static double band(Quote quote, double amount) {
    return amount <= quote.attachment() ? 0 : Math.min(quote.limit(), amount - quote.attachment());
  }

  /** Of a layer's payments in a year, those up to this amount are reinstated. */
  static double reinstatable(Quote quote) {
    return quote.reinstatements() == 0
        ? 0
        : quote.annualLimit() - (Double.isFinite(quote.limit()) ? quote.limit() : 0);
  }

  /** The premium for each unit that is reinstated. */
  static double reinstatementPrice(Quote quote) {
    return quote.premium() * quote.reinstatementRate() / quote.limit();
  }

  /** The share of the claims that the quota shares take. */
  public static double quotaShare(Placement taken) {
    double sum = 0;
    for (int k = 0; k < taken.quotes().size(); k++) {
      sum += taken.shares().get(k) * taken.quotes().get(k).quotaShare();
    }
    return Math.min(1, sum);
  }

  /** The share that is recovered of a claim far above every attachment and limit. */
  static double farSlope(Placement taken) {
    double[] unlimited = new double[2];
    for (int k = 0; k < taken.quotes().size(); k++) {
      Quote quote = taken.quotes().get(k);
      if (Double.isInfinite(quote.limit()) && quote.quotaShare() == 0) {
        unlimited[quote.isLayer() ? 0 : 1] =
            Math.max(unlimited[quote.isLayer() ? 0 : 1], taken.shares().get(k));
      }
    }
    return 1 - (1 - unlimited[0]) * (1 - quotaShare(taken)) * (1 - unlimited[1]);
  }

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

  /** What the whole of a layer pays on a year. */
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

  /** A year's claims less its recoveries, plus its reinstatement premiums. */
  public double outgo(Occurrences year, double gross, Placement taken) {
    double left = gross;
    double outgo = 0;
    for (int k = 0; k < quotes.size(); k++) {
      Quote quote = quotes.get(k);
      if (quote.isLayer() && taken.shares().get(k) > 0) {
        double recovery = recovery(quote, year);
        left -= taken.shares().get(k) * recovery;
        outgo +=
            taken.shares().get(k)
                * reinstatementPrice(quote)
                * Math.min(recovery, reinstatable(quote));
      }
    }
    left *= 1 - quotaShare(taken);
    for (int k = 0; k < quotes.size(); k++) {
      outgo -= isStopLoss(quotes.get(k)) ? taken.shares().get(k) * band(quotes.get(k), left) : 0;
    }
    return outgo + left;
  }

  /**
   * What the whole of a quota share or a stop loss pays on a year, beside the shares taken of the
   * others.
   */
  public double annualRecovery(Quote cover, Occurrences year, double gross, Placement taken) {
    double left = gross;
    for (int k = 0; k < quotes.size(); k++) {
      left -= quotes.get(k).isLayer() ? taken.shares().get(k) * recovery(quotes.get(k), year) : 0;
    }
    return isStopLoss(cover)
        ? band(cover, (1 - quotaShare(taken)) * left)
        : cover.quotaShare() * left;
  }

  public static boolean isStopLoss(Quote quote) {
    return !quote.isLayer() && quote.quotaShare() == 0;
  }

  private void requireApart(int first, int second) {
    Quote one = quotes.get(first);
    Quote other = quotes.get(second);
    double end = Math.min(one.attachment() + one.limit(), other.attachment() + other.limit());
    double start = Math.max(one.attachment(), other.attachment());
    if (basis(one) == basis(other)
        && one.quotaShare() + other.quotaShare() == 0
        && start < end * (1 - 1e-12)) {
      throw new IllegalArgumentException(
          "quotes "
              + (first + 1)
              + " ("
              + one
              + ") and "
              + (second + 1)
              + " ("
              + other
              + ") overlap from "
              + Amount.text(start, 9)
              + (Double.isFinite(end) ? " to " + Amount.text(end, 9) : " up")
              + ", so a loss would be recovered twice. To compare alternatives, give each a scenario of its own");
    }
  }
}
