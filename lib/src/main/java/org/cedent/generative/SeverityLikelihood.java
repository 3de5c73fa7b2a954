package org.cedent.generative;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.learning.internal.Logistic;

/**
 * Given z, the lines are independent. Each has a loss with some probability, and the logarithm of a
 * loss is Gaussian. The three parameters of a line are that logit, the mean, and the log deviation.
 */
final class SeverityLikelihood implements Likelihood {
  /** Keeps the likelihood bounded when amounts repeat. */
  private static final double LEAST_DEVIATION = 0.02;

  private final double[] centres;
  private final double[] spreads;

  /** Whether the deviation is fixed at 1, and a draw is the mean. */
  final boolean emitsMeans;

  SeverityLikelihood(ClaimsHistory history, boolean emitsMeans) {
    this.emitsMeans = emitsMeans;
    centres = new double[history.lines()];
    spreads = new double[history.lines()];
    for (int line = 0; line < centres.length; line++) {
      double[] logs = Arrays.stream(history.losses(line)).map(Math::log).toArray();
      if (logs.length < 2 || logs[0] == logs[logs.length - 1]) {
        throw new IllegalArgumentException(
            "line " + (line + 1) + " needs at least two different positive amounts");
      }
      centres[line] = StatUtils.mean(logs);
      spreads[line] = Math.sqrt(StatUtils.variance(logs));
    }
  }

  @Override
  public int features() {
    return 2 * centres.length;
  }

  @Override
  public int parameters() {
    return 3 * centres.length;
  }

  /** At full weight the code drops the dependence in the tail, which few claims pay for. */
  @Override
  public double lastBeta() {
    return centres.length == 1 || emitsMeans ? 1 : 0.5;
  }

  @Override
  public void encode(double[] record, double[] into, int at) {
    for (int line = 0; line < centres.length; line++) {
      into[at + 2 * line] = record[line] > 0 ? standardised(record, line) : 0;
      into[at + 2 * line + 1] = record[line] > 0 ? 0 : 2;
    }
  }

  @Override
  public double loss(double[] record, double[] outputs, int at, double weight, double[] adjoints) {
    double loss = 0;
    for (int line = 0, k = at; line < centres.length; line++, k += 3) {
      boolean hit = record[line] > 0;
      double chance = chance(outputs[k]);
      loss -= Math.log(hit ? chance : 1 - chance);
      adjoints[k] = centres.length == 1 ? 0 : weight * (chance - (hit ? 1 : 0));
      double free = emitsMeans ? 0 : Math.exp(outputs[k + 2]);
      double deviation = emitsMeans ? 1 : LEAST_DEVIATION + free;
      double z = hit ? (standardised(record, line) - outputs[k + 1]) / deviation : 0;
      loss += hit ? z * z / 2 + Math.log(deviation) : 0;
      adjoints[k + 1] = -weight * z / deviation;
      adjoints[k + 2] = hit ? weight * (1 - z * z) * free / deviation : 0;
    }
    return loss;
  }

  @Override
  public double[] draw(double[] outputs, UniformRandomProvider random) {
    return draw(outputs, random, line -> random.nextDouble() < chance(outputs[3 * line]));
  }

  /** With a loss in just the given lines. */
  double[] draw(double[] outputs, UniformRandomProvider random, IntPredicate hit) {
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] record = new double[centres.length];
    for (int line = 0, k = 0; line < centres.length; line++, k += 3) {
      double deviation = emitsMeans ? 0 : LEAST_DEVIATION + Math.exp(outputs[k + 2]);
      double value = outputs[k + 1] + deviation * normal.sample();
      record[line] = hit.test(line) ? Math.exp(centres[line] + spreads[line] * value) : 0;
    }
    return record;
  }

  /** A claim in a single line always has a loss there. */
  private double chance(double logit) {
    return centres.length == 1 ? 1 : Logistic.of(logit);
  }

  private double standardised(double[] record, int line) {
    return (Math.log(record[line]) - centres[line]) / spreads[line];
  }
}
