package org.cedent.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.cedent.numerics.internal.Amount;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Lays out a {@link Chart}: its title, its panels on XChart's axes, and one legend below them. */
final class StaticChart {
  private static final int WIDTH = 880;
  private static final int HEIGHT = 460;
  private static final int TITLE_HEIGHT = 28;
  private static final int LEGEND_ROW = 20;
  private static final int SAMPLE_WIDTH = 28;
  private static final int MARKER_ROOM = 4;
  private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  private StaticChart() {}

  static Canvas canvas(Chart chart) {
    return new Canvas(WIDTH, HEIGHT, graphics -> paint(chart, graphics));
  }

  private static void paint(Chart chart, Graphics2D graphics) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, WIDTH, HEIGHT);
    graphics.setFont(TEXT.deriveFont(Font.BOLD, 14));
    SeriesPainter.centred(graphics, chart.title(), WIDTH / 2.0, 20);
    graphics.setFont(TEXT);
    int height = HEIGHT - TITLE_HEIGHT - paintLegend(chart.legend(), graphics);
    int width = WIDTH / chart.panels.size();
    for (int k = 0; k < chart.panels.size(); k++) {
      var own = (Graphics2D) graphics.create();
      own.translate(k * width, TITLE_HEIGHT);
      paintPanel(chart.panels.get(k), own, width, height);
      own.dispose();
    }
  }

  private static void paintPanel(Panel panel, Graphics2D graphics, int width, int height) {
    XYChart axes = axes(panel, width, height);
    var forAxes = (Graphics2D) graphics.create();
    axes.paint(forAxes, width, height);
    forAxes.dispose();
    double[] xs = panel.xRange();
    double[] ys = panel.yRange();
    var inside = (Graphics2D) graphics.create();
    if (!panel.x().limits().isEmpty() || !panel.y().limits().isEmpty()) {
      var frame = new Rectangle2D.Double();
      frame.setFrameFromDiagonal(
          axes.getScreenXFromChart(xs[0]) - MARKER_ROOM,
          axes.getScreenYFromChart(ys[0]) + MARKER_ROOM,
          axes.getScreenXFromChart(xs[1]) + MARKER_ROOM,
          axes.getScreenYFromChart(ys[1]) - MARKER_ROOM);
      inside.clip(frame);
    }
    var marks =
        new SeriesPainter(
            inside,
            x -> axes.getScreenXFromChart(drawable(x, panel.x(), xs[0])),
            y -> axes.getScreenYFromChart(drawable(y, panel.y(), ys[0])),
            width);
    panel.series().forEach(marks::paint);
    inside.dispose();
    List<String> categories = panel.x().categories();
    for (int k = 0; k < categories.size(); k++) {
      SeriesPainter.centred(
          graphics,
          categories.get(k),
          axes.getScreenXFromChart(k),
          height - (panel.x().title().isEmpty() ? 12 : 34));
    }
  }

  /** An error bar may reach below zero, where a logarithmic axis has no place for it. */
  private static double drawable(double value, Panel.Scale scale, double lowerEnd) {
    return scale.logarithmic() && value <= 0 ? lowerEnd : value;
  }

  /** In centred rows along the bottom. Returns their height. */
  private static int paintLegend(List<Series> entries, Graphics2D graphics) {
    ToIntFunction<Series> width =
        one -> SAMPLE_WIDTH + 24 + graphics.getFontMetrics().stringWidth(one.label());
    List<List<Series>> rows = new ArrayList<>();
    for (Series entry : entries) {
      if (rows.isEmpty()
          || rows.get(rows.size() - 1).stream().mapToInt(width).sum() + width.applyAsInt(entry)
              > WIDTH) {
        rows.add(new ArrayList<>());
      }
      rows.get(rows.size() - 1).add(entry);
    }
    int height = rows.size() * LEGEND_ROW + 4;
    var marks = new SeriesPainter(graphics, x -> x, y -> y, WIDTH);
    for (int row = 0; row < rows.size(); row++) {
      int x = (WIDTH + 18 - rows.get(row).stream().mapToInt(width).sum()) / 2;
      for (Series entry : rows.get(row)) {
        marks.paintKey(entry, x, x + SAMPLE_WIDTH, HEIGHT - height + (row + 0.5) * LEGEND_ROW);
        x += width.applyAsInt(entry);
      }
    }
    return height;
  }

  /** Axes that span the data, which is painted over them. */
  private static XYChart axes(Panel panel, int width, int height) {
    var axes = new XYChart(width, height);
    axes.setTitle(panel.title());
    axes.setXAxisTitle(panel.x().title());
    axes.setYAxisTitle(panel.y().title());
    XYStyler style = axes.getStyler();
    style(style);
    style.setChartTitleVisible(!panel.title().isEmpty());
    style.setXAxisLogarithmic(panel.x().logarithmic()).setYAxisLogarithmic(panel.y().logarithmic());
    // On a logarithmic axis, a formatter would make XChart space the ticks evenly.
    if (!panel.x().logarithmic()) {
      style.setxAxisTickLabelsFormattingFunction(Amount::plain);
    }
    if (!panel.y().logarithmic()) {
      style.setyAxisTickLabelsFormattingFunction(Amount::plain);
    }
    if (!panel.x().categories().isEmpty()) {
      style
          .setXAxisTickLabelsColor(Color.WHITE)
          .setXAxisTickMarksColor(Color.WHITE)
          .setPlotGridVerticalLinesVisible(false);
    }
    axes.addSeries("extent", extent(panel.xRange(), panel.x()), extent(panel.yRange(), panel.y()))
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(SeriesLines.NONE);
    return axes;
  }

  /**
   * XChart labels only the powers of ten on a logarithmic axis, so that must reach two of them. And
   * it puts ticks on evenly spaced data instead of round numbers, which one odd point prevents.
   */
  static double[] extent(double[] range, Panel.Scale scale) {
    double low = range[0];
    double high = range[1];
    if (scale.logarithmic() && Math.floor(Math.log10(high)) <= Math.ceil(Math.log10(low))) {
      low = Math.pow(10, Math.floor(Math.log10(low)));
      high = Math.max(10 * low, Math.pow(10, Math.ceil(Math.log10(high))));
    }
    return new double[] {low, low + (high - low) / Math.PI, high};
  }

  private static void style(XYStyler style) {
    style.setLocale(Locale.ROOT);
    style.setChartBackgroundColor(Color.WHITE);
    style.setChartTitleFont(TEXT.deriveFont(13f));
    style.setChartTitlePadding(4);
    style.setChartPadding(8);
    style.setAxisTitleFont(TEXT.deriveFont(13f));
    style.setAxisTickLabelsFont(TEXT);
    style.setLegendVisible(false);
    style.setPlotBorderColor(Color.GRAY);
    style.setPlotGridLinesColor(new Color(0xE6E6E6));
    style.setPlotGridLinesStroke(new BasicStroke(1));
    style.setPlotTicksMarksVisible(false);
    style.setAxisTicksLineVisible(false);
    style.setPlotMargin(0);
    style.setPlotContentSize(0.9);
  }
}
