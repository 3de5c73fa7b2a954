package org.cedent.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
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
import org.cedent.files.internal.Fields;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.Treaty;

/**
 * A scenario's [claims], or one of its [[lines]]: a named law, or a file and the law fitted to it.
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
  static final String EMPIRICAL = "empirical";
  private static final double MAX_DISPERSION = 10_000;
  private static final List<String> COMMON_KEYS =
      List.of("law", "intensity", "dispersion", "limit");
  private static final List<String> FILE_KEYS =
      List.of(
          "file",
          "column",
          "date_column",
          "limit_column",
          "threshold",
          "threshold_column",
          "splice",
          "trend",
          "as_of",
          "from",
          "to",
          "decimal",
          "date_order",
          "sheet",
          "encoding",
          "skip_bad_rows");

  /** The table may have other keys too, which the caller reads. */
  static ClaimsModel read(Fields claims, List<String> otherKeys, Path folder) throws IOException {
    Function<Stream<String>, List<String>> keys =
        own ->
            Stream.of(COMMON_KEYS.stream(), otherKeys.stream(), own)
                .flatMap(some -> some)
                .distinct()
                .toList();
    if (claims.has("file")) {
      return fitted(claims.allowing(keys.apply(FILE_KEYS.stream())), folder);
    }
    if (!claims.has("law")) {
      claims.allowing(
          keys.apply(
              Stream.concat(
                  FILE_KEYS.stream(),
                  Stream.of(Family.values()).flatMap(family -> family.parameters().stream()))));
      throw new IllegalArgumentException("[" + claims.name() + "] needs a law or a file");
    }
    Family family = claims.choice("law", List.of(Family.values()));
    claims.allowing(keys.apply(Stream.concat(family.parameters().stream(), Stream.of("file"))));
    String parameters =
        family.parameters().stream()
            .map(name -> name + " " + claims.number(name))
            .collect(Collectors.joining(", "));
    Severity law = family.law(family.parameters().stream().mapToDouble(claims::number).toArray());
    double limit = claims.number("limit", Double.POSITIVE_INFINITY);
    Require.that(limit > 0, claims.name() + ".limit", "positive", limit);
    return new ClaimsModel(
        Treaty.EXCESS_OF_LOSS.retained(law, limit),
        Estimate.exact(intensity(claims)),
        dispersion(claims, 1),
        "the "
            + family
            + " law with "
            + parameters
            + (Double.isFinite(limit) ? ", up to a limit of " + Amount.text(limit, 9) : ""),
        Optional.empty(),
        Optional.empty());
  }

  /**
   * With the law fitted to resampled claims, and an intensity drawn within its error. A named law
   * stays.
   */
  ClaimsModel refit(long seed, int number) {
    if (portfolio.isEmpty()) {
      return this;
    }
    Portfolio data = portfolio.get();
    Severity law =
        fit.map(first -> data.laws.refit(first.family(), seed, number))
            .orElseGet(() -> resampled(data, seed, number));
    return new ClaimsModel(
        law,
        Estimate.exact(redrawnIntensity(seed, number)),
        dispersion,
        description,
        portfolio,
        fit);
  }

  private static Severity resampled(Portfolio data, long seed, int number) {
    double[] paid = data.data.paid();
    var random = RandomStreams.VALIDATION.stream(seed, -2L - number);
    return Severity.empirical(
        DoubleStream.generate(() -> paid[random.nextInt(paid.length)])
            .limit(paid.length)
            .toArray());
  }

  double redrawnIntensity(long seed, int number) {
    var normal =
        ZigguratSampler.NormalizedGaussian.of(RandomStreams.MARKETS.stream(seed, -1L - number));
    return intensity.error() == 0
        ? intensity.value()
        : intensity.value() * Math.exp(normal.sample() * intensity.error() / intensity.value());
  }

  /** With another law. */
  ClaimsModel with(Severity other) {
    return new ClaimsModel(other, intensity, dispersion, description, portfolio, fit);
  }

  Frequency count(boolean poisson) {
    return new Frequency(intensity.value(), poisson ? 1 : dispersion);
  }

  /** How the claims come, as the end of a sentence. */
  String arrivals(boolean poisson) {
    String rate = Amount.text(intensity.value()) + " a year";
    return poisson || dispersion == 1
        ? "as a Poisson process, " + rate
        : "in negative binomial numbers, "
            + rate
            + ", with a variance of "
            + Amount.text(dispersion, 3)
            + " times the mean in every period";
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

  /** The law that a table names for its file, or an empty text. */
  static String law(Fields claims) {
    List<String> laws =
        Stream.concat(Stream.of(Family.values()).map(Family::toString), Stream.of(EMPIRICAL))
            .toList();
    return claims.has("law") ? claims.choice("law", laws) : "";
  }

  /** The fit that a table asks for, unless that is the observed amounts. */
  static Fit fit(Fields claims, Laws laws) {
    return claims.has("law")
        ? laws.of(claims.choice("law", List.of(Family.values())))
        : laws.best();
  }

  private static OptionalDouble measuredDispersion(Optional<Portfolio> data) {
    return data.flatMap(Portfolio::counts).filter(Counts::overdispersed).stream()
        .mapToDouble(Counts::dispersion)
        .findFirst();
  }

  /** Events alone may hit one of several lines. */
  private static double intensity(Fields claims) {
    return claims.name().equals("claims")
        ? claims.positive("intensity")
        : claims.nonNegative("intensity");
  }

  private static double dispersion(Fields claims, double absent) {
    double dispersion = claims.number("dispersion", absent);
    Require.between(
        claims.has("dispersion")
            ? claims.name() + ".dispersion"
            : "the dispersion of the file's counts",
        dispersion,
        1,
        MAX_DISPERSION);
    return dispersion;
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
    ClaimsFile file =
        ClaimsFile.read(
            Files.exists(beside) || !Files.exists(given) ? beside : given,
            options,
            claims.has("columns") ? claims.texts("columns") : List.of(),
            claims.text("threshold_column", ""));
    Portfolio.Builder portfolio =
        Portfolio.builder(file)
            .threshold(claims.number("threshold", 0))
            .limit(claims.number("limit", Double.POSITIVE_INFINITY));
    claims.ifPresent("splice", key -> portfolio.splice(claims.positive(key)));
    claims.ifPresent("trend", key -> portfolio.trend(claims.number(key)));
    claims.ifPresent("as_of", key -> portfolio.asOf(claims.integer(key)));
    claims.ifPresent("from", key -> portfolio.from(claims.text(key)));
    claims.ifPresent("to", key -> portfolio.to(claims.text(key)));
    return portfolio.build();
  }

  /** Of several columns this is the model of their totals as observed, which gives the counts. */
  private static ClaimsModel fitted(Fields claims, Path folder) throws IOException {
    String law = law(claims);
    Portfolio data = portfolio(claims, folder);
    if (!claims.has("intensity") && data.counts().isEmpty()) {
      throw new IllegalArgumentException(
          "no dates were read from the claims file; give "
              + claims.name()
              + ".date_column, "
              + claims.name()
              + ".intensity, or from and to"
              + data.file().cautions().stream()
                  .filter(text -> text.contains("ates"))
                  .map(text -> ". " + text)
                  .collect(Collectors.joining()));
    }
    Estimate intensity =
        claims.has("intensity")
            ? Estimate.exact(intensity(claims))
            : data.counts().orElseThrow().intensity();
    double dispersion = dispersion(claims, measuredDispersion(Optional.of(data)).orElse(1));
    if (law.equals(EMPIRICAL) || !data.byLine.isEmpty()) {
      return new ClaimsModel(
          Severity.empirical(data.data.paid()),
          intensity,
          dispersion,
          "the observed amounts, so none is larger than the largest so far",
          Optional.of(data),
          Optional.empty());
    }
    Fit fit = fit(claims, data.laws);
    String description =
        "the fitted "
            + fit.family()
            + " law"
            + (law.isEmpty() ? ", chosen by AIC and its tail," : "")
            + " with "
            + fit.describe();
    return new ClaimsModel(
        data.laws.paid(fit),
        intensity,
        dispersion,
        description,
        Optional.of(data),
        Optional.of(fit));
  }
}
