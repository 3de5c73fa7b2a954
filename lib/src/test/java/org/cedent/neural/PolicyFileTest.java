package org.cedent.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cedent.StoredFiles;
import org.cedent.learning.Architecture;
import org.cedent.treaty.Reinsurance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyFileTest {
  /** Stands for what users have stored: never regenerate it. */
  private static final Path VERSION_1 = Path.of("src/test/resources/policy-version-1.json");

  private static final Path VERSION_2 = Path.of("src/test/resources/policy-version-2.json");

  @TempDir Path folder;

  /** The expected values come from NumPy, following docs/formats.md. */
  @Test
  void version1OpensWhole() throws IOException {
    NeuralPolicy policy = NeuralPolicy.load(VERSION_1);
    assertThat(policy.reinsurance()).isEqualTo(Reinsurance.excessOfLoss(0.7, 5));
    assertThat(policy.inputs()).containsExactly(Input.values());
    assertThat(policy.retention(3, 1.5, 0.05, false)).isCloseTo(0.992334, within(1e-4));
    assertThat(policy.retention(9, -40, -0.5, true)).isCloseTo(1.95463874022, within(1e-9));
  }

  @Test
  void savingLosesNoBit() throws IOException {
    Path copy = folder.resolve("new folder").resolve("policy.json");
    NeuralPolicy.load(VERSION_1).save(copy);
    StoredFiles.assertMigrated(VERSION_1, copy);
    assertThat(NeuralPolicy.load(copy).retention(3, 1.5, 0.05, false))
        .isEqualTo(NeuralPolicy.load(VERSION_1).retention(3, 1.5, 0.05, false));
    NeuralPolicy.load(VERSION_2).save(copy);
    assertThat(copy).hasSameTextualContentAs(VERSION_2);
  }

  /** The expected values come from NumPy, following docs/formats.md. */
  @Test
  void version2OpensWhole() throws IOException {
    NeuralPolicy policy = NeuralPolicy.load(VERSION_2);
    assertThat(policy.architecture()).isEqualTo(Architecture.of(6, 5, 4).with("leaky-relu"));
    assertThat(policy.retention(3, 1.5, 0, false)).isCloseTo(0.427556, within(1e-3));
    assertThat(policy.retention(9, -40, 0, true)).isCloseTo(0.941576773135, within(1e-9));
  }

  @Test
  void aFileSavedByAWindowsEditorOpens() throws IOException {
    Path copy = folder.resolve("policy.json");
    Files.writeString(
        copy, Files.readString(VERSION_1).replace("\n", "\r\n"), StandardCharsets.UTF_16);
    assertThat(NeuralPolicy.load(copy).retention(2))
        .isEqualTo(NeuralPolicy.load(VERSION_1).retention(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\" : 1 | \"version\" : 3 | version 3 is unknown",
        "\"version\" : 1 | \"version\" : 2 | architecture",
        "cedent-neural-policy | other | not a saved policy",
        "excess-of-loss | stop-loss | is not one of [quota-share, excess-of-loss]",
        "\"surplus_unit\" | \"unit\" | surplus_unit is missing",
        "\"parameters\" : [ | \"parameters\" : [ 1, | the number of parameters",
        "\"parameters\" : [ | \"parameters\" : [ null, | a list of numbers",
        "} | ] | not valid JSON"
      })
  void damageIsNamed(String part, String replacement, String message) throws IOException {
    Path file = folder.resolve("damaged.json");
    Files.writeString(file, Files.readString(VERSION_1).replace(part, replacement));
    assertThatThrownBy(() -> NeuralPolicy.load(file))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("damaged.json", message);
  }

  @Test
  void aPeriodBeyondTheHorizonIsRefused() throws IOException {
    NeuralPolicy policy = NeuralPolicy.load(VERSION_1);
    assertThatThrownBy(() -> policy.retention(10, 1, 0, false)).hasMessageContaining("period");
    assertThatThrownBy(() -> policy.retention(Double.NaN)).hasMessageContaining("surplus");
  }
}
