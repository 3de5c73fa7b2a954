package org.cedent.claims.internal.laws;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Require;

/** The law of exp(spread U) Z, with U uniform: a claim at a random time, after inflation. */
public final class Inflated implements Severity {
  private final Severity today;
  private final double spread;
  private final double[] factors;
  private final double[] weights;

  public Inflated(Severity today, double spread) {
    Require.between("inflation times the horizon", spread, -10, 10);
    this.today = today;
    this.spread = spread;
    GaussIntegrator rule =
        new GaussIntegratorFactory().legendre(8 + (int) (16 * Math.abs(spread)), 0, 1);
    factors = new double[rule.getNumberOfPoints()];
    weights = new double[factors.length];
    Arrays.setAll(factors, node -> Math.exp(spread * rule.getPoint(node)));
    Arrays.setAll(weights, rule::getWeight);
  }

  @Override
  public double survival(double x) {
    return Math.min(1, average(factor -> today.survival(x / factor)));
  }

  @Override
  public double mean() {
    return today.mean() * Math.expm1(spread) / spread;
  }

  @Override
  public double momentGenerating(double r) {
    return average(factor -> today.momentGenerating(r * factor));
  }

  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    ContinuousSampler sizes = today.sampler(random);
    return () -> sizes.sample() * Math.exp(spread * random.nextDouble());
  }

  @Override
  public double layerMean(double from, double to) {
    return average(factor -> factor * today.layerMean(from / factor, to / factor));
  }

  @Override
  public double max() {
    return today.max() * Math.exp(Math.max(0, spread));
  }

  @Override
  public String toString() {
    return today + " after inflation";
  }

  private double average(DoubleUnaryOperator ofFactor) {
    double sum = 0;
    for (int node = 0; node < factors.length; node++) {
      sum += weights[node] * ofFactor.applyAsDouble(factors[node]);
    }
    return sum;
  }
}
