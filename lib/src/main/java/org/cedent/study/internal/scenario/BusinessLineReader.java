package org.cedent.study.internal.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cedent.claims.Severity;
import org.cedent.claims.file.ClaimsFile;
import org.cedent.claims.file.ClaimsReader;
import org.cedent.claims.file.ReadOptions;
import org.cedent.claims.fit.Family;
import org.cedent.claims.fit.Fit;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import org.cedent.study.internal.history.FittedClaims;
import org.cedent.study.internal.history.FittedLaws;
import org.cedent.treaty.Treaty;

/** Reads a scenario's [claims] or one of its [[lines]], and fits the file that it may name. */
final class BusinessLineReader {
  /** As a law: the observed amounts themselves. */
  static final String EMPIRICAL = "empirical";

  /** Far above that of any real book, so a larger one is a mistake. */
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
          "skip_bad_rows",
          "claim_column",
          "rows",
          "event_column",
          "rate_column",
          "year_column",
          "years",
          "where",
          "add_columns");

  private BusinessLineReader() {}

  /** The table may also have the caller's keys. */
  static LineModel read(Fields table, List<String> callersKeys, Path folder) throws IOException {
    if (table.has("file")) {
      allow(table, callersKeys, FILE_KEYS.stream());
      return fitted(table, folder);
    }
    if (!table.has("law")) {
      // A misspelt key is the likelier cause, so that is named first.
      Stream<String> parameters =
          Stream.of(Family.values()).flatMap(law -> law.parameters().stream());
      allow(table, callersKeys, Stream.concat(FILE_KEYS.stream(), parameters));
      throw new IllegalArgumentException("[" + table.name() + "] needs a law or a file");
    }
    Family family = table.choice("law", List.of(Family.values()));
    allow(table, callersKeys, Stream.concat(family.parameters().stream(), Stream.of("file")));
    return named(table, family);
  }

  /** The law that a table names for its file, or an empty text. */
  static String lawName(Fields table) {
    List<String> laws =
        Stream.concat(Stream.of(Family.values()).map(Family::toString), Stream.of(EMPIRICAL))
            .toList();
    return table.has("law") ? table.choice("law", laws) : "";
  }

  /** The fit that a table asks for, or else the best. Not for the observed amounts. */
  static Fit fit(Fields table, FittedLaws laws) {
    return table.has("law") ? laws.of(table.choice("law", List.of(Family.values()))) : laws.best();
  }

  private static void allow(Fields table, List<String> callersKeys, Stream<String> ownKeys) {
    Stream<String> shared = Stream.concat(COMMON_KEYS.stream(), callersKeys.stream());
    table.allowing(Stream.concat(shared, ownKeys).distinct().toList());
  }

  private static LineModel named(Fields table, Family family) {
    double[] parameters = family.parameters().stream().mapToDouble(table::number).toArray();
    Severity law = family.law(parameters);
    double limit = table.number("limit", Double.POSITIVE_INFINITY);
    Require.that(limit > 0, table.name() + ".limit", "positive", limit);
    var named = new LineModel.NamedLaw(family, Arrays.stream(parameters).boxed().toList(), limit);
    return new LineModel(
        Treaty.EXCESS_OF_LOSS.retained(law, limit),
        Estimate.exact(intensity(table)),
        dispersion(table, 1),
        new LineModel.Origin(Optional.of(named), Optional.empty(), Optional.empty(), false));
  }

  /** Of several columns this is the model of their totals as observed, which gives the counts. */
  private static LineModel fitted(Fields table, Path folder) throws IOException {
    String lawName = lawName(table);
    FittedClaims data = fitFile(table, folder);
    Estimate intensity = intensity(table, data);
    double dispersion = dispersion(table, LineModel.measuredDispersion(data).orElse(1));
    if (data.isModelled() && !List.of("", EMPIRICAL).contains(lawName)) {
      throw new IllegalArgumentException(
          "a catastrophe model's table is used as it stands, so "
              + table.name()
              + ".law does not apply");
    }
    boolean observed = lawName.equals(EMPIRICAL) || !data.byLine().isEmpty() || data.isModelled();
    Optional<Fit> fit = observed ? Optional.empty() : Optional.of(fit(table, data.totals()));
    Severity law = fit.map(data.totals()::paid).orElseGet(data.experience()::observedLaw);
    var origin = new LineModel.Origin(Optional.empty(), Optional.of(data), fit, lawName.isEmpty());
    return new LineModel(law, intensity, dispersion, origin);
  }

  private static ClaimsFile file(Fields table, Path folder) throws IOException {
    var options =
        new ReadOptions(
            table.text("column", ""),
            table.text("date_column", ""),
            table.text("limit_column", ""),
            table.text("decimal", ""),
            table.text("date_order", ""),
            table.text("sheet", ""),
            table.text("encoding", ""),
            table.flag("skip_bad_rows", false));
    Path given = Path.of(table.text("file"));
    Path beside = folder.resolve(given);
    ClaimsReader reader =
        ClaimsFile.reader(Files.exists(beside) || !Files.exists(given) ? beside : given)
            .options(options)
            .thresholdColumn(table.text("threshold_column", ""))
            .claimColumn(table.text("claim_column", ""))
            .rows(table.text("rows", ""))
            .eventColumn(table.text("event_column", ""))
            .rateColumn(table.text("rate_column", ""))
            .yearColumn(table.text("year_column", ""));
    table.ifPresent("columns", key -> reader.columns(table.texts(key)));
    table.ifPresent("add_columns", key -> reader.addColumns(table.texts(key)));
    table.ifPresent("years", key -> reader.years(table.integer(key)));
    Fields where = table.tableOrEmpty("where");
    where
        .json()
        .fieldNames()
        .forEachRemaining(
            column -> where.oneOrMoreTexts(column).forEach(value -> reader.where(column, value)));
    return reader.read();
  }

  private static FittedClaims fitFile(Fields table, Path folder) throws IOException {
    var known = new FittedClaims.Builder(file(table, folder));
    known.threshold(table.number("threshold", 0));
    known.limit(table.number("limit", Double.POSITIVE_INFINITY));
    table.ifPresent("splice", key -> known.splice(table.positive(key)));
    table.ifPresent("trend", key -> known.trend(table.number(key)));
    table.ifPresent("as_of", key -> known.asOf(table.integer(key)));
    table.ifPresent("from", key -> known.from(table.text(key)));
    table.ifPresent("to", key -> known.to(table.text(key)));
    return known.build();
  }

  private static Estimate intensity(Fields table, FittedClaims data) {
    if (table.has("intensity")) {
      return Estimate.exact(intensity(table));
    }
    if (data.counts().isEmpty()) {
      String why = data.file().whyNoDates().map(sentence -> ". " + sentence).orElse("");
      throw new IllegalArgumentException(
          "no dates were read from the claims file; give %s.date_column, %s.intensity, or from and to%s"
              .formatted(table.name(), table.name(), why));
    }
    return data.counts().get().intensity();
  }

  /** One of several lines may have none, if events hit it. */
  private static double intensity(Fields table) {
    return table.name().equals("claims")
        ? table.positive("intensity")
        : table.nonNegative("intensity");
  }

  private static double dispersion(Fields table, double absent) {
    double dispersion = table.number("dispersion", absent);
    String name =
        table.has("dispersion")
            ? table.name() + ".dispersion"
            : "the dispersion of the file's counts";
    Require.between(name, dispersion, 1, MAX_DISPERSION);
    return dispersion;
  }
}
