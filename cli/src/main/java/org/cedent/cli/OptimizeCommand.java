package org.cedent.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.cedent.numerics.Estimate;
import org.cedent.study.Outcome;
import org.cedent.study.Scenario;
import org.cedent.study.Study;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "optimize",
    sortOptions = false,
    description = "Find the best treaty for a scenario, and write a report.")
final class OptimizeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "SCENARIO.toml", description = "See the examples in data/scenarios.")
  private Path file = Path.of("");

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "Default: the objective's own. A wrong name lists the right ones.")
  private @Nullable String method;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write. Default: out/ and the scenario's name.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Scenario scenario = Scenario.read(file);
    String chosen = scenario.method(method == null ? "" : method);
    Path folder =
        Results.folder(
            out != null
                ? out
                : Path.of(
                    "out", file.getFileName().toString().replaceFirst("(?<=[^.])\\.[^.]*$", "")));
    try (var progress = new TaskProgress()) {
      Study study = Study.of(scenario, chosen);
      Path page = Results.write(study.report(), file, scenario.claimsFiles(), folder);
      study.policy().save(folder.resolve("policy.json"));
      progress.clear();
      if (json) {
        System.out.println(toJson(study).put("report", page.toString()).toPrettyString());
      } else {
        study.advice().decisions().ifPresent(table -> System.out.println(table.text()));
        Results.print(study.advice().words());
        System.out.print("\n" + study.advice().comparison().text());
        study.advice().quotes().ifPresent(quotes -> System.out.print("\n" + quotes.text()));
        System.out.println("\nOpen " + page);
      }
    }
    return 0;
  }

  private static ObjectNode toJson(Study study) {
    ObjectNode json = toJson(study.recommended(), study.contract()).put("method", study.method());
    Results.put(json, "retention", study.retention());
    ObjectNode retentions = json.putObject("retentions");
    study.retentions().forEach((line, retention) -> Results.put(retentions, line, retention));
    study.shares().forEach(json.putArray("shares")::add);
    Results.put(
        json,
        "value_without_reinsurance",
        study.uninsured().value().map(Estimate::value).orElse(Double.NaN));
    Arrays.stream(study.policy().assetWeights()).forEach(json.putArray("asset_weights")::add);
    json.set("without_reinsurance", toJson(study.uninsured(), Programme.NONE));
    json.set("simulated", toJson(study.simulated(), study.contract()));
    study.advice().cautions().forEach(json.putArray("cautions")::add);
    json.set(
        "best_fixed",
        study
            .bestFixedWithinLimit()
            .map(fixed -> toJson(fixed, study.bestFixedContract().orElseThrow()))
            .orElse(null));
    study.givenProgramme().ifPresent(given -> json.set("given_programme", toJson(given)));
    return json;
  }

  private static ObjectNode toJson(Outcome outcome, Contract terms) {
    return toJson(outcome).put("ceded", terms.toString());
  }

  private static ObjectNode toJson(Outcome outcome) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    Results.put(json, "value", outcome.value().map(Estimate::value).orElse(Double.NaN));
    Results.put(json, "error", outcome.value().map(Estimate::error).orElse(Double.NaN));
    return json.put("ruin", outcome.ruin().value())
        .put("ruin_error", outcome.ruin().error())
        .put("profit", outcome.profit().value())
        .put("profit_error", outcome.profit().error());
  }
}
