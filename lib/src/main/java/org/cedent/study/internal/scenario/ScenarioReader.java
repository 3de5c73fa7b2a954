package org.cedent.study.internal.scenario;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cedent.control.Problem;
import org.cedent.files.internal.Encoding;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Amount;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Layer;
import org.cedent.treaty.ReinstatedLayer;

/** Reads a scenario's TOML, whose keys are in docs/scenarios.md. */
public final class ScenarioReader {
  private static final int VERSION = 1;
  private static final int MAX_BYTES = 1 << 20;
  private static final int DEFAULT_REFITS = 20;
  private static final int MAX_REFITS = 1000;

  private ScenarioReader() {}

  /** See {@code Scenario.read}. */
  public static ParsedScenario read(Path file) throws IOException {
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

  /** See {@code Scenario.parse}. */
  public static ParsedScenario parse(String toml, Path folder) throws IOException {
    try {
      return read(new Fields("", new TomlMapper().readTree(toml)), folder);
    } catch (JacksonException e) {
      String place = e.getLocation() == null ? "" : " near line " + e.getLocation().getLineNr();
      throw new IllegalArgumentException(
          "not valid TOML" + place + ": " + e.getOriginalMessage(), e);
    }
  }

  /** The claims come last, so that a mistake elsewhere is found before a file is fitted. */
  private static ParsedScenario read(Fields root, Path folder) throws IOException {
    requireKnown(root);
    long seed = root.has("seed") ? root.whole("seed", Long.MIN_VALUE, Long.MAX_VALUE) : 1;
    int refits = root.has("refits") ? (int) root.whole("refits", 0, MAX_REFITS) : DEFAULT_REFITS;
    Objective objective = root.table("objective").choice("kind", List.of(Objective.values()));
    Problem.Builder goalAndClock = ObjectiveReader.read(objective, root);
    var cover = new CoverOnOffer(root);
    objective.requireTakes(cover);
    Optional<AnnualCover> programme =
        root.has("programme") ? programme(root.table("programme")) : Optional.empty();
    InsurerTerms insurer = InsurerTerms.read(root, objective);
    ScenarioLosses losses = ScenarioLosses.read(root, folder, seed);
    var terms = new ParsedScenario.Terms(seed, refits, objective, insurer, cover, programme);
    return new ParsedScenario(terms, losses, goalAndClock);
  }

  private static void requireKnown(Fields root) {
    if (root.number("version", VERSION) != VERSION) {
      throw new IllegalArgumentException(
          "format version %s is unknown; this release reads version %s"
              .formatted(Amount.text(root.number("version")), VERSION));
    }
    root.allowing(
        "version",
        "seed",
        "refits",
        "claims",
        "lines",
        "events",
        "attritional",
        "insurer",
        "reinsurance",
        "quotes",
        "fluctuation",
        "objective",
        "assets",
        "programme");
  }

  /** Absent if it buys nothing. */
  private static Optional<AnnualCover> programme(Fields section) {
    section.allowing("quota_share", "layers", "stop_loss");
    List<ReinstatedLayer> layers =
        section.tables("layers").stream().map(ScenarioReader::layer).toList();
    Optional<Layer> stopLoss =
        section.has("stop_loss")
            ? Optional.of(stopLoss(section.table("stop_loss")))
            : Optional.empty();
    double quotaShare = section.number("quota_share", 0);
    if (quotaShare == 0 && layers.isEmpty() && stopLoss.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(new AnnualCover(quotaShare, layers, stopLoss));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("programme: " + e.getMessage(), e);
    }
  }

  private static ReinstatedLayer layer(Fields table) {
    table.allowing("limit", "attachment", "reinstatements", "reinstatement_rate");
    return new ReinstatedLayer(
        table.positive("limit"),
        table.nonNegative("attachment"),
        QuoteReader.reinstatements(table),
        table.number("reinstatement_rate", 0));
  }

  private static Layer stopLoss(Fields table) {
    table.allowing("limit", "attachment");
    double limit = table.has("limit") ? table.positive("limit") : Double.POSITIVE_INFINITY;
    double attachment = table.nonNegative("attachment");
    return new Layer(attachment, attachment + limit, 0);
  }
}
