package org.cedent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the JSON of every example scenario to what release a72726c printed. Keys may be added.
 * Never regenerate the released files.
 *
 * <p>That release failed on the [programme] of danish-ruin-limit, so its file is for the scenario
 * without that table.
 */
class ExampleScenariosTest {
  private static final Path SCENARIOS = Workspace.PROJECT.resolve("data/scenarios");
  private static final Path RELEASED = Path.of("src/test/resources/released");

  /** Searches magnify the last digits, in which processors and libraries may differ. */
  private static final double ROUNDING = 1e-6;

  /** How far the main figures of some scenarios may lie from the release's, as a share of each. */
  private static final Map<String, Double> MOVED =
      Map.of(
          // The markets now come by importance sampling. This is two errors of the difference.
          "danish-investment", 0.005,
          // It trains an autoencoder, which takes another course on another processor.
          "danish-lines", 0.05,
          // The gross capital is now a control variate for the net.
          "danish-quotes", 0.005,
          // Backward induction now averages over a cell. The figures move by less than their
          // errors.
          "exponential-utility", 0.001,
          // The menu now grows in every dimension, which raises the value by 0.3.
          "three-lines", 0.005);

  static List<String> examples() throws IOException {
    try (Stream<Path> files = Files.list(SCENARIOS)) {
      return files.map(file -> file.getFileName().toString().replace(".toml", "")).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void printsTheJsonOfTheRelease(String name, @TempDir Path folder) throws IOException {
    String scenario = SCENARIOS.resolve(name + ".toml").toString();
    Workspace.Result result =
        new Workspace(folder).cedent("optimize", scenario, "--json", "--out", folder.toString());
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.out()).doesNotContain("disagree");
    assertThat(folder.resolve("report.html")).isNotEmptyFile();

    JsonNode now = new ObjectMapper().readTree(result.out());
    JsonNode released = new ObjectMapper().readTree(RELEASED.resolve(name + ".json").toFile());
    if (MOVED.containsKey(name)) {
      released.fieldNames().forEachRemaining(key -> assertThat(now.has(key)).as(key).isTrue());
      assertSame("method", now.get("method"), released.get("method"), 0);
      for (String key : List.of("value", "ruin", "retention", "value_without_reinsurance")) {
        assertSame(key, now.get(key), released.get(key), MOVED.get(name));
      }
    } else {
      assertSame(name, now, released, ROUNDING);
    }
  }

  /** With two refits, since the test above runs them all. */
  @ParameterizedTest
  @ValueSource(strings = {"danish-quotes", "danish-ruin-limit", "lognormal-layers"})
  void printsItsAdviceInWords(String name, @TempDir Path folder) throws IOException {
    String data = SCENARIOS.getParent().toAbsolutePath().toString().replace('\\', '/');
    String text =
        Files.readString(SCENARIOS.resolve(name + ".toml"))
            .replaceAll("(?m)^refits.*", "")
            .replace("\"../", "\"" + data + "/");
    String scenario =
        Files.writeString(folder.resolve(name + ".toml"), "refits = 2\n" + text).toString();
    Workspace.Result result =
        new Workspace(folder).cedent("optimize", scenario, "--out", folder.toString());
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.out()).contains("An independent simulation").doesNotContain("disagree");
  }

  private static void assertSame(String path, JsonNode now, JsonNode released, double share) {
    if (released.isObject()) {
      released
          .fieldNames()
          .forEachRemaining(
              key -> assertSame(path + "." + key, now.path(key), released.get(key), share));
    } else if (released.isArray()) {
      assertThat(now.size()).as(path).isEqualTo(released.size());
      for (int k = 0; k < released.size(); k++) {
        assertSame(path + "[" + k + "]", now.path(k), released.get(k), share);
      }
    } else if (released.isNumber()) {
      double expected = released.asDouble();
      assertThat(now.asDouble(Double.NaN))
          .as(path)
          .isCloseTo(expected, within(share * Math.abs(expected) + 1e-12));
    } else {
      assertThat(now).as(path).isEqualTo(released);
    }
  }
}
