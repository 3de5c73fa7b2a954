package org.cedent.control.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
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
import org.cedent.treaty.internal.OfferCurve;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.ResolvedOffer;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/** The contracts that a problem's budget buys, and what each costs and recovers. */
public final class Market {
  /**
   * For rounding, a price may pass the budget by this share, or be this share of the income below
   * 0.
   */
  private static final double ROUNDING = 1e-12;

  /** How closely the most cover within the budget is found, in positions. */
  private static final double POSITION_TOLERANCE = 1e-7;

  /** A budget that cannot lower all positions by this much is spent. */
  private static final double LITTLE_MORE = 1e-3;

  private final Problem problem;
  private final ResolvedOffer offer;
  private final PeriodBook book;
  private final Pricing pricing;
  private final CountLaw count;
  private final double yearlyBudget;

  /** The law that premiums are set on. Under inflation it may differ from that of the claims. */
  private final Severity pricedClaims;

  /** The law from which an offer's amounts take their scale. It has any regime's occurrences. */
  private final Lazy<Severity> scale = new Lazy<>(this::scaleOfAmounts);

  /** The markets of the periods, if a regime or an exposure makes their prices differ. */
  private final Lazy<SteadyPeriods<Market>> stages = new Lazy<>(this::marketsByPeriod);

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
    double inOffer = position == 1 ? 1 : first + position * (1 - first);
    return Memo.get(contracts, inOffer, at -> offer.terms().contract(at, scale.get()));
  }

  /** With a position in each dimension, all raised if the budget needs it. */
  public Contract contractAt(double[] positions) {
    return onOffer(affordable(positions));
  }

  /** The contract at just these positions, whatever it costs. */
  public Contract onOffer(double[] positions) {
    return offer.terms().contractAt(positions, scale.get());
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
    return affordable(positions, UnaryOperator.identity());
  }

  /** The same, if each contract is changed before it is priced. */
  public double[] affordable(double[] positions, UnaryOperator<Contract> change) {
    Predicate<double[]> within = at -> affords(change.apply(onOffer(at)));
    if (Double.isInfinite(yearlyBudget) || within.test(positions)) {
      return positions;
    }
    if (!within.test(raised(positions, 1))) {
      throw new NoSolutionException(
          NoSolutionException.Reason.INFEASIBLE,
          "the budget is too small even for the largest retention allowed");
    }
    return raised(positions, leastEnough(shift -> within.test(raised(positions, shift))));
  }

  /** Whether the budget would not buy a little more cover in every dimension. */
  public boolean isSpent(double[] positions, UnaryOperator<Contract> change) {
    return Double.isFinite(yearlyBudget)
        && !affords(change.apply(onOffer(raised(positions, -LITTLE_MORE))));
  }

  /**
   * The position of one dimension that spends what the others leave of the budget: 0 if all its
   * cover costs less, and 1 if they leave nothing.
   */
  public double spendingRest(double[] positions, int index, UnaryOperator<Contract> change) {
    double[] tried = positions.clone();
    DoublePredicate within =
        position -> {
          tried[index] = position;
          return affords(change.apply(onOffer(tried)));
        };
    return within.test(0) ? 0 : leastEnough(within);
  }

  /** From 0 to 1, by bisection. */
  private static double leastEnough(DoublePredicate suffices) {
    double tooLittle = 0;
    double enough = 1;
    while (enough - tooLittle > POSITION_TOLERANCE) {
      double middle = (tooLittle + enough) / 2;
      if (suffices.test(middle)) {
        enough = middle;
      } else {
        tooLittle = middle;
      }
    }
    return enough;
  }

  private static double[] raised(double[] positions, double shift) {
    return Arrays.stream(positions).map(position -> OfferCurve.clamp(position + shift)).toArray();
  }

  private boolean affords(Contract contract) {
    if (Double.isInfinite(yearlyBudget)) {
      return true;
    }
    double price =
        problem.isSteady()
            ? yearlyPrice(contract)
            : stages.get().mean(stage -> stage.yearlyPrice(contract));
    return price <= yearlyBudget * (1 + ROUNDING);
  }

  private Severity scaleOfAmounts() {
    return problem
        .regime()
        .filter(regime -> !problem.isSteady())
        .map(regime -> problem.losses().plus(regime.extra()).severity())
        .orElse(pricedClaims);
  }

  private SteadyPeriods<Market> marketsByPeriod() {
    return new SteadyPeriods<>(ResolvedProblem.of(problem), ResolvedProblem::market);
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
        premium >= -ROUNDING * problem.income() && Double.isFinite(premium),
        "the premium of a contract",
        "finite and not negative (is the tail too heavy for the principle?)",
        premium);
    return Math.max(0, premium) / problem.periodLength();
  }
}
