package org.cedent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cedent.cli.kernel.Evaluator;
import org.cedent.cli.notebook.Tally;
import org.cedent.report.internal.ScorecardFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the code that Maven's own checks cannot read: notebooks and scripts. */
class ProjectFilesTest {
  @Test
  void notebooksAreSmallTidyAndStoredWithThePublishedResults() throws IOException {
    List<Path> notebooks = Notebooks.all();
    assertThat(notebooks).isNotEmpty();
    for (Path file : notebooks) {
      assertThat(Files.size(file)).isLessThan(2_000_000);
      JsonNode json = new ObjectMapper().readTree(file.toFile());
      assertThat(json.at("/metadata/kernelspec/name").asText()).isEqualTo("java");
      List<JsonNode> code =
          json.path("cells").valueStream().filter(cell -> cell.has("outputs")).toList();
      for (int i = 0; i < code.size(); i++) {
        assertThat(code.get(i).path("execution_count").asInt()).isEqualTo(i + 1);
        assertThat(code.get(i).path("outputs").toString())
            .doesNotContain("DISAGREE", "Not yet:", "This cell failed", "Left out:");
        assertThat(Notebooks.source(code.get(i)).lines())
            .hasSizeLessThanOrEqualTo(35)
            .allMatch(line -> line.length() <= 130 && line.equals(line.stripTrailing()));
      }
      Path results =
          Workspace.PROJECT
              .resolve("figures")
              .resolve(file.getFileName().toString().replace(".ipynb", ""));
      assertThat(results.resolve("scorecard.csv"))
          .hasContent(Notebooks.text(code.get(code.size() - 1).at("/outputs/0/data/text~1plain")));
    }
  }

  @Test
  void aSentenceFollowsEachFigureAndCollapsedCodeShowsOnlyAComment() throws IOException {
    for (Path file : Notebooks.all()) {
      JsonNode cells = Notebooks.read(Notebooks.name(file)).path("cells");
      for (int i = 0; i < cells.size(); i++) {
        String source = Notebooks.source(cells.get(i));
        if (cells.get(i).at("/metadata/jupyter/source_hidden").asBoolean()) {
          assertThat(source).startsWith("// ");
        }
        if (cells.get(i).path("outputs").toString().contains("\"image/png\"")) {
          assertThat(cells.get(i + 1).path("cell_type").asText()).as(source).isEqualTo("markdown");
          assertThat(Notebooks.source(cells.get(i + 1))).as(source).doesNotStartWith("#");
        }
      }
    }
  }

  @Test
  void theReadmesExampleRuns(@TempDir Path folder) throws Exception {
    String readme = Files.readString(Workspace.PROJECT.resolve("README.md"));
    Path source =
        Files.writeString(
            folder.resolve("Example.java"), readme.split("```java\n")[1].split("```")[0]);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String printed =
        Programs.succeed(
                new ProcessBuilder(
                    java,
                    "-Dfile.encoding=UTF-8",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()))
            .out();
    assertThat(printed)
        .contains("Cede 60% of every claim", "Computed:  value 82.93", "Simulated: value 82.93");
  }

  @Test
  void theTotalsInTheDocsAreThoseOfFullyReplicatedScorecards() throws IOException {
    String readme = Files.readString(Workspace.PROJECT.resolve("README.md"));
    Path figures = Workspace.PROJECT.resolve("figures");
    Tally all = Tally.EMPTY;
    for (String name : figures.toFile().list((parent, file) -> !file.contains("."))) {
      Tally tally = Tally.read(figures.resolve(name));
      assertThat(tally.rows()).as(name).allMatch(row -> row.otherSeeds().size() == 2);
      assertThat(tally.rows().stream().map(ScorecardFile.Row::key)).doesNotHaveDuplicates();
      assertThat(readme.lines().filter(line -> line.startsWith("|") && line.contains(name)))
          .singleElement()
          .asString()
          .endsWith(tally.claims().isEmpty() ? "| | | | | |" : counts(tally));
      all = all.plus(tally);
    }
    assertThat(readme).contains("| All, each claim once | |" + counts(all));
    assertThat(Files.readString(Workspace.PROJECT.resolve("docs/verdicts.md")))
        .contains(all.agreement().toString());
  }

  private static String counts(Tally tally) {
    return Stream.of(Tally.Outcome.values())
            .map(outcome -> " " + tally.with(outcome).size() + " |")
            .collect(Collectors.joining())
        + " %s |".formatted(tally.ofPrintedNumbers());
  }

  @Test
  void theManualsExamplesRunInOrder(@TempDir Path folder) throws IOException {
    String page = Files.readString(Workspace.PROJECT.resolve("docs/problems.md"));
    List<String> cells =
        Stream.of(page.split("```java\n")).skip(1).map(rest -> rest.split("```")[0]).toList();
    try (var evaluator = new Evaluator(folder, shown -> {})) {
      List<Object> values =
          cells.stream().flatMap(cell -> evaluator.evaluate(cell).stream()).toList();
      assertThat(values).hasSize(cells.size() - 1).startsWith(true);
      assertThat(values.subList(1, values.size()))
          .allMatch(value -> value.toString().contains("ruin"));
    }
  }

  @Test
  void shellScriptsPassShellcheck() throws Exception {
    check(Programs.find("shellcheck"), "cedent", ".ci/run", ".ci/released-jar", "bench/run");
  }

  @Test
  void pythonScriptsPassBlackAndFlake8() throws Exception {
    check(
        Programs.pythonWith("black"),
        "-m",
        "black",
        "--check",
        "--diff",
        "bench/peers",
        "cli/src/test/python");
    check(
        Programs.pythonWith("flake8"),
        "-m",
        "flake8",
        "--max-line-length=88",
        "bench/peers",
        "cli/src/test/python");
  }

  private static void check(String... command) throws Exception {
    Programs.succeed(new ProcessBuilder(command).directory(Workspace.PROJECT.toFile()));
  }
}
