package org.cedent.treaty;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.CountTable;
import org.cedent.claims.internal.Part;
import org.cedent.claims.internal.Scaled;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.MonteCarlo;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.internal.QuotedBook;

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
    double gross = 0;
    for (double claim : claims) {
      Require.nonNegative("each claim", claim);
      gross += claim;
    }
    double net = beforeStopLoss(claims);
    return gross - net + (stopLoss.isPresent() ? stopLoss.get().ceded(net) : 0);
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
    List<Cost> costs = new ArrayList<>();
    if (quotaShare > 0) {
      costs.add(
          cost(
              "quota share",
              Estimate.exact(quotaShare * count.mean() * claims.mean()),
              1 + loading));
    }
    for (ReinstatedLayer layer : layers) {
      Severity share = layer.share(new Scaled(claims, 1 - quotaShare));
      double reinstated = limitedMean(count, share, layer.limit() * layer.reinstatements());
      costs.add(
          cost(
              Amount.text(layer.limit()) + " xs " + Amount.text(layer.attachment()),
              Estimate.exact(limitedMean(count, share, layer.annualLimit())),
              (1 + loading) / (1 + layer.reinstatementRate() * reinstated / layer.limit())));
    }
    double net =
        count.mean() * claims.mean()
            - costs.stream().mapToDouble(cost -> cost.recovery.value()).sum();
    stopLoss.ifPresent(
        band ->
            costs.add(
                cost(
                    "stop loss",
                    stopLossMean(band, net, count, claims, years, seed),
                    1 + loading)));
    return costs;
  }

  private static Cost cost(String part, Estimate recovery, double factor) {
    return new Cost(part, recovery, recovery.times(factor));
  }

  /** E[min(S, cap)]. */
  private static double limitedMean(Frequency count, Severity share, double cap) {
    return QuotedBook.limitedMean(List.of(new Part(count, share)), cap);
  }

  /** An unlimited band is the known mean less a bounded part, whose error holds for any tail. */
  private Estimate stopLossMean(
      Layer band, double netMean, Frequency count, Severity claims, long years, long seed) {
    boolean unlimited = Double.isInfinite(band.detachment());
    Layer bounded = unlimited ? new Layer(0, band.attachment(), band.retention()) : band;
    var counts = new CountTable(count);
    MonteCarlo.Path year =
        (index, into) -> {
          var random = RandomStreams.TEST.stream(seed, index);
          int number = counts.count(random.nextLong());
          into[0] = bounded.ceded(beforeStopLoss(claims.sampler(random).samples(number).toArray()));
        };
    Estimate part = MonteCarlo.means(years, 1 + count.mean(), 1, () -> year).get(0);
    return unlimited ? Estimate.exact((1 - band.retention()) * netMean).minus(part) : part;
  }

  private double beforeStopLoss(double[] claims) {
    double[] kept = new double[claims.length];
    double net = 0;
    for (int j = 0; j < claims.length; j++) {
      kept[j] = (1 - quotaShare) * claims[j];
      net += kept[j];
    }
    for (ReinstatedLayer layer : layers) {
      net -= layer.recovery(kept);
    }
    return net;
  }
}
