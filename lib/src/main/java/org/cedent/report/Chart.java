package org.cedent.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import org.cedent.report.Panel.Scale;
import org.cedent.report.Series.Mark;
import org.cedent.report.Series.Point;
import org.cedent.report.internal.Plots;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Figure;

/**
 * One description of a chart, drawn as a static image and as an interactive figure. Error bars and
 * bands reach two errors to each side. Each method returns a new chart, and acts on its last panel.
 */
public final class Chart implements Picture {
  private static final int CURVE_STEPS = 200;
  private static final int MAX_POINTS = 100_000;

  private static final int MAX_PANELS = 4;

  private record Row(String series, Point point) {}

  final List<Panel> panels;
  private final String name;
  private final String title;

  /** The axes' titles as first given, which head the table's columns. */
  private final List<String> headings;

  private Chart(String name, String title, List<String> headings, List<Panel> panels) {
    this.name = name;
    this.title = title;
    this.headings = headings;
    this.panels = panels;
  }

  /** An empty chart. */
  public static Chart of(String name, String title, String xTitle, String yTitle) {
    var only = new Panel("", new Scale(xTitle), new Scale(yTitle), List.of());
    return new Chart(
        Tables.fileName(name), title, List.of("x: " + xTitle, "y: " + yTitle), List.of(only));
  }

  /**
   * Starts one of up to four panels side by side, with axes like the last one's. Series of the same
   * label share their colour and their line in the legend.
   */
  public Chart panel(String heading) {
    return start(new Panel(heading, last().x(), last().y(), List.of()));
  }

  /** Starts a panel with linear axes of its own. */
  public Chart panel(String heading, String xTitle, String yTitle) {
    return start(new Panel(heading, new Scale(xTitle), new Scale(yTitle), List.of()));
  }

  /** This chart with a logarithmic horizontal axis. */
  public Chart logX() {
    return with(new Panel(last().title(), last().x().log(), last().y(), last().series()));
  }

  /** This chart with a logarithmic vertical axis. */
  public Chart logY() {
    return with(new Panel(last().title(), last().x(), last().y().log(), last().series()));
  }

  /** This chart with names for the places 0, 1, … on its horizontal axis. */
  public Chart categories(List<String> names) {
    return with(new Panel(last().title(), last().x().named(names), last().y(), last().series()));
  }

  /** This chart with these ends to its horizontal axis. Its table keeps what lies beyond them. */
  public Chart limitX(double low, double high) {
    Panel own = last();
    return with(new Panel(own.title(), own.x().between(low, high), own.y(), own.series()));
  }

  /** This chart with these ends to its vertical axis. Its table keeps what lies beyond them. */
  public Chart limitY(double low, double high) {
    Panel own = last();
    return with(new Panel(own.title(), own.x(), own.y().between(low, high), own.series()));
  }

  /** Adds a grey reference line across what is drawn so far. */
  public Chart horizontal(String label, double y) {
    return line(label, drawable().last().xRange(), new double[] {y, y})
        .restyle(last -> last.with(Mark.DASHED).coloured(Series.GREY));
  }

  /** Adds a grey reference line up through what is drawn so far. */
  public Chart vertical(String label, double x) {
    return line(label, new double[] {x, x}, drawable().last().yRange())
        .restyle(last -> last.with(Mark.DOTTED).coloured(Series.GREY));
  }

  /** Shades in grey the parts of what is drawn so far that lie outside a range of x. */
  public Chart shadedOutside(String label, double low, double high) {
    Require.that(low <= high, "high", "at least low", high);
    double[] xs = drawable().last().xRange();
    if (low <= xs[0] && high >= xs[1]) {
      return this;
    }
    double left = Math.max(xs[0], Math.min(low, xs[1]));
    double right = Math.max(xs[0], Math.min(high, xs[1]));
    double[] ys = last().yRange();
    // One outline runs around both parts, and joins them along the bottom.
    return line(
            label,
            new double[] {xs[0], xs[0], left, left, right, right, xs[1], xs[1], xs[0]},
            new double[] {ys[0], ys[1], ys[1], ys[0], ys[0], ys[1], ys[1], ys[0], ys[0]})
        .restyle(last -> last.with(Mark.SHADE).coloured(Series.GREY));
  }

