package org.cedent.control;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cedent.claims.CountLaw;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.control.internal.OfferCurveProvider;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SteadyPeriods;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.Asset;
import org.cedent.surplus.Fluctuation;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Offer;
import org.jspecify.annotations.Nullable;

/**
 * An insurer, its claims, the cover on offer and a goal, stated once for every {@link Solver} and
 * the {@link Judge}. Time is in years, and amounts are in the currency of the claims.
 *
 * <p>With periods, a contract is chosen as each begins, and the surplus moves by
 *
 * <pre>  X′ = X + income - price + fluctuation - (claims - recoveries).</pre>
 *
 * Ruin is a negative surplus at the end of a period. Without periods time is continuous and has no
 * end: the contract may change at any moment, and ruin is a negative surplus at any time.
 */
public final class Problem {
  static {
    ResolvedProblem.accessBy(problem -> problem.resolved);
  }

  private final ProblemTerms terms;
  private final LossModel losses;
  private final Offer offer;
  private final Goal goal;
  private final CountLaw periodCount;
  private final Severity claims;
  private final double income;
  private final double[] rateVariations;
  private final boolean steady;
  private final ResolvedProblem resolved;

  private Problem(ProblemTerms given) {
    terms = given;
    losses = required(given.losses, "losses");
    offer = required(given.offer, "offer");
    goal = required(given.goal, "goal");
    periodCount = CompoundSum.count(CompoundSum.partsOf(losses, periodLength()));
    Require.between(
        "the mean of a period's count law, over the year's times its length,",
        periodCount.mean() / (losses.count().mean() * periodLength()),
        1 - 1e-6,
        1 + 1e-6);
    claims = losses.severityWithin(periodLength());
    Severity priced = given.inflationPriced ? claims : losses.severity();
    double small = losses.attritional(1).map(Severity::mean).orElse(0.0);
    double factor = 1 + given.loading;
    double premium = factor * losses.count().mean() * priced.mean() + factor * small;
    income = Double.isNaN(given.income) ? premium : given.income;
    boolean neitherStated = given.exposure.isEmpty() && given.regime.isEmpty();
    rateVariations = given.rateVariations(JointSeverity.width(losses.severity()));
    boolean asStated = neitherStated || (isPeriodic() && SteadyPeriods.allAsStated(this));
    steady = asStated && !hasUncertainRates();
    resolved = new ResolvedProblem(this);
  }

  /** A problem with nothing stated yet. */
  public static Builder builder() {
    return new Builder(new ProblemTerms());
  }

  /** A builder that starts from this problem. */
  public Builder toBuilder() {
    return new Builder(terms.copy());
  }

  /** The surplus at the start. */
  public double capital() {
    return terms.capital;
  }

  /** The premium received in a year. */
  public double income() {
    return income;
  }

  /** The claims. */
  public LossModel losses() {
    return losses;
  }

  /** Whether there are periods; otherwise time is continuous. */
  public boolean isPeriodic() {
    return terms.periods > 0;
  }

  /** In years; infinite in continuous time. */
  public double horizon() {
    return terms.horizon;
  }

  /** The number of periods; 0 in continuous time. */
  public int periods() {
    return terms.periods;
  }

  /** In years. In continuous time it is 1, the unit of all rates. */
  public double periodLength() {
    return isPeriodic() ? terms.horizon / terms.periods : 1;
  }

  /** The law of the number of claims in a period. */
  public CountLaw periodCount() {
    return periodCount;
  }

  /** The law of a claim in a period, after any inflation. */
  public Severity claims() {
    return claims;
  }

  /** What is added to the surplus in each period, besides the business itself. */
  public Fluctuation fluctuation() {
    return terms.fluctuation;
  }

  /** What the capital can be invested in; if there is nothing, it is cash. */
  public List<Asset> assets() {
    return terms.assets;
  }

  /** Whether both premiums are set on the inflated claims. */
  public boolean isInflationPriced() {
    return terms.inflationPriced;
  }

  /** The cover for sale. */
  public Offer offer() {
    return offer;
  }

  /** What is to be maximised. */
  public Goal goal() {
    return goal;
  }

  /** The highest probability of ruin allowed, as seen from the start; 1 if there is no limit. */
  public double ruinLimit() {
    return terms.ruinLimit;
  }

  /** The most that a contract may cost if it is held up to the horizon; it may be infinite. */
  public double budget() {
    return Math.min(terms.budget, offer.budget());
  }

  /**
   * The contracts on offer within the budget, from the most cover at 0 to the least at 1.
   *
   * <p>For an offer with several dimensions, prefer {@link #contractAt}. This method then follows a
   * curve that has the best fixed terms at 0.5, and its first call waits seconds for a solver.
   *
   * @throws NoSolutionException if the budget buys none
   */
  public Contract contract(double position) {
    Require.between("position", position, 0, 1);
    return offer.dimensions() == 1
        ? resolved.market().contract(position)
        : contractAt(OfferCurveProvider.INSTANCE.find(resolved).at(position));
  }

  /**
   * The contract with a position in each dimension of the offer, all raised if the budget needs it.
   */
  public Contract contractAt(double... positions) {
    Require.count(
        "the number of positions", positions.length, offer.dimensions(), offer.dimensions());
    Arrays.stream(positions).forEach(position -> Require.between("each position", position, 0, 1));
    return resolved.market().contractAt(positions);
  }

  /** The size of the book at a time in years, relative to the losses as they were given. */
  public double exposure(double time) {
    return terms.exposure.map(size -> size.applyAsDouble(time)).orElse(1.0);
  }

