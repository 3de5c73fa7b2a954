package org.cedent.control.internal;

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
import org.cedent.control.Problem;
import org.cedent.surplus.Policy;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.surplus.internal.Induction;
import org.cedent.surplus.internal.Ladder;
import org.cedent.surplus.internal.PeriodicModel;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Reinsurance;

/**
 * A {@link Problem} as backward induction solves it. Contracts under which utility is infinite, or
 * vastly worse than under the best, are left off the ladder: no policy would want them.
 */
public final class UtilityGrid {
  /** In the logarithm of minus the utility. */
  private static final double LARGEST_EXPONENT = 300;

  private static final double LARGEST_SHORTFALL = 150;

  /** Retentions are rounded to so many parts of the ladder's step, to keep the contracts few. */
  private static final int PARTS = 16;

  public final UtilityAndRuin goal;

  private final Problem problem;
  private final int resolution;
  private final DoubleFunction<Contract> contracts;
  private final PeriodicModel model;
  private final IntFunction<Ladder> offered;
  private final Map<Double, Double> exponents = new HashMap<>();

  public UtilityGrid(Problem problem, int resolution) {
    this.problem = problem;
    this.resolution = resolution;
    double spread =
        problem.claims().mean() * Math.sqrt(1 + problem.periodCount().mean() * problem.periods());
    goal =
        problem.goal() instanceof Goals.Utility utility
            ? utility.objective()
            : new UtilityAndRuin(0, 1 / spread);
    if (problem.offer() instanceof Reinsurance cover && Double.isInfinite(problem.budget())) {
      contracts = cover.treaty()::programme;
      model = Lowering.periodic(problem, contracts);
      double highest = model.highestCap(goal.riskAversion());
      offered = fineness -> Ladder.of(cover, problem.claims(), highest, fineness);
    } else {
      contracts = problem::contract;
      model = Lowering.periodic(problem, contracts);
      offered = fineness -> Ladder.even(2 * fineness);
    }
  }

  public static Needs needs(Problem problem) {
    return Needs.ofCompoundBook(problem)
        .periods()
        .cash()
        .noRuinLimit()
        .that(
            () ->
                problem.goal() instanceof Goals.Utility
                    || problem.goal() instanceof Goals.LeastRuin,
            "it maximises exponential utility against ruin")
        .that(() -> Lowering.isPerClaim(problem), "it needs contracts on each claim");
  }

  public Optional<String> obstacle() {
    if (goal.utilityWeight() > 0) {
      // Ceding everything always has a finite utility, and is no advice.
      double[] keeping =
          offered
              .apply(2 * resolution)
              .retentions()
              .filter(b -> model.rungs().apply(b).retained().mean() > 0)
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
    return induction().obstacle(this::ladder);
  }

  /** The largest retention on the ladder that is finite. */
  public double highestRetention() {
    return ladder(2).retentions().filter(Double::isFinite).max().orElseThrow();
  }

  public Answer optimize() {
    Induction.Best best = induction().optimize(goal, this::ladder);
    Policy policy = best.policy(problem.contract(0) instanceof Programme ? PARTS : 1);
    Map<Double, Contract> known = new ConcurrentHashMap<>();
    Control control =
        (period, surplus, level, ruined) ->
            known.computeIfAbsent(
                policy.retention(period, surplus, level, ruined), contracts::apply);
    return Answer.of(new Controls.OnCells(control, best.cells()), assessment(best.results));
  }

  /** For retentions of the problem's treaty, up to {@link #highestRetention}. */
  public Assessment evaluate(Policy policy) {
    return assessment(induction().evaluate(policy, this::ladder));
  }

  private Assessment assessment(Induction.Pair results) {
    return new Assessment(
        Optional.of(results.objective(goal)), results.of(Induction.Result::ruin), Optional.empty());
  }

  /**
   * If utility has no weight it only settles ties, and does that only if it is finite throughout.
   */
  private Induction induction() {
    boolean counts =
        goal.utilityWeight() > 0
            || offered
                .apply(2)
                .retentions()
                .allMatch(b -> Math.abs(exponent(b)) < LARGEST_SHORTFALL);
    return new Induction(model, resolution, counts ? goal.riskAversion() : 0);
  }

  private Ladder ladder(int fineness) {
    if (goal.utilityWeight() == 0) {
      return offered.apply(fineness);
    }
    double worst = Math.min(LARGEST_EXPONENT, bestExponent() + LARGEST_SHORTFALL);
    DoubleStream wanted = offered.apply(fineness).retentions().filter(b -> exponent(b) <= worst);
    return new Ladder(DoubleStream.concat(wanted, DoubleStream.of(bestRetention())));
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
        retention, b -> model.logDisutility(model.rungs().apply(b), goal.riskAversion()));
  }
}
