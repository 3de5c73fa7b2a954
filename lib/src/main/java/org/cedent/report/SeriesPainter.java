package org.cedent.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.function.DoubleUnaryOperator;
import org.cedent.report.Series.Mark;

/**
 * Paints series, given the screen's place for each x and y. XChart has no bands and no horizontal
 * error bars, and restarts its dashes at every point.
 */
record SeriesPainter(
    Graphics2D graphics, DoubleUnaryOperator screenX, DoubleUnaryOperator screenY, int width) {
  private static final BasicStroke THIN = new BasicStroke(1);
  private static final BasicStroke SOLID =
      new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  private static final BasicStroke DASHED =
      new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);
  private static final BasicStroke DOTTED =
      new BasicStroke(
          2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, new float[] {0.5f, 4}, 0);

  static void centred(Graphics2D graphics, String text, double x, double y) {
    graphics.setColor(Color.BLACK);
    graphics.drawString(
        text, (float) (x - graphics.getFontMetrics().stringWidth(text) / 2.0), (float) y);
  }

  void paint(Series series) {
    if (series.mark().isFilled()) {
      double[][] outline = series.outline();
      fill(series, path(outline[0], outline[1]));
    }
    line(series, series.xs(), series.ys());
    if (series.mark().hasPoints()) {
      series.points().forEach(point -> paint(series, point));
    }
  }

  /** A series's line in the legend. */
  void paintKey(Series series, double from, double to, double y) {
    if (series.mark() == Mark.SHADE) {
      fill(series, new Rectangle2D.Double(from, y - 6, to - from, 12));
    }
    line(series, new double[] {from, to}, new double[] {y, y});
    if (series.mark().hasPoints()) {
      marker(series, (from + to) / 2, y);
    }
    graphics.setColor(Color.BLACK);
    graphics.drawString(series.label(), (float) to + 6, (float) y + 4);
  }

  private void paint(Series series, Series.Point point) {
    double x = point.x().value();
    double y = point.y().value();
    double dx = Series.BAR * point.x().error();
    double dy = Series.BAR * point.y().error();
    graphics.setColor(new Color(series.rgb()));
    graphics.setStroke(THIN);
    graphics.draw(
        path(
            new double[] {x - dx, x + dx, x, x, x},
            new double[] {y, y, Double.NaN, y - dy, y + dy}));
    marker(series, screenX.applyAsDouble(x), screenY.applyAsDouble(y));
    if (series.labelled()) {
      // Neighbouring series write on opposite sides, so that the names of near points stay apart.
      boolean above = series.colour() % 2 == 0;
      int length = graphics.getFontMetrics().stringWidth(point.label());
      double left =
          Math.min(width - 2 - length, screenX.applyAsDouble(x) + (above ? 6 : -6 - length));
      graphics.drawString(
          point.label(), (float) left, (float) screenY.applyAsDouble(y) + (above ? -7 : 15));
    }
  }

  private void fill(Series series, Shape shape) {
    graphics.setColor(new Color(series.rgb() | 0x38000000, true));
    graphics.fill(shape);
  }

  private void line(Series series, double[] xs, double[] ys) {
    graphics.setColor(new Color(series.rgb()));
    graphics.setStroke(
        series.mark() == Mark.DOTTED ? DOTTED : series.mark().isDashed() ? DASHED : SOLID);
    if (series.mark().hasLine()) {
      graphics.draw(path(xs, ys));
    }
  }

  /** All but the first kind are hollow, so that none hides another. */
  private void marker(Series series, double x, double y) {
    graphics.setStroke(new BasicStroke(1.5f));
    var onScreen = new SeriesPainter(graphics, at -> x + at, at -> y + at, width);
    switch (Math.floorMod(series.colour(), 4)) {
      case 0 -> graphics.fill(new Ellipse2D.Double(x - 3.5, y - 3.5, 7, 7));
      case 1 -> graphics.draw(new Rectangle2D.Double(x - 4.5, y - 4.5, 9, 9));
      case 2 ->
          graphics.draw(
              onScreen.path(new double[] {0, 6, 0, -6, 0}, new double[] {6, 0, -6, 0, 6}));
      default ->
          graphics.draw(onScreen.path(new double[] {0, 6, -6, 0}, new double[] {-6, 4, 4, -6}));
    }
  }

  /** A y of NaN is a gap. */
  private Shape path(double[] xs, double[] ys) {
    var path = new Path2D.Double();
    for (int k = 0; k < xs.length; k++) {
      if (Double.isNaN(ys[k])) {
        continue;
      }
      if (k == 0 || Double.isNaN(ys[k - 1])) {
        path.moveTo(screenX.applyAsDouble(xs[k]), screenY.applyAsDouble(ys[k]));
      } else {
        path.lineTo(screenX.applyAsDouble(xs[k]), screenY.applyAsDouble(ys[k]));
      }
    }
    return path;
  }
}
