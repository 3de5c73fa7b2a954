package org.cedent.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;

/** One pair of axes in a {@link Chart}, with what is drawn on it. */
record Panel(String title, Scale x, Scale y, List<Series> series) {
  /**
   * An axis.
   *
   * @param categories the names of the places 0, 1, …; empty on an axis of numbers
   */
  record Scale(String title, boolean logarithmic, List<String> categories) {
    Scale(String title) {
      this(title, false, List.of());
    }

    Scale log() {
      return new Scale(title, true, List.of());
    }
  }

  Panel with(List<Series> other) {
    return new Panel(title, x, y, List.copyOf(other));
  }

  /** The least and the greatest x, with the error bars. */
  double[] xRange() {
    return x.categories.isEmpty()
        ? range(x, Series.Point::x, Series::xs)
        : new double[] {-0.4, x.categories.size() - 0.6};
  }

  double[] yRange() {
    return range(y, Series.Point::y, Series::ys);
  }

  private double[] range(
      Scale scale, Function<Series.Point, Estimate> coordinate, Function<Series, double[]> places) {
    var drawn =
        series.stream()
            .map(places)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    Require.that(
        !scale.logarithmic || drawn.getMin() > 0,
        "each value on the logarithmic axis \"" + scale.title + "\"",
        "positive",
        drawn.getMin());
    series.stream()
        .flatMap(one -> one.points().stream())
        .map(coordinate)
        .flatMapToDouble(
            at ->
                DoubleStream.of(
                    at.value() - Series.BAR * at.error(), at.value() + Series.BAR * at.error()))
        .filter(end -> !scale.logarithmic || end > 0)
        .forEach(drawn);
    return new double[] {drawn.getMin(), drawn.getMax()};
  }
}