  /** What brings further occurrences now and then, if anything does. */
  public Optional<Regime> regime() {
    return terms.regime;
  }

  /** Whether any line has {@linkplain Builder#uncertainRates an uncertain rate}. */
  public boolean hasUncertainRates() {
    return Arrays.stream(rateVariations).anyMatch(cv -> cv > 0);
  }

  /** The coefficient of variation of each line's claim rate, which is 0 if that is known. */
  public double[] rateVariations() {
    return rateVariations.clone();
  }

  /**
   * Whether every period has the claims of {@link #losses}: the rates are known, any exposure is 1
   * throughout, and no regime can bring an occurrence before the horizon.
   */
  public boolean isSteady() {
    return steady;
  }

  /** Whether a contract is on offer, and within the budget. */
  public boolean allows(Contract contract) {
    return resolved.market().allows(contract);
  }

  /** What a contract costs in a year. */
  public double price(Contract contract) {
    return resolved.price(contract);
  }

  /** What a contract is expected to pay in a year, less any reinstatement premiums. */
  public Estimate recovery(Contract contract) {
    return resolved.recovery(contract);
  }

  /** The expected profit of a year under a contract, without investments and the fluctuation. */
  public double profit(Contract contract) {
    return resolved.profit(contract);
  }

  private static <T> T required(@Nullable T part, String name) {
    if (part == null) {
      throw new IllegalArgumentException("a problem needs its " + name);
    }
    return part;
  }

  /** Needs a capital, losses, a loading or an income, an offer and a goal. The rest is optional. */
  public static final class Builder {
    private final ProblemTerms terms;

    private Builder(ProblemTerms terms) {
      this.terms = terms;
    }

    /** The surplus at the start. */
    public Builder capital(double amount) {
      Require.nonNegative("capital", amount);
      terms.capital = amount;
      return this;
    }

    /** The claims. */
    public Builder losses(LossModel model) {
      terms.losses = model;
      return this;
    }

    /** The premium is the expected claims times 1 + loading: 15% is 0.15. It may be negative. */
    public Builder loading(double margin) {
      Require.that(
          margin > -1 && Double.isFinite(margin), "loading", "finite and above -1", margin);
      terms.loading = margin;
      terms.income = Double.NaN;
      return this;
    }

    /** The premium received in a year, instead of a loading. */
    public Builder income(double amount) {
      Require.positive("income", amount);
      terms.income = amount;
      return this;
    }

    /** In years. It needs {@link #periods}; without either, time is continuous. */
    public Builder horizon(double years) {
      Require.positive("horizon", years);
      terms.horizon = years;
      return this;
    }

    /** From 1 to 1,000 equal periods up to the horizon. */
    public Builder periods(int number) {
      Require.count("periods", number, 1, 1000);
      terms.periods = number;
      return this;
    }

    /** A term added to the surplus in each period. */
    public Builder fluctuation(Fluctuation term) {
      terms.fluctuation = term;
      return this;
    }

    /** What the capital can be invested in, once. It needs a single period. */
    public Builder assets(List<Asset> choice) {
      terms.assets = List.copyOf(choice);
      return this;
    }

    /** Whether both premiums are set on the inflated claims. By default they are set on today's. */
    public Builder inflationPriced(boolean priced) {
      terms.inflationPriced = priced;
      return this;
    }

    /**
     * The book's size by the time in years. Each period's claims and income follow that at its
     * start.
     */
    public Builder exposure(DoubleUnaryOperator size) {
      terms.exposure = Optional.of(size);
      return this;
    }

    /** A state of the world in which further occurrences come. */
    public Builder regime(Regime shocks) {
      terms.regime = Optional.of(shocks);
      return this;
    }

    /**
     * Draws each line's claim rate once for each path, from a gamma law with the stated mean.
     * Nobody sees it, and premiums and prices stay at that mean; a control can see {@link
     * Situation#claimsSoFar}. The rate is that of the claims that hit the line alone. Events in
     * several lines, attritional claims and a regime's occurrences keep theirs.
     *
     * @param cv each rate's standard deviation over its mean, from 0 to 3: one for each line, or
     *     one for all
     */
    public Builder uncertainRates(double... cv) {
      terms.setRateVariations(cv);
      return this;
    }

    /** The cover for sale. */
    public Builder offer(Offer cover) {
      terms.offer = cover;
      return this;
    }

    /** What is to be maximised. */
    public Builder goal(Goal payoff) {
      terms.goal = payoff;
      return this;
    }

    /** The highest probability of ruin allowed: 0.5% is 0.005. */
    public Builder ruinLimit(double probability) {
      Require.that(
          probability > 0 && probability <= 1,
          "ruinLimit",
          "above 0 and at most 1 (0.5% is 0.005)",
          probability);
      terms.ruinLimit = probability;
      return this;
    }

    /**
     * The most that a contract may cost if it is held up to the horizon, with each period priced at
     * its exposure. Under a regime it bounds the expected cost.
     */
    public Builder budget(double amount) {
      Require.between("budget", amount, 0, Double.POSITIVE_INFINITY);
      terms.budget = amount;
      return this;
    }

    /**
     * The problem as stated so far.
     *
     * @throws NoSolutionException if neither a method nor the judge knows that combination
     */
    public Problem build() {
      terms.requireComplete();
      var problem = new Problem(terms.copy());
      SupportedCombinations.require(problem.resolved);
      return problem;
    }
  }
}
