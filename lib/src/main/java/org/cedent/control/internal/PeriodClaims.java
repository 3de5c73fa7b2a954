package org.cedent.control.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.Atoms;
import org.cedent.claims.internal.CountTable;
import org.cedent.claims.internal.Hazards;
import org.cedent.treaty.ClaimContract;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.NetLoss;
import org.jspecify.annotations.Nullable;

/**
 * Draws a period's claims for the judge. In a big book, only those in the top share of the law are
 * drawn one by one. Given their number, the others are many and bounded, so their total under any
 * contract is close to a normal law with a correction for skewness.
 */
final class PeriodClaims {
  private static final double BIG_BOOK = 40;
  private static final double LARGE_CLAIMS = 12;

  /** So few small claims are drawn one by one too. */
  private static final int FEW = 24;

  /** Of what a contract leaves of one small claim. */
  record Small(double mean, double deviation, double skewness) {
    static final Small NONE = new Small(0, 0, 0);
  }

  private final Severity claims;
  private final CountTable counts;
  private final double expected;

  /** The chance that a claim is large: 1 if all are drawn. */
  private final double share;

  private final double threshold;
  private final @Nullable Hazards quantiles;
  private final @Nullable Atoms smallClaims;

  PeriodClaims(CountLaw count, Severity claims, boolean mayPool) {
    this.claims = claims;
    counts = new CountTable(count);
    expected = count.mean();
    boolean pooled = mayPool && expected > BIG_BOOK;
    share = pooled ? LARGE_CLAIMS / expected : 1;
    threshold = pooled ? claims.quantile(1 - share) : 0;
    quantiles = pooled ? new Hazards(claims) : null;
    smallClaims = pooled ? smallClaims(claim -> claim) : null;
  }

  double work() {
    return 4 + (share < 1 ? 2 * LARGE_CLAIMS : expected);
  }

  Small small(ClaimContract contract) {
    if (smallClaims == null) {
      return Small.NONE;
    }
    Atoms atoms = contract instanceof Programme ? smallClaims : smallClaims(contract::retained);
    double[] kept = atoms.amounts.doubleStream().map(contract::retained).toArray();
    double[] masses = atoms.masses.toDoubleArray();
    double mean = moment(kept, masses, 0, 1);
    double deviation = Math.sqrt(moment(kept, masses, mean, 2));
    return new Small(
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
  private Atoms smallClaims(DoubleUnaryOperator function) {
    var atoms = new Atoms(claims, Math.nextDown(threshold), function);
    atoms.add(threshold, (threshold > 0 ? claims.survival(Math.nextDown(threshold)) : 0) - share);
    if (threshold == 0) {
      atoms.masses.set(0, 1 - share);
    }
    return atoms;
  }

  /** One thread's latest period. */
  final class Draw {
    private double[] amounts = new double[64];
    private int drawn;
    private int pooled;
    private double shock;

    void next(
        UniformRandomProvider random,
        ContinuousSampler sizes,
        ContinuousSampler normal,
        ContinuousSampler exponential) {
      int count = counts.count(random.nextLong());
      int large = quantiles == null ? count : binomial(count, random);
      pooled = count - large > FEW ? count - large : 0;
      drawn = count - pooled;
      if (amounts.length < drawn) {
        amounts = new double[2 * drawn];
      }
      if (quantiles == null) {
        for (int j = 0; j < drawn; j++) {
          amounts[j] = sizes.sample();
        }
        return;
      }
      double hazard = -Math.log(share);
      for (int j = 0; j < drawn; j++) {
        amounts[j] =
            j < large
                ? Math.max(threshold, quantiles.claim(hazard + exponential.sample()))
                : quantiles.claim(-Math.log1p(-(1 - share) * random.nextDouble()));
      }
      shock = normal.sample();
    }

    /** What a contract leaves of it. */
    double net(Contract contract, Small small) {
      double sum = 0;
      if (contract instanceof ClaimContract each) {
        for (int j = 0; j < drawn; j++) {
          sum += each.retained(amounts[j]);
        }
        return pooled == 0 ? sum : sum + total(small);
      }
      for (int j = 0; j < drawn; j++) {
        sum += amounts[j];
      }
      return sum - NetLoss.checkedRecovery(contract, Arrays.copyOf(amounts, drawn), sum);
    }

    /** The normal-power form z + g (z² - 1), scaled to a variance of 1. */
    private double total(Small small) {
      double root = Math.sqrt(pooled);
      double bend = small.skewness / (6 * root);
      double standard = (shock + bend * (shock * shock - 1)) / Math.sqrt(1 + 2 * bend * bend);
      return pooled * small.mean + root * small.deviation * standard;
    }

    /** The large among so many claims, by inversion in pieces whose first term cannot underflow. */
    private int binomial(int count, UniformRandomProvider random) {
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
