package org.cedent.surplus.internal.induction;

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
import org.cedent.claims.internal.totals.CountTransform;
import org.cedent.surplus.SurplusModel;
import org.cedent.surplus.internal.FluctuationLaw;
import org.cedent.treaty.Reinsurance;

/**
 * What backward induction solves: a {@link SurplusModel}, but with any counts and any contracts.
 *
 * @param counts the number of claims in each period
 * @param priced the number that each period's premiums are set for
 * @param gross the book without cover
 * @param terms the contract at each retention, which may be any number that orders them
 */
public record PeriodicModel(
    double capital,
    List<CountLaw> counts,
    List<Double> priced,
    FluctuationLaw levels,
    NetTerms gross,
    DoubleFunction<NetTerms> terms) {

  /** With premiums set for the expected claims. */
  public PeriodicModel(
      double capital,
      List<CountLaw> counts,
      FluctuationLaw levels,
      NetTerms gross,
      DoubleFunction<NetTerms> terms) {
    this(capital, counts, counts.stream().map(CountLaw::mean).toList(), levels, gross, terms);
  }

  public static PeriodicModel of(SurplusModel model) {
    Severity claims = model.severity();
    Reinsurance cover = model.reinsurance();
    double income = (1 + model.loading()) * claims.mean();
    return new PeriodicModel(
        model.capital(),
        IntStream.range(0, model.periods())
            .<CountLaw>mapToObj(i -> Frequency.poisson(model.expectedClaims(i)))
            .toList(),
        IntStream.range(0, model.periods()).mapToObj(model::pricedClaims).toList(),
        new FluctuationLaw(model),
        new NetTerms(claims, income),
        b -> new NetTerms(cover.treaty().retained(claims, b), income - cover.price(claims, b)));
  }

  public int periods() {
    return counts.size();
  }

  double totalClaims() {
    return counts.stream().mapToDouble(CountLaw::mean).sum();
  }

  /** log E[exp(-αXₙ)] under one contract throughout; it may be infinite. */
  public double logDisutility(NetTerms net, double alpha) {
    double sum = alpha * (alpha * levels.totalVariance() / 2 - levels.totalMean() - capital);
    Map<CountLaw, Double> moments = new HashMap<>();
    for (int i = 0; i < periods(); i++) {
      sum +=
          moments.computeIfAbsent(
              counts.get(i), law -> new CountTransform(law).logMoment(net.retained(), alpha));
      sum -= alpha * priced.get(i) * net.netPremium();
    }
    return sum;
  }

  /** How far the surplus cells must reach for paths under a contract to stay within them. */
  double reach(NetTerms net) {
    CountLaw busiest = Collections.max(counts, Comparator.comparingDouble(CountLaw::mean));
    int asIfBusiest = (int) Math.ceil(totalClaims() / busiest.mean() - 1e-9);
    double claims = net.gain(busiest, asIfBusiest - 1, 5) + net.gain(busiest, 1, 9);
    double overcharged =
        IntStream.range(0, periods())
            .mapToDouble(
                i -> Math.max(0, (priced.get(i) - counts.get(i).mean()) * net.netPremium()))
            .sum();
    return capital
        + claims
        + overcharged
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
