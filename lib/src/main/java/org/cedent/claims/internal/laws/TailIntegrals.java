package org.cedent.claims.internal.laws;

import java.util.function.DoubleUnaryOperator;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Quadrature;

/** Weighted integrals of a survival function S, from an amount to the end of its law. */
public final class TailIntegrals {
  private TailIntegrals() {}

  /** Whether a layer is so thin that {@link #thinLayer} beats a difference of special functions. */
  public static boolean isThin(double from, double to) {
    return to - from < 0.005 * from;
  }

  /** The mean of a thin layer by Gauss's rule with two points. */
  public static double thinLayer(Severity law, double from, double to) {
    double centre = (from + to) / 2;
    double offset = (to - from) / Math.sqrt(12);
    return (to - from) * (law.survival(centre - offset) + law.survival(centre + offset)) / 2;
  }

  /** E[exp(rZ)] by quadrature, for a law whose tail is light enough. */
  public static double momentGenerating(Severity law, double r) {
    return 1 + r * exponentiallyWeighted(law, 0, r);
  }

  /** E[(Z - from)+], which may be infinite. */
  public static double meanAbove(Severity law, double from) {
    double difference = law.mean() - law.layerMean(0, from);
    // The difference cancels in a light tail, and the integral converges slowly in a heavy one.
    if (difference >= 1e-4 * law.mean()) {
      return difference;
    }
    return Quadrature.outwards(
        (left, right, sum) -> law.layerMean(from + left, from + right),
        0x1p10 * from,
        law.max() - from);
  }

  /** E[Z²], which may be infinite. */
  public static double secondMoment(Severity law) {
    return weighted(law, 0, z -> Math.log(2 * z), positiveMean(law));
  }

  /**
   * ∫ exp(rz) S(from + z) dz over z ≥ 0, for r of either sign; infinity if it does not converge.
   */
  public static double exponentiallyWeighted(Severity law, double from, double r) {
    return weighted(law, from, z -> r * z, Math.min(positiveMean(law), 1 / Math.abs(r)));
  }

  /** The derivative of -S, by a central difference. */
  public static double density(Severity law, double x) {
    return (law.survival(x * (1 - 1e-5)) - law.survival(x * (1 + 1e-5))) / (2e-5 * x);
  }

  /** E[Z | Z &gt; 0]. For a remote layer the mean itself is far below the scale of its payments. */
  public static double positiveMean(Severity law) {
    double chance = law.survival(0);
    return chance > 0 ? law.mean() / chance : 0;
  }

  private static double weighted(
      Severity law, double from, DoubleUnaryOperator logWeight, double scale) {
    if (scale == 0) {
      return 0;
    }
    return Quadrature.outwards(new Weighted(law, from, logWeight)::panel, scale, law.max() - from);
  }

  /**
   * Gauss's rule is blind to a jump of S. So each panel is also integrated without the weight, and
   * halved while that misses the law's own layer mean by enough to matter.
   */
  private record Weighted(Severity law, double from, DoubleUnaryOperator logWeight) {
    double panel(double left, double right, double sumSoFar) {
      double weighted =
          Quadrature.gauss(
              z -> Math.exp(logWeight.applyAsDouble(z) + Math.log(law.survival(from + z))),
              left,
              right);
      double plain = Quadrature.gauss(z -> law.survival(from + z), left, right);
      double exact = law.layerMean(from + left, from + right);
      if (!(exact > 1e-280 && Double.isFinite(weighted)) || right - left < 1e-6 * (from + right)) {
        return weighted;
      }
      double variation =
          Math.min(1, Math.abs(logWeight.applyAsDouble(right) - logWeight.applyAsDouble(left)));
      if (plain > 0
          && Math.abs(exact / plain - 1) * variation * weighted <= 1e-10 * (sumSoFar + weighted)) {
        return weighted * (exact / plain);
      }
      double middle = (left + right) / 2;
      double first = panel(left, middle, sumSoFar);
      return plain > 0 ? first + panel(middle, right, sumSoFar + first) : first;
    }
  }

  /** The slope of a function of the claim, from an amount that lies above all its bends. */
  public static double farSlope(DoubleUnaryOperator part, double far) {
    return (part.applyAsDouble(2 * far) - part.applyAsDouble(far)) / far;
  }
}
