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
   * @param limits its two ends; empty if it spans what is drawn
   */
  record Scale(String title, boolean logarithmic, List<String> categories, List<Double> limits) {
    Scale(String title) {
      this(title, false, List.of(), List.of());
    }

    Scale log() {
      return new Scale(title, true, List.of(), limits);
    }

    Scale named(List<String> names) {
      Require.count("the number of categories", names.size(), 1, 50);
      return new Scale(title, false, List.copyOf(names), List.of());
    }

    Scale between(double low, double high) {
      Require.finite("the lower end of an axis", low);
      Require.finite("the upper end of an axis", high);
      Require.that(low < high, "the upper end of an axis", "above the lower", high);
      return new Scale(title, logarithmic, List.of(), List.of(low, high));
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
    double least = Math.min(drawn.getMin(), scale.limits.stream().findFirst().orElse(1.0));
    Require.that(
        !scale.logarithmic || least > 0,
        "each value on the logarithmic axis \"" + scale.title + "\"",
        "positive",
        least);
    if (!scale.limits.isEmpty()) {
      return new double[] {scale.limits.get(0), scale.limits.get(1)};
    }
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
