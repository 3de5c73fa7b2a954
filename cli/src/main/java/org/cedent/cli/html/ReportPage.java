package org.cedent.cli.html;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.cedent.cli.notebook.Cell;
import org.cedent.cli.notebook.Job;
import org.cedent.cli.notebook.Output;
import org.cedent.cli.notebook.Run;
import org.cedent.report.Picture;
import org.cedent.report.internal.Html;
import org.cedent.report.internal.Plots;
import tech.tablesaw.plotly.components.Figure;

/** A notebook's run as a page, with typeset formulas and interactive charts. */
public final class ReportPage {
  private static final String WEBJARS = "/META-INF/resources/webjars/";

  /** Plotly must not configure MathJax, and MathJax must leave all but the formulas alone. */
  private static final String SETTINGS =
      """
      window.PlotlyConfig = {MathJaxConfig: 'local'};
      window.MathJax = {
        startup: {elements: ['.math']},
        options: {enableMenu: false},
        tex: {packages: {'[-]': ['autoload', 'require']}},
        svg: {fontCache: 'global'}
      };
      """;

  private ReportPage() {}

  public static String of(Run run) throws IOException {
    Job job = run.job();
    var body = new StringBuilder("<nav><a href=\"../index.html\">All notebooks</a></nav>\n");
    job.notice().ifPresent(text -> body.append("<p class=notice>" + Html.escape(text) + "</p>\n"));
    if (job.notice().isPresent()) {
      body.append(
          "<p><em>The prose describes the default parameters. Tables, figures and verdicts are this run's.</em></p>\n");
    }
    List<Cell> cells = job.notebook().cells();
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      body.append(
          switch (cell.type()) {
            case "markdown" -> Markdown.toHtml(cell.source());
            case "code" -> code(cell);
            default -> text(cell.source());
          });
      if (i == job.parametersCell() && !job.injected().isEmpty()) {
        body.append(JavaCode.toHtml("// Set for this run\n" + job.injected()));
      }
      run.outputs().get(i).forEach(output -> body.append(html(output)));
    }
    String head =
        script(SETTINGS)
            + script(Plots.script(figures(run)))
            + script(Page.resource(WEBJARS + "mathjax/3.2.2/es5/tex-svg.js"));
    return Page.of(job.name(), head, body.toString());
  }

  private static String code(Cell cell) {
    String html = JavaCode.toHtml(cell.source());
    return cell.collapsed() ? "<details><summary>Code</summary>" + html + "</details>\n" : html;
  }

  private static List<Figure> figures(Run run) {
    return run.outputs().stream()
        .flatMap(List::stream)
        .flatMap(
            output ->
                output instanceof Output.Shown shown && shown.value() instanceof Figure figure
                    ? Stream.of(figure)
                    : Stream.empty())
        .toList();
  }

  private static String html(Output output) {
    if (output instanceof Output.Shown shown) {
      if (shown.value() instanceof Figure figure) {
        return "<figure>" + Plots.inPage(figure) + "</figure>\n";
      }
      String html =
          shown.value() instanceof Picture picture
              ? picture.html()
              : shown.forms().get("text/html");
      return html == null
          ? text(shown.forms().getOrDefault("text/plain", ""))
          : "<figure>" + html + "</figure>\n";
    }
    return text(((Output.Printed) output).text());
  }

  private static String text(String text) {
    return "<pre class=output>" + Html.escape(text) + "</pre>\n";
  }

  private static String script(String source) {
    return "<script>" + source + "</script>\n";
  }
}
