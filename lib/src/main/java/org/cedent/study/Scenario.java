package org.cedent.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cedent.control.Problem;
import org.cedent.study.internal.scenario.MethodChoice;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.study.internal.scenario.ScenarioReader;

/**
 * An insurer, its claims, the cover on offer and an objective, from a TOML file: see
 * docs/scenarios.md.
 */
public final class Scenario {
  final ParsedScenario parsed;

  private Scenario(ParsedScenario parsed) {
    this.parsed = parsed;
  }

  /**
   * Reads a scenario, and fits its claims file if it names one.
   *
   * @throws IOException naming the file and the cause
   */
  public static Scenario read(Path file) throws IOException {
    return new Scenario(ScenarioReader.read(file));
  }

  /**
   * The same from text. A claims file is looked for in the folder, then in the working directory.
   */
  public static Scenario parse(String toml, Path folder) throws IOException {
    return new Scenario(ScenarioReader.parse(toml, folder));
  }

  /** What it asks for, for any solver and the judge. */
  public Problem problem() {
    return parsed.problem().stated();
  }

  /** The methods that apply to it: the default first, and then the most accurate. */
  public List<String> methods() {
    return MethodChoice.applicableNames(parsed);
  }

  /** The method of that name, or the default for an empty one. Refuses one that does not fit. */
  public String method(String name) {
    return MethodChoice.named(parsed, name).toString();
  }

  /** The first claims file that it read, if any. */
  public Optional<Path> claimsFile() {
    return claimsFiles().stream().findFirst();
  }

  /** Every claims file that it read. */
  public List<Path> claimsFiles() {
    return parsed.lines().values().stream()
        .flatMap(line -> line.data().stream())
        .map(data -> data.file().path())
        .toList();
  }
}
