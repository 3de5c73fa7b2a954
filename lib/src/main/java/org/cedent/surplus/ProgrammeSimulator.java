package org.cedent.surplus;

import java.util.List;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.internal.simulation.ProgrammePaths;

/**
 * A test sample for a {@link LayeredInsurer}: every policy meets the same claims, which no training
 * or search has seen. After the first period, a policy is read at the centres of surplus cells an
 * eighth of a mean claim wide.
 */
public record ProgrammeSimulator(LayeredInsurer model, Stress stress, long paths, long seed) {
  /** A number computed from one path. */
  @FunctionalInterface
  public interface Statistic {
    /**
     * The value on a path with that final surplus, time of ruin (or infinity) and premium ceded.
     */
    double of(double terminal, double ruinTime, double premium);
  }

  /**
   * How a policy does.
   *
   * @param surplus the mean final surplus, ruined paths included
   * @param ruin the probability of ruin
   * @param premium the mean total paid for reinsurance
   */
  public record Outcome(Estimate surplus, Estimate ruin, Estimate premium) {}

  /** Checks the sample size, from 2 to 2^40. */
  public ProgrammeSimulator {
    Require.count("paths", paths, 2, 1L << 40);
  }

  /** A simulator of the model's own claims. */
  public ProgrammeSimulator(LayeredInsurer model, long paths, long seed) {
    this(model, Stress.claims(model.severity()), paths, seed);
  }

  /** This simulator with other claims. */
  public ProgrammeSimulator under(Stress other) {
    return new ProgrammeSimulator(model, other, paths, seed);
  }

  /** Final surplus, ruin and premium. */
  public Outcome evaluate(ProgrammePolicy policy) {
    return evaluateAll(List.of(policy)).get(0);
  }

  /** The same for each of up to 64 policies, at the cost of one draw of the claims. */
  public List<Outcome> evaluateAll(List<ProgrammePolicy> policies) {
    Require.count("the number of policies", policies.size(), 0, 64);
    return ProgrammePaths.test(model, stress).outcomes(policies, paths, seed);
  }

  /** The expectation of each statistic. */
  public List<Estimate> means(ProgrammePolicy policy, List<Statistic> statistics) {
    return ProgrammePaths.test(model, stress)
        .means(List.of(policy), paths, seed, statistics)
        .get(0);
  }
}
