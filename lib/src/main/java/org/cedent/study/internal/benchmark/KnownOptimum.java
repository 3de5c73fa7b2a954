package org.cedent.study.internal.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Judge;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.files.internal.Resources;
import org.cedent.numerics.Estimate;
import org.cedent.search.internal.bayesian.BayesianRecursionSolver;
import org.cedent.search.internal.terms.GridEvaluator;
import org.cedent.treaty.Programme;

/**
 * The figures against which policies for a problem are scored.
 *
 * @param value of the optimum
 * @param ruin of the optimum, if there is a limit on it; otherwise 0
 * @param stake the gap in value between the optimum and {@linkplain #doNothing doing nothing}
 * @param ruinPrice the Lagrange multiplier of the ruin limit; 0 without one
 */
public record KnownOptimum(double value, double ruin, double stake, double ruinPrice) {
  /** It rises whenever a problem or a frozen figure changes. */
  public static final int VERSION = 1;

  /** The price of ruin is the slope of the optimum between limits this share to either side. */
  private static final double STENCIL = 0.1;

  /** Of one of the {@link StandardProblems}. */
  public static KnownOptimum frozen(String name) {
    String table = Resources.text(KnownOptimum.class, "optima-" + VERSION + ".csv");
    String row =
        table.lines().filter(line -> line.startsWith(name + ",")).findFirst().orElseThrow();
    List<Double> figures = Arrays.stream(row.split(",", -1)).skip(1).map(Double::valueOf).toList();
    return new KnownOptimum(figures.get(0), figures.get(1), figures.get(2), figures.get(3));
  }

  /** From an exact method's answer. */
  public static KnownOptimum compute(Problem problem, Solver exact, Answer optimum, Judge judge) {
    Assessment claim = optimum.claim().orElseThrow();
    double stake =
        stake(problem, optimum, judge).map(Estimate::value).orElse(Double.POSITIVE_INFINITY);
    return problem.ruinLimit() == 1
        ? new KnownOptimum(value(claim), 0, stake, 0)
        : new KnownOptimum(
            value(claim), claim.ruin().value(), stake, ruinPrice(problem, exact, claim));
  }

  /** Exact where a method allows, and otherwise by a judge. Absent if no cover has no value. */
  public static Optional<Estimate> stake(Problem problem, Answer optimum, Judge judge) {
    var resolved = ResolvedProblem.of(problem);
    Estimate best = optimum.claim().flatMap(Assessment::value).orElseThrow();
    Optional<Estimate> gap;
    if (GridEvaluator.requirements(resolved).obstacle().isEmpty()) {
      gap = GridEvaluator.precise(resolved).assess(Programme.NONE).value().map(best::minus);
    } else if (new BayesianRecursionSolver().requirements(resolved).obstacle().isEmpty()) {
      double none = BayesianRecursionSolver.valueWithoutCover(resolved);
      gap =
          Double.isFinite(none) ? Optional.of(best.minus(Estimate.exact(none))) : Optional.empty();
    } else {
      gap = judge.regret(doNothing(problem), optimum.control());
    }
    return gap.map(signed -> new Estimate(Math.abs(signed.value()), signed.error()));
  }

  /** Buys no cover, and spreads the capital evenly over any assets. */
  public static Control doNothing(Problem problem) {
    double[] weights = new double[problem.assets().size()];
    Arrays.fill(weights, 1.0 / weights.length);
    return Control.fixed(Programme.NONE).investing(weights);
  }

  /** How far an assessment's value is below this optimum's. */
  public double regret(Assessment other) {
    return value - value(other);
  }

  /** The same with any more ruin charged at its price. */
  public double cost(Assessment other) {
    return regret(other) + ruinPrice * (other.ruin().value() - ruin);
  }

  private static double ruinPrice(Problem problem, Solver exact, Assessment claim) {
    Assessment looser = atLimit(problem, exact, 1 + STENCIL);
    Assessment tighter;
    try {
      tighter = atLimit(problem, exact, 1 - STENCIL);
    } catch (NoSolutionException outOfReach) {
      tighter = claim;
    }
    double room = looser.ruin().value() - tighter.ruin().value();
    return room > 0 ? Math.max(0, value(looser) - value(tighter)) / room : 0;
  }

  private static Assessment atLimit(Problem problem, Solver exact, double factor) {
    Problem other =
        problem.toBuilder().ruinLimit(Math.min(1, factor * problem.ruinLimit())).build();
    return exact.solve(other, 0).claim().orElseThrow();
  }

  private static double value(Assessment assessment) {
    return assessment.value().orElseThrow().value();
  }
}
