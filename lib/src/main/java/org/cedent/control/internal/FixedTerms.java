package org.cedent.control.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.cedent.control.Assessment;
import org.cedent.control.Goal;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Memo;
import org.cedent.surplus.Fluctuation;
import org.cedent.surplus.Policy;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.surplus.internal.Induction;
import org.cedent.surplus.internal.Ladder;
import org.cedent.surplus.internal.PeriodicModel;
import org.cedent.surplus.internal.Valuation;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.NetBook;
import org.cedent.treaty.internal.NetLoss;
import org.cedent.treaty.internal.Quotes;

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
    return Needs.ofSteadyBook(problem)
        .periods()
        .cash()
        .resolvableLimit()
        .that(
            () ->
                Lowering.isPerClaim(problem)
                    || problem.ruinLimit() * simulatedPeriods(problem) >= 20 * problem.periods(),
            "the simulated law of a contract that is no ClaimContract cannot resolve so small a ruin limit")
        .that(
            () ->
                plain
                    || byUtility
                    || goal instanceof Goals.Stopped
                    || goal instanceof Goals.CostOfCapital,
            "it needs a goal that depends only on the final surplus and on ruin, such as Goal.ofSurvivors")
        .that(
            () -> still || plain || byUtility,
            "with a fluctuation it knows only the mean surplus, utility and ruin")
        .that(
            () -> still || problem.losses().isCompound(),
            "with a fluctuation it needs one count law, and no attritional claims")
        .that(
            () -> (still && Goals.riskAversion(goal) == 0) || Lowering.isPerClaim(problem),
            "with utility or a fluctuation it needs contracts on each claim");
  }

  private static int simulatedPeriods(Problem problem) {
    return problem.offer() instanceof Quotes
        ? 1 << 20
        : NetLoss.simulatedPeriods(problem.periodCount());
  }

  /** For a problem with periods. Each contract gets a grid on its own scale. */
  public static Assessed assess(Problem problem, Contract contract) {
    return Memo.get(problem.market().assessed, contract, unseen -> assessAnew(problem, contract));
  }

  private static Assessed assessAnew(Problem problem, Contract contract) {
    Valuation paths =
        problem.fluctuation().equals(Fluctuation.NONE)
            ? onCells(problem, contract)
            : withLevels(Lowering.periodic(problem, retention -> contract));
    double profit =
        problem.profit(contract) + Lowering.levels(problem).totalMean() / problem.horizon();
    var yearly = new Estimate(profit, problem.recovery(contract).error());
    Optional<Estimate> value;
    if (problem.goal() instanceof Goals.Utility goal) {
      value = utility(problem, contract, goal.objective(), paths.ruin());
    } else if (problem.goal() instanceof Goals.CostOfCapital goal) {
      Estimate capital =
          problem.market().book.capital(contract, goal.level(), goal.beyond(), NetBook.NODES);
      value = Optional.of(yearly.minus(capital.times(goal.rate())));
    } else {
      value = Optional.of(value(problem, paths, yearly));
    }
    return new Assessed(
        contract,
        new Assessment(value, ruin(problem, paths.ruin()), Optional.of(yearly)),
        paths.ruinAtMost());
  }

  /** A grid's ruin, with the error that any copula's points leave in it. */
  public static Estimate ruin(Problem problem, Estimate onGrid) {
    double more = problem.market().book.pointError() * Math.min(onGrid.value(), 1 - onGrid.value());
    return new Estimate(onGrid.value(), onGrid.error() + more);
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
      Problem problem, Contract contract, UtilityAndRuin goal, Estimate ruin) {
    OptionalDouble utility =
        goal.utilityWeight() == 0
            ? OptionalDouble.of(0)
            : Lowering.utility(
                problem, contract, Lowering.netPremium(problem, contract), goal.riskAversion());
    return utility.stream()
        .mapToObj(
            mean ->
                new Estimate(
                    goal.combine(mean, ruin.value()), (1 - goal.utilityWeight()) * ruin.error()))
        .findFirst();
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
