package org.cedent.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.cedent.files.internal.JsonFile;
import org.cedent.report.Panel.Scale;
import org.cedent.report.Series.Mark;
import tech.tablesaw.plotly.components.Config;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;
import tech.tablesaw.plotly.components.Line;
import tech.tablesaw.plotly.components.Marker;
import tech.tablesaw.plotly.traces.ScatterTrace;
import tech.tablesaw.plotly.traces.Trace;

/**
 * A {@link Chart} as a tablesaw-jsplot figure. What that library lacks, such as error bars and
 * panels, is added to its script as JSON.
 */
final class InteractiveChart extends Figure {
  private final ArrayNode moreForTraces = JsonNodeFactory.instance.arrayNode();
  private final ObjectNode moreForLayout = JsonNodeFactory.instance.objectNode();

  final Chart chart;

  private final Layout ownLayout;
  private final String title;

  InteractiveChart(Chart chart) {
    super(
        Layout.builder(harmless(chart.title()))
            .height(480)
            .hoverMode(Layout.HoverMode.CLOSEST)
            .showLegend(true)
            .build(),
        Config.builder().responsive(true).displayLogo(false).build());
    this.chart = chart;
    ownLayout = getLayout();
    title = escape(chart.title());
    List<Trace> traces = new ArrayList<>();
    Set<String> listed = new HashSet<>();
    for (int k = 0; k < chart.panels.size(); k++) {
      Panel panel = chart.panels.get(k);
      String number = k == 0 ? "" : String.valueOf(k + 1);
      place(panel, number, (double) k / chart.panels.size(), 1.0 / chart.panels.size());
      for (Series series : panel.series()) {
        boolean inLegend = listed.add(series.label());
        boolean isShade = series.mark() == Mark.SHADE;
        if (series.mark().isFilled()) {
          traces.add(band(series, isShade && inLegend, more(series, number)));
        }
        if (!isShade) {
          traces.add(trace(series, inLegend, more(series, number)));
        }
      }
    }
    moreForLayout.putObject("legend").put("orientation", "h").put("y", -0.2);
    setTraces(traces.toArray(Trace[]::new));
  }

  @Override
  public String asJavascript(String divName) {
    String amendments =
        "data.forEach((trace, k) => Object.assign(trace, "
            + moreForTraces
            + "[k]));\n"
            + "layout = Object.assign("
            + moreForLayout
            + ", layout);\ndelete layout.width;\n";
    if (getLayout().equals(ownLayout)) {
      amendments += "layout.title = '" + title + "';\n";
    }
    return super.asJavascript(divName).replace("Plotly.newPlot(", amendments + "Plotly.newPlot(");
  }

  private void place(Panel panel, String number, double left, double width) {
    double from = left + (left > 0 ? 0.08 : 0);
    axis("xaxis" + number, panel.x())
        .put("anchor", "y" + number)
        .putArray("domain")
        .add(from)
        .add(left + width);
    axis("yaxis" + number, panel.y()).put("anchor", "x" + number);
    if (!panel.title().isEmpty()) {
      moreForLayout
          .withArrayProperty("annotations")
          .addObject()
          .put("text", escape(panel.title()))
          .put("showarrow", false)
          .put("xref", "paper")
          .put("x", (from + left + width) / 2)
          .put("xanchor", "center")
          .put("yref", "paper")
          .put("y", 1)
          .put("yanchor", "bottom");
    }
  }

  private ObjectNode axis(String key, Scale scale) {
    ObjectNode axis =
        moreForLayout
            .putObject(key)
            .put("type", scale.logarithmic() ? "log" : "linear")
            .put("zeroline", false)
            .put("exponentformat", "power");
    axis.putObject("title").put("text", escape(scale.title())).put("standoff", 4);
    for (int k = 0; k < scale.categories().size(); k++) {
      axis.withArrayProperty("tickvals").add(k);
      axis.withArrayProperty("ticktext").add(escape(scale.categories().get(k)));
    }
    for (double end : scale.limits()) {
      axis.withArrayProperty("range").add(scale.logarithmic() ? Math.log10(end) : end);
    }
    return axis;
  }

  private ObjectNode more(Series series, String number) {
    return moreForTraces
        .addObject()
        .put("xaxis", "x" + number)
        .put("yaxis", "y" + number)
        .put("legendgroup", escape(series.label()));
  }

  private static Trace band(Series series, boolean listed, ObjectNode more) {
    more.put("name", escape(series.label()))
        .put("fill", "toself")
        .put("fillcolor", colour(series))
        .put("opacity", 0.22)
        .put("mode", "none")
        .put("hoverinfo", "skip");
    return ScatterTrace.builder(series.outline()[0], series.outline()[1])
        .showLegend(listed)
        .build();
  }

  private static Trace trace(Series series, boolean listed, ObjectNode more) {
    more.put("name", escape(series.label()));
    Mark mark = series.mark();
    Line.Dash dash =
        mark == Mark.DOTTED ? Line.Dash.DOT : mark.isDashed() ? Line.Dash.DASH : Line.Dash.SOLID;
    var trace =
        ScatterTrace.builder(series.xs(), series.ys())
            .name(harmless(series.label()))
            .showLegend(listed)
            .line(Line.builder().color(colour(series)).dash(dash).build())
            .marker(Marker.builder().color(colour(series)).size(8).build());
    if (!mark.hasPoints()) {
      return trace.mode(ScatterTrace.Mode.LINE).build();
    }
    bars(more, "error_x", series.xBars());
    bars(more, "error_y", series.yBars());
    if (series.labelled()) {
      more.put("mode", mark.hasLine() ? "lines+markers+text" : "markers+text");
      more.put("textposition", series.colour() % 2 == 0 ? "top right" : "bottom left");
    }
    return trace
        .mode(mark.hasLine() ? ScatterTrace.Mode.LINE_AND_MARKERS : ScatterTrace.Mode.MARKERS)
        .text(Arrays.stream(series.names()).map(InteractiveChart::escape).toArray(String[]::new))
        .build();
  }

  private static void bars(ObjectNode more, String key, double[] sizes) {
    if (Arrays.stream(sizes).anyMatch(size -> size > 0)) {
      JsonFile.put(
          more.putObject(key).put("type", "data").put("thickness", 1).put("width", 0),
          "array",
          sizes);
    }
  }

  private static String colour(Series series) {
    return String.format(Locale.ROOT, "#%06x", series.rgb());
  }

  /**
   * The library writes most text into its script as it is. Entities mean nothing there, nor to TeX.
   */
  private static String escape(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                c < ' ' || "&<>$'\"\\\u2028\u2029".indexOf(c) >= 0
                    ? "&#" + c + ";"
                    : Character.toString(c))
        .collect(Collectors.joining());
  }

  /** It does escape markup in names and titles, but not these. The amendments restore them. */
  private static String harmless(String text) {
    return text.replaceAll("[$\\\\\\p{Cntrl}\\u2028\\u2029]", " ");
  }
}
