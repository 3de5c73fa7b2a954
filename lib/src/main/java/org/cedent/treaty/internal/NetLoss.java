package org.cedent.treaty.internal;

import java.util.Arrays;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.AggregateLoss;
import org.cedent.claims.CountLaw;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.CountTable;
import org.cedent.claims.internal.Joint;
import org.cedent.claims.internal.PeriodLoss;
import org.cedent.claims.internal.Tails;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Moments;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.treaty.ClaimContract;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;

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

  /** Whether a contract treats each occurrence on its own. */
  public static boolean isPerClaim(Contract contract) {
    return contract instanceof ClaimContract || contract instanceof LineCover;
  }

  /** The law of what such a contract leaves of an occurrence. */
  public static Severity retained(Contract contract, Severity claims) {
    if (contract instanceof LineCover cover) {
      Programme[] byLine = cover.programmes().toArray(Programme[]::new);
      return lines(cover, claims).net((line, amount) -> byLine[line].retained(amount));
    }
    return ((ClaimContract) contract).retained(claims);
  }

  private static Joint lines(LineCover cover, Severity claims) {
    if (claims instanceof Joint joint && joint.names().equals(cover.lines())) {
      return joint;
    }
    throw new IllegalArgumentException(
        "cover for the lines " + cover.lines() + " does not fit " + claims);
  }

  public static PeriodLoss of(
      Contract contract, CountLaw count, Severity claims, double upTo, int nodes) {
    if (isPerClaim(contract)) {
      return PeriodLoss.of(count, retained(contract, claims), upTo, nodes);
    }
    double[][] sample = simulate(contract, count, claims);
    double[] net = new double[sample[0].length];
    Arrays.setAll(net, k -> Math.max(0, sample[0][k] - sample[1][k]));
    double[] weights = new double[net.length];
    Arrays.fill(weights, 1.0 / net.length);
    return PeriodLoss.sampled(net, weights, net.length, upTo, nodes);
  }

  public static AggregateLoss recovery(Contract contract, CountLaw count, Severity claims) {
    if (contract instanceof LineCover cover) {
      return AggregateLoss.of(
          count,
          lines(cover, claims)
              .net((line, amount) -> amount - cover.programmes().get(line).retained(amount)));
    }
    return contract instanceof ClaimContract each
        ? AggregateLoss.of(count, each.ceded(claims))
        : AggregateLoss.of(ONCE, Severity.empirical(simulate(contract, count, claims)[1]));
  }

  /** A simulated mean is corrected by regression on the gross total, whose mean is known. */
  public static Estimate meanRecovery(Contract contract, CountLaw count, Severity claims) {
    if (contract instanceof ClaimContract each) {
      return Estimate.exact(count.mean() * each.ceded(claims).mean());
    }
    if (contract instanceof LineCover cover) {
      Joint joint = lines(cover, claims);
      double each = 0;
      for (int line = 0; line < cover.lines().size(); line++) {
        each += joint.chance(line) * cover.programmes().get(line).ceded(joint.line(line)).mean();
      }
      return Estimate.exact(count.mean() * each);
    }
    double[][] sample = simulate(contract, count, claims);
    double expected = count.mean() * claims.mean();
    double slope =
        Double.isFinite(Tails.secondMoment(claims))
            ? regression(sample)
            : farSlope(contract, expected + claims.mean());
    var rest = new Moments();
    for (int k = 0; k < sample[0].length; k++) {
      rest.add(sample[1][k] - slope * (sample[0][k] - expected));
    }
    return new Estimate(Math.max(0, rest.estimate().value()), rest.estimate().error());
  }

  /** E[(S - x)+] of the net loss S, from the simulated periods. */
  static Estimate meanExcess(Contract contract, CountLaw count, Severity claims, double amount) {
    double[][] sample = simulate(contract, count, claims);
    var excess = new Moments();
    for (int k = 0; k < sample[0].length; k++) {
      excess.add(Math.max(0, sample[0][k] - sample[1][k] - amount));
    }
    return excess.estimate();
  }

  /**
   * The share that a contract pays of a vast claim, which decides the part of a mean that no sample
   * sees.
   */
  public static double farSlope(Contract contract, double scale) {
    if (contract instanceof LineCover cover) {
      return cover.programmes().stream()
          .mapToDouble(line -> farSlope(line, scale))
          .min()
          .orElseThrow();
    }
    if (contract instanceof Placement taken) {
      return Tower.farSlope(taken);
    }
    double vast = 1e6 * scale;
    return (contract.recovery(2 * vast) - contract.recovery(vast)) / vast;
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
