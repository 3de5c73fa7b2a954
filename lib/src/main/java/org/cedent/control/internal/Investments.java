package org.cedent.control.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.Asset;
import org.cedent.ruin.Strategy;

/** A control's portfolio of the problem's assets. */
public final class Investments {
  private Investments() {}

  /** Checks a control's asset weights. With one asset or only cash, none need be given. */
  public static double[] weights(ResolvedProblem problem, double[] given) {
    int assets = problem.assets().size();
    boolean noChoice = assets <= 1 || problem.assets().stream().allMatch(Asset.CASH::equals);
    if (given.length == 0 && noChoice) {
      return IntStream.range(0, assets).mapToDouble(j -> 1.0 / assets).toArray();
    }
    Require.count("the number of asset weights", given.length, assets, assets);
    return Arrays.copyOf(new Strategy(given, 1).point(), assets);
  }

  /** On the capital, up to the horizon. */
  public static double expectedReturn(ResolvedProblem problem, double[] weights) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += weights[j] * Math.expm1(problem.assets().get(j).drift() * problem.horizon());
    }
    return problem.capital() * sum;
  }
}
