package org.cedent.control.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.cedent.claims.CountLaw;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.sampling.UncertainBook;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.claims.internal.totals.LossAtoms;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.control.Problem;
import org.cedent.control.internal.goals.ResolvedGoal;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Lazy;
import org.cedent.ruin.Asset;
import org.cedent.surplus.Fluctuation;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.ResolvedOffer;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Problem} as the solvers and the judge work with it: its goal and its offer resolved, the
 * book of one period, and the prices worked out so far. It searches for nothing.
 */
public final class ResolvedProblem {
  /** The likely atoms of a loss count as heavy from this mass together. */
  private static final double HEAVY_ATOMS = 0.05;

  private static final int ATOM_NODES = 256;

  /** A rough problem simulates only as many years as a law on so many nodes needs. */
  private static final int ROUGH_NODES = 1024;

  /** Reads a problem's private resolved form, so that no public method need expose this type. */
  private static volatile @Nullable Function<Problem, ResolvedProblem> accessor;

  private final Problem stated;
  private final ResolvedGoal goal;
  private final ResolvedOffer offer;
  private final PeriodBook book;
  private final Market market;
  private final SearchCache cache;
  private final Lazy<SteadyPeriods<ResolvedProblem>> stages =
      new Lazy<>(() -> SteadyPeriods.of(this));

  private final Lazy<UncertainBook> yearlyBook = new Lazy<>(this::splitYear);

  /** Only {@link Problem} calls this, once. Everything else uses {@link #of}. */
  public ResolvedProblem(Problem stated) {
    this(stated, PeriodBook.FULL_NODES, Optional.empty());
  }

  private ResolvedProblem(Problem stated, int maxSimulatedNodes, Optional<double[]> warmStart) {
    this.stated = stated;
    goal = ResolvedGoal.of(stated.goal());
    offer = new ResolvedOffer(stated.offer(), stated.claims());
    book =
        PeriodBook.of(
                stated.losses(),
                stated.periodLength(),
                stated.offer().isProportional(),
                maxSimulatedNodes)
            .under(offer.conditions());
    market = new Market(stated, offer, book);
    cache = new SearchCache(warmStart);
  }

  /** {@link Problem} calls this as its class is initialised. */
  public static void accessBy(Function<Problem, ResolvedProblem> field) {
    accessor = field;
  }

  /** The problem's own resolved form, whose prices and simulated years all its users share. */
  public static ResolvedProblem of(Problem problem) {
    return Objects.requireNonNull(accessor).apply(problem);
  }

  /** For one of many variations of a problem, such as refits. It simulates fewer years. */
  public static ResolvedProblem rough(Problem variation) {
    return new ResolvedProblem(variation, ROUGH_NODES, Optional.empty());
  }

  /** The same, with searches that start from the positions that were best before the variation. */
  public static ResolvedProblem rough(Problem variation, double[] warmStart) {
    return new ResolvedProblem(variation, ROUGH_NODES, Optional.of(warmStart));
  }

  public Problem stated() {
    return stated;
  }

  public ResolvedGoal goal() {
    return goal;
  }

  public ResolvedOffer offer() {
    return offer;
  }

  public PeriodBook book() {
    return book;
  }

  public Market market() {
    return market;
  }

  /** The steady problem of each period and regime, for a problem with periods. */
  public SteadyPeriods<ResolvedProblem> stages() {
    return stages.get();
  }

  /** A year's occurrences, with any uncertain rates. */
  public UncertainBook yearlyBook() {
    return yearlyBook.get();
  }

  public SearchCache cache() {
    return cache;
  }

  public double capital() {
    return stated.capital();
  }

  public double income() {
    return stated.income();
  }

  /** The insurer's margin over today's expected claims. */
  public double loading() {
    return income() / losses().expected() - 1;
  }

  public LossModel losses() {
    return stated.losses();
  }

  public Severity claims() {
    return stated.claims();
  }

  public CountLaw periodCount() {
    return stated.periodCount();
  }

  /** Whether a period's gross loss often is one of a few amounts that the insurer could pay. */
  public boolean hasHeavyAtoms() {
    double funds = capital() + Math.max(0, income()) * horizon();
    double mass =
        PeriodLoss.of(periodCount(), claims(), funds, ATOM_NODES).atoms().likely().stream()
            .filter(atom -> atom.amount() > 0)
            .mapToDouble(LossAtoms.Atom::mass)
            .sum();
    return mass >= HEAVY_ATOMS;
  }

  public boolean isPeriodic() {
    return stated.isPeriodic();
  }

  public double horizon() {
    return stated.horizon();
  }

  public int periods() {
    return stated.periods();
  }

  public double periodLength() {
    return stated.periodLength();
  }

  public boolean hasYearlyPeriods() {
    return Math.abs(periodLength() - 1) < 1e-12;
  }

  public boolean hasFluctuation() {
    return !stated.fluctuation().equals(Fluctuation.NONE);
  }

  public List<Asset> assets() {
    return stated.assets();
  }

  public double ruinLimit() {
    return stated.ruinLimit();
  }

  public boolean hasRuinLimit() {
    return ruinLimit() < 1;
  }

  public boolean hasBudget() {
    return Double.isFinite(stated.budget());
  }

  /** The number of positions that choose a contract. */
  public int dimensions() {
    return offer.terms().dimensions();
  }

  /** See {@link Problem#price}. */
  public double price(Contract contract) {
    return market.priced(contract).price();
  }

  /** See {@link Problem#recovery}. */
  public Estimate recovery(Contract contract) {
    return market.priced(contract).recovery();
  }

  /** See {@link Problem#profit}. */
  public double profit(Contract contract) {
    return market.priced(contract).profit();
  }

  /** What is left of a period's income after paying for a contract. */
  public double netPremium(Contract contract) {
    return market.priced(contract).netPremium();
  }

  private UncertainBook splitYear() {
    List<CompoundSum> parts = CompoundSum.partsOf(losses(), 1);
    return stated.hasUncertainRates()
        ? UncertainBook.of(parts, stated.rateVariations())
        : UncertainBook.known(parts);
  }
}
