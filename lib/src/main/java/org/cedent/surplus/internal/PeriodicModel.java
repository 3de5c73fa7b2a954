package org.cedent.surplus.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.CountTransform;
import org.cedent.surplus.SurplusModel;
import org.cedent.treaty.Reinsurance;

/**
 * What backward induction solves: a {@link SurplusModel}, but with any counts and any contracts.
 *
 * @param counts the number of claims in each period
 * @param gross the book without cover
 * @param rungs the contract at each retention, which may be any number that orders them
 */
public record PeriodicModel(
    double capital, List<CountLaw> counts, Levels levels, Rung gross, DoubleFunction<Rung> rungs) {

  public static PeriodicModel of(SurplusModel model) {
    Severity claims = model.severity();
    Reinsurance cover = model.reinsurance();
    double income = (1 + model.loading()) * claims.mean();
    return new PeriodicModel(
        model.capital(),
        IntStream.range(0, model.periods())
            .<CountLaw>mapToObj(i -> Frequency.poisson(model.expectedClaims(i)))
            .toList(),
        new Levels(model),
        new Rung(claims, income),
        b -> new Rung(cover.treaty().retained(claims, b), income - cover.price(claims, b)));
  }

  public int periods() {
    return counts.size();
  }

  double totalClaims() {
    return counts.stream().mapToDouble(CountLaw::mean).sum();
  }

  /** log E[exp(-αXₙ)] under one contract throughout; it may be infinite. */
  public double logDisutility(Rung rung, double alpha) {
    double sum = alpha * (alpha * levels.totalVariance() / 2 - levels.totalMean() - capital);
    Map<CountLaw, Double> moments = new HashMap<>();
    for (CountLaw count : counts) {
      sum +=
          moments.computeIfAbsent(
              count, law -> new CountTransform(law).logMoment(rung.retained(), alpha));
      sum -= alpha * count.mean() * rung.netPremium();
    }
    return sum;
  }

  /** A surplus that paths under this contract all but never exceed, nor the first node of a law. */
  double reach(Rung rung) {
    CountLaw busiest = Collections.max(counts, Comparator.comparingDouble(CountLaw::mean));
    int asIfBusiest = (int) Math.ceil(totalClaims() / busiest.mean() - 1e-9);
    double claims = rung.gain(busiest, asIfBusiest - 1, 5) + rung.gain(busiest, 1, 9);
    return capital
        + claims
        + Math.max(0, levels.totalMean())
        + 4 * Math.sqrt(levels.totalVariance());
  }

  /** A cap above which cover no longer matters: claims hardly get there, or would ruin anyway. */
  public double highestCap(double riskAversion) {
    double rare =
        gross.retained().quantile(1 - Math.max(1e-14, Math.min(0.01, 1e-3 / totalClaims())));
    // Utility alone would cap claims at log(1 + θ)/α.
    return Math.min(rare, Math.max(reach(gross), 2 / riskAversion));
  }
}
