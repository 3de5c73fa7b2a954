package org.cedent.claims.fit;

import java.util.List;
import java.util.Locale;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Require;

/** A kind of severity law. The parameters have the names and the order of {@link #parameters}. */
public enum Family {
  /** {@link Severity#exponential}. */
  EXPONENTIAL("mean"),
  /** {@link Severity#gamma}. */
  GAMMA("shape", "scale"),
  /** {@link Severity#lognormal}. */
  LOGNORMAL("meanlog", "sdlog"),
  /** {@link Severity#weibull}. */
  WEIBULL("shape", "scale"),
  /** {@link Severity#pareto}. */
  PARETO("shape", "scale"),
  /** {@link Severity#burr}. */
  BURR("shape1", "shape2", "scale"),
  /** {@link Severity#generalisedPareto}, from the reporting threshold. */
  GENERALISED_PARETO("threshold", "scale", "shape"),
  /** Two exponential laws; the first has the given weight. */
  EXPONENTIAL_MIXTURE("weight", "mean1", "mean2"),
  /** Two lognormal laws; the first has the given weight. */
  LOGNORMAL_MIXTURE("weight", "meanlog1", "sdlog1", "meanlog2", "sdlog2"),
  /**
   * Lognormal from the reporting threshold to the splice, and generalised Pareto above it with the
   * probability {@code tail_weight}.
   */
  SPLICED("threshold", "splice", "meanlog", "sdlog", "tail_weight", "tail_scale", "tail_shape"),
  /**
   * Survival (threshold/x)^shape above the threshold: the reinsurer's usual law. Without a
   * reporting threshold it starts at the smallest claim, which then counts as a second parameter.
   */
  SINGLE_PARAMETER_PARETO("threshold", "shape");

  private final String names;

  Family(String... names) {
    this.names = String.join(" ", names);
  }

  /** The names of the parameters. */
  public List<String> parameters() {
    return List.of(names.split(" ", -1));
  }

  /** The law with the given parameters. */
  public Severity law(double... p) {
    Require.count("the number of parameters", p.length, parameters().size(), parameters().size());
    return switch (this) {
      case EXPONENTIAL -> Severity.exponential(p[0]);
      case GAMMA -> Severity.gamma(p[0], p[1]);
      case LOGNORMAL -> Severity.lognormal(p[0], p[1]);
      case WEIBULL -> Severity.weibull(p[0], p[1]);
      case PARETO -> Severity.pareto(p[0], p[1]);
      case BURR -> Severity.burr(p[0], p[1], p[2]);
      case GENERALISED_PARETO -> Severity.generalisedPareto(p[0], p[1], p[2]);
      case SINGLE_PARAMETER_PARETO -> {
        Require.positive("threshold", p[0]);
        Require.positive("shape", p[1]);
        yield Severity.generalisedPareto(p[0], p[0] / p[1], 1 / p[1]);
      }
      case EXPONENTIAL_MIXTURE ->
          Severity.mixture(p[0], EXPONENTIAL.law(p[1]), EXPONENTIAL.law(p[2]));
      case LOGNORMAL_MIXTURE ->
          Severity.mixture(p[0], LOGNORMAL.law(p[1], p[2]), LOGNORMAL.law(p[3], p[4]));
      case SPLICED ->
          Severity.mixture(
              p[4],
              GENERALISED_PARETO.law(p[1], p[5], p[6]),
              LOGNORMAL.law(p[2], p[3]).given(p[0], p[1]));
    };
  }

  /** The name in scenario files, such as {@code generalised-pareto}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
