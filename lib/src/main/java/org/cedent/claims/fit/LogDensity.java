package org.cedent.claims.fit;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.GeneralisedPareto;

/** The logarithm of a density at x. The caller has log x at hand. */
@FunctionalInterface
interface LogDensity {
  double at(double x, double logX);

  /** For parameters in the order of {@link Family#parameters}. */
  static LogDensity of(Family family, double... p) {
    return switch (family) {
      case EXPONENTIAL -> plus(-Math.log(p[0]), (x, logX) -> -x / p[0]);
      case GAMMA ->
          plus(
              -LogGamma.value(p[0]) - p[0] * Math.log(p[1]),
              (x, logX) -> (p[0] - 1) * logX - x / p[1]);
      case LOGNORMAL ->
          plus(
              -Math.log(p[1] * Math.sqrt(2 * Math.PI)),
              (x, logX) -> -logX - Math.pow((logX - p[0]) / p[1], 2) / 2);
      case WEIBULL -> ofPower(p[0], p[1], Math::exp);
      case PARETO -> of(Family.BURR, p[0], 1, p[1]);
      case BURR ->
          plus(Math.log(p[0]), ofPower(p[1], p[2], power -> (p[0] + 1) * logSum(0, power)));
      case GENERALISED_PARETO -> {
        var law = new GeneralisedPareto(p[0], p[1], p[2]);
        yield plus(-Math.log(p[1]), (x, logX) -> -(1 + p[2]) * law.hazard(x));
      }
      case EXPONENTIAL_MIXTURE ->
          mixed(p[0], of(Family.EXPONENTIAL, p[1]), of(Family.EXPONENTIAL, p[2]));
      case LOGNORMAL_MIXTURE ->
          mixed(p[0], of(Family.LOGNORMAL, p[1], p[2]), of(Family.LOGNORMAL, p[3], p[4]));
      case SINGLE_PARAMETER_PARETO ->
          plus(Math.log(p[1]) + p[1] * Math.log(p[0]), (x, logX) -> -(p[1] + 1) * logX);
      case SPLICED -> spliced(p);
    };
  }

  private static LogDensity spliced(double[] p) {
    Severity whole = Severity.lognormal(p[2], p[3]);
    double share = whole.survival(p[0]) - whole.survival(p[1]);
    // A difference of two numbers near 1 has no digits left below this.
    double logShare =
        share > Math.max(1e-200, 1e-9 * whole.survival(p[0])) ? Math.log(share) : Double.NaN;
    LogDensity body = plus(Math.log1p(-p[4]) - logShare, of(Family.LOGNORMAL, p[2], p[3]));
    LogDensity tail = plus(Math.log(p[4]), of(Family.GENERALISED_PARETO, p[1], p[5], p[6]));
    return (x, logX) -> (x > p[1] ? tail : body).at(x, logX);
  }

  /** The density of X when y = (X/scale)^shape has the density exp(-decay(log y)). */
  private static LogDensity ofPower(double shape, double scale, DoubleUnaryOperator decay) {
    double logScale = Math.log(scale);
    return plus(
        Math.log(shape),
        (x, logX) ->
            shape * (logX - logScale) - logX - decay.applyAsDouble(shape * (logX - logScale)));
  }

  private static LogDensity mixed(double weight, LogDensity first, LogDensity second) {
    LogDensity one = plus(Math.log(weight), first);
    LogDensity other = plus(Math.log1p(-weight), second);
    return (x, logX) -> logSum(one.at(x, logX), other.at(x, logX));
  }

  private static LogDensity plus(double constant, LogDensity rest) {
    return (x, logX) -> constant + rest.at(x, logX);
  }

  private static double logSum(double a, double b) {
    return Math.max(a, b) + Math.log(1 + Math.exp(-Math.abs(a - b)));
  }
}
