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
import java.util.function.Function;
import org.cedent.files.internal.Encoding;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Amount;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Layer;
import org.cedent.treaty.ReinstatedLayer;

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
  final Function<Book, Problem> problem;
  final Optional<AnnualCover> programme;
  final ClaimsModel claims;
  final Book book;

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
    problem = objective.read(root, seed);
    Cover cover = Cover.read(root.table("reinsurance"));
    if (!objective.treaties().contains(cover.kind())) {
      throw new IllegalArgumentException(
          "the objective "
              + objective
              + " takes the treaties "
              + objective.treaties()
              + "; "
              + cover.kind()
              + " goes with "
              + Arrays.stream(Objective.values())
                  .filter(other -> other.treaties().contains(cover.kind()))
                  .toList());
    }
    programme =
        root.has("programme") ? Optional.of(programme(root.table("programme"))) : Optional.empty();
    Fields insurer = root.table("insurer").allowing("capital", "loading");
    double capital = insurer.nonNegative("capital");
    double loading = insurer.nonNegative("loading");
    claims = ClaimsModel.read(root.table("claims"), folder);
    book = new Book(capital, loading, claims.intensity().value(), claims.severity(), cover);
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

  /** The methods that fit its objective and treaty, the most accurate first. */
  public List<String> methods() {
    return objective.methods(book.cover().kind());
  }

  /** The method of that name, or the default for an empty one. Refuses one that does not fit. */
  public String method(String name) {
    if (!name.isEmpty() && !methods().contains(name)) {
      throw new IllegalArgumentException(
          "the method \""
              + name
              + "\" does not fit the objective "
              + objective
              + " with the treaty "
              + book.cover().kind()
              + "; these do: "
              + String.join(", ", methods()));
    }
    return name.isEmpty() ? methods().get(0) : name;
  }

  /** The claims file that it read, if any. */
  public Optional<Path> claimsFile() {
    return claims.portfolio().map(data -> data.file().path());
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
