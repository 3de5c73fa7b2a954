package org.cedent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import org.cedent.study.TreatyPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortfolioTest {
  private static final String HOSTILE = "=<b>loss & 'co'";

  @TempDir Path folder;

  @Test
  void fitPrintsTheDanishFitsAsJson() throws IOException {
    JsonNode json =
        json(
            "fit",
            Workspace.PROJECT.resolve("data/danish-fire.csv").toString(),
            "--column",
            "TOTAL",
            "--json");
    assertThat(json.get("count").asInt()).isEqualTo(2167);
    assertThat(json.get("total").asDouble()).isCloseTo(7335.4864, within(5e-5));
    JsonNode fit =
        json.get("fits")
            .valueStream()
            .filter(one -> one.get("law").asText().equals("lognormal"))
            .findFirst()
            .orElseThrow();
    assertThat(fit.at("/parameters/meanlog").asDouble()).isCloseTo(0.786950, within(1e-6));
    assertThat(fit.get("log_likelihood").asDouble()).isCloseTo(-4057.897, within(5e-4));
  }

  @Test
  void fitWritesAScenarioThatReadsTheFileAsItDid() throws IOException {
    String table =
        "Event,\"Rate \"\"p.a.\"\"\",Peril,Loss\n1,0.5,Wind,10\n2,0.1,Wind,70\n3,0.2,Quake,900\n";
    Path file = Files.writeString(folder.resolve("events.csv"), table);
    Path scenario = folder.resolve("new/events.toml");
    String[] command = {
      "fit",
      file.toString(),
      "--rate-column",
      "Rate \"p.a.\"",
      "--where",
      "Peril=Wind",
      "--scenario",
      scenario.toString(),
      "--json"
    };
    assertThat(json(command).get("annual_loss").asDouble()).isCloseTo(12, within(1e-9));
    JsonNode advice =
        json("optimize", scenario.toString(), "--out", folder.resolve("out").toString(), "--json");
    assertThat(advice.at("/without_reinsurance/profit").asDouble())
        .isCloseTo(0.3 * 12, within(1e-9));
    assertThat(new Workspace(folder).cedent(command).err()).contains("exists already");
  }

  @Test
  void optimizeWritesAPageThatNeedsNothingElseAndKeepsTextAsText() throws IOException {
    JsonNode json =
        json(
            "optimize",
            scenario("claims.csv").toString(),
            "--out",
            folder.resolve("results").toString(),
            "--json");
    assertThat(json.get("value").asDouble())
        .isLessThan(json.get("value_without_reinsurance").asDouble());
    assertThat(json.get("cautions").isArray()).isTrue();
    assertThat(json.at("/simulated/value").asDouble())
        .isCloseTo(
            json.get("value").asDouble(), within(4 * json.at("/simulated/error").asDouble()));
    assertThat(json.get("error").asDouble())
        .isStrictlyBetween(0.0, 0.01 * json.get("value").asDouble());
    assertThat(
            TreatyPolicy.load(folder.resolve("results/policy.json")).programme(0, 12).retained(1))
        .isCloseTo(json.get("retention").asDouble(), within(1e-12));
    assertThat(Files.readString(folder.resolve("results/report.html")))
        .contains("&lt;b&gt;loss &amp; 'co'", "seed 7", "Cedent ", "1 claims of zero")
        .doesNotContain("<b>", "<script", "src=\"http");
    assertThat(folder.resolve("results").toFile().list())
        .contains("comparison.csv", "frontier.csv", "refits.csv");
  }

  @Test
  void badInputIsOneLineAndAnInputIsNeverOverwritten() throws IOException {
    String scenario = scenario("fits.csv").toString();
    String claims = Files.readString(folder.resolve("fits.csv"));
    for (String[] arguments :
        new String[][] {
          {"fit", "absent.csv"},
          {"fit", scenario},
          {"optimize", scenario, "--method", "ppo"},
          {"fit", folder.resolve("fits.csv").toString(), "--out", folder.toString()}
        }) {
      var result = new Workspace(folder).cedent(arguments);
      assertThat(result.status()).isEqualTo(2);
      assertThat(result.err()).startsWith("cedent: ").hasLineCount(1);
    }
    assertThat(folder.resolve("fits.csv")).hasContent(claims);
  }

  private Path scenario(String claims) throws IOException {
    Files.writeString(
        folder.resolve(claims),
        new Random(1)
            .doubles(200, 1, 3)
            .mapToObj(x -> x + "\n")
            .collect(Collectors.joining("", HOSTILE + "\n0\n", "")));
    return Files.writeString(
        folder.resolve("mine.toml"),
        """
        seed = 7
        refits = 2
        claims = { file = "%s", law = "gamma", intensity = 5 }
        insurer = { capital = 12, loading = 0.2 }
        reinsurance = { treaty = "quota-share", loading = 0.25 }
        objective = { kind = "discounted-penalty", discount = 0.1 }
        """
            .formatted(claims));
  }

  private JsonNode json(String... arguments) throws IOException {
    var result = new Workspace(folder).cedent(arguments);
    assertThat(result.status()).as(result.err()).isZero();
    return new ObjectMapper().readTree(result.out());
  }
}
