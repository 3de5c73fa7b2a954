package org.cedent.treaty;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.Empirical;
import org.cedent.claims.internal.laws.SeverityAtoms;
import org.cedent.claims.internal.laws.TailIntegrals;

/** The law of any part g(Z) of a claim, from its values on the claim's {@link SeverityAtoms}. */
record MappedSeverity(Severity claims, DoubleUnaryOperator part, Severity atoms, double farSlope)
    implements Severity {

  static Severity of(Severity claims, DoubleUnaryOperator part) {
    SeverityAtoms atoms = SeverityAtoms.whole(claims, part);
    double[] parts = atoms.amounts.doubleStream().map(claim -> checked(part, claim)).toArray();
    double far = 1e3 * atoms.amounts.topDouble();
    double slope = Double.isFinite(claims.max()) ? 0 : TailIntegrals.farSlope(part, far);
    return new MappedSeverity(
        claims, part, new Empirical(parts, atoms.masses.toDoubleArray()), slope);
  }

  private static double checked(DoubleUnaryOperator part, double claim) {
    double value = part.applyAsDouble(claim);
    if (!(value >= -1e-12 * claim && value <= claim * (1 + 1e-12))) {
      throw new IllegalArgumentException(
          "a contract must split a claim into two parts from 0 up, but of "
              + claim
              + " one part is "
              + value);
    }
    return Math.max(0, value);
  }

  @Override
  public double survival(double x) {
    return atoms.survival(x);
  }

  @Override
  public double mean() {
    return atoms.mean();
  }

  /** The atoms end somewhere, and so cannot show that it is infinite. */
  @Override
  public double momentGenerating(double r) {
    boolean heavy = farSlope > 1e-9 && Double.isInfinite(claims.momentGenerating(r * farSlope));
    return heavy ? Double.POSITIVE_INFINITY : atoms.momentGenerating(r);
  }

  @Override
  public ContinuousSampler sampler(UniformRandomProvider random) {
    ContinuousSampler whole = claims.sampler(random);
    return () -> part.applyAsDouble(whole.sample());
  }

  @Override
  public double layerMean(double from, double to) {
    return atoms.layerMean(from, to);
  }

  @Override
  public double max() {
    return atoms.max();
  }

  @Override
  public String toString() {
    return "a part of " + claims;
  }
}
