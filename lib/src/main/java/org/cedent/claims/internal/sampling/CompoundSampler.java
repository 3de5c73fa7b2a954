package org.cedent.claims.internal.sampling;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.joint.JointSeverity;
import org.cedent.claims.internal.joint.OccurrenceSource;
import org.cedent.claims.internal.joint.RankedOccurrences;
import org.cedent.claims.internal.laws.QuantileTable;
import org.cedent.claims.internal.laws.SeverityAtoms;
import org.cedent.claims.internal.totals.CompoundSum;
import org.cedent.claims.internal.totals.CountTable;
import org.jspecify.annotations.Nullable;

/**
 * Draws one {@link CompoundSum} of a period. In a big book, only the occurrences in the top share
 * of the law are drawn one by one. Given their number, the others are many and bounded, so their
 * total under any contract is close to a normal law with a correction for skewness.
 */
public final class CompoundSampler {
  /** With more expected occurrences in a period, the small ones are pooled. */
  private static final double BIG_BOOK = 40;

  /**
   * Higher for several lines, whose pooled draws use the solvers' points rather than the copula.
   */
  private static final double BIG_JOINT_BOOK = 250;

  /**
   * So many of the largest are expected to be drawn one by one, which leaves a light-tailed pool.
   */
  private static final double LARGE_CLAIMS = 12;

  /** A pool of at most so many would be far from normal, so its claims are drawn one by one. */
  private static final int FEW = 24;

  /** A count with a smaller mean is taken as 0. */
  private static final double NO_CLAIMS = 1e-100;

  /** The moments of what a contract leaves of one pooled occurrence. */
  public record PooledMoments(double mean, double deviation, double skewness) {
    static final PooledMoments NONE = new PooledMoments(0, 0, 0);

    /**
     * The total of so many, by the normal-power approximation z + g (z² - 1), at a variance of 1.
     */
    double total(int count, double shock) {
      double root = Math.sqrt(count);
      double bend = skewness / (6 * root);
      double standard = (shock + bend * (shock * shock - 1)) / Math.sqrt(1 + 2 * bend * bend);
      return count * mean + root * deviation * standard;
    }
  }

  private final CountLaw count;
  private final CountTable counts;
  private final Severity claims;
  private final double expected;

  /** The chance that an occurrence is large: 1 if all are drawn. */
  private final double share;

  private final double threshold;
  private final @Nullable QuantileTable quantiles;
  private final @Nullable SeverityAtoms smallClaims;
  private final @Nullable RankedOccurrences ranked;

  /** Only occurrences up to the given amount may be pooled. */
  CompoundSampler(CompoundSum part, double poolable) {
    claims = part.claims();
    count = part.count();
    counts = new CountTable(count);
    expected = part.count().mean();
    double large =
        Math.max(
            LARGE_CLAIMS / expected,
            Double.isFinite(poolable) ? claims.survival(0.99 * poolable) : 0);
    boolean pools =
        large < 0.5
            && poolable > 0
            && expected > (claims instanceof JointSeverity ? BIG_JOINT_BOOK : BIG_BOOK);
    share = pools ? large : 1;
    threshold = pools ? claims.quantile(1 - share) : 0;
    ranked = pools && claims instanceof JointSeverity joint ? new RankedOccurrences(joint) : null;
    quantiles = pools && ranked == null ? new QuantileTable(claims) : null;
    smallClaims = quantiles == null ? null : smallClaims(claim -> claim);
  }

  boolean pools() {
    return share < 1;
  }

  /**
   * Draws the number of occurrences, at a multiple of their rate if that has a {@link Frequency}.
   */
  int count(double factor, UniformRandomProvider random) {
    if (factor == 1) {
      return counts.count(random.nextLong());
    }
    // A negative binomial count is a Poisson one whose mean is gamma.
    double mean = factor * expected;
    double extra = ((Frequency) count).dispersion() - 1;
    if (mean > NO_CLAIMS) {
      mean *= UncertainBook.gammaFactor(extra / mean, random);
    }
    return mean > NO_CLAIMS ? PoissonSampler.of(random, mean).sample() : 0;
  }

  /** The chance that an occurrence hits a line. */
  double chance(int line) {
    return claims instanceof JointSeverity joint ? joint.chance(line) : 1;
  }