  /** Adds the graph of a function. */
  public Chart curve(String label, double from, double to, DoubleUnaryOperator function) {
    double[] xs =
        IntStream.rangeClosed(0, CURVE_STEPS)
            .mapToDouble(k -> (from * (CURVE_STEPS - k) + to * k) / CURVE_STEPS)
            .toArray();
    return line(label, xs, Arrays.stream(xs).map(function).toArray());
  }

  /** Adds a line through the given points. */
  public Chart line(String label, double[] xs, double[] ys) {
    Require.that(xs.length == ys.length, "the number of y values", "that of x values", ys.length);
    for (int k = 0; k < xs.length; k++) {
      if (!Double.isFinite(ys[k])) {
        Require.finite("\"" + label + "\" at x = " + xs[k], ys[k]);
      }
    }
    return add(
        label,
        Mark.LINE,
        IntStream.range(0, xs.length)
            .mapToObj(k -> new Point("", Estimate.exact(xs[k]), Estimate.exact(ys[k])))
            .toList());
  }

  /** Adds one named point with error bars per item. */
  public <R> Chart points(
      String label,
      List<R> items,
      Function<R, String> pointName,
      Function<R, Estimate> x,
      Function<R, Estimate> y) {
    return add(
        label,
        Mark.POINTS,
        items.stream()
            .map(item -> new Point(pointName.apply(item), x.apply(item), y.apply(item)))
            .toList());
  }

  /** Adds one box per item, from the quartiles of its values, with whiskers to their extremes. */
  public <R> Chart boxes(
      String label, List<R> items, ToDoubleFunction<R> x, Function<R, double[]> values) {
    List<Point> points = new ArrayList<>();
    for (R item : items) {
      double[] sample = values.apply(item);
      Require.count("the number of values in a box", sample.length, 1, Integer.MAX_VALUE);
      Arrays.stream(sample).forEach(value -> Require.finite("each value in a box", value));
      var quantiles = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
      for (int k = 0; k < Series.BOX_POINTS.size(); k++) {
        double value = k == 0 ? StatUtils.min(sample) : quantiles.evaluate(sample, 25.0 * k);
        points.add(
            new Point(
                Series.BOX_POINTS.get(k),
                Estimate.exact(x.applyAsDouble(item)),
                Estimate.exact(value)));
      }
    }
    return add(label, Mark.BOXES, points);
  }

  /** Joins the points last added by a line. */
  public Chart joined() {
    return restyle(last -> last.with(Mark.LINE_AND_POINTS));
  }

  /** Draws the points last added as a line, in a band for their errors. */
  public Chart band() {
    return restyle(last -> last.with(Mark.BAND));
  }

  /** Fills the inside of the line last added, which should end where it began. */
  public Chart filled() {
    return restyle(last -> last.with(Mark.AREA));
  }

  /** Masks the series last added, except where its x passes a test. */
  public Chart where(DoublePredicate shown) {
    return restyle(last -> last.where(shown));
  }

  /** Writes their names beside the points last added. */
  public Chart labelled() {
    return restyle(
        last -> new Series(last.label(), last.points(), last.mark(), last.colour(), true));
  }

  /** Draws the series last added with a dashed line. */
  public Chart dashed() {
    return restyle(
        last -> last.with(last.mark().hasPoints() ? Mark.DASHED_AND_POINTS : Mark.DASHED));
  }

  /** Draws the series last added as a dotted line. */
  public Chart dotted() {
    return restyle(last -> last.with(Mark.DOTTED));
  }

  /** Gives the series last added the colour of the one before it, as its counterpart. */
  public Chart sameColour() {
    List<Series> series = drawable().last().series();
    return restyle(last -> last.coloured(series.get(Math.max(0, series.size() - 2)).colour()));
  }

