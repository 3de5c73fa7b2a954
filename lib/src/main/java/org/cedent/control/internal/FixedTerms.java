package org.cedent.control.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.cedent.control.Assessment;
import org.cedent.control.Goal;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.surplus.Fluctuation;
import org.cedent.surplus.Policy;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.surplus.internal.Induction;
import org.cedent.surplus.internal.Ladder;
import org.cedent.surplus.internal.PeriodicModel;
import org.cedent.surplus.internal.Valuation;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.NetLoss;

/** Contracts that are held throughout, assessed without sampling, and the best of them. */
public final class FixedTerms {

  /** The ruin to hold against a limit is a little above the estimate, if that is in doubt. */
  public record Assessed(Contract contract, Assessment assessment, double ruinAtMost) {}

  /** From the least cover to the most. */
  public final List<Assessed> scanned;

  /** The best within the ruin limit, or else the safest. */
  public final Assessed best;

  /** Whether that is within the limit and has a value. */
  public final boolean feasible;

  public FixedTerms(Problem problem, Function<Contract, Assessed> assess, int halvings) {
    var search =
        new LineSearch<Assessed>(
            problem,
            position -> {
              Assessed one = assess.apply(problem.contract(position));
              double value =
                  one.assessment.value().map(Estimate::value).orElse(Double.NEGATIVE_INFINITY);
              return new LineSearch.Tried<>(position, value, one.ruinAtMost, one);
            });
    scanned = search.scan(LineSearch.SCAN).stream().map(LineSearch.Tried::detail).toList();
    LineSearch.Tried<Assessed> found = search.refine(1.0 / LineSearch.SCAN, halvings);
    best = found.detail();
    feasible = search.keepsLimit(found) && best.assessment.value().isPresent();
  }

  /** What {@link #assess} needs. */
  public static Needs needs(Problem problem) {
    Goal goal = problem.goal();
    boolean byUtility = goal instanceof Goals.Utility;
    boolean plain = goal instanceof Goals.MeanSurplus || goal instanceof Goals.LeastRuin;
    boolean still = problem.fluctuation().equals(Fluctuation.NONE);
    return new Needs(problem)
        .periods()
        .cash()
        .resolvableLimit()
        .that(
            () ->
                problem.ruinLimit() * NetLoss.simulatedPeriods(problem.periodCount())
                        >= 20 * problem.periods()
                    || Lowering.isPerClaim(problem),
            "the simulated law of a contract that is no ClaimContract cannot resolve so small a ruin limit")
        .that(
            () -> plain || byUtility || goal instanceof Goals.Stopped,
            "it needs a goal that depends only on the final surplus and on ruin, such as Goal.ofSurvivors")
        .that(
            () -> still || plain || byUtility,
            "with a fluctuation it knows only the mean surplus, utility and ruin")
        .that(
            () -> (still && Goals.riskAversion(goal) == 0) || Lowering.isPerClaim(problem),
            "with utility or a fluctuation it needs contracts on each claim");
  }

  /** For a problem with periods. Each contract gets a grid on its own scale. */
  public static Assessed assess(Problem problem, Contract contract) {
    PeriodicModel model = Lowering.periodic(problem, retention -> contract);
    Valuation paths =
        problem.fluctuation().equals(Fluctuation.NONE)
            ? onCells(problem, contract)
            : withLevels(model);
    double profit = problem.profit(contract) + model.levels().totalMean() / problem.horizon();
    var yearly = new Estimate(profit, problem.recovery(contract).error());
    Optional<Estimate> value =
        problem.goal() instanceof Goals.Utility goal
            ? utility(model, goal.objective(), paths.ruin())
            : Optional.of(value(problem, paths, yearly));
    return new Assessed(
        contract, new Assessment(value, paths.ruin(), Optional.of(yearly)), paths.ruinAtMost());
  }

  /** The value of any goal but utility, from what a grid has carried and the profit a year. */
  public static Estimate value(Problem problem, Valuation paths, Estimate profit) {
    if (problem.goal() instanceof Goals.Stopped goal) {
      return new Estimate(goal.ofRuin() + paths.value().value(), paths.value().error());
    }
    if (problem.goal() instanceof Goals.MeanSurplus) {
      Estimate gain = profit.times(problem.horizon());
      return new Estimate(problem.capital() + gain.value(), gain.error());
    }
    return paths.ruin().times(-1);
  }

  private static Valuation onCells(Problem problem, Contract contract) {
    Optional<DoubleUnaryOperator> payoff = Lowering.survivorsPayoff(problem);
    return Valuation.ofFixed(
        problem.capital(),
        problem.periods(),
        Lowering.netPremium(problem, contract),
        Lowering.gain(problem, contract, problem.periods() - (payoff.isPresent() ? 0 : 1)),
        Lowering.law(problem, contract),
        payoff);
  }

  private static Valuation withLevels(PeriodicModel model) {
    Estimate ruin =
        new Induction(model, 1, 0)
            .evaluate(Policy.constant(0), fineness -> new Ladder(DoubleStream.of(0)))
            .of(Induction.Result::ruin);
    return new Valuation(Estimate.exact(0), ruin, ruin.value());
  }

  private static Optional<Estimate> utility(
      PeriodicModel model, UtilityAndRuin goal, Estimate ruin) {
    double utility =
        goal.utilityWeight() == 0
            ? 0
            : -Math.exp(model.logDisutility(model.rungs().apply(0), goal.riskAversion()));
    return utility > -1e130
        ? Optional.of(
            new Estimate(
                goal.combine(utility, ruin.value()), (1 - goal.utilityWeight()) * ruin.error()))
        : Optional.empty();
  }

  /** Says that a ruin limit cannot be kept, with the least ruin found. */
  public static NoSolutionException unreachable(
      NoSolutionException.Reason reason, Problem problem, String by, double least) {
    return new NoSolutionException(
        reason,
        "the ruin limit of "
            + Amount.percent(problem.ruinLimit())
            + " is unreachable "
            + by
            + ": the least ruin is "
            + Amount.percent(least));
  }
}
