package org.cedent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.Arrivals;
import org.cedent.claims.Severity;
import org.cedent.control.Problem;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Estimate;
import org.cedent.search.internal.terms.GridEvaluator;
import org.cedent.surplus.Fluctuation;
import org.cedent.surplus.SurplusModel;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Reinsurance;

/** Models and assertions that tests share. */
public final class Models {
  /** Table 1 of Arandjelović and Eisenberg. */
  public static final SurplusModel TABLE_1 = inUnitsOf(1);

  /** Survival min(1, x^-3), by the four methods that a user must write. */
  public static final Severity USERS_PARETO =
      new Severity() {
        @Override
        public double survival(double x) {
          return Math.min(1, Math.pow(x, -3));
        }

        @Override
        public double mean() {
          return 1.5;
        }

        @Override
        public double momentGenerating(double r) {
          return r > 0 ? Double.POSITIVE_INFINITY : 1;
        }

        @Override
        public ContinuousSampler sampler(UniformRandomProvider random) {
          return () -> Math.pow(1 - random.nextDouble(), -1.0 / 3);
        }
      };

  private Models() {}

  public static SurplusModel inUnitsOf(double unit) {
    return new SurplusModel(
        unit,
        0.5,
        10,
        10,
        Arrivals.poisson(1),
        Severity.exponential(unit),
        Reinsurance.quotaShare(0.7),
        new Fluctuation(0.2, 0, 0.05 * unit));
  }

  public static UtilityAndRuin goal(double beta) {
    return new UtilityAndRuin(beta, 0.3);
  }

  /**
   * Within four combined errors, which a correct simulation misses once in 16,000 seeds; but never
   * by more than 5%, since the errors come from the code under test.
   */
  public static void assertAgree(Estimate one, Estimate other) {
    assertAgree(one, other, 0.05 * Math.max(Math.abs(one.value()), Math.abs(other.value())));
  }

  /** The same with a cap of the test's own, for values near zero or from small samples. */
  public static void assertAgree(Estimate one, Estimate other, double cap) {
    double allowed = Math.min(cap, 4 * one.minus(other).error());
    assertThat(one.value())
        .as("%s against %s", one, other)
        .isCloseTo(other.value(), within(allowed));
  }

  /** How a contract does on a precise grid. */
  public static AssessedContract heldThroughout(Problem problem, Contract contract) {
    return GridEvaluator.precise(ResolvedProblem.of(problem)).assess(contract);
  }

  public static <T> T onThreads(int threads, Callable<T> work) throws Exception {
    var pool = new ForkJoinPool(threads);
    try {
      return pool.submit(work).get();
    } finally {
      pool.shutdown();
    }
  }
}
