package org.cedent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cedent.control.Control;
import org.cedent.control.Judge;
import org.cedent.neural.NeuralPolicy;
import org.cedent.study.Benchmark;
import org.cedent.study.Scenario;
import org.cedent.treaty.Treaty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JudgeCommandTest {
  private static final Path FIXTURES = Workspace.PROJECT.resolve("lib/src/test/resources");

  /** It keeps half of each claim. No surplus reaches its second node. */
  private static final String HALF =
      """
      {"format": "cedent-treaty-policy", "version": 1, "periods": 1, "levels": [0],
       "sees_ruin": false, "surplus_step": 1e9, "surplus_nodes": 2, "asset_weights": [],
       "programmes": [[0, "Infinity", 0.5], [0, "Infinity", 0.9]], "choices": [0, 1]}
      """;

  @TempDir Path folder;

  /** The book has claims of 300 a year, and half of them cost 15% more to cede. */
  @Test
  void aScenarioAndItsBenchmarkGiveTheMeanSurplus() throws IOException {
    JsonNode onScenario = json(scenario("clustered"), policy(HALF));
    assertThat(onScenario.path("value").asDouble()).isCloseTo(130 + 5 * (30 - 22.5), within(1e-6));
    assertThat(onScenario.has("regret")).isFalse();

    JsonNode scored = json("clustered", policy(HALF));
    Benchmark benchmark = Benchmark.named("clustered");
    double regret = scored.path("regret").asDouble();
    assertThat(regret)
        .isCloseTo(
            benchmark.optimalValue() - 167.5, within(4 * scored.path("regret_error").asDouble()));
    double overLimit = scored.path("ruin").asDouble() - 0.02;
    assertThat(scored.path("cost_of_error").asDouble())
        .isCloseTo(
            100 * (regret + benchmark.ruinPrice() * overLimit) / benchmark.stake(), within(10.0));
    assertThat(scored.path("cautions").toString()).contains("breaks the ruin limit of 2%");
  }

  @Test
  void aCostIsStatedAsOptimizeStatesIt() throws IOException {
    assertThat(json(scenario("penalty"), policy(HALF)).path("value").asDouble())
        .isBetween(0.14, 0.3);
  }

  @Test
  void aSavedNetworkIsJudgedToo() throws IOException {
    Path file = FIXTURES.resolve("policy-version-1.json");
    assertRefused("ruin", Files.readString(file), "not on offer");
    String capped =
        Files.readString(Path.of(scenario("ruin"))).replace("quota-share", "excess-of-loss");
    Path toml = Files.writeString(folder.resolve("capped.toml"), capped);
    Control network = Control.of(NeuralPolicy.load(file), Treaty.EXCESS_OF_LOSS);
    Judge judge = new Judge(Scenario.read(toml).problem(), 1).withPaths(20_000);
    assertThat(json(toml.toString(), file.toString()).path("ruin").asDouble())
        .isCloseTo(judge.assess(network).ruin().value(), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "clustered  | [0, \"Infinity\", 0.9] | [5, 9, 0]          | not on offer",
        "clustered  | \"choices\": [0, 1]}   | \"choices\": [0, 1 | not valid JSON",
        "clustered  | [0, 1]}                | [0, 2]}            | each choice",
        "clustered  | cedent-treaty-policy   | cedent-gaussian-policy | which contracts",
        "clustered  | 1, \"levels\"          | 2, \"levels\"      | number of choices",
        "heavy-tail | 1e9                    | 1e9                | not on offer",
        "lines      | 1e9                    | 1e9                | for each of [A, B, C]",
        "investment | 1e9                    | 1e9                | asset weights",
        "clustred   | 1e9                    | 1e9                | there are [utility,",
        "none.toml  | 1e9                    | 1e9                | none.toml"
      })
  void whatIsDamagedOrDoesNotFitIsRefused(String subject, String from, String to, String cause)
      throws IOException {
    assertRefused(subject, HALF.replace(from, to), cause);
  }

  @Test
  void aPolicyForOtherPeriodsIsRefused() throws IOException {
    String twoPeriods =
        HALF.replace("1, \"levels\"", "2, \"levels\"").replace("[0, 1]}", "[0, 1, 0, 1]}");
    assertRefused("clustered", twoPeriods, "is for 2 periods, but the problem has 5");
    assertRefused("penalty", twoPeriods, "continuous time");
  }

  @Test
  void theManualsPythonProgramRuns() throws Exception {
    String page = Files.readString(Workspace.PROJECT.resolve("docs/benchmark.md"));
    Files.writeString(folder.resolve("enter.py"), page.split("```python\n")[1].split("```")[0]);
    Path launcher = folder.resolve("cedent");
    Files.writeString(
        launcher, "#!/bin/sh\nexec \"$JAVA\" -cp \"$CLASSES\" org.cedent.cli.Main \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    var python =
        new ProcessBuilder(Programs.pythonWith("json"), "enter.py").directory(folder.toFile());
    python
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    python.environment().put("CLASSES", System.getProperty("java.class.path"));
    assertThat(Programs.succeed(python).out())
        .matches("ruin \\d\\.\\d\\d%, cost of error \\d\\d%\n");
  }

  private void assertRefused(String subject, String policy, String cause) throws IOException {
    Workspace.Result result = new Workspace(folder).cedent("judge", subject, policy(policy));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).startsWith("cedent: ").contains(cause).hasLineCount(1);
  }

  private JsonNode json(String subject, String policy) throws IOException {
    Workspace.Result result =
        new Workspace(folder).cedent("judge", subject, policy, "--paths", "20000", "--json");
    assertThat(result.status()).as(result.err()).isZero();
    return new ObjectMapper().readTree(result.out());
  }

  private String policy(String text) throws IOException {
    return Files.writeString(folder.resolve("policy.json"), text).toString();
  }

  private static String scenario(String name) {
    return Workspace.PROJECT.resolve("data/benchmark/" + name + ".toml").toString();
  }
}
