package org.cedent.control.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.PartsCount;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Lazy;
import org.cedent.numerics.internal.Memo;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Pricing;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.ResolvedOffer;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/** The contracts that a problem's budget buys, and what each costs and recovers. */
public final class Market {
  /** A price may pass the budget by this share, for rounding. */
  private static final double ROUNDING = 1e-12;

  /** How closely the most cover within the budget is found, in positions. */
  private static final double POSITION_TOLERANCE = 1e-7;

  private final Problem problem;
  private final ResolvedOffer offer;
  private final PeriodBook book;
  private final Pricing pricing;
  private final CountLaw count;
  private final double yearlyBudget;

  /** The law that premiums are set on. Under inflation it may differ from that of the claims. */
  private final Severity pricedClaims;

  private final Map<Contract, Priced> prices = new ConcurrentHashMap<>();
  private final Map<Double, Contract> contracts = new ConcurrentHashMap<>();
  private final Lazy<Double> firstAffordable = new Lazy<>(() -> affordable(new double[1])[0]);

  Market(Problem problem, ResolvedOffer offer, PeriodBook book) {
    this.problem = problem;
    this.offer = offer;
    this.book = book;
    pricing = offer.terms().pricing();
    count = PartsCount.of(book.parts());
    double budget = problem.budget();
    yearlyBudget = Double.isInfinite(budget) ? budget : budget / problem.horizon();
    pricedClaims = problem.isInflationPriced() ? problem.claims() : problem.losses().severity();
  }

  /** A contract with its price, and with its recovery once that is asked for. */
  public final class Priced {
    private final double price;
    private final Lazy<Estimate> recovery;

    private Priced(Contract contract, int nodes) {
      price = yearlyPrice(contract);
      recovery = new Lazy<>(() -> yearlyRecovery(contract, nodes));
    }

    /** For a year. */
    public double price() {
      return price;
    }

    /** In a year, less any reinstatement premiums. */
    public Estimate recovery() {
      return recovery.get();
    }

    /** Expected in a year, without investments and the fluctuation. */
    public double profit() {
      double claims = book.expected() / problem.periodLength();
      return problem.income() - price - claims + recovery().value();
    }

    /** What is left of a period's income. */
    public double netPremium() {
      return problem.periodLength() * (problem.income() - price);
    }
  }

  /** At full precision, and worked out only once. */
  public Priced priced(Contract contract) {
    return Memo.get(prices, contract, unseen -> new Priced(contract, PeriodBook.FULL_NODES));
  }

  /** With laws on so many nodes. A search tries thousands of these, so they are not remembered. */
  public Priced priced(Contract contract, int nodes) {
    return nodes == PeriodBook.FULL_NODES ? priced(contract) : new Priced(contract, nodes);
  }

  /** For an offer with one dimension. Position 0 is the most cover that the budget buys. */
  public Contract contract(double position) {
    double first = firstAffordable.get();
    double onOffer = position == 1 ? 1 : first + position * (1 - first);
    return Memo.get(contracts, onOffer, at -> offer.terms().contract(at, pricedClaims));
  }

  /** With a position in each dimension, all raised if the budget needs it. */
  public Contract contractAt(double[] positions) {
    return offer.terms().contractAt(affordable(positions), pricedClaims);
  }

  /** Whether a contract is on offer, and within the budget. */
  public boolean allows(Contract contract) {
    return offer.terms().sells(contract) && affords(contract);
  }

  /**
   * The positions, all raised by the least amount that keeps the budget. Less cover costs less, so
   * bisection finds it.
   */
  public double[] affordable(double[] positions) {
    if (Double.isInfinite(yearlyBudget) || affords(positions)) {
      return positions;
    }
    if (!affords(offer.terms().contract(1, pricedClaims))) {
      throw new NoSolutionException(
          NoSolutionException.Reason.INFEASIBLE,
          "the budget is too small even for the largest retention allowed");
    }
    double tooLittle = 0;
    double enough = 1;
    while (enough - tooLittle > POSITION_TOLERANCE) {
      double middle = (tooLittle + enough) / 2;
      if (affords(raised(positions, middle))) {
        enough = middle;
      } else {
        tooLittle = middle;
      }
    }
    return raised(positions, enough);
  }

  private static double[] raised(double[] positions, double shift) {
    return Arrays.stream(positions).map(position -> Math.min(1, position + shift)).toArray();
  }

  private boolean affords(double[] positions) {
    return affords(offer.terms().contractAt(positions, pricedClaims));
  }

  private boolean affords(Contract contract) {
    return Double.isInfinite(yearlyBudget)
        || yearlyPrice(contract) <= yearlyBudget * (1 + ROUNDING);
  }

  private Estimate yearlyRecovery(Contract contract, int nodes) {
    if (contract.equals(Programme.NONE)) {
      return Estimate.exact(0);
    }
    Estimate inPeriod = ResolvedContract.of(contract).meanRecovery(book, nodes);
    return inPeriod.times(1 / problem.periodLength());
  }

  private double yearlyPrice(Contract contract) {
    if (contract.equals(Programme.NONE)) {
      return 0;
    }
    ResolvedContract resolved = ResolvedContract.of(contract);
    Optional<String> obstacle = resolved.obstacle(book, problem.periodLength());
    if (obstacle.isPresent()) {
      throw new NoSolutionException(NoSolutionException.Reason.UNSUPPORTED, obstacle.get());
    }
    double premium =
        pricing.premium(contract, count, pricedClaims) + offer.attritionalPremium(resolved, book);
    Require.that(
        premium >= 0 && Double.isFinite(premium),
        "the premium of a contract",
        "finite and not negative (is the tail too heavy for the principle?)",
        premium);
    return premium / problem.periodLength();
  }
}
