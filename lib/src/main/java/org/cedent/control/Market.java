package org.cedent.control;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Severity;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.ClaimContract;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Pricing;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.NetLoss;

/** A problem's offer with its prices, each worked out once. */
final class Market {
  private static final int MAX_REMEMBERED = 100_000;

  /** Both per year. */
  record Quote(double price, Estimate recovery) {}

  private final Offer offer;
  private final Pricing pricing;
  private final CountLaw count;
  private final double periodLength;
  private final Severity claims;
  private final Severity priced;
  private final double yearlyBudget;
  private final Map<Contract, Quote> quotes = new ConcurrentHashMap<>();
  private final Map<Double, Contract> contracts = new ConcurrentHashMap<>();
  private volatile double firstAffordable = Double.NaN;

  /** Premiums are set on the {@code priced} law, which differs from the claims' under inflation. */
  Market(
      Offer offer,
      CountLaw count,
      double periodLength,
      Severity claims,
      Severity priced,
      double yearlyBudget) {
    this.offer = offer;
    this.count = count;
    this.periodLength = periodLength;
    this.claims = claims;
    this.priced = priced;
    this.yearlyBudget = yearlyBudget;
    pricing = offer.pricing();
  }

  Contract contract(double position) {
    Require.between("position", position, 0, 1);
    if (Double.isNaN(firstAffordable)) {
      firstAffordable = firstAffordable();
    }
    double onOffer = position == 1 ? 1 : firstAffordable + position * (1 - firstAffordable);
    return remembered(contracts, onOffer, at -> offer.contract(at, priced));
  }

  boolean affords(Contract contract) {
    return Double.isInfinite(yearlyBudget) || quote(contract).price <= yearlyBudget * (1 + 1e-12);
  }

  Quote quote(Contract contract) {
    return remembered(quotes, contract, this::price);
  }

  private Quote price(Contract contract) {
    if (contract.equals(Programme.NONE)) {
      return new Quote(0, Estimate.exact(0));
    }
    if (contract instanceof AnnualCover cover && !isPaidUpFront(cover)) {
      throw new NoSolutionException(
          NoSolutionException.Reason.UNSUPPORTED,
          "an AnnualCover needs periods of one year, and free reinstatements: a contract is paid for up front");
    }
    if (!(contract instanceof ClaimContract) && count.mean() > NetLoss.MAX_CLAIMS) {
      throw new NoSolutionException(NoSolutionException.Reason.UNSUPPORTED, NetLoss.TOO_MANY);
    }
    double premium = pricing.premium(contract, count, priced);
    Require.that(
        premium >= 0 && Double.isFinite(premium),
        "the premium of a contract",
        "finite and not negative (is the tail too heavy for the principle?)",
        premium);
    return new Quote(
        premium / periodLength,
        NetLoss.meanRecovery(contract, count, claims).times(1 / periodLength));
  }

  private boolean isPaidUpFront(AnnualCover cover) {
    return Math.abs(periodLength - 1) < 1e-12
        && cover.layers().stream()
            .allMatch(layer -> layer.reinstatementRate() * layer.reinstatements() == 0);
  }

  /** Less cover costs less, so bisection finds the most that the budget buys. */
  private double firstAffordable() {
    if (affords(offer.contract(0, priced))) {
      return 0;
    }
    if (!affords(offer.contract(1, priced))) {
      throw new NoSolutionException(
          NoSolutionException.Reason.INFEASIBLE,
          "the budget is too small even for the largest retention allowed");
    }
    double dear = 0;
    double cheap = 1;
    while (cheap - dear > 1e-7) {
      double middle = (dear + cheap) / 2;
      if (affords(offer.contract(middle, priced))) {
        cheap = middle;
      } else {
        dear = middle;
      }
    }
    return cheap;
  }

  /** The work is done outside the map's lock, since it may itself run on several threads. */
  private static <K, V> V remembered(Map<K, V> known, K key, Function<K, V> work) {
    V value = known.get(key);
    if (value != null) {
      return value;
    }
    V fresh = work.apply(key);
    V earlier = known.size() < MAX_REMEMBERED ? known.putIfAbsent(key, fresh) : null;
    return earlier == null ? fresh : earlier;
  }
}
