package org.cedent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.Arrivals;
import org.cedent.claims.Severity;
import org.cedent.numerics.Estimate;
import org.cedent.surplus.Fluctuation;
import org.cedent.surplus.SurplusModel;
import org.cedent.surplus.UtilityAndRuin;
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

  /** Four combined errors: a correct simulation misses that once in 16,000 seeds. */
  public static void assertAgree(Estimate one, Estimate other) {
    assertThat(one.value()).isCloseTo(other.value(), within(4 * one.minus(other).error()));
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
