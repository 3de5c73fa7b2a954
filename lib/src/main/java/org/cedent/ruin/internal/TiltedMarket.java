package org.cedent.ruin.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.UnivariateSolverUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.cedent.ruin.InvestingInsurer;

/**
 * The law of the markets times exp(-θ × a portfolio's growth), normalised. This exponential tilting
 * leaves the assets independent, and is close to their law given that the growth is low.
 */
final class TiltedMarket {
  /** Of the portfolio's median: a holding that varies by less is left as it is. */
  private static final double NEGLIGIBLE = 1e-9;

  /** The search for log θ goes up in so many steps of 2. */
  private static final int MAX_STEPS = 40;

  private final Holdings holdings;
  private final double theta;
  private final TiltedShock[] laws;
  private final double logNormaliser;

  private TiltedMarket(Holdings holdings, double theta) {
    this.holdings = holdings;
    this.theta = theta;
    laws = new TiltedShock[holdings.assets.length];
    Arrays.setAll(laws, k -> new TiltedShock(theta * holdings.values[k], holdings.spreads[k]));
    logNormaliser = Arrays.stream(laws).mapToDouble(law -> law.logNormaliser).sum();
  }

  /**
   * As far from the true law as a normal one is after a shift by so many standard deviations: at a
   * divergence of half their square. Empty if the portfolio has no risk.
   */
  static Optional<TiltedMarket> against(
      InvestingInsurer model, double[] weights, double deviations) {
    var holdings = new Holdings(model, weights);
    if (holdings.assets.length == 0) {
      return Optional.empty();
    }
    DoubleUnaryOperator beyond =
        logTheta -> new TiltedMarket(holdings, Math.exp(logTheta)).deviations() - deviations;
    double low = Math.log(deviations / holdings.deviation());
    while (beyond.applyAsDouble(low) > 0) {
      low -= 2;
    }
    for (int step = 0; step < MAX_STEPS; step++, low += 2) {
      if (beyond.applyAsDouble(low + 2) > 0) {
        double logTheta = UnivariateSolverUtils.solve(beyond::applyAsDouble, low, low + 2, 0.01);
        return Optional.of(new TiltedMarket(holdings, Math.exp(logTheta)));
      }
    }
    return Optional.empty();
  }

  /**
   * Turns standard normal shocks into tilted ones. Each asset's first try has its own random
   * numbers, so that portfolios that are alike meet much the same markets.
   */
  void tilt(double[] shocks, UniformRandomProvider random) {
    double[] uniforms = new double[shocks.length];
    Arrays.setAll(uniforms, j -> random.nextDouble());
    for (int k = 0; k < laws.length; k++) {
      int j = holdings.assets[k];
      shocks[j] = laws[k].sample(shocks[j], uniforms[j], random);
    }
  }

  /** This law's density over the true one. */
  double density(double[] prices) {
    double excess = 0;
    for (int k = 0; k < laws.length; k++) {
      excess += holdings.values[k] * (prices[holdings.assets[k]] / holdings.medians[k] - 1);
    }
    return Math.exp(-theta * excess - logNormaliser);
  }

  private double deviations() {
    double divergence = Arrays.stream(laws).mapToDouble(law -> law.divergence).sum();
    return Math.sqrt(2 * Math.max(0, divergence));
  }

  /** The risky part of a portfolio. */
  private static final class Holdings {
    /** Their indices among all assets. */
    final int[] assets;

    final double[] medians;

    /** The standard deviations of their logarithms. */
    final double[] spreads;

    /** In the median market, as shares of the whole portfolio. */
    final double[] values;

    Holdings(InvestingInsurer model, double[] weights) {
      double whole = LognormalGrowth.below(model, weights).median();
      var all = new LognormalGrowth[model.assets().size()];
      Arrays.setAll(all, j -> LognormalGrowth.of(model.assets().get(j), model.horizon()));
      assets =
          IntStream.range(0, all.length)
              .filter(j -> weights[j] * all[j].median() * all[j].deviation() > NEGLIGIBLE * whole)
              .filter(j -> all[j].deviation() < TiltedShock.WIDEST_SPREAD)
              .toArray();
      medians = Arrays.stream(assets).mapToDouble(j -> all[j].median()).toArray();
      spreads = Arrays.stream(assets).mapToDouble(j -> all[j].deviation()).toArray();
      values =
          Arrays.stream(assets).mapToDouble(j -> weights[j] * all[j].median() / whole).toArray();
    }

    /** Of their sum, to first order. */
    double deviation() {
      return MathArrays.safeNorm(MathArrays.ebeMultiply(values, spreads));
    }
  }
}
