package org.cedent.control.internal.lowering;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.surplus.Policy;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.surplus.internal.induction.PeriodicModel;
import org.cedent.surplus.internal.induction.RetentionGrid;
import org.cedent.surplus.internal.induction.UtilityInduction;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;

/**
 * A problem as {@link UtilityInduction} solves it. Retentions under which utility is infinite, or
 * vastly worse than under the best, are left out, since no policy would want them.
 */
public final class UtilityGrid {
  /** The exponent is log(-utility). This bound keeps its square within floating point. */
  private static final double LARGEST_EXPONENT = 300;

  /** A retention whose exponent lies so far above the best is left out. */
  private static final double LARGEST_SHORTFALL = 150;

  /** Retentions are rounded to so many parts of their grid's step, to keep the contracts few. */
  private static final int PARTS = 16;

  public final UtilityAndRuin goal;

  private final ResolvedProblem problem;
  private final DoubleFunction<Contract> curve;
  private final int resolution;
  private final DoubleFunction<Contract> contracts;
  private final PeriodicModel model;
  private final IntFunction<RetentionGrid> offered;
  private final Map<Double, Double> exponents = new HashMap<>();

  /** For a treaty without a budget, whose contracts are chosen by their retentions. */
  public UtilityGrid(ResolvedProblem problem, int resolution) {
    this(problem, problem.market()::contract, resolution);
  }

  /** For any offer. Unless it is such a treaty, a retention is a position on the given curve. */
  public UtilityGrid(ResolvedProblem problem, DoubleFunction<Contract> curve, int resolution) {
    this.curve = curve;
    this.problem = problem;
    this.resolution = resolution;
    double spread =
        problem.claims().mean() * Math.sqrt(1 + problem.periodCount().mean() * problem.periods());
    goal = problem.goal().utility().orElseGet(() -> new UtilityAndRuin(0, 1 / spread));
    if (problem.offer().treaty().isPresent() && !problem.hasBudget()) {
      Reinsurance cover = problem.offer().treaty().get();
      contracts = cover.treaty()::programme;
      model = GridLowering.periodic(problem, contracts);
      double highest = model.highestCap(goal.riskAversion());
      offered = fineness -> RetentionGrid.of(cover, problem.claims(), highest, fineness);
    } else {
      contracts = curve;
      model = GridLowering.periodic(problem, contracts);
      offered = fineness -> RetentionGrid.even(2 * fineness);
    }
  }

  public static Requirements requirements(ResolvedProblem problem) {
    return Requirements.ofCompoundBook(problem)
        .periods()
        .cash()
        .noRuinLimit()
        .that(
            () -> problem.goal().utility().isPresent() || problem.goal().isRuinAlone(),
            "it maximises exponential utility against ruin")
        .that(problem.offer()::isPerOccurrence, "it needs contracts on each claim");
  }

  public Optional<String> obstacle() {
    if (goal.utilityWeight() > 0) {
      // Ceding everything always has a finite utility, and is no advice.
      double[] keeping =
          offered
              .apply(2 * resolution)
              .retentions()
              .filter(b -> model.terms().apply(b).retained().mean() > 0)
              .map(this::exponent)
              .toArray();
      if (Arrays.stream(keeping).noneMatch(Double::isFinite)) {
        return Optional.of(
            "expected utility is minus infinity: the tail of "
                + problem.claims()
                + " is too heavy for exponential utility with risk aversion "
                + goal.riskAversion()
                + ". Cap the claims with excess of loss, or minimise ruin alone (utility weight 0)");
      }
      if (!(Math.abs(bestExponent()) < LARGEST_EXPONENT)
          || goal.riskAversion() * problem.capital() > LARGEST_EXPONENT) {
        return Optional.of(
            "expected utility is beyond the range of floating point at risk aversion "
                + goal.riskAversion()
                + ", which is per unit of money: lower it");
      }
    }
    return induction().obstacle(this::retentions);
  }

  /** Whether ruin counts, and depends on amounts that the cells are too wide for. */
  public boolean isCoarse() {
    return goal.utilityWeight() < 1 && induction().isCoarse(this::retentions);
  }

  /** The largest finite retention that is tried. */
  public double highestRetention() {
    return retentions(2).retentions().filter(Double::isFinite).max().orElseThrow();
  }

  public Answer optimize() {
    UtilityInduction.Best best = induction().optimize(goal, this::retentions);
    // Any other contract is slow to price, so the policy keeps to the retentions that were tried.
    Policy policy = best.policy(curve.apply(0) instanceof Programme ? PARTS : 1);
    Map<Double, Contract> known = new ConcurrentHashMap<>();
    Control control =
        (period, surplus, level, ruined) ->
            known.computeIfAbsent(
                policy.retention(period, surplus, level, ruined), contracts::apply);
    return Answer.of(new Controls.OnCells(control, best.cells()), assessment(best.results));
  }

  /** For retentions of the problem's treaty, up to {@link #highestRetention}. */
  public Assessment evaluate(Policy policy) {
    return assessment(induction().evaluate(policy, this::retentions));
  }

  private Assessment assessment(UtilityInduction.Pair results) {
    return new Assessment(
        Optional.of(results.objective(goal)),
        results.of(UtilityInduction.Result::ruin),
        Optional.empty());
  }

  /** A utility without weight still settles ties, provided that it is finite at every retention. */
  private UtilityInduction induction() {
    boolean counts =
        goal.utilityWeight() > 0
            || offered
                .apply(2)
                .retentions()
                .allMatch(b -> Math.abs(exponent(b)) < LARGEST_SHORTFALL);
    return new UtilityInduction(model, resolution, counts ? goal.riskAversion() : 0);
  }

  private RetentionGrid retentions(int fineness) {
    if (goal.utilityWeight() == 0) {
      return offered.apply(fineness);
    }
    double worst = Math.min(LARGEST_EXPONENT, bestExponent() + LARGEST_SHORTFALL);
    DoubleStream wanted = offered.apply(fineness).retentions().filter(b -> exponent(b) <= worst);
    return new RetentionGrid(DoubleStream.concat(wanted, DoubleStream.of(bestRetention())));
  }

  private double bestExponent() {
    return exponent(bestRetention());
  }

  private double bestRetention() {
    return offered
        .apply(2)
        .retentions()
        .reduce((best, b) -> exponent(b) < exponent(best) ? b : best)
        .orElseThrow();
  }

  private double exponent(double retention) {
    return exponents.computeIfAbsent(
        retention, b -> model.logDisutility(model.terms().apply(b), goal.riskAversion()));
  }
}
