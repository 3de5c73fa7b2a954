package org.cedent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cedent.report.internal.Plots;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.api.Histogram;
import tech.tablesaw.plotly.api.Scatter3DPlot;
import tech.tablesaw.plotly.components.Figure;

class BrowserTest {
  private record Page(String body, String log) {
    long count(String pattern) {
      return Pattern.compile(pattern).matcher(body).results().count();
    }
  }

  @TempDir Path folder;

  @Test
  void everyNotebookRunsAndItsReportWorksOffline() throws Exception {
    var result =
        new Workspace(Workspace.PROJECT).cedent("reproduce", "--quick", "--out", folder.toString());
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.err()).doesNotContain("Stale", "cleared");
    String[] names =
        Workspace.PROJECT.resolve("figures").toFile().list((parent, name) -> !name.contains("."));
    assertThat(names).isNotEmpty();
    for (String name : names) {
      Path published = Workspace.PROJECT.resolve("figures").resolve(name);
      assertThat(folder.resolve(name).toFile().list()).contains(published.toFile().list());
    }
    for (String name : names) {
      Page page = open(folder.resolve(name).resolve("report.html"));
      int charts =
          folder.resolve(name).toFile().list((parent, file) -> file.endsWith(".svg")).length
              - (int) page.count("src=\"data:image/svg");
      assertThat(page.count("class=\"cartesianlayer\"><g class=\"subplot xy\""))
          .isEqualTo(page.count("class=\"chart[ \"]"))
          .isEqualTo(page.count("<noscript><figure><img"))
          .isGreaterThanOrEqualTo(charts);
      assertThat(page.count("class=\"js-line\" d=\"M")).isGreaterThanOrEqualTo(charts);
      assertThat(page.count("<mjx-container"))
          .isEqualTo(page.count("class=\"math\""))
          .isEqualTo(formulas(name))
          .isPositive();
      assertThat(page.count("data-mjx-error|fill=\"red\"")).isZero();
      assertThat(page.count("(src|href)=\"(https?:)?//(?!plot\\.?ly)")).isZero();
      assertThat(page.log()).doesNotContain("CONSOLE");
    }
  }

  @Test
  void hostileLabelsAreDrawnAsText() throws Exception {
    Page page =
        report(
            "String s = \"</script><b>it's \\\\ $x$\";",
            "Chart.of(\"c\", s, s, s).points(s, List.of(1.0), x -> s, Estimate::exact, x -> new Estimate(x, 1)).labelled()");
    assertThat(page.count(Pattern.quote(">&lt;/script&gt;&lt;b&gt;it's \\ $x$</text>")))
        .isEqualTo(5);
    assertThat(page.count("class=\"yerror\"")).isOne();
    assertThat(page.log()).doesNotContain("CONSOLE");
  }

  @Test
  void aLiveFigureOfAnyKindDrawsOffline() throws Exception {
    var table = Table.create(DoubleColumn.create("x", 1.0, 2, 2, 3));
    String frame = Plots.standalone(Histogram.create("Counts", table, "x"), Optional.of("AAAA"));
    String copy =
        """
        <script>onload = () => {
          const chart = frames[0].document.querySelector('.chart');
          const fits = frames[0].innerHeight >= chart.offsetHeight && chart.offsetHeight == 600;
          const pictures = document.querySelector('img').offsetHeight;
          document.body.innerHTML = `fits ${fits}, picture ${pictures} ` + chart.innerHTML;
        }</script>
        """;
    Page page =
        open(
            Files.writeString(
                folder.resolve("live.html"), "<meta charset=utf-8><body>" + frame + copy));
    assertThat(page.count("class=\"trace bars\"")).isOne();
    assertThat(page.body()).contains("fits true, picture 0 ");
    assertThat(page.log()).doesNotContain("CONSOLE");
    Figure cloud = Scatter3DPlot.create("Cloud", table, "x", "x", "x");
    assertThat(Plots.standalone(cloud, Optional.empty()).length())
        .isGreaterThan(2 * frame.length());
  }

  @Test
  void aScriptErrorWouldBeSeen() throws Exception {
    Path broken =
        Files.writeString(folder.resolve("broken.html"), "<body><script>missing()</script>");
    assertThat(open(broken).log()).contains("CONSOLE");
  }

  /** Counted in the notebook's source, so that a formula lost on the way to the page is missed. */
  private static long formulas(String name) throws IOException {
    return Notebooks.read(name)
        .path("cells")
        .valueStream()
        .filter(cell -> !cell.has("outputs"))
        .map(Notebooks::source)
        .flatMap(text -> Pattern.compile("\\$+[^$]+\\$+").matcher(text).results())
        .count();
  }

  private Page report(String setUp, String chart) throws IOException, InterruptedException {
    var workspace = new Workspace(folder);
    workspace.notebook(
        "01-demo", "import org.cedent.report.*; import org.cedent.numerics.*;", setUp, chart);
    assertThat(workspace.cedent("reproduce").status()).isZero();
    return open(folder.resolve("figures/01-demo/report.html"));
  }

  /** The page after its scripts have run, in a browser that can resolve no host. */
  private Page open(Path file) throws IOException, InterruptedException {
    var command =
        new ProcessBuilder(
            Programs.find("chromium", "chromium-browser", "google-chrome"),
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--user-data-dir=" + Files.createTempDirectory(folder, "profile"),
            "--enable-logging=stderr",
            "--virtual-time-budget=20000",
            "--dump-dom",
            file.toUri().toString());
    if (System.getProperty("user.name").equals("root")) {
      command.command().add(1, "--no-sandbox");
    }
    var result = Programs.succeed(command);
    return new Page(result.out().substring(result.out().lastIndexOf("<body>")), result.err());
  }
}
