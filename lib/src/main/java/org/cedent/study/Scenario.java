package org.cedent.study;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.files.internal.Encoding;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Require;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Layer;
import org.cedent.treaty.ReinstatedLayer;
import org.cedent.treaty.Reinsurance;

/**
 * An insurer, its claims, the cover on offer and an objective, from a TOML file: see
 * docs/scenarios.md.
 */
public final class Scenario {
  private static final int VERSION = 1;
  private static final int MAX_BYTES = 1 << 20;

  final long seed;
  final int refits;
  final Objective objective;
  final TreatyKind treaty;

  /** The reinsurer's loading and bounds, as typed. */
  final Reinsurance terms;

  /** The insurer's. */
  final double loading;

  final Optional<AnnualCover> programme;
  final ClaimsModel claims;

  private final Problem problem;

  /** The claims file comes last, so that a mistake elsewhere is found at once. */
  private Scenario(Fields root, Path folder) throws IOException {
    if (root.number("version", VERSION) != VERSION) {
      throw new IllegalArgumentException(
          "format version "
              + Amount.text(root.number("version"))
              + " is unknown; this release reads version "
              + VERSION);
    }
    root.allowing(
        "version",
        "seed",
        "refits",
        "claims",
        "insurer",
        "reinsurance",
        "fluctuation",
        "objective",
        "assets",
        "programme");
    seed = root.has("seed") ? root.whole("seed", Long.MIN_VALUE, Long.MAX_VALUE) : 1;
    refits = root.has("refits") ? (int) root.whole("refits", 0, 1000) : 20;
    objective = root.table("objective").choice("kind", List.of(Objective.values()));
    Problem.Builder stated = objective.read(root);
    Fields reinsurance =
        root.table("reinsurance").allowing("treaty", "loading", "min_retention", "max_retention");
    treaty = reinsurance.choice("treaty", List.of(TreatyKind.values()));
    terms = treaty.read(reinsurance);
    if (!objective.treaties().contains(treaty)) {
      throw new IllegalArgumentException(
          "the objective "
              + objective
              + " takes the treaties "
              + objective.treaties()
              + "; "
              + treaty
              + " goes with "
              + Arrays.stream(Objective.values())
                  .filter(other -> other.treaties().contains(treaty))
                  .toList());
    }
    programme =
        root.has("programme") ? Optional.of(programme(root.table("programme"))) : Optional.empty();
    Fields insurer = root.table("insurer").allowing("capital", "loading");
    stated.capital(insurer.nonNegative("capital"));
    loading = insurer.number("loading");
    Require.that(
        loading > -1 && Double.isFinite(loading),
        "insurer.loading",
        "finite and above -1",
        loading);
    double inflation = root.table("claims").number("inflation", 0);
    claims = ClaimsModel.read(root.table("claims"), folder);
    problem =
        complete(
            stated,
            losses(claims.intensity().value(), claims.severity()).inflating(inflation),
            loading,
            terms.loading());
  }

  /**
   * Reads a scenario, and fits its claims file if it names one.
   *
   * @throws IOException naming the file and the cause
   */
  public static Scenario read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new NoSuchFileException(file.toString(), null, "no such scenario file");
    }
    if (Files.size(file) > MAX_BYTES) {
      throw new IOException(file + " is larger than a scenario can be (1 MB)");
    }
    try {
      return parse(Encoding.read(file), file.resolveSibling(""));
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  /**
   * The same from text. A claims file is looked for in the folder, then in the working directory.
   */
  public static Scenario parse(String toml, Path folder) throws IOException {
    try {
      return new Scenario(new Fields("", new TomlMapper().readTree(toml)), folder);
    } catch (JacksonException e) {
      String place = e.getLocation() == null ? "" : " near line " + e.getLocation().getLineNr();
      throw new IllegalArgumentException(
          "not valid TOML" + place + ": " + e.getOriginalMessage(), e);
    }
  }

  /** What it asks for, for any solver and the judge. */
  public Problem problem() {
    return problem;
  }

  /** The methods that fit its objective and treaty, the most accurate first. */
  public List<String> methods() {
    return objective.methods(treaty);
  }

  /** The method of that name, or the default for an empty one. Refuses one that does not fit. */
  public String method(String name) {
    if (!name.isEmpty() && !methods().contains(name)) {
      throw new NoSolutionException(
          NoSolutionException.Reason.UNSUPPORTED,
          "the method \""
              + name
              + "\" does not fit the objective "
              + objective
              + " with the treaty "
              + treaty
              + "; these do: "
              + String.join(", ", methods()));
    }
    return name.isEmpty() ? methods().get(0) : name;
  }

  /** The claims file that it read, if any. */
  public Optional<Path> claimsFile() {
    return claims.portfolio().map(data -> data.file().path());
  }

  /** The same problem with other claims. */
  Problem with(double intensity, Severity severity) {
    return with(intensity, severity, loading, terms.loading());
  }

  /** The same problem with other claims and loadings. */
  Problem with(
      double intensity, Severity severity, double insurerLoading, double reinsurerLoading) {
    LossModel losses = losses(intensity, severity).inflating(problem.losses().inflation());
    return complete(problem.toBuilder(), losses, insurerLoading, reinsurerLoading);
  }

  /** Continuous time knows only Poisson counts. */
  private LossModel losses(double intensity, Severity severity) {
    double dispersion = objective == Objective.DISCOUNTED_PENALTY ? 1 : claims.dispersion();
    return LossModel.compound(new Frequency(intensity, dispersion), severity);
  }

  private Problem complete(
      Problem.Builder stated, LossModel losses, double insurerLoading, double reinsurerLoading) {
    double min = terms.minRetention();
    if (objective == Objective.TERMINAL_RUIN) {
      // Below this, cover costs more than the whole premium.
      double breakEven = 1 - (1 + insurerLoading) / (1 + reinsurerLoading) + 1e-12;
      double lowest = Math.max(min > 0 ? min : 0.01, breakEven);
      min = lowest < terms.maxRetention() ? lowest : min;
    }
    var cover =
        new Reinsurance(
            terms.treaty(), terms.principle(), reinsurerLoading, min, terms.maxRetention());
    return stated
        .losses(losses)
        .loading(insurerLoading)
        .offer(treaty.offer(cover, losses.severity()))
        .build();
  }

  private static AnnualCover programme(Fields section) {
    section.allowing("quota_share", "layers", "stop_loss");
    List<ReinstatedLayer> layers =
        section.tables("layers").stream()
            .map(
                layer ->
                    layer.allowing("limit", "attachment", "reinstatements", "reinstatement_rate"))
            .map(
                layer ->
                    new ReinstatedLayer(
                        layer.positive("limit"),
                        layer.nonNegative("attachment"),
                        layer.has("reinstatements")
                            ? (int) layer.whole("reinstatements", 0, Integer.MAX_VALUE)
                            : Integer.MAX_VALUE,
                        layer.number("reinstatement_rate", 0)))
            .toList();
    Optional<Layer> stopLoss =
        Optional.of("stop_loss")
            .filter(section::has)
            .map(key -> section.table(key).allowing("limit", "attachment"))
            .map(
                band ->
                    new Layer(
                        band.nonNegative("attachment"),
                        band.number("attachment")
                            + (band.has("limit")
                                ? band.positive("limit")
                                : Double.POSITIVE_INFINITY),
                        0));
    return new AnnualCover(section.number("quota_share", 0), layers, stopLoss);
  }
}