  double work() {
    double each = claims instanceof JointSeverity joint ? joint.work() : 1;
    return 4 + each * expected * (share < 1 ? 2 * share : 1);
  }

  /**
   * For a function of an occurrence's amounts. Unless it is piecewise linear, its jumps are sought.
   */
  PooledMoments pooledMoments(ToDoubleFunction<double[]> kept, boolean linear) {
    if (ranked != null) {
      double[][] points = ranked.below(share, kept);
      return moments(points[0], points[1]);
    }
    if (smallClaims == null) {
      return PooledMoments.NONE;
    }
    DoubleUnaryOperator ofClaim = claim -> kept.applyAsDouble(new double[] {claim});
    SeverityAtoms atoms = linear ? smallClaims : smallClaims(ofClaim);
    return moments(
        atoms.amounts.doubleStream().map(ofClaim).toArray(), atoms.masses.toDoubleArray());
  }

  private PooledMoments moments(double[] kept, double[] masses) {
    double mean = moment(kept, masses, 0, 1);
    double deviation = Math.sqrt(moment(kept, masses, mean, 2));
    return new PooledMoments(
        mean,
        deviation,
        deviation > 1e-9 * mean ? moment(kept, masses, mean, 3) / Math.pow(deviation, 3) : 0);
  }

  private double moment(double[] values, double[] masses, double centre, int power) {
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      double gap = values[k] - centre;
      sum += masses[k] * (power == 1 ? gap : power == 2 ? gap * gap : gap * gap * gap);
    }
    return sum / (1 - share);
  }

  /** An atom at the threshold is partly small and partly large, so that the shares are exact. */
  private SeverityAtoms smallClaims(DoubleUnaryOperator function) {
    var atoms = new SeverityAtoms(claims, Math.nextDown(threshold), function);
    atoms.add(threshold, (threshold > 0 ? claims.survival(Math.nextDown(threshold)) : 0) - share);
    if (threshold == 0) {
      atoms.masses.set(0, 1 - share);
    }
    return atoms;
  }

  /** Draws from one stream of random numbers. */
  final class Drawer {
    /** Of the latest period: the number of occurrences in the pool, and its normal number. */
    int pooled;

    double shock;

    private final UniformRandomProvider random;
    private final OccurrenceSource.Sampler sizes;
    private final ContinuousSampler normal;
    private final ContinuousSampler exponential;

    Drawer(UniformRandomProvider random) {
      this.random = random;
      sizes =
          claims instanceof JointSeverity joint
              ? joint.occurrences(random)
              : single(claims.sampler(random));
      normal = ZigguratSampler.NormalizedGaussian.of(random);
      exponential = ZigguratSampler.Exponential.of(random);
    }

    private static OccurrenceSource.Sampler single(ContinuousSampler amounts) {
      return (into, at) -> into[at] = amounts.sample();
    }

    /** Adds so many occurrences, less those that go into the pool. */
    void draw(int count, Occurrences into) {
      int large = share == 1 ? count : binomial(count);
      pooled = count - large > FEW ? count - large : 0;
      int at = into.extend(count - pooled);
      for (int j = 0; j < count - pooled; j++, at += into.lines) {
        if (ranked != null) {
          double u = random.nextDouble();
          ranked.at(j < large ? share * u : share + (1 - share) * u, into.amounts, at);
        } else if (quantiles != null) {
          into.amounts[at] =
              j < large
                  ? Math.max(threshold, quantiles.claim(exponential.sample() - Math.log(share)))
                  : quantiles.claim(-Math.log1p(-(1 - share) * random.nextDouble()));
        } else {
          sizes.draw(into.amounts, at);
        }
      }
      shock = share == 1 ? 0 : normal.sample();
    }

    /**
     * Draws how many of the occurrences are large, by inversion in pieces too short to underflow.
     */
    private int binomial(int count) {
      int piece = (int) Math.min(Integer.MAX_VALUE, 200 / share);
      double odds = share / (1 - share);
      int large = 0;
      for (int left = count; left > 0; left -= Math.min(left, piece)) {
        int trials = Math.min(left, piece);
        double probability = Math.exp(trials * Math.log1p(-share));
        double u = random.nextDouble();
        for (int k = 0; u > probability && probability > 0 && k < trials; k++) {
          u -= probability;
          probability *= odds * (trials - k) / (k + 1);
          large++;
        }
      }
      return large;
    }
  }
}
