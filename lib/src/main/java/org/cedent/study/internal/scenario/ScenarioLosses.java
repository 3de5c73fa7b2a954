package org.cedent.study.internal.scenario;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cedent.claims.LossModel;
import org.cedent.files.internal.Fields;
import org.cedent.study.internal.Phrases;

/** A scenario's losses: its lines, with the attritional claims and the inflation of all of them. */
public final class ScenarioLosses {
  /** A year's total, by its mean and its coefficient of variation. */
  private record Attritional(double mean, double variation) {}

  private final LossModelSource source;
  private final double inflation;
  private final Optional<Attritional> attritional;

  private ScenarioLosses(
      LossModelSource source, double inflation, Optional<Attritional> attritional) {
    this.source = source;
    this.inflation = inflation;
    this.attritional = attritional;
  }

  /**
   * The layers per claim are those of the quotes and the programme, each with the lines that it
   * names.
   */
  static ScenarioLosses read(
      Fields root, Path folder, long seed, List<StatedProgramme.Part> perClaim) throws IOException {
    Optional<Attritional> attritional =
        Optional.of(root.tableOrEmpty("attritional").allowing("mean", "cv"))
            .filter(table -> !table.json().isEmpty())
            .map(table -> new Attritional(table.positive("mean"), table.nonNegative("cv")));
    double inflation = root.tableOrEmpty("claims").number("inflation", 0);
    return new ScenarioLosses(
        withClaimsOfEvents(source(root, folder, seed), perClaim), inflation, attritional);
  }

  /** A layer per claim must not take an event's total for one claim. */
  private static LossModelSource withClaimsOfEvents(
      LossModelSource source, List<StatedProgramme.Part> perClaim) {
    for (Map.Entry<String, LineModel> line : source.models().entrySet()) {
      String name = line.getKey();
      OptionalDouble lowest =
          perClaim.stream()
              .filter(
                  layer ->
                      name.isEmpty() || layer.lines().isEmpty() || layer.lines().contains(name))
              .mapToDouble(layer -> layer.terms().attachment())
              .min();
      if (lowest.isPresent() && line.getValue().sumsClaims()) {
        if (name.isEmpty() && source.columns().isEmpty()) {
          return new EventsOfClaims(line.getValue(), lowest.getAsDouble());
        }
        throw new IllegalArgumentException(
            Phrases.aboutLine(name)
                + "the claims are summed by event, which a layer per claim would take for one claim. Give that layer basis = \"event\" or other lines, or read the file as one column of [claims]");
      }
    }
    return source;
  }

  /** Reads [claims], or [[lines]] and [[events]]. */
  private static LossModelSource source(Fields root, Path folder, long seed) throws IOException {
    if (root.has("claims") == root.has("lines")) {
      throw new IllegalArgumentException(
          "a scenario needs either a table [claims] or tables [[lines]]");
    }
    if (root.has("lines")) {
      return SeparateLines.read(root, folder);
    }
    if (root.has("events")) {
      throw new IllegalArgumentException("[[events]] need [[lines]] instead of [claims]");
    }
    Fields claims = root.table("claims");
    boolean several = claims.has("columns") && claims.texts("columns").size() > 1;
    if (!several && (claims.has("dependence") || claims.has("columns"))) {
      throw new IllegalArgumentException(
          "claims.columns must name two or more columns, and claims.dependence needs them");
    }
    List<String> ownKeys =
        claims.has("file")
            ? List.of("inflation", "inflation_priced", "columns", "dependence")
            : List.of("inflation", "inflation_priced");
    LineModel model = BusinessLineReader.read(claims, ownKeys, folder);
    return several
        ? new LinesInOneFile(claims, model, seed)
        : new SeparateLines(List.of(), List.of(model), List.of());
  }

  public LossModelSource source() {
    return source;
  }

  public LossModel asStated() {
    return completed(source.losses(/* poisson= */ false));
  }

  public LossModel withPoissonCounts() {
    return completed(source.losses(/* poisson= */ true));
  }

  /** Any losses of the source's lines, with the attritional claims and the inflation. */
  public LossModel completed(LossModel lines) {
    LossModel inflated = lines.inflating(inflation);
    return attritional
        .map(total -> inflated.withAttritional(total.mean, total.variation))
        .orElse(inflated);
  }
}
