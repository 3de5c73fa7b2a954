package org.cedent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Moves the notebooks' parameters to the values in sweep.txt, at tiny sizes. By default it makes a
 * seeded few of those runs. -Dcedent.sweep=03,04 makes all of them for these notebooks.
 */
class ParameterSweepTest {
  private static final long SEED = 1;

  @TempDir Path out;

  record Plan(String notebook, int movesPerRun, List<String> tiny, List<String> moves) {
    /** Each move once, in a seeded order, and never two of one parameter in a run. */
    List<List<String>> runs() {
      List<String> shuffled = new ArrayList<>(moves);
      Collections.shuffle(shuffled, new Random(SEED));
      List<List<String>> runs = new ArrayList<>();
      for (String move : shuffled) {
        List<String> run =
            runs.stream()
                .filter(one -> one.size() < movesPerRun)
                .filter(one -> one.stream().noneMatch(other -> name(other).equals(name(move))))
                .findFirst()
                .orElseGet(ArrayList::new);
        if (run.isEmpty()) {
          runs.add(run);
        }
        run.add(move);
      }
      return runs;
    }
  }

  static Stream<String> runs() throws IOException {
    String chosen = System.getProperty("cedent.sweep");
    List<String> runs = new ArrayList<>();
    for (Plan plan : plans()) {
      if (chosen == null ? plan.notebook.compareTo("05") <= 0 : chosen.contains(plan.notebook)) {
        plan.runs().forEach(run -> runs.add(plan.notebook + " " + String.join(" ", run)));
      }
    }
    if (chosen != null) {
      return runs.stream();
    }
    Collections.shuffle(runs, new Random(SEED));
    return runs.stream().limit(2);
  }

  @ParameterizedTest
  @MethodSource("runs")
  void eachSectionGivesItsResultOrSaysWhyNot(String run) throws IOException {
    reproduce(run);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "01 treaty=excess-of-loss law=lognormal | The formula is for a quota share",
        "02 theta=3 | Three methods on constant retentions",
        "03 eta=0.3 theta=0.35 law=lognormal treaty=quota-share | retention u",
        "04 horizon=3 | Left out: under 200 of the paths are ruined",
        "04 horizon=2 lambda=10 | Left out: ruin at the start is below",
        "05 theta=0.1 law=pareto periods=10 | finds nothing within ruinLimit"
      })
  void awkwardValuesAreExplained(String run, String sentence) throws IOException {
    assertThat(reproduce(run)).contains(sentence);
  }

  @Test
  void everyParameterIsSwept() throws IOException {
    assertThat(plans()).hasSameSizeAs(Notebooks.all());
    for (Plan plan : plans()) {
      JsonNode json = Notebooks.read(plan.notebook);
      String source = Notebooks.source(json.path("cells").path(Notebooks.parametersCell(json)));
      var declared = Pattern.compile("(?m)^\\S+ (\\w+) =").matcher(source).results();
      assertThat(plan.moves.stream().map(ParameterSweepTest::name).distinct())
          .containsExactlyElementsOf(declared.map(found -> found.group(1)).toList());
    }
  }

  @Test
  void aRefusalNamesTheNotebooksOwnParameter() {
    var result = new Workspace(Workspace.PROJECT).cedent("reproduce", "3", "--set", "theta=0.4");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("03-gerber-shiu: theta must be above eta").hasLineCount(1);
  }

  /** The report of a run, which must have no failed cell and must reach its scorecard. */
  private String reproduce(String run) throws IOException {
    List<String> words = List.of(run.split(" "));
    Plan plan = plans().stream().filter(one -> run.startsWith(one.notebook)).findFirst().get();
    Path folder = Path.of(System.getProperty("cedent.sweep.out", out.toString()), run);
    List<String> command =
        new ArrayList<>(List.of("reproduce", withoutLesson(plan.notebook).toString(), "--quick"));
    command.addAll(List.of("--out", folder.toString()));
    Stream.concat(plan.tiny.stream(), words.stream().skip(1))
        .forEach(setting -> command.add("--set=" + setting.replace('_', ' ')));
    var result = new Workspace(Workspace.PROJECT).cedent(command.toArray(String[]::new));
    assertThat(result.status()).as("%s%n%s", run, result.err()).isZero();
    assertThat(result.err()).as(run).doesNotContain("went on without", "Stale", "cleared");
    assertThat(folder.resolve("part/scorecard.csv")).as("%s%n%s", run, result.err()).exists();
    return Files.readString(folder.resolve("part/report.html"));
  }

  /** The lesson and the exercises use no parameter, and the rest must not need them. */
  private Path withoutLesson(String number) throws IOException {
    JsonNode json = Notebooks.read(number);
    var cells = (ArrayNode) json.path("cells");
    int parameters = Notebooks.parametersCell(json);
    for (int i = cells.size() - 1; i > 1; i--) {
      if (i < parameters || Notebooks.isExercise(cells.get(i))) {
        cells.remove(i);
      }
    }
    String text = json.toString().replaceAll("%classpath.*?\\\\n", "");
    return Files.writeString(out.resolve("part.ipynb"), text);
  }

  private static List<Plan> plans() throws IOException {
    List<Plan> plans = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of("src/test/resources/sweep.txt"))) {
      List<String> words = List.of(line.split(" "));
      if (line.matches("\\d.*")) {
        List<String> tiny = words.subList(2, words.size());
        plans.add(new Plan(words.get(0), Integer.parseInt(words.get(1)), tiny, new ArrayList<>()));
      } else if (line.matches("\\w.*")) {
        List<String> moves = plans.get(plans.size() - 1).moves;
        words.stream().skip(1).forEach(value -> moves.add(words.get(0) + "=" + value));
      }
    }
    return plans;
  }

  private static String name(String move) {
    return move.substring(0, move.indexOf('='));
  }
}
