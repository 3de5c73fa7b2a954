package org.cedent.control.internal;

import java.util.stream.IntStream;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.control.Situation;

/**
 * What the claims so far say of uncertain rates. After n claims where Λ were expected, the factor
 * on a Poisson rate has the posterior mean 1 + (n - Λ)/(1/cv² + Λ), which is Bühlmann's credibility
 * estimate. Claims whose rate is known add to n and to the first Λ alone.
 */
public final class RateEstimates {
  private final int[] uncertainLines;
  private final double[] variations;

  /** In a year at an exposure of 1, by line: all claims, and those whose rate is uncertain. */
  private final double[] allClaims;

  private final double[] ownClaims;

  /** Before each period, and the horizon: the years so far, each weighted by its exposure. */
  private final double[] exposedYears;

  public RateEstimates(ResolvedProblem problem) {
    variations = problem.stated().rateVariations();
    uncertainLines = IntStream.range(0, variations.length).filter(j -> variations[j] > 0).toArray();
    double count = problem.losses().count().mean();
    allClaims =
        problem.claims() instanceof JointSeverity joint
            ? IntStream.range(0, variations.length)
                .mapToDouble(j -> count * joint.chance(j))
                .toArray()
            : new double[] {count};
    ownClaims = problem.yearlyBook().byLine(claims -> claims.amounts().count().mean());
    exposedYears = new double[problem.periods() + 1];
    double length = problem.periodLength();
    for (int period = 0; period < problem.periods(); period++) {
      exposedYears[period + 1] =
          exposedYears[period] + length * problem.stated().exposure(period * length);
    }
  }

  /** The number of lines whose rate is uncertain. */
  public int count() {
    return uncertainLines.length;
  }

  /** The years up to the horizon, each weighted by its exposure. */
  public double exposedYears() {
    return exposedYears[exposedYears.length - 1];
  }

  /** The claims that a line is expected to have had before a period, outside any regime. */
  public int expectedSoFar(int line, int period) {
    return (int) Math.round(allClaims[line] * exposedYears[period]);
  }

  /** For each such line, writes how many prior standard deviations its estimate is above 1. */
  public void write(Situation now, double[] into, int at) {
    double years = exposedYears[now.period()];
    for (int line : uncertainLines) {
      double cv = variations[line];
      double surprise = now.claimsSoFar(line) - allClaims[line] * years;
      into[at++] = cv * surprise / (1 + cv * cv * ownClaims[line] * years);
    }
  }
}