  /** Adds a dotted grey line between the points of the same name in the last two series. */
  public Chart paired(String label) {
    List<Series> series = last().series();
    Require.count("the number of series to pair", series.size(), 2, Integer.MAX_VALUE);
    List<Point> ends = new ArrayList<>();
    for (Point from : series.get(series.size() - 2).points()) {
      for (Point to : series.get(series.size() - 1).points()) {
        if (to.label().equals(from.label())) {
          ends.add(from.bare(!ends.isEmpty()));
          ends.add(to.bare(false));
        }
      }
    }
    return add(label, Mark.DOTTED, ends).restyle(last -> last.coloured(Series.GREY));
  }

  /** This chart for tablesaw-jsplot, which a live kernel shows interactively. */
  public Figure figure() {
    return new InteractiveChart(drawable());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String title() {
    return title;
  }

  /** One row per point. Names and errors get a column only if some point has one. */
  @Override
  public Table table() {
    List<Row> rows = new ArrayList<>();
    for (Panel panel : panels) {
      String prefix = panel.title().isEmpty() ? "" : panel.title() + ": ";
      for (Series series : panel.series()) {
        series.points().forEach(point -> rows.add(new Row(prefix + series.label(), point)));
      }
    }
    Frame<Row> frame = Frame.of(name, title, rows).text("series", Row::series);
    if (rows.stream().anyMatch(row -> !row.point.label().isEmpty())) {
      frame = frame.text("point", row -> row.point.label());
    }
    frame = axis(frame, rows, headings.get(0), row -> row.point.x());
    return axis(frame, rows, headings.get(1), row -> row.point.y()).table();
  }

  @Override
  public String html() {
    return Plots.inPage(figure());
  }

  @Override
  public String svg() {
    return StaticChart.canvas(drawable()).svg();
  }

  @Override
  public byte[] png() {
    return StaticChart.canvas(drawable()).png();
  }

  @Override
  public String toString() {
    return title;
  }

  private Chart drawable() {
    if (last().series().isEmpty()) {
      throw new IllegalStateException(
          "chart "
              + name
              + " has nothing to draw"
              + (panels.size() > 1 ? " in its last panel" : ""));
    }
    return this;
  }

  private static Frame<Row> axis(
      Frame<Row> frame, List<Row> rows, String heading, Function<Row, Estimate> value) {
    return rows.stream().anyMatch(row -> value.apply(row).error() > 0)
        ? frame.estimate(heading, value)
        : frame.number(heading, row -> value.apply(row).value());
  }

  private Chart add(String label, Mark mark, List<Point> points) {
    Require.count("the number of points in \"" + label + "\"", points.size(), 1, MAX_POINTS);
    List<Series> series = new ArrayList<>(last().series());
    if (label.isBlank() || series.stream().anyMatch(one -> one.label().equals(label))) {
      throw new IllegalArgumentException(
          "each series needs a label of its own, not \"" + label + "\"");
    }
    List<Series> all = legend();
    int fresh = 1 + all.stream().mapToInt(Series::colour).max().orElse(-1);
    int colour =
        all.stream()
            .filter(one -> one.label().equals(label))
            .map(Series::colour)
            .findFirst()
            .orElse(fresh);
    series.add(new Series(label, points, mark, colour, false));
    return with(last().with(series));
  }

  /** The first series of each label. */
  List<Series> legend() {
    Set<String> seen = new HashSet<>();
    return panels.stream()
        .flatMap(panel -> panel.series().stream())
        .filter(one -> seen.add(one.label()))
        .toList();
  }

  private Chart restyle(UnaryOperator<Series> change) {
    List<Series> series = new ArrayList<>(drawable().last().series());
    series.set(series.size() - 1, change.apply(series.get(series.size() - 1)));
    return with(last().with(series));
  }

  private Panel last() {
    return panels.get(panels.size() - 1);
  }

  private Chart with(Panel changed) {
    List<Panel> all = new ArrayList<>(panels);
    all.set(all.size() - 1, changed);
    return new Chart(name, title, headings, all);
  }

  /** A panel with nothing on it gives up its place. */
  private Chart start(Panel next) {
    if (last().series().isEmpty()) {
      return with(next);
    }
    Require.count("the number of panels", panels.size() + 1, 1, MAX_PANELS);
    return new Chart(
        name, title, headings, Stream.concat(panels.stream(), Stream.of(next)).toList());
  }
}
