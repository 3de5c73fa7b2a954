package org.cedent.claims.fit;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A family's free parameters as unbounded numbers that do not depend on the currency. At 0 they
 * give a law of about the data's size and spread.
 */
final class Reparameterisation {
  /** A maximum further out than this is taken to lie at infinity. */
  static final double EDGE = 30;

  private final Family family;
  private final double threshold;
  private final double splice;
  private final double centre;
  private final double spread;
  private final double narrowest;

  /** A mixture's components are no narrower than a share of the data's spread. */
  Reparameterisation(Family family, Losses losses, double splice, double narrowest) {
    this.narrowest = narrowest;
    this.family = family;
    this.splice = splice;
    boolean fromSmallest = family == Family.SINGLE_PARAMETER_PARETO && losses.threshold() == 0;
    threshold = fromSmallest ? losses.quantile(0) : losses.threshold();
    double[] logs = Arrays.stream(losses.exact).map(Math::log).toArray();
    centre = StatUtils.mean(logs);
    spread = Math.sqrt(StatUtils.variance(logs, centre));
  }

  /** The number of leading parameters that are given rather than fitted. */
  int fixed() {
    return switch (family) {
      case SPLICED -> 2;
      case GENERALISED_PARETO, SINGLE_PARAMETER_PARETO -> 1;
      default -> 0;
    };
  }

  /** Mixtures have several maxima, so they start from several weights and separations. */
  List<double[]> starts() {
    return switch (family) {
      case EXPONENTIAL_MIXTURE -> List.of(new double[] {0, -0.5, 1}, new double[] {3, 0, 3});
      case LOGNORMAL_MIXTURE ->
          List.of(new double[] {0, -0.7, -0.5, 0.7, -0.5}, new double[] {2, 0, -0.5, 1, 0.3});
      default -> List.of(new double[family.parameters().size() - fixed()]);
    };
  }

  double[] parameters(double[] u) {
    return switch (family) {
      case EXPONENTIAL -> new double[] {size(u[0])};
      case GAMMA ->
          new double[] {Math.exp(u[0]) / (spread * spread), size(u[1] - u[0]) * spread * spread};
      case LOGNORMAL -> new double[] {natural(u[0], u[1]), spread * Math.exp(u[1])};
      case WEIBULL ->
          new double[] {Math.exp(u[0]) / spread, size((u[0] + u[1]) * spread * Math.exp(-u[0]))};
      case PARETO -> new double[] {2 * Math.exp(u[0]), 2 * size(u[0] + u[1])};
      case BURR -> new double[] {Math.exp(u[0]), Math.exp(u[1]) / spread, size(u[2] * spread)};
      case GENERALISED_PARETO -> new double[] {threshold, size(u[0]), tailShape(u[1])};
      case SINGLE_PARAMETER_PARETO -> new double[] {threshold, Math.exp(u[0]) / spread};
      case EXPONENTIAL_MIXTURE -> new double[] {weight(u[0]), size(u[1]), size(u[2])};
      case LOGNORMAL_MIXTURE ->
          new double[] {weight(u[0]), location(u[1]), width(u[2]), location(u[3]), width(u[4])};
      case SPLICED ->
          new double[] {
            threshold,
            splice,
            natural(u[0], u[1]),
            spread * Math.exp(u[1]),
            weight(u[2] - 3),
            splice * Math.exp(u[3]),
            tailShape(u[4])
          };
    };
  }

  /** A lognormal mixture's point in coordinates with a bound near zero. */
  double[] unbounded(double[] u) {
    double[] moved = u.clone();
    moved[2] = Math.log(width(u[2]) / spread);
    moved[4] = Math.log(width(u[4]) / spread);
    return moved;
  }

  private double size(double u) {
    return Math.exp(centre + u);
  }

  private double location(double u) {
    return centre + spread * u;
  }

  /**
   * A lognormal's meanlog in units of its variance. Above a threshold this law and Weibull's tend
   * to a power law, along a ridge that is straight in these coordinates, so a peak far out is
   * found.
   */
  private double natural(double u, double logSpread) {
    return location(u * Math.exp(2 * logSpread));
  }

  /** Bounded below, or a component would shrink onto one claim and make the likelihood infinite. */
  private double width(double u) {
    return spread * (narrowest + Math.exp(u));
  }

  /** Above -1, where the likelihood is bounded. */
  private static double tailShape(double u) {
    return 1.25 * Math.exp(u) - 1;
  }

  private static double weight(double u) {
    return 1 / (1 + Math.exp(-u));
  }
}
