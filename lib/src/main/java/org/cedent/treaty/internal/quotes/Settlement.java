package org.cedent.treaty.internal.quotes;

import java.util.Arrays;
import org.cedent.claims.internal.sampling.Occurrences;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;

/**
 * The order in which a {@link Placement} applies: layers, then quota shares, then stop losses. With
 * gross claims G, the shares s taken, each whole layer's recovery R and the quota share q, a year's
 * outgo is
 *
 * <pre>  L + reinstatement premiums - Σ s × (a stop loss's band of L),   L = (1 - q)(G - Σ s R).
 * </pre>
 *
 * <p>It works on an array of years, so that a search's loops over millions of them vectorise.
 */
public final class Settlement {
  /** What the whole of each layer pays in some years. */
  @FunctionalInterface
  interface LayerRecoveries {
    /** Adds factor × min(the layer's recovery, cap) to each year's total. */
    void addTo(double[] totals, int layer, double factor, double cap);

    /** For a single year, from the recovery of each quote. */
    static LayerRecoveries of(double[] byQuote) {
      return (totals, layer, factor, cap) -> totals[0] += factor * Math.min(byQuote[layer], cap);
    }
  }

  private static final double NO_CAP = Double.POSITIVE_INFINITY;

  private final Quote[] quotes;
  private final double[] shares;

  /** 1 - q. */
  private final double kept;

  public Settlement(Placement taken) {
    quotes = taken.quotes().toArray(Quote[]::new);
    shares = taken.shares().stream().mapToDouble(share -> share).toArray();
    double ceded = 0;
    for (int k = 0; k < quotes.length; k++) {
      ceded += shares[k] * quotes[k].quotaShare();
    }
    kept = 1 - Math.min(1, ceded);
  }

  /** One year's claims less its recoveries, plus its reinstatement premiums. */
  public double outgo(Tower tower, Occurrences year, double gross) {
    return outgo(new double[] {gross}, layersTaken(tower, year))[0];
  }

  /** The same for each of some years. */
  double[] outgo(double[] gross, LayerRecoveries layers) {
    double[] left = afterLayers(gross, layers, kept);
    double[] outgo = left.clone();
    for (int k = 0; k < quotes.length; k++) {
      double price = shares[k] * Tower.reinstatementPrice(quotes[k]);
      if (price > 0) {
        layers.addTo(outgo, k, price, Tower.reinstatable(quotes[k]));
      } else if (shares[k] > 0 && Tower.isStopLoss(quotes[k])) {
        Quote stopLoss = quotes[k];
        double share = shares[k];
        for (int year = 0; year < outgo.length; year++) {
          outgo[year] -= share * Tower.band(stopLoss, left[year]);
        }
      }
    }
    return outgo;
  }

  /** What the whole of one quote pays on one year, beside the shares taken of the others. */
  public double wholeRecovery(int index, Tower tower, Occurrences year, double gross) {
    return quotes[index].isLayer()
        ? tower.recovery(index, shares, year)
        : wholeRecovery(index, new double[] {gross}, layersTaken(tower, year))[0];
  }

  /** The same for each of some years. */
  double[] wholeRecovery(int index, double[] gross, LayerRecoveries layers) {
    Quote quote = quotes[index];
    double[] paid = new double[gross.length];
    if (quote.isLayer()) {
      layers.addTo(paid, index, 1, NO_CAP);
    } else if (Tower.isStopLoss(quote)) {
      double[] left = afterLayers(gross, layers, kept);
      Arrays.setAll(paid, year -> Tower.band(quote, left[year]));
    } else {
      double[] left = afterLayers(gross, layers, 1);
      Arrays.setAll(paid, year -> quote.quotaShare() * left[year]);
    }
    return paid;
  }

  /** L, which is what the stop losses see of one year. */
  double beforeStopLoss(Tower tower, Occurrences year, double gross) {
    return afterLayers(new double[] {gross}, layersTaken(tower, year), kept)[0];
  }

  /** The share that is recovered of a claim far above every attachment and limit. */
  public double shareOfVastClaim(Tower tower) {
    return recovered(tower.leftOfVastClaim(shares));
  }

  /** The same in the line where it is least. */
  public double leastShareOfVastClaim(Tower tower) {
    return recovered(tower.mostLeftOfVastClaim(shares));
  }

  double[] shares() {
    return shares;
  }

  private double recovered(double leftByLayers) {
    double byStopLoss = 0;
    for (int k = 0; k < quotes.length; k++) {
      if (Tower.isStopLoss(quotes[k]) && Double.isInfinite(quotes[k].limit())) {
        byStopLoss = Math.max(byStopLoss, shares[k]);
      }
    }
    return 1 - kept * leftByLayers * (1 - byStopLoss);
  }

  /** The share of a vast claim that the stop losses see. */
  double vastClaimBeforeStopLoss(Tower tower) {
    return kept * tower.leftOfVastClaim(shares);
  }

  /** factor × (G - Σ s R). */
  private double[] afterLayers(double[] gross, LayerRecoveries layers, double factor) {
    double[] left = new double[gross.length];
    for (int year = 0; year < left.length; year++) {
      left[year] = factor * gross[year];
    }
    for (int k = 0; k < quotes.length; k++) {
      if (quotes[k].isLayer() && shares[k] > 0) {
        layers.addTo(left, k, -factor * shares[k], NO_CAP);
      }
    }
    return left;
  }

  private LayerRecoveries layersTaken(Tower tower, Occurrences year) {
    double[] recoveries = new double[quotes.length];
    for (int k = 0; k < quotes.length; k++) {
      if (quotes[k].isLayer() && shares[k] > 0) {
        recoveries[k] = tower.recovery(k, shares, year);
      }
    }
    return LayerRecoveries.of(recoveries);
  }
}
