package org.cedent.study.internal.scenario;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.control.Problem;
import org.cedent.control.internal.Caution;
import org.cedent.files.internal.Encoding;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Amount;
import org.cedent.study.internal.cautions.ScenarioCautions;
import org.cedent.treaty.Quote;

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
    String toml = Encoding.read(file);
    // Digits are the same in every code page, but a name may come out wrong.
    Optional<Caution> guess =
        Pattern.compile("\\p{L}*\\P{ASCII}[\\P{ASCII}\\p{L}]*")
            .matcher(toml.replaceAll("(?m)^\\s*#.*", ""))
            .results()
            .findFirst()
            .<Caution>map(word -> new ScenarioCautions.NotUtf8(word.group()));
    List<Caution> cautions = Encoding.isGuessed(file) ? guess.stream().toList() : List.of();
    try {
      return parse(toml, file.resolveSibling(""), cautions);
    } catch (IllegalArgumentException | IOException e) {
      if (e instanceof IOException unreadable && cautions.isEmpty()) {
        throw unreadable;
      }
      throw new IOException(
          file
              + ": "
              + e.getMessage()
              + cautions.stream()
                  .map(caution -> ". " + caution.text())
                  .collect(Collectors.joining()),
          e);
    }
  }

  /** See {@code Scenario.parse}. */
  public static ParsedScenario parse(String toml, Path folder) throws IOException {
    return parse(toml, folder, List.of());
  }

  private static ParsedScenario parse(String toml, Path folder, List<Caution> onText)
      throws IOException {
    try {
      return read(new Fields("", new TomlMapper().readTree(toml)), folder, onText);
    } catch (JacksonException e) {
      String place = e.getLocation() == null ? "" : " near line " + e.getLocation().getLineNr();
      throw new IllegalArgumentException(
          "not valid TOML" + place + ": " + e.getOriginalMessage(), e);
    }
  }

  /** The claims come last, so that a mistake elsewhere is found before a file is fitted. */
  private static ParsedScenario read(Fields root, Path folder, List<Caution> onText)
      throws IOException {
    requireKnown(root);
    long seed = root.has("seed") ? root.whole("seed", Long.MIN_VALUE, Long.MAX_VALUE) : 1;
    int refits = root.has("refits") ? (int) root.whole("refits", 0, MAX_REFITS) : DEFAULT_REFITS;
    Objective objective = root.table("objective").choice("kind", List.of(Objective.values()));
    Problem.Builder goalAndClock = ObjectiveReader.read(objective, root);
    var cover = new CoverOnOffer(root);
    objective.requireTakes(cover);
    Optional<StatedProgramme> programme =
        StatedProgramme.read(root.tableOrEmpty("programme"), cover);
    InsurerTerms insurer = InsurerTerms.read(root, objective);
    ScenarioLosses losses =
        ScenarioLosses.read(root, folder, seed, layersPerClaim(cover, programme));
    programme.ifPresent(stated -> stated.requireFits(losses.asStated()));
    var terms =
        new ParsedScenario.Terms(seed, refits, objective, insurer, cover, programme, onText);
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

  private static List<StatedProgramme.Part> layersPerClaim(
      CoverOnOffer cover, Optional<StatedProgramme> programme) {
    Stream<StatedProgramme.Part> quoted =
        IntStream.range(0, cover.quotes.size())
            .mapToObj(
                k ->
                    new StatedProgramme.Part(
                        cover.quotes.get(k), cover.conditions.of(k).lines(), false));
    return Stream.concat(quoted, programme.stream().flatMap(stated -> stated.parts().stream()))
        .filter(part -> part.terms().basis() == Quote.Basis.CLAIM)
        .toList();
  }
}
