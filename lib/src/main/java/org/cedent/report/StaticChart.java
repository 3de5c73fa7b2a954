package org.cedent.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.cedent.numerics.internal.Amount;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a {@link Chart} with XChart. */
final class StaticChart {
  private static final int WIDTH = 880;
  private static final int HEIGHT = 460;
  private static final Color GRID = new Color(0xE6E6E6);
  private static final BasicStroke THIN = new BasicStroke(1);
  private static final BasicStroke SOLID =
      new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  private static final BasicStroke DASHED =
      new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);
  private static final BasicStroke DOTTED =
      new BasicStroke(
          2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, new float[] {0.5f, 4}, 0);
  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_UP);

  private StaticChart() {}

  static Canvas canvas(Chart chart) {
    return new Canvas(WIDTH, HEIGHT, graphics -> draw(chart).paint(graphics, WIDTH, HEIGHT));
  }

  private static XYChart draw(Chart chart) {
    var drawing = new XYChart(WIDTH, HEIGHT);
    drawing.setTitle(chart.title());
    drawing.setXAxisTitle(chart.xTitle);
    drawing.setYAxisTitle(chart.yTitle);
    style(drawing.getStyler());
    drawing
        .getStyler()
        .setXAxisLogarithmic(chart.logarithmicX)
        .setYAxisLogarithmic(chart.logarithmicY);
    // On a logarithmic axis, a formatter would make XChart space the ticks evenly.
    if (!chart.logarithmicX) {
      drawing.getStyler().setxAxisTickLabelsFormattingFunction(Amount::plain);
    }
    if (!chart.logarithmicY) {
      drawing.getStyler().setyAxisTickLabelsFormattingFunction(Amount::plain);
    }
    var heights =
        chart.series.stream()
            .flatMapToDouble(series -> Arrays.stream(series.ys()).filter(Double::isFinite))
            .summaryStatistics();
    double lift = 0.035 * (heights.getMax() - heights.getMin());
    for (Series series : chart.series) {
      var colour = new Color(series.rgb());
      XYSeries drawn =
          series.mark() == Series.Mark.DASHED || series.mark() == Series.Mark.DOTTED
              ? addDashed(drawing, series, colour)
              : drawing.addSeries(series.label(), series.xs(), series.ys());
      drawn.setLineColor(colour);
      drawn.setMarkerColor(colour);
      drawn.setLineStyle(stroke(series.mark()));
      drawn.setMarker(
          series.mark().hasPoints()
              ? MARKERS.get(series.colour() % MARKERS.size())
              : SeriesMarkers.NONE);
      for (Series.Point point : series.points()) {
        double x = point.x().value();
        double y = point.y().value();
        bar(drawing, colour, x, y, Series.BAR * point.x().error(), 0);
        bar(drawing, colour, x, y, 0, Series.BAR * point.y().error());
        if (series.labelled()) {
          // Text is centred on its place; the padding moves it to the right of the point.
          drawing.addAnnotation(
              new AnnotationText(
                  " ".repeat(2 * point.label().length()) + point.label(), x, y + lift, false));
        }
      }
    }
    // XChart puts ticks on evenly spaced data instead of round numbers; one odd point prevents
    // that.
    double[] xs = chart.series.get(0).xs();
    double[] ys = chart.series.get(0).ys();
    int last = xs.length - 1;
    addUnlisted(
        drawing,
        new double[] {xs[0] + (xs[last] - xs[0]) / Math.PI},
        new double[] {chart.logarithmicY ? ys[0] : heights.getMin() + lift * Math.PI});
    return drawing;
  }

  /** XChart has only vertical error bars, so each bar is a short line of its own. */
  private static void bar(XYChart drawing, Color colour, double x, double y, double dx, double dy) {
    if (dx + dy > 0) {
      addUnlisted(drawing, new double[] {x - dx, x + dx}, new double[] {y - dy, y + dy})
          .setLineColor(colour)
          .setLineStyle(THIN);
    }
  }

  /**
   * XChart restarts the dashes at every point, so a dense curve would look solid. It gets the first
   * point for the legend and an invisible copy for the axes; the curve is painted as one path.
   */
  private static XYSeries addDashed(XYChart drawing, Series series, Color colour) {
    double[] xs = series.xs();
    double[] ys = series.ys();
    addUnlisted(drawing, xs, ys).setLineStyle(SeriesLines.NONE);
    drawing.addAnnotation(
        new AnnotationText("", 0, 0, true) {
          @Override
          public void paint(Graphics2D graphics) {
            var path = new Path2D.Double();
            path.moveTo(drawing.getScreenXFromChart(xs[0]), drawing.getScreenYFromChart(ys[0]));
            for (int k = 1; k < xs.length; k++) {
              path.lineTo(drawing.getScreenXFromChart(xs[k]), drawing.getScreenYFromChart(ys[k]));
            }
            graphics.setColor(colour);
            graphics.setStroke(stroke(series.mark()));
            graphics.draw(path);
          }
        });
    return drawing.addSeries(series.label(), new double[] {xs[0]}, new double[] {ys[0]});
  }

  private static BasicStroke stroke(Series.Mark mark) {
    return switch (mark) {
      case POINTS -> SeriesLines.NONE;
      case DASHED, DASHED_AND_POINTS -> DASHED;
      case DOTTED -> DOTTED;
      case LINE, LINE_AND_POINTS, BOXES -> SOLID;
    };
  }

  private static XYSeries addUnlisted(XYChart drawing, double[] xs, double[] ys) {
    XYSeries series = drawing.addSeries("\u0000" + drawing.getSeriesMap().size(), xs, ys);
    series.setMarker(SeriesMarkers.NONE);
    series.setShowInLegend(false);
    return series;
  }

  private static void style(XYStyler style) {
    var text = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    style.setLocale(Locale.ROOT);
    style.setChartBackgroundColor(Color.WHITE);
    style.setChartTitleFont(text.deriveFont(Font.BOLD, 14));
    style.setAxisTitleFont(text);
    style.setAxisTickLabelsFont(text.deriveFont(12f));
    style.setAnnotationTextFont(text.deriveFont(11f));
    style.setLegendFont(text.deriveFont(12f));
    style.setLegendPosition(Styler.LegendPosition.OutsideE);
    style.setLegendBorderColor(Color.WHITE);
    style.setPlotBorderColor(Color.GRAY);
    style.setPlotGridLinesColor(GRID);
    style.setPlotGridLinesStroke(THIN);
    style.setPlotTicksMarksVisible(false);
    style.setAxisTicksLineVisible(false);
    style.setPlotMargin(0);
    style.setPlotContentSize(0.9);
    style.setMarkerSize(8);
  }
}
