package org.cedent.cli.html;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cedent.cli.notebook.Cell;
import org.cedent.cli.notebook.Job;
import org.cedent.cli.notebook.Notebook;
import org.cedent.cli.notebook.Output;
import org.cedent.cli.notebook.Run;
import org.cedent.report.Chart;
import org.cedent.report.Picture;
import org.cedent.report.internal.Html;
import org.cedent.report.internal.Plots;
import tech.tablesaw.plotly.components.Figure;

/** A notebook as a page, with typeset formulas. A run's page also has interactive charts. */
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

  private static final Pattern EXHIBITS =
      Pattern.compile("<meta name=\"exhibits\" content=\"([\\w. -]*)\">");

  private ReportPage() {}

  public static String of(Run run) throws IOException {
    Job job = run.job();
    var body = new StringBuilder();
    job.notice().ifPresent(text -> body.append("<p class=notice>" + Html.escape(text) + "</p>\n"));
    if (job.notice().isPresent()) {
      body.append(
          "<p><em>The prose describes the default parameters. Tables, figures and verdicts are this run's.</em></p>\n");
    }
    List<Cell> cells = job.notebook().cells();
    for (int i = 0; i < cells.size(); i++) {
      body.append(source(cells.get(i)));
      if (i == job.parametersCell() && !job.injected().isEmpty()) {
        body.append(JavaCode.toHtml("// Set for this run\n" + job.injected()));
      }
      run.outputs().get(i).forEach(output -> body.append(html(output)));
    }
    String head =
        "<meta name=\"exhibits\" content=\"%s\">\n"
                .formatted(String.join(" ", run.files().keySet()))
            + script(mathScript())
            + script(Plots.script(figures(run)));
    String links = "<p><a href=\"../index.html\">All notebooks</a></p>\n";
    return Page.of(job.name(), head, Contents.around(body.toString(), links));
  }

  /** The files that were written with a report. */
  public static List<String> exhibits(String page) {
    Matcher listed = EXHIBITS.matcher(page);
    return listed.find()
        ? Stream.of(listed.group(1).split(" "))
            .filter(name -> name.matches(".+\\.(csv|svg)"))
            .toList()
        : List.of();
  }

  /** A page's body, with the outputs that the notebook's file holds. */
  static String stored(Notebook notebook) {
    var body = new StringBuilder();
    for (int i = 0; i < notebook.cells().size(); i++) {
      body.append(source(notebook.cells().get(i)));
      notebook.storedOutputs(i).forEach(forms -> body.append(html(forms)));
    }
    return body.toString();
  }

  static String mathScript() {
    return SETTINGS + Page.resource(WEBJARS + "mathjax/3.2.2/es5/tex-svg.js");
  }

  private static String source(Cell cell) {
    if (!cell.isCode()) {
      return cell.type().equals("markdown") ? Markdown.toHtml(cell.source()) : text(cell.source());
    }
    String html = JavaCode.toHtml(cell.source());
    if (!cell.collapsed()) {
      return html;
    }
    String first = cell.source().lines().findFirst().orElse("");
    String summary = first.startsWith("// ") ? "Code: " + first.substring(3) : "Code";
    return "<details><summary>" + Html.escape(summary) + "</summary>" + html + "</details>\n";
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
    if (!(output instanceof Output.Shown shown)) {
      return text(((Output.Printed) output).text());
    }
    if (shown.value() instanceof Figure figure) {
      return interactive(Plots.inPage(figure), shown.forms());
    }
    if (shown.value() instanceof Chart chart) {
      return interactive(chart.html(), shown.forms());
    }
    return shown.value() instanceof Picture picture ? figure(picture.html()) : html(shown.forms());
  }

  private static String interactive(String html, Map<String, String> forms) {
    return figure(html) + "<noscript>" + html(forms) + "</noscript>\n";
  }

  /** The richest form that needs no script of its own. */
  private static String html(Map<String, String> forms) {
    String plain = forms.getOrDefault("text/plain", "");
    String png = forms.get("image/png");
    String svg = forms.get("image/svg+xml");
    String html = forms.get("text/html");
    String markdown = forms.getOrDefault("text/markdown", forms.get("text/latex"));
    if (png != null) {
      return figure(Html.image(plain, "image/png", png));
    }
    if (svg != null) {
      String data = Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8));
      return figure(Html.image("A figure", "image/svg+xml", data));
    }
    if (html != null) {
      return figure(html);
    }
    return markdown != null ? Markdown.toHtml(markdown) : text(plain);
  }

  private static String figure(String html) {
    return "<figure>" + html + "</figure>\n";
  }

  private static String text(String text) {
    return "<pre class=output>" + Html.escape(text) + "</pre>\n";
  }

  private static String script(String source) {
    return "<script>" + source + "</script>\n";
  }
}
