package org.cedent.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.claims.file.ReadOptions;
import org.cedent.claims.fit.Counts;
import org.cedent.claims.fit.Family;
import org.cedent.claims.fit.Fit;
import org.cedent.claims.fit.Losses;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Treaty;

/**
 * The [claims] of a scenario: a named law, or a file and the law fitted to it.
 *
 * @param dispersion as given, or else as measured if the dates reject Poisson, or else 1
 */
record ClaimsModel(
    Severity severity,
    Estimate intensity,
    double dispersion,
    String description,
    Optional<Portfolio> portfolio,
    Optional<Fit> fit) {
  private static final String EMPIRICAL = "empirical";
  private static final List<String> COMMON_KEYS =
      List.of("law", "intensity", "dispersion", "limit", "inflation", "inflation_priced");
  private static final double MAX_DISPERSION = 10_000;
  private static final List<String> FILE_KEYS =
      List.of(
          "file",
          "column",
          "date_column",
          "limit_column",
          "threshold",
          "splice",
          "decimal",
          "date_order",
          "sheet",
          "encoding",
          "skip_bad_rows");

  static ClaimsModel read(Fields claims, Path folder) throws IOException {
    if (claims.has("file")) {
      return fitted(claims.allowing(keys(FILE_KEYS)), folder);
    }
    if (!claims.has("law")) {
      claims.allowing(
          keys(
              Stream.concat(
                      FILE_KEYS.stream(),
                      Arrays.stream(Family.values())
                          .flatMap(family -> family.parameters().stream()))
                  .toList()));
      throw new IllegalArgumentException("[claims] needs a law or a file");
    }
    Family family = claims.choice("law", List.of(Family.values()));
    claims.allowing(keys(Stream.concat(family.parameters().stream(), Stream.of("file")).toList()));
    String parameters =
        family.parameters().stream()
            .map(name -> name + " " + claims.number(name))
            .collect(Collectors.joining(", "));
    Severity law = family.law(family.parameters().stream().mapToDouble(claims::number).toArray());
    double limit = claims.number("limit", Double.POSITIVE_INFINITY);
    Require.that(limit > 0, "claims.limit", "positive", limit);
    return new ClaimsModel(
        Treaty.EXCESS_OF_LOSS.retained(law, limit),
        Estimate.exact(claims.positive("intensity")),
        dispersion(claims, 1),
        "the "
            + family
            + " law with "
            + parameters
            + (Double.isFinite(limit) ? ", up to a limit of " + Amount.text(limit, 9) : ""),
        Optional.empty(),
        Optional.empty());
  }

  /** The same kind of law, fitted to resampled claims. */
  Severity refit(long seed, int number) {
    Portfolio data = portfolio.orElseThrow();
    Losses sample = data.losses().resample(seed, number);
    return fit.map(first -> data.paid(Fit.of(first.family(), sample, data.splice()).severity()))
        .orElseGet(() -> Severity.empirical(sample.amounts()));
  }

  /** An intensity drawn within its error. */
  double redrawIntensity(long seed, int number) {
    var normal =
        ZigguratSampler.NormalizedGaussian.of(RandomStreams.MARKETS.stream(seed, -1L - number));
    return intensity.value() * Math.exp(normal.sample() * intensity.error() / intensity.value());
  }

  boolean usesMeasuredDispersion() {
    return measuredDispersion().stream().anyMatch(measured -> measured == dispersion);
  }

  /** What the dates show, if they reject Poisson. */
  OptionalDouble measuredDispersion() {
    return measuredDispersion(portfolio);
  }

  /** Poisson, and also negative binomial if the scenario or the dates call for it. */
  List<Frequency> frequencies() {
    return DoubleStream.of(1, dispersion > 1 ? dispersion : measuredDispersion().orElse(1))
        .distinct()
        .mapToObj(each -> new Frequency(intensity.value(), each))
        .toList();
  }

  private static OptionalDouble measuredDispersion(Optional<Portfolio> data) {
    return data.flatMap(Portfolio::counts).filter(Counts::overdispersed).stream()
        .mapToDouble(Counts::dispersion)
        .findFirst();
  }

  private static double dispersion(Fields claims, double absent) {
    double dispersion = claims.number("dispersion", absent);
    Require.between(
        claims.has("dispersion") ? "claims.dispersion" : "the dispersion of the file's counts",
        dispersion,
        1,
        MAX_DISPERSION);
    return dispersion;
  }

  private static List<String> keys(List<String> own) {
    return Stream.concat(COMMON_KEYS.stream(), own.stream()).distinct().toList();
  }

  private static Portfolio portfolio(Fields claims, Path folder) throws IOException {
    var options =
        new ReadOptions(
            claims.text("column", ""),
            claims.text("date_column", ""),
            claims.text("limit_column", ""),
            claims.text("decimal", ""),
            claims.text("date_order", ""),
            claims.text("sheet", ""),
            claims.text("encoding", ""),
            claims.flag("skip_bad_rows", false));
    Path given = Path.of(claims.text("file"));
    Path beside = folder.resolve(given);
    return new Portfolio(
        ClaimsFile.read(Files.exists(beside) || !Files.exists(given) ? beside : given, options),
        claims.number("threshold", 0),
        claims.number("limit", Double.POSITIVE_INFINITY),
        claims.has("splice")
            ? OptionalDouble.of(claims.positive("splice"))
            : OptionalDouble.empty());
  }

  private static ClaimsModel fitted(Fields claims, Path folder) throws IOException {
    List<String> laws =
        Stream.concat(Arrays.stream(Family.values()).map(Family::toString), Stream.of(EMPIRICAL))
            .toList();
    String law = claims.has("law") ? claims.choice("law", laws) : "";
    Portfolio data = portfolio(claims, folder);
    Estimate intensity =
        claims.has("intensity")
            ? Estimate.exact(claims.positive("intensity"))
            : data.counts()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "no dates were read from the claims file; give claims.date_column or claims.intensity"))
                .intensity();
    double dispersion = dispersion(claims, measuredDispersion(Optional.of(data)).orElse(1));
    if (law.equals(EMPIRICAL)) {
      return new ClaimsModel(
          Severity.empirical(data.losses().amounts()),
          intensity,
          dispersion,
          "the observed amounts, so none is larger than the largest so far",
          Optional.of(data),
          Optional.empty());
    }
    Fit fit =
        law.isEmpty()
            ? data.best()
            : Fit.of(claims.choice("law", List.of(Family.values())), data.losses(), data.splice());
    String description =
        "the fitted "
            + fit.family()
            + " law"
            + (law.isEmpty() ? ", chosen by AIC and its tail," : "")
            + " with "
            + fit.describe();
    return new ClaimsModel(
        data.paid(fit.severity()),
        intensity,
        dispersion,
        description,
        Optional.of(data),
        Optional.of(fit));
  }
}
