package org.cedent.study.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.fit.Counts;
import org.cedent.claims.fit.Family;
import org.cedent.claims.fit.Fit;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.study.internal.history.FittedClaims;

/**
 * A scenario's [claims], or one of its [[lines]]: a named law, or a file and the law fitted to it.
 *
 * @param dispersion as given; or else as measured, if the dates reject Poisson; or else 1
 */
public record LineModel(Severity severity, Estimate intensity, double dispersion, Origin origin) {
  /**
   * Where the law comes from: it is named, or fitted to data, or else the data's own amounts.
   *
   * @param chosen whether a fit was chosen by AIC, since the scenario names no law
   */
  public record Origin(
      Optional<NamedLaw> named, Optional<FittedClaims> data, Optional<Fit> fit, boolean chosen) {}

  /** With its parameters in the family's order, and a policy limit that may be infinite. */
  public record NamedLaw(Family family, List<Double> parameters, double limit) {}

  public Optional<FittedClaims> data() {
    return origin.data;
  }

  /** Whether its law rests on past claims, which another history would have given otherwise. */
  boolean isSample() {
    return data().filter(claims -> !claims.isModelled()).isPresent();
  }

  /** Whether its amounts are the totals of past events, some of which have several claims. */
  public boolean sumsClaims() {
    return isSample() && data().orElseThrow().experience().mostClaimsInEvent(0) > 1;
  }

  public Optional<Fit> fit() {
    return origin.fit;
  }

  /** Fitted to a bootstrap sample, with an intensity drawn within its error. A named law stays. */
  LineModel refit(long seed, int number) {
    if (!isSample()) {
      return this;
    }
    FittedClaims claims = data().get();
    Severity law =
        fit()
            .map(first -> claims.totals().refit(first.family(), seed, number))
            .orElseGet(() -> resampled(claims.experience().paid(), seed, number));
    return new LineModel(law, Estimate.exact(redrawnIntensity(seed, number)), dispersion, origin);
  }

  private static Severity resampled(double[] paid, long seed, int number) {
    var random = RandomStreams.bootstrap(seed, number);
    DoubleStream drawn = DoubleStream.generate(() -> paid[random.nextInt(paid.length)]);
    return Severity.empirical(drawn.limit(paid.length).toArray());
  }

  /** Lognormal, so that it stays positive. */
  double redrawnIntensity(long seed, int number) {
    if (intensity.error() == 0) {
      return intensity.value();
    }
    var normal =
        ZigguratSampler.NormalizedGaussian.of(RandomStreams.MARKETS.stream(seed, -1L - number));
    return intensity.value() * Math.exp(normal.sample() * intensity.error() / intensity.value());
  }

  LineModel with(Severity other) {
    return new LineModel(other, intensity, dispersion, origin);
  }

  public Frequency count(boolean poisson) {
    return new Frequency(intensity.value(), poisson ? 1 : dispersion);
  }

  public boolean usesMeasuredDispersion() {
    return measuredDispersion().stream().anyMatch(measured -> measured == dispersion);
  }

  /** What the dates show, if they reject Poisson. */
  OptionalDouble measuredDispersion() {
    return data().map(LineModel::measuredDispersion).orElse(OptionalDouble.empty());
  }

  static OptionalDouble measuredDispersion(FittedClaims data) {
    return data.counts().filter(Counts::overdispersed).stream()
        .mapToDouble(Counts::dispersion)
        .findFirst();
  }

  /** Poisson, and also negative binomial if the scenario or the dates call for it. */
  public List<Frequency> plausibleCounts() {
    return DoubleStream.of(1, dispersion > 1 ? dispersion : measuredDispersion().orElse(1))
        .distinct()
        .mapToObj(each -> new Frequency(intensity.value(), each))
        .toList();
  }
}
