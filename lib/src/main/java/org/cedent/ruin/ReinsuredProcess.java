package org.cedent.ruin;

import java.util.function.DoubleUnaryOperator;
import org.cedent.numerics.internal.Require;
import org.cedent.numerics.internal.Solve;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.internal.RetentionScale;

/** A Cramér-Lundberg process whose owner may change the retention u at any moment. */
public record ReinsuredProcess(CramerLundberg gross, Reinsurance reinsurance) {

  /** Refuses claims that are always zero, and cover that has no finite price. */
  public ReinsuredProcess {
    Require.positive("the mean claim", gross.severity().mean());
    reinsurance.price(gross.severity(), reinsurance.minRetention());
  }

  /** c(u), the premium rate left after paying for reinsurance. */
  public double premiumRate(double retention) {
    return gross.premiumRate() - gross.intensity() * reinsurance.price(gross.severity(), retention);
  }

  /** The process under a constant retention. */
  public CramerLundberg net(double retention) {
    return new CramerLundberg(
        gross.intensity(),
        reinsurance.treaty().retained(gross.severity(), retention),
        premiumRate(retention));
  }

  /**
   * The constant retention with the largest adjustment coefficient, under which discounted ruin
   * falls fastest as the capital grows.
   *
   * @throws IllegalArgumentException with the reason, if no retention has an adjustment coefficient
   */
  public double safestRetention(double discount) {
    // The coefficient is zero over whole ranges, and its hill can lie at a very small retention.
    DoubleUnaryOperator retention =
        root -> RetentionScale.at(reinsurance, gross.severity(), root * root);
    DoubleUnaryOperator decay =
        root -> -net(retention.applyAsDouble(root)).adjustmentOrZero(discount);
    double best = Solve.scannedArgMin(decay);
    if (decay.applyAsDouble(best) == 0) {
      throw new IllegalArgumentException(
          "no retention has an adjustment coefficient: the tail of "
              + gross.severity()
              + " is too heavy, or the premium too low");
    }
    return retention.applyAsDouble(best);
  }

  /**
   * {@link #safestRetention} in closed form, for exponential claims of any mean, a quota share, and
   * expected-value premiums with loadings η &lt; θ. It is formula (6) of Preischl and Thonhauser,
   * capped at 1:
   *
   * <pre>  u = λ (θ - η) (1 - 1/√(1 + θ)) / (δ + 2λ (1 - √(1 + θ)) + θλ).</pre>
   */
  public static double safestShareOfExponentialClaims(
      double intensity, double eta, double theta, double discount) {
    Require.positive("intensity", intensity);
    Require.nonNegative("eta", eta);
    Require.that(theta > eta && Double.isFinite(theta), "theta", "finite and above eta", theta);
    Require.nonNegative("discount", discount);
    double root = Math.sqrt(1 + theta);
    return Math.min(
        1, (theta - eta) * (1 - 1 / root) / (discount / intensity + (root - 1) * (root - 1)));
  }

  /**
   * {@link #safestRetention} in closed form for gamma claims of a given shape a and any scale,
   * without discounting. It is formula (26) of Otsuki and Yagishita, who credit Hald and Schmidli:
   *
   * <pre>  b = a (θ - η) (1 - (1 + θ)^(-1/(a + 1))) / (aθ + (a + 1) (1 - (1 + θ)^(a/(a + 1)))),
   * </pre>
   *
   * capped at 1.
   */
  public static double safestShareOfGammaClaims(double shape, double eta, double theta) {
    Require.positive("shape", shape);
    Require.positive("eta", eta);
    Require.that(theta > eta && Double.isFinite(theta), "theta", "finite and above eta", theta);
    double root = Math.pow(1 + theta, 1 / (shape + 1));
    return Math.min(
        1,
        shape
            * (theta - eta)
            * (1 - 1 / root)
            / (shape * theta + (shape + 1) * (1 - (1 + theta) / root)));
  }
}
