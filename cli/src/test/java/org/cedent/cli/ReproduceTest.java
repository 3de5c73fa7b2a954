package org.cedent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReproduceTest {
  private static final String TABLE = "01-demo/table-1.csv";

  @TempDir Path home;
  private Workspace workspace;
  private Path notebook;

  @BeforeEach
  void writeNotebook() throws IOException {
    workspace = new Workspace(home);
    notebook =
        workspace.notebook(
            "01-demo",
            "# Demo",
            "// parameters\ndouble mean = 1;\nint paths = 1000;\nString label = \"a\";",
            "import org.cedent.report.*; import org.cedent.numerics.*;\nSystem.out.println(\"hello β\");",
            "Frame.of(\"table-1\", \"T\", List.of(label)).text(\"label\", s -> s).number(\"paths\", s -> paths).estimate(\"mean\", s -> new Estimate(mean, 0.01))",
            "if (mean < 0) throw new IllegalStateException(\"negative mean\");\ndisplay(Chart.of(\"figure-1\", \"F\", \"x\", \"y\").curve(\"c\", 0, 1, x -> x));",
            "new Scorecard().claim(\"Table 1\", \"Mean\", Rule.printed(\"1.0\"), new Estimate(mean, 0.01), \"\")");
  }

  @Test
  void aPlainRunPublishesResultsAndStoresOutputsRepeatably() throws IOException {
    var result = workspace.cedent("reproduce");
    assertThat(result.status()).isZero();
    assertThat(result.out()).contains("01-demo: 1 reproduced, 0 differs").doesNotContain("hello");
    assertThat(result.err()).contains("cell 1/5", "left");
    assertThat(home.resolve("figures/01-demo").toFile().list())
        .containsExactlyInAnyOrder(
            "table-1.csv", "figure-1.csv", "figure-1.svg", "scorecard.csv", "report.html");
    assertThat(workspace.read("figures/index.html")).contains("href=\"01-demo/report.html\"");
    String stored = Files.readString(notebook);
    assertThat(stored).contains("hello β", "image/png", "execute_result", "display_data");
    workspace.cedent("reproduce", "01-demo");
    assertThat(Files.readString(notebook)).isEqualTo(stored);
  }

  @Test
  void quickAndSetLeavePublishedResultsAloneAndSaySo() throws IOException {
    String before = Files.readString(notebook);
    assertThat(workspace.cedent("reproduce", "1", "--quick").out()).contains("Quick run");
    assertThat(workspace.read("out/quick/" + TABLE)).contains("a,10,1,0.01");
    assertThat(workspace.read("out/quick/index.html")).contains("smaller samples");
    workspace.cedent(
        "reproduce", "--set", "mean=2", "--set", "paths=1e4", "--set", "label=\"); \\u000a <i>");
    assertThat(workspace.read("out/custom/" + TABLE))
        .contains("\"\"\"); \\u000a <i>\",10000,2,0.01");
    assertThat(workspace.read("out/custom/01-demo/report.html"))
        .contains("&lt;i&gt;")
        .doesNotContain("\\u000a <i>");
    assertThat(workspace.read("out/custom/index.html")).contains("Claims that differ");
    assertThat(home.resolve("figures")).doesNotExist();
    assertThat(Files.readString(notebook)).isEqualTo(before);
  }

  @Test
  void checkAllowsTheStatedErrorAndNoMore() throws IOException {
    workspace.cedent("reproduce");
    String published = workspace.read("figures/" + TABLE);
    assertThat(workspace.cedent("reproduce", "--check", "--set", "mean=1.05").status()).isZero();
    var drifted = workspace.cedent("reproduce", "--check", "--set", "mean=1.06");
    assertThat(drifted.status()).isEqualTo(1);
    assertThat(drifted.out()).contains("table-1.csv: line 2, mean: was 1, is 1.06");
    assertThat(workspace.cedent("reproduce", "--check", "--set", "mean=2").out())
        .contains("verdict: was reproduced, is differs");
    Files.move(
        home.resolve("figures/01-demo/figure-1.csv"), home.resolve("figures/01-demo/old.csv"));
    assertThat(workspace.cedent("reproduce", "--check").out())
        .contains("figure-1.csv has not been published", "old.csv is no longer produced");
    assertThat(workspace.read("figures/" + TABLE)).isEqualTo(published);
  }

  @Test
  void aFailingCellIsNamedAndEarlierResultsStayWhole() throws IOException {
    String out = home.resolve("my results").toString();
    workspace.cedent("reproduce", "--out", out);
    var failed = workspace.cedent("reproduce", "--out", out, "--set", "mean=-1");
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err())
        .contains("01-demo failed in code cell 4: IllegalStateException: negative mean");
    assertThat(workspace.read("my results/" + TABLE)).contains("a,1000,1,0.01");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "reproduce 7 | no notebook \"7\"; there are 01-demo",
        "reproduce --set sigma=1 | no parameter \"sigma\"; there are mean, paths, label",
        "reproduce --set mean=NaN | mean takes a number",
        "reproduce --set mean=0,5 | mean takes a number",
        "reproduce --set paths=1.5 | paths takes a whole number",
        "reproduce --set paths | name=value",
        "reproduce --check | no results to compare with",
        "reproduce --check --quick | cannot go with --quick",
        "reproduce --out pom.xml | not a folder",
        "reproduce --fast | Unknown option"
      })
  void badInputGetsOneLineAndStatus2(String command, String message) {
    var result = workspace.cedent(command.split(" "));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message).hasLineCount(1);
    assertThat(result.out()).isEmpty();
  }

  @Test
  void aFailingExerciseCostsOnlyItself() throws IOException {
    workspace.notebook(
        "02-class",
        "// parameters\nint[] sizes = {1};",
        "// solution\nint last = sizes[1];",
        "\"the end\"");
    var failed = workspace.cedent("reproduce", "2");
    assertThat(failed.status()).isOne();
    assertThat(failed.err()).contains("went on without code cell 2: ArrayIndexOutOfBounds");
    assertThat(workspace.cedent("reproduce", "2", "--set", "sizes=7").status()).isZero();
    assertThat(workspace.read("out/custom/02-class/report.html"))
        .contains("This cell failed", ">the end<", "prose describes the default");
    assertThat(workspace.cedent("reproduce", "2", "--set", "sizes=7,8").err())
        .doesNotContain("went on");
  }

  @Test
  void afterValidationASectionThatFailsOrDoesNotApplyCostsOnlyItselfAndLeavesNoOldFile()
      throws IOException {
    workspace.notebook(
        "02-class",
        "import org.cedent.report.*;",
        "// parameters\nint n = 2;",
        "// validation\nif (n < 0) throw new IllegalArgumentException(\"n must be at least 0\");",
        "Check.applies(n != 1, \"n is 1\"); var sizes = List.of(6 / n);",
        "Frame.of(\"sizes\", \"S\", sizes).number(\"size\", size -> size)",
        "Frame.of(\"rest\", \"R\", List.of(n)).number(\"n\", k -> k)");
    Path results = home.resolve("out/custom/02-class");
    workspace.cedent("reproduce", "2", "--set", "n=3");
    Files.writeString(results.resolve("mine.csv"), "");
    assertThat(results.resolve("sizes.csv")).hasContent("size\n2");
    assertThat(workspace.cedent("reproduce", "2", "--set", "n=1").err()).contains("out: n is 1");
    assertThat(results.toFile().list())
        .containsExactlyInAnyOrder("rest.csv", "mine.csv", "report.html");
    assertThat(results.resolve("report.html")).content().contains("Left out: n is 1.");
    assertThat(workspace.cedent("reproduce", "2", "--set", "n=0").err())
        .containsOnlyOnce("went on without");
    assertThat(results.resolve("rest.csv")).hasContent("n\n0");
    var refused = workspace.cedent("reproduce", "2", "--set", "n=-1");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).isEqualTo("cedent: 02-class: n must be at least 0\n");
  }

  @Test
  void aHandoutHasNoSolutionsOrOutputsAndOverwritesNothing() throws IOException {
    workspace.notebook(
        "02-class",
        "%classpath ../pom.xml \"../note*\"",
        "# Why?\n\n*Solution.* Secret.",
        "// solution\ndouble answer = 4217;",
        "answer");
    workspace.cedent("reproduce", "2");
    String out = home.resolve("week 1").toString();
    assertThat(workspace.cedent("handout", "2", "--out", out).status()).isZero();
    assertThat(workspace.read("week 1/02-class.ipynb"))
        .contains("# Why?", "Double.NaN", home + "/note*")
        .doesNotContain("Secret", "4217", "../");
    assertThat(workspace.cedent("reproduce", out + "/02-class.ipynb").status()).isZero();
    assertThat(workspace.cedent("handout", "--out", home.resolve("notebooks").toString()).err())
        .contains("exists and differs");
  }

  @Test
  void aDamagedNotebookIsNamed() throws IOException {
    Files.writeString(notebook, "{\"cells\": [");
    assertThat(workspace.cedent("reproduce").err()).contains("01-demo.ipynb is not valid JSON");
    Files.writeString(notebook, "");
    assertThat(workspace.cedent("reproduce").err())
        .contains("01-demo.ipynb is not a Jupyter notebook");
  }
}
