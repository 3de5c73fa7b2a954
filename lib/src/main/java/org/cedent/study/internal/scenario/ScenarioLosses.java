package org.cedent.study.internal.scenario;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cedent.claims.LossModel;
import org.cedent.files.internal.Fields;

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

  static ScenarioLosses read(Fields root, Path folder, long seed) throws IOException {
    Optional<Attritional> attritional =
        Optional.of(root.tableOrEmpty("attritional").allowing("mean", "cv"))
            .filter(table -> !table.json().isEmpty())
            .map(table -> new Attritional(table.positive("mean"), table.nonNegative("cv")));
    double inflation = root.tableOrEmpty("claims").number("inflation", 0);
    return new ScenarioLosses(source(root, folder, seed), inflation, attritional);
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
