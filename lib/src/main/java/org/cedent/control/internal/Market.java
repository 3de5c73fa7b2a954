package org.cedent.control.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.claims.internal.totals.PartsCount;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Lazy;
import org.cedent.numerics.internal.Memo;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Pricing;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.ResolvedOffer;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/** The contracts that a problem's budget buys, and what each costs and recovers. */
public final class Market {
  /** For rounding, a price may be this share of the income below 0. */
  private static final double ROUNDING = 1e-12;

  private final Problem problem;
  private final ResolvedOffer offer;
  private final PeriodBook book;
  private final Pricing pricing;
  private final CountLaw count;
  private final Budget budget;

  /** The law that premiums are set on. Under inflation it may differ from that of the claims. */
  private final Severity pricedClaims;

  /** The law from which an offer's amounts take their scale. It has any regime's occurrences. */
  private final Lazy<Severity> scale = new Lazy<>(this::scaleOfAmounts);

  private final Map<Contract, Priced> prices = new ConcurrentHashMap<>();
  private final Map<Double, Contract> contracts = new ConcurrentHashMap<>();
  private final Lazy<Double> firstAffordable =
      new Lazy<>(() -> budget().affordable(new double[1])[0]);

  Market(Problem problem, ResolvedOffer offer, PeriodBook book) {
    this.problem = problem;
    this.offer = offer;
    this.book = book;
    pricing = offer.terms().pricing();
    count = PartsCount.of(book.parts());
    double whole = problem.budget();
    double yearly = Double.isInfinite(whole) ? whole : whole / problem.horizon();
    budget = new Budget(yearly, this::onOffer, this::averagePrice);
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
    return onOffer(budget.affordable(positions));
  }

  /** The contract at just these positions, whatever it costs. */
  public Contract onOffer(double[] positions) {
    return offer.terms().contractAt(positions, scale.get());
  }

  /** Whether a contract is on offer, and within the budget. */
  public boolean allows(Contract contract) {
    return offer.terms().sells(contract) && budget.affords(contract);
  }

  /** Refuses a contract that cannot be had. Buying nothing is always allowed. */
  public void requireAllowed(Contract contract) {
    if (!contract.equals(Programme.NONE) && !allows(contract)) {
      String why = offer.terms().sells(contract) ? budget.excessOf(contract) : whyNotSold(contract);
      throw new IllegalArgumentException("the policy buys " + contract + ", which is " + why);
    }
  }

  private String whyNotSold(Contract contract) {
    if (!offer.quotes().isEmpty()) {
      return "not on offer: its quotes must be %s, in this order and with the problem's premiums and terms, and its shares within their bounds and groups"
          .formatted(offer.quotes());
    }
    if (offer.byLine().isEmpty()) {
      return "not on offer in " + offer.terms();
    }
    List<String> lines = problem.losses().lines();
    List<Offer> offers = offer.byLine().get().offers();
    if (contract instanceof LineCover cover && cover.programmes().size() == offers.size()) {
      for (int line = 0; line < offers.size(); line++) {
        if (!offers.get(line).sells(cover.programmes().get(line))) {
          return "not on offer in %s, which has %s".formatted(lines.get(line), offers.get(line));
        }
      }
    }
    return "not on offer: the cover is by line, and needs a programme for each of " + lines;
  }

  public Budget budget() {
    return budget;
  }

  /** What the budget counts: the expected average over the periods, if their prices differ. */
  private double averagePrice(Contract contract) {
    if (problem.isSteady()) {
      return yearlyPrice(contract);
    }
    return ResolvedProblem.of(problem).stages().mean(stage -> stage.market().yearlyPrice(contract));
  }

  private Severity scaleOfAmounts() {
    return problem
        .regime()
        .filter(regime -> !SteadyPeriods.allAsStated(problem))
        .map(regime -> withMinorityOf(regime.extra().severity()))
        .orElse(pricedClaims);
  }

  /**
   * A regime's events set how far amounts reach. Ordinary claims set how finely they begin, and so
   * keep the majority, however many the events are.
   */
  private Severity withMinorityOf(Severity events) {
    var ordinary = new CompoundSum(Frequency.poisson(3), problem.losses().severity());
    return CompoundSum.mixture(List.of(ordinary, new CompoundSum(Frequency.poisson(1), events)));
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
