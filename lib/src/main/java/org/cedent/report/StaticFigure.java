package org.cedent.report;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Sample;
import tech.tablesaw.plotly.components.Figure;

/**
 * Redraws a tablesaw-jsplot figure of points, lines, boxes, bars or a histogram as a {@link Chart}.
 * That library gives its data away only as script, which is JSON but for its quotes and commas.
 */
final class StaticFigure {
  private static final JsonMapper SCRIPT =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
          .build();

  private final List<JsonNode> traces;
  private final JsonNode layout;

  /** The names along the horizontal axis; none if it has numbers. */
  private final List<String> categories;

  private StaticFigure(Figure figure) {
    traces = Arrays.stream(figure.getTraces()).map(trace -> parse(trace.asJavascript(0))).toList();
    layout = parse(figure.getLayout() == null ? "" : figure.getLayout().asJavascript());
    List<String> xs = traces.stream().flatMap(trace -> texts(trace, "x").stream()).toList();
    boolean named =
        traces.stream().anyMatch(trace -> trace.path("type").asText().matches("box|bar"))
            || !xs.stream().allMatch(x -> x.matches("-?[\\d.]+(E-?\\d+)?|NaN|null|"));
    categories = named ? xs.stream().distinct().toList() : List.of();
  }

  /** Empty for a figure that a chart cannot show faithfully, such as one in three dimensions. */
  static Optional<Chart> of(Figure figure) {
    if (figure instanceof InteractiveChart own) {
      return Optional.of(own.chart);
    }
    try {
      Chart chart = new StaticFigure(figure).chart(title(figure));
      chart.panels.forEach(Panel::xRange);
      chart.panels.forEach(Panel::yRange);
      return Optional.of(chart).filter(drawn -> !drawn.legend().isEmpty());
    } catch (IllegalArgumentException beyondAChart) {
      return Optional.empty();
    }
  }

  static String title(Figure figure) {
    if (figure instanceof InteractiveChart own) {
      return own.chart.title();
    }
    String title = figure.getLayout() == null ? "" : figure.getLayout().getTitle();
    return title.isBlank() ? "A figure" : title;
  }

  private Chart chart(String title) {
    Chart chart =
        Chart.of(
            "figure", title, plain(layout.at("/xaxis/title")), plain(layout.at("/yaxis/title")));
    chart = layout.at("/xaxis/type").asText().equals("log") ? chart.logX() : chart;
    chart = layout.at("/yaxis/type").asText().equals("log") ? chart.logY() : chart;
    chart = categories.isEmpty() ? chart : chart.categories(categories);
    for (int k = 0; k < traces.size(); k++) {
      JsonNode trace = traces.get(k);
      String name = plain(trace.path("name"));
      chart = draw(chart, name.isBlank() ? defaultName(k) : name, trace);
    }
    return chart;
  }

  /** A lone trace is named by what it shows, and others as Plotly names them. */
  private String defaultName(int trace) {
    String shown = plain(layout.at("/yaxis/title"));
    return traces.size() == 1 && !shown.isBlank() ? shown : "trace " + trace;
  }

  private Chart draw(Chart chart, String label, JsonNode trace) {
    boolean usual =
        !trace.path("orientation").asText().equals("h")
            && trace.path("yaxis").asText("y").equals("y")
            && trace.path("histnorm").asText().isEmpty()
            && !layout.path("barmode").asText().equals("stack");
    String type = usual ? trace.path("type").asText() : "";
    double[] xs = texts(trace, "x").stream().mapToDouble(this::place).toArray();
    if (type.equals("histogram") && !trace.has("y") && categories.isEmpty()) {
      return histogram(
          chart, label, Sample.of(Arrays.stream(xs).filter(Double::isFinite).toArray()));
    }
    double[] ys = texts(trace, "y").stream().mapToDouble(StaticFigure::number).toArray();
    List<Integer> rows =
        IntStream.range(0, Math.min(xs.length, ys.length))
            .filter(k -> Double.isFinite(xs[k] + ys[k]))
            .boxed()
            .toList();
    double[] x = rows.stream().mapToDouble(k -> xs[k]).toArray();
    double[] y = rows.stream().mapToDouble(k -> ys[k]).toArray();
    String mode = trace.path("mode").asText("markers");
    if (type.equals("scatter") && mode.contains("markers")) {
      Chart dotted =
          chart.points(
              label, rows, k -> "", k -> Estimate.exact(xs[k]), k -> Estimate.exact(ys[k]));
      return mode.contains("line") ? dotted.joined() : dotted;
    }
    return switch (type) {
      case "scatter" -> chart.line(label, x, y);
      case "bar" -> bars(chart, label, x, y, 0.4);
      case "box" ->
          chart.boxes(
              label,
              Arrays.stream(x).distinct().boxed().toList(),
              at -> at,
              at -> rows.stream().filter(k -> xs[k] == at).mapToDouble(k -> ys[k]).toArray());
      default -> throw new IllegalArgumentException("a chart has no such trace");
    };
  }

  private static Chart histogram(Chart chart, String label, Sample sample) {
    double[] values = sample.values();
    int bins = (int) Math.min(50, Math.ceil(Math.sqrt(values.length)));
    double width = sample.max() > sample.min() ? (sample.max() - sample.min()) / bins : 1;
    double[] counts = new double[bins];
    for (double value : values) {
      counts[Math.min(bins - 1, (int) ((value - sample.min()) / width))]++;
    }
    double[] middles = new double[bins];
    Arrays.setAll(middles, k -> sample.min() + (k + 0.5) * width);
    return bars(chart, label, middles, counts, width / 2);
  }

  /** One outline runs over all the bars. */
  private static Chart bars(Chart chart, String label, double[] xs, double[] heights, double half) {
    double[] x = new double[4 * xs.length];
    double[] y = new double[4 * xs.length];
    Arrays.setAll(x, k -> xs[k / 4] + (k % 4 < 2 ? -half : half));
    Arrays.setAll(y, k -> k % 4 == 1 || k % 4 == 2 ? heights[k / 4] : 0);
    return chart.line(label, x, y).filled();
  }

  private double place(String x) {
    return categories.isEmpty() ? number(x) : categories.indexOf(x);
  }

  private static double number(String text) {
    return text.isEmpty() || text.equals("null") ? Double.NaN : Double.parseDouble(text);
  }

  private static List<String> texts(JsonNode trace, String key) {
    List<String> texts = new ArrayList<>();
    trace.path(key).forEach(value -> texts.add(value.asText()));
    return texts;
  }

  /** The library's templates escape names and titles for HTML. */
  private static String plain(JsonNode text) {
    return text.asText()
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&quot;", "\"")
        .replace("&#39;", "'")
        .replace("&amp;", "&");
  }

  private static JsonNode parse(String script) {
    int start = script.indexOf('{');
    try {
      return start < 0 ? MissingNode.getInstance() : SCRIPT.readTree(script.substring(start));
    } catch (JacksonException e) {
      throw new IllegalArgumentException("the figure's script is not plain data", e);
    }
  }
}
