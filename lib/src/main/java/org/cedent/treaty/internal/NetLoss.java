package org.cedent.treaty.internal;

import java.util.Arrays;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.AggregateLoss;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.CountTable;
import org.cedent.claims.internal.PeriodLoss;
import org.cedent.claims.internal.Tails;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Moments;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.treaty.ClaimContract;
import org.cedent.treaty.Contract;

/**
 * The law of what a contract leaves of a period's claims: by transform if it treats each claim on
 * its own, and otherwise from simulated periods. Those are always the same ones, so that
 * neighbouring contracts differ by their terms alone.
 */
public final class NetLoss {
  /** Per period, for a contract that must see every claim. */
  public static final int MAX_CLAIMS = 1000;

  public static final String TOO_MANY =
      "a contract that is no ClaimContract takes at most 1,000 claims in a period";

  private static final double DRAWS = 4e6;
  private static final int MAX_PERIODS = 1 << 18;

  private static final CountLaw ONCE =
      new CountLaw() {
        @Override
        public double mean() {
          return 1;
        }

        @Override
        public double probability(int count) {
          return count == 1 ? 1 : 0;
        }
      };

  private NetLoss() {}

  public static PeriodLoss of(
      Contract contract, CountLaw count, Severity claims, double upTo, int nodes) {
    if (contract instanceof ClaimContract each) {
      return PeriodLoss.of(count, each.retained(claims), upTo, nodes);
    }
    double[][] sample = simulate(contract, count, claims);
    double[] net = new double[sample[0].length];
    Arrays.setAll(net, k -> Math.max(0, sample[0][k] - sample[1][k]));
    return PeriodLoss.sampled(net, upTo, nodes);
  }

  public static AggregateLoss recovery(Contract contract, CountLaw count, Severity claims) {
    return contract instanceof ClaimContract each
        ? AggregateLoss.of(count, each.ceded(claims))
        : AggregateLoss.of(ONCE, Severity.empirical(simulate(contract, count, claims)[1]));
  }

  /** A simulated mean is corrected by regression on the gross total, whose mean is known. */
  public static Estimate meanRecovery(Contract contract, CountLaw count, Severity claims) {
    if (contract instanceof ClaimContract each) {
      return Estimate.exact(count.mean() * each.ceded(claims).mean());
    }
    double[][] sample = simulate(contract, count, claims);
    double expected = count.mean() * claims.mean();
    // What a contract does with a vast claim decides the part of the mean that no sample sees.
    double vast = 1e6 * (expected + claims.mean());
    double farSlope = (contract.recovery(2 * vast) - contract.recovery(vast)) / vast;
    double slope = Double.isFinite(Tails.secondMoment(claims)) ? regression(sample) : farSlope;
    var rest = new Moments();
    for (int k = 0; k < sample[0].length; k++) {
      rest.add(sample[1][k] - slope * (sample[0][k] - expected));
    }
    return new Estimate(Math.max(0, rest.estimate().value()), rest.estimate().error());
  }

  public static int simulatedPeriods(CountLaw count) {
    return (int) Math.min(MAX_PERIODS, DRAWS / count.mean());
  }

  /** What a contract pays on a period's claims, refused if that is impossible. */
  public static double checkedRecovery(Contract contract, double[] claims, double total) {
    double recovery = contract.recovery(claims);
    if (!(recovery >= -1e-9 * total && recovery <= total * (1 + 1e-9))) {
      throw new IllegalArgumentException(
          "a contract must recover from 0 to the sum of the claims, but recovers "
              + recovery
              + " of "
              + total);
    }
    return Math.max(0, recovery);
  }

  private static double regression(double[][] sample) {
    var fit = new SimpleRegression();
    for (int k = 0; k < sample[0].length; k++) {
      fit.addData(sample[0][k], sample[1][k]);
    }
    return Double.isNaN(fit.getSlope()) ? 0 : fit.getSlope();
  }

  /** Each period's gross total, and then each period's recovery. */
  private static double[][] simulate(Contract contract, CountLaw count, Severity claims) {
    if (count.mean() > MAX_CLAIMS) {
      throw new IllegalArgumentException(TOO_MANY);
    }
    var counts = new CountTable(count);
    UniformRandomProvider random = RandomStreams.VALIDATION.stream(0, -2);
    ContinuousSampler sizes = claims.sampler(random);
    double[][] sample = new double[2][simulatedPeriods(count)];
    for (int k = 0; k < sample[0].length; k++) {
      double[] amounts = new double[counts.count(random.nextLong())];
      for (int j = 0; j < amounts.length; j++) {
        amounts[j] = sizes.sample();
        sample[0][k] += amounts[j];
      }
      sample[1][k] = checkedRecovery(contract, amounts, sample[0][k]);
    }
    return sample;
  }
}
