package org.cedent.control.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import org.cedent.claims.CountLaw;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.Part;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Memo;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Pricing;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.internal.NetBook;
import org.cedent.treaty.internal.NetLoss;
import org.jspecify.annotations.Nullable;

/** A problem's offer with its prices, each worked out once. */
public final class Market {

  /** Of a problem that is only a variation of another. */
  private static final int ROUGH_NODES = 1024;

  /** Both per year. */
  public record Terms(double price, Estimate recovery) {}

  final Optional<Row> near;
  final Map<Contract, FixedTerms.Assessed> assessed = new ConcurrentHashMap<>();
  private final Offer offer;
  private final Pricing pricing;
  public final NetBook book;
  private final CountLaw count;
  private final double periodLength;
  private final Severity priced;
  private final double yearlyBudget;
  private final Map<Contract, Terms> terms = new ConcurrentHashMap<>();
  private final Map<Double, Contract> contracts = new ConcurrentHashMap<>();
  private volatile @Nullable Row row;
  private volatile double firstAffordable = Double.NaN;

  /**
   * Prices an offer for periods of a length.
   *
   * @param priced the law that premiums are set on, which differs from the claims' under inflation
   * @param near the row of a similar problem, if this one may be solved roughly from there
   */
  public Market(
      Offer offer,
      LossModel losses,
      double periodLength,
      Severity priced,
      double yearlyBudget,
      Optional<Row> near) {
    this.offer = offer;
    this.near = near;
    book =
        new NetBook(
            losses,
            periodLength,
            offer.isProportional(),
            near.isPresent() ? ROUGH_NODES : NetBook.NODES);
    this.periodLength = periodLength;
    this.priced = priced;
    this.yearlyBudget = yearlyBudget;
    count = Part.count(book.parts);
    pricing = offer.pricing();
  }

  /** For an offer with one dimension. */
  public Contract contract(double position) {
    if (Double.isNaN(firstAffordable)) {
      firstAffordable = affordable(new double[1])[0];
    }
    double onOffer = position == 1 ? 1 : firstAffordable + position * (1 - firstAffordable);
    return Memo.get(contracts, onOffer, at -> offer.contract(at, priced));
  }

  /** The row through the best fixed terms, which are sought when it is first asked for. */
  public Row row(Problem problem) {
    Row known = row;
    if (known == null) {
      known = Row.through(BestPoint.of(problem));
      row = known;
    }
    return known;
  }

  public Contract contractAt(double[] positions) {
    return offer.contractAt(affordable(positions), priced);
  }

  public boolean affords(Contract contract) {
    return Double.isInfinite(yearlyBudget) || price(contract) <= yearlyBudget * (1 + 1e-12);
  }

  public Terms terms(Contract contract) {
    return Memo.get(terms, contract, unseen -> new Terms(price(contract), recovery(contract)));
  }

  private Estimate recovery(Contract contract) {
    return contract.equals(Programme.NONE)
        ? Estimate.exact(0)
        : book.recovery(contract, NetBook.NODES).times(1 / periodLength);
  }

  double price(Contract contract) {
    if (contract.equals(Programme.NONE)) {
      return 0;
    }
    requireKnown(contract);
    double premium = pricing.premium(contract, count, priced);
    if (offer instanceof Reinsurance cover) {
      premium += (1 + cover.loading()) * book.attritionalCeded(contract);
    }
    Require.that(
        premium >= 0 && Double.isFinite(premium),
        "the premium of a contract",
        "finite and not negative (is the tail too heavy for the principle?)",
        premium);
    return premium / periodLength;
  }

  private void requireKnown(Contract contract) {
    boolean yearly = Math.abs(periodLength - 1) < 1e-12;
    if (contract instanceof AnnualCover cover
        && (!yearly
            || cover.layers().stream()
                .anyMatch(layer -> layer.reinstatementRate() * layer.reinstatements() > 0))) {
      throw new NoSolutionException(
          NoSolutionException.Reason.UNSUPPORTED,
          "an AnnualCover needs periods of one year, and free reinstatements; for paid ones, use a Placement of quotes");
    }
    if (contract instanceof Placement && !yearly) {
      throw new NoSolutionException(
          NoSolutionException.Reason.UNSUPPORTED,
          "quotes are for a year, so each period must be one");
    }
    if (!NetLoss.isPerClaim(contract)
        && !(contract instanceof Placement)
        && count.mean() > NetLoss.MAX_CLAIMS) {
      throw new NoSolutionException(NoSolutionException.Reason.UNSUPPORTED, NetLoss.TOO_MANY);
    }
  }

  /**
   * Less cover costs less, so bisection finds how far all positions must rise to keep the budget.
   */
  double[] affordable(double[] positions) {
    DoubleFunction<double[]> raised =
        shift -> Arrays.stream(positions).map(at -> Math.min(1, at + shift)).toArray();
    if (Double.isInfinite(yearlyBudget) || affords(offer.contractAt(positions, priced))) {
      return positions;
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
      if (affords(offer.contractAt(raised.apply(middle), priced))) {
        cheap = middle;
      } else {
        dear = middle;
      }
    }
    return raised.apply(cheap);
  }
}
