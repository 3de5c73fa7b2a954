package org.cedent.study;

import java.util.SplittableRandom;
import org.cedent.claims.AggregateLoss;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;

/** A scenario drawn from a seed, on scales from a tenth of a claim a year to a million. */
final class RandomBook {
  final double currency;
  final String kind;

  private final SplittableRandom random;
  private final double intensity;
  private final double dispersion;
  private final double horizon;
  private final int periods;
  private final int family;
  private final double shape;
  private final Severity law;
  private final String treaty;
  private final double capital;
  private final double loading;
  private final double reinsurersLoading;
  private final double generousCap;
  private final double narrowShare;
  private final double ruinLimit;
  private final double riskAversion;
  private final double utilityWeight;
  private final double inflation;
  private final double volatility;

  RandomBook(long seed) {
    random = new SplittableRandom(seed);
    double draw = random.nextDouble();
    kind =
        draw < 0.55
            ? "surplus-under-ruin-limit"
            : draw < 0.75
                ? "utility-and-ruin"
                : draw < 0.94 ? "terminal-ruin" : "discounted-penalty";
    currency = between(1e-3, 1e9);
    intensity = between(0.1, 1e6);
    dispersion = among(1.0, between(1, 30));
    horizon = among(1.0, 3.0, 5.0, 10.0);
    periods = (int) Math.min(12, horizon * among(1, 1, 4));
    family = random.nextInt(4);
    shape = byFamily(between(0.3, 10), between(0.4, 2), between(1.2, 4), between(0.5, 2));
    law =
        byFamily(
            Severity.gamma(shape, 1),
            Severity.lognormal(0, shape),
            Severity.pareto(shape, 1),
            Severity.weibull(shape, 1));
    treaty =
        kind.equals("terminal-ruin")
            ? "quota-share"
            : kind.startsWith("surplus")
                ? among("quota-share", "excess-of-loss", "excess-of-loss", "layers")
                : among("quota-share", "excess-of-loss", "excess-of-loss");
    // Capital and margin are of the order of a bad year, or nothing would be at stake.
    var year = AggregateLoss.of(new Frequency(intensity, dispersion), law);
    double badYear = Math.max(law.mean(), year.valueAtRisk(0.99) - year.mean());
    capital = badYear * between(0.3, 3);
    loading = Math.min(0.6, between(0.1, 0.8) * badYear / year.mean());
    reinsurersLoading =
        treaty.equals("quota-share")
            ? loading * between(1.05, 2)
            : Math.max(loading, between(0.02, 0.5)) * between(1.05, 2);
    generousCap = among(Double.POSITIVE_INFINITY, badYear * between(1e2, 1e6));
    narrowShare = between(0.1, 0.9);
    ruinLimit = between(0.002, 0.05);
    riskAversion = between(0.1, 1) / badYear;
    utilityWeight = among(0.0, 0.4, 0.9);
    inflation = among(0.0, loading / horizon);
    volatility = between(0.02, 0.6);
  }

  /** In a currency unit, with the generous bounds or with narrow ones inside them. */
  String toml(double unit, boolean narrow) {
    String parameters =
        byFamily(
            "law = 'gamma', shape = " + shape + ", scale = " + unit,
            "law = 'lognormal', sdlog = " + shape + ", meanlog = " + Math.log(unit),
            "law = 'pareto', shape = " + shape + ", scale = " + unit,
            "law = 'weibull', shape = " + shape + ", scale = " + unit);
    String inflating = kind.equals("terminal-ruin") ? ", inflation = " + inflation : "";
    return String.join(
        "\n",
        "claims = { "
            + parameters
            + ", intensity = "
            + intensity
            + ", dispersion = "
            + dispersion
            + inflating
            + " }",
        "insurer = { capital = " + capital * unit + ", loading = " + loading + " }",
        "reinsurance = { treaty = '"
            + treaty
            + "', loading = "
            + reinsurersLoading
            + bounds(unit, narrow)
            + " }",
        "objective = { kind = '" + kind + "', " + objective(unit) + " }");
  }

  private String bounds(double unit, boolean narrow) {
    if (!treaty.equals("excess-of-loss")) {
      return narrow ? ", min_retention = " + narrowShare : "";
    }
    double cap = narrow ? narrowShare * capital : generousCap;
    return Double.isFinite(cap) ? ", max_retention = " + cap * unit : "";
  }

  private String objective(double unit) {
    String clock = "horizon = " + horizon + ", periods = " + periods;
    return switch (kind) {
      case "utility-and-ruin" ->
          clock
              + ", risk_aversion = "
              + riskAversion / unit
              + ", utility_weight = "
              + utilityWeight;
      case "terminal-ruin" ->
          "horizon = "
              + horizon
              + ", assets = [{ drift = 0, volatility = 0 }, { drift = 0.04, volatility = "
              + volatility
              + " }]";
      case "discounted-penalty" -> "discount = 0.05";
      default -> clock + ", ruin_limit = " + ruinLimit;
    };
  }

  /** Evenly in the logarithm. */
  private double between(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  @SafeVarargs
  private <T> T among(T... options) {
    return options[random.nextInt(options.length)];
  }

  @SafeVarargs
  private <T> T byFamily(T... options) {
    return options[family];
  }
}
