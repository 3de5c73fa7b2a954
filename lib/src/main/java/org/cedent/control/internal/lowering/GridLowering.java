package org.cedent.control.internal.lowering;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.claims.internal.totals.CountTransform;
import org.cedent.claims.internal.totals.LowerBound;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.surplus.internal.FluctuationLaw;
import org.cedent.surplus.internal.induction.NetTerms;
import org.cedent.surplus.internal.induction.PeriodicModel;
import org.cedent.surplus.internal.induction.menu.PlanValuation;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.contracts.OccurrenceContract;

/** A periodic problem in the terms of backward induction. */
public final class GridLowering {
  /** The surplus is taken not to rise by more than so many standard deviations of the claims. */
  private static final double DEVIATIONS = 4;

  /** The chance that a normal variable lies that far down. */
  private static final double DEVIATIONS_CHANCE = 3e-5;

  /** Keeps the square of the utility within the range of floating point. */
  private static final double MAX_EXPONENT = 299;

  private GridLowering() {}

  public static FluctuationLaw fluctuation(ResolvedProblem problem) {
    return new FluctuationLaw(
        problem.stated().fluctuation(), problem.periodLength(), problem.periods());
  }

  /**
   * How far above the capital the surplus cells must reach under a contract. The final surplus
   * needs cells only if the goal pays for it.
   */
  public static double reach(ResolvedProblem problem, Contract contract) {
    boolean finalSurplusCounts = problem.goal().survivorsPayoff().isPresent();
    return highestGain(problem, contract, problem.periods() - (finalSurplusCounts ? 0 : 1));
  }

  /** The surplus up to which cells must reach, for any of some contracts in any stage. */
  public static double top(ResolvedProblem problem, List<Contract> contracts) {
    double reach = 0;
    for (Contract contract : contracts) {
      for (ResolvedProblem stage : problem.stages().all()) {
        reach = Math.max(reach, reach(stage, contract));
      }
    }
    return Math.max(1e-6 * problem.claims().mean(), 1.01 * (problem.capital() + reach));
  }

  /** How much the surplus may rise under a contract within so many periods. */
  public static double highestGain(ResolvedProblem problem, Contract contract, int periods) {
    OccurrenceContract held = OccurrenceContract.orNoCover(contract);
    List<CompoundSum> parts = held.retainedParts(problem.book());
    double highest = 0;
    // If money is lost on average, the highest point comes early, so shorter times are tried too.
    for (int elapsed = periods; elapsed > 0; elapsed = elapsed * 2 / 3) {
      Optional<Severity> attritional =
          problem.losses().attritional(elapsed * problem.periodLength());
      double leastClaims =
          held.attritionalKept(problem.book())
              * attritional.map(total -> total.quantile(DEVIATIONS_CHANCE)).orElse(0.0);
      for (CompoundSum part : parts) {
        var count = new CountTransform(part.count());
        leastClaims += LowerBound.of(count, part.claims(), elapsed, DEVIATIONS).amount();
      }
      highest = Math.max(highest, elapsed * problem.netPremium(held.terms()) - leastClaims);
    }
    return highest;
  }

  /** With the given contract on each occurrence at each retention. */
  public static PeriodicModel periodic(
      ResolvedProblem problem, DoubleFunction<Contract> contracts) {
    return new PeriodicModel(
        problem.capital(),
        Collections.nCopies(problem.periods(), problem.periodCount()),
        fluctuation(problem),
        netTerms(problem, Programme.NONE),
        retention -> netTerms(problem, contracts.apply(retention)));
  }

  /** The law of what a contract leaves of a period. */
  public static PlanValuation.Law netLaw(ResolvedProblem problem, Contract contract) {
    return (amount, nodes) -> problem.book().netLaw(contract, amount, nodes);
  }

  /** E[-exp(-α × final surplus)] under one contract on each occurrence, if it is within range. */
  public static OptionalDouble utility(
      ResolvedProblem problem, Contract contract, double netPremium, double alpha) {
    FluctuationLaw fluctuation = fluctuation(problem);
    double start =
        alpha
            * (alpha * fluctuation.totalVariance() / 2
                - fluctuation.totalMean()
                - problem.capital());
    double logMoment = OccurrenceContract.require(contract).logMoment(problem.book(), alpha);
    double exponent = start + problem.periods() * (logMoment - alpha * netPremium);
    return exponent < MAX_EXPONENT
        ? OptionalDouble.of(-Math.exp(exponent))
        : OptionalDouble.empty();
  }

  private static NetTerms netTerms(ResolvedProblem problem, Contract contract) {
    return new NetTerms(
        OccurrenceContract.require(contract).retained(problem.claims()),
        problem.netPremium(contract) / problem.periodCount().mean());
  }
}
