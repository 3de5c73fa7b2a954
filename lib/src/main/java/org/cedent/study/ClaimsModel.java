package org.cedent.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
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
import org.cedent.numerics.internal.RandomStreams;

/** The [claims] of a scenario: a named law, or a file and the law fitted to it. */
record ClaimsModel(
    Severity severity,
    Estimate intensity,
    String description,
    Optional<Portfolio> portfolio,
    Optional<Fit> fit) {
  private static final String EMPIRICAL = "empirical";
  private static final List<String> COMMON_KEYS = List.of("law", "intensity", "inflation");
  private static final List<String> FILE_KEYS =
      List.of(
          "file",
          "column",
          "date_column",
          "limit_column",
          "threshold",
          "limit",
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
    return new ClaimsModel(
        family.law(family.parameters().stream().mapToDouble(claims::number).toArray()),
        Estimate.exact(claims.positive("intensity")),
        "the " + family + " law with " + parameters,
        Optional.empty(),
        Optional.empty());
  }

  /**
   * The book under the same kind of law fitted to resampled claims, and an intensity within its
   * error.
   */
  Book refit(Book book, long seed, int number) {
    Portfolio data = portfolio.orElseThrow();
    Losses sample = data.losses().resample(seed, number);
    Severity law =
        fit.map(first -> data.paid(Fit.of(first.family(), sample, data.splice()).severity()))
            .orElseGet(() -> Severity.empirical(sample.amounts()));
    double shock =
        ZigguratSampler.NormalizedGaussian.of(RandomStreams.MARKETS.stream(seed, -1L - number))
            .sample();
    return book.withClaims(
        intensity.value() * Math.exp(shock * intensity.error() / intensity.value()), law);
  }

  /** Reasons to doubt the fitted law. */
  List<String> warnings() {
    List<String> text = new ArrayList<>();
    if (fit.isPresent() && !fit.get().proper()) {
      text.add("Caution: the fit has no proper maximum, so its tail is doubtful.");
    }
    if (fit.isPresent() && !portfolio.orElseThrow().explainsLargest(fit.get())) {
      text.add(
          "Caution: the fitted law would hardly ever produce the largest claim in the file, so it understates ruin and the need for cover.");
    }
    return text;
  }

  /** Poisson, and also negative binomial if the dates call for it. */
  List<Frequency> frequencies() {
    Stream<Double> dispersions =
        portfolio
            .flatMap(Portfolio::counts)
            .filter(Counts::overdispersed)
            .map(Counts::dispersion)
            .stream();
    return Stream.concat(Stream.of(1.0), dispersions)
        .map(dispersion -> new Frequency(intensity.value(), dispersion))
        .toList();
  }

  private static List<String> keys(List<String> own) {
    return Stream.concat(COMMON_KEYS.stream(), own.stream()).distinct().toList();
  }

  private static ClaimsModel fitted(Fields claims, Path folder) throws IOException {
    List<String> laws =
        Stream.concat(Arrays.stream(Family.values()).map(Family::toString), Stream.of(EMPIRICAL))
            .toList();
    String law = claims.has("law") ? claims.choice("law", laws) : "";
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
    var data =
        new Portfolio(
            ClaimsFile.read(Files.exists(beside) || !Files.exists(given) ? beside : given, options),
            claims.number("threshold", 0),
            claims.number("limit", Double.POSITIVE_INFINITY),
            claims.has("splice")
                ? OptionalDouble.of(claims.positive("splice"))
                : OptionalDouble.empty());
    Estimate intensity =
        claims.has("intensity")
            ? Estimate.exact(claims.positive("intensity"))
            : data.counts()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "no dates were read from the claims file; give claims.date_column or claims.intensity"))
                .intensity();
    if (law.equals(EMPIRICAL)) {
      return new ClaimsModel(
          Severity.empirical(data.losses().amounts()),
          intensity,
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
        data.paid(fit.severity()), intensity, description, Optional.of(data), Optional.of(fit));
  }
}
