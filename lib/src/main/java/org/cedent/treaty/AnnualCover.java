package org.cedent.treaty;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.internal.quotes.AnnualCoverAsQuotes;
import org.cedent.treaty.internal.quotes.AnnualCoverPricer;

/**
 * A year's programme. The quota share comes first, the layers apply to what it leaves of each
 * claim, and the stop loss to what both leave of the year's total.
 *
 * @param quotaShare the share ceded
 * @param stopLoss a band of the year's net total, if there is one
 */
public record AnnualCover(double quotaShare, List<ReinstatedLayer> layers, Optional<Layer> stopLoss)
    implements Contract {

  /**
   * What one part of the programme costs.
   *
   * @param recovery what it is expected to pay in a year
   * @param premium due at the start, such that with the expected reinstatement premiums it is 1 +
   *     loading times the recovery
   */
  public record Cost(String part, Estimate recovery, Estimate premium) {}

  /** Refuses layers that overlap. */
  public AnnualCover {
    Require.that(
        quotaShare >= 0 && quotaShare < 1,
        "the quota share ceded",
        "from 0 to below 1",
        quotaShare);
    layers =
        layers.stream().sorted(Comparator.comparingDouble(ReinstatedLayer::attachment)).toList();
    Programme.requireAscending(layers.stream().map(ReinstatedLayer::perClaim).toList());
  }

  /** What the whole programme pays on a year's claims, before any reinstatement premiums. */
  @Override
  public double recovery(double... claims) {
    return new AnnualCoverAsQuotes(this).recovery(claims);
  }

  /**
   * Prices each part by expected value: the layers by Fourier transform, and the stop loss, which
   * depends on all of them at once, on so many simulated years.
   */
  public List<Cost> costs(Frequency count, Severity claims, double loading, long years, long seed) {
    Require.nonNegative("loading", loading);
    boolean unlimited =
        quotaShare > 0 || stopLoss.filter(band -> Double.isInfinite(band.detachment())).isPresent();
    if (unlimited && Double.isInfinite(claims.mean())) {
      throw new IllegalArgumentException(
          "a quota share or an unlimited stop loss has no price, because the mean claim of "
              + claims
              + " is infinite");
    }
    Require.count("years", years, 2, 1L << 40);
    var year = new CompoundSum(count, claims);
    return AnnualCoverPricer.byLoading(this, year, loading, years, seed);
  }
}
