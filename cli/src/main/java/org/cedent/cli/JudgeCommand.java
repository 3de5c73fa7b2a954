package org.cedent.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Judge;
import org.cedent.control.Problem;
import org.cedent.control.internal.Caution;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.study.Benchmark;
import org.cedent.study.internal.cautions.JudgeCautions;
import org.cedent.study.internal.policy.SavedPolicy;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.study.internal.scenario.ScenarioReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "judge",
    sortOptions = false,
    description = "Assess a policy file by simulation, on a scenario or a benchmark problem.")
final class JudgeCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "SCENARIO.toml|BENCHMARK",
      description = "A scenario file, or a benchmark's name. A wrong name lists the right ones.")
  private String subject = "";

  @Parameters(index = "1", paramLabel = "POLICY.json", description = "See docs/formats.md.")
  private Path policy = Path.of("");

  @Option(
      names = "--paths",
      paramLabel = "N",
      description = "Default: as many as the goal and the ruin limit need.")
  private @Nullable Long paths;

  @Option(names = "--seed", paramLabel = "N", description = "Default: the scenario's, or 1.")
  private @Nullable Long seed;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  private final ObjectNode figures = JsonNodeFactory.instance.objectNode();
  private final List<String> lines = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    try (var progress = new TaskProgress()) {
      List<Caution> cautions = namesScenario() ? onScenario() : onBenchmark();
      progress.clear();
      cautions.stream().map(Caution::text).forEach(figures.putArray("cautions")::add);
      cautions.forEach(caution -> lines.add("\n" + caution.text()));
      System.out.println(json ? figures.toPrettyString() : String.join("\n", lines));
    }
    return 0;
  }

  /** A benchmark's name has no dot or slash, and wins over a file that is named like it. */
  private boolean namesScenario() {
    boolean couldBeName = subject.matches("[\\w-]+");
    boolean isName = Benchmark.all().stream().anyMatch(one -> one.name().equals(subject));
    return !isName && (!couldBeName || Files.isRegularFile(Path.of(subject)));
  }

  private List<Caution> onScenario() throws IOException {
    ParsedScenario scenario = ScenarioReader.read(Path.of(subject));
    Problem problem = scenario.problem().stated();
    Control control = SavedPolicy.load(policy, problem);
    Judge usual = new Judge(problem, seed == null ? scenario.seed() : seed);
    Judge judge = paths == null ? usual : usual.withPaths(paths);
    Assessment judged = judge.assess(control);
    add(scenario.objective().stated(judged), judge.paths());
    return JudgeCautions.of(problem, judged, judge.paths());
  }

  private List<Caution> onBenchmark() throws IOException {
    Benchmark benchmark = Benchmark.named(subject);
    Problem problem = benchmark.problem();
    Control control = SavedPolicy.load(policy, problem);
    long count = paths == null ? new Judge(problem, 0).paths() : paths;
    Benchmark.Judgement judgement = benchmark.judge(control, count, seed == null ? 1 : seed);
    add(judgement.assessment(), count);
    add("Regret", "regret", judgement.regret());
    add("Cost of error, in % of the stake", "cost_of_error", judgement.costOfError());
    figures.put("benchmark_version", Benchmark.version());
    lines.add("Benchmark version: " + Benchmark.version());
    return JudgeCautions.of(problem, judgement.assessment(), count);
  }

  private void add(Assessment judged, long count) {
    figures.put("paths", count);
    lines.add("Paths: " + Amount.count(count));
    add("Value", "value", judged.value());
    add("Ruin", "ruin", Optional.of(judged.ruin()));
  }

  private void add(String label, String key, Optional<Estimate> figure) {
    String errorKey = key.equals("value") ? "error" : key + "_error";
    Results.put(figures, key, figure.map(Estimate::value).orElse(Double.NaN));
    Results.put(figures, errorKey, figure.map(Estimate::error).orElse(Double.NaN));
    lines.add(label + ": " + figure.map(Estimate::toString).orElse("none"));
  }
}
