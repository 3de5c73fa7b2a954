package org.cedent.control.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cedent.control.Problem;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;

/**
 * The highest premium at which any of a quote is worth buying, beside the best fixed shares of the
 * others without it. Reinstatement premiums move with it. Under a ruin limit, a change in ruin
 * counts at what it would cost in the other quotes.
 */
public final class BreakEven {
  private static final List<Double> SHARES = List.of(0.02, 0.2, 0.5, 1.0);

  private BreakEven() {}

  /** From the best placement. It is infinite if nothing keeps the ruin limit without this quote. */
  public static double of(Problem problem, Placement best, int index) {
    var search = new BestPoint(problem, index);
    double[] point = best.shares().stream().mapToDouble(share -> 1 - share).toArray();
    BestPoint.Tried without =
        point[index] == 1
            ? search.at(point, BestPoint.FINE)
            : search.refined(Climb.with(point, index, 1));
    if (without.breach() > 0.05) {
      return Double.POSITIVE_INFINITY;
    }
    double price = search.priceOfRuin(without, BestPoint.FINE);
    double highest = 0;
    for (double share : search.isConvex() ? SHARES.subList(0, 1) : SHARES) {
      var taken =
          (Placement)
              problem
                  .offer()
                  .contractAt(Climb.with(without.point(), index, 1 - share), problem.claims());
      DoubleUnaryOperator gain =
          premium -> {
            Sketch.Result found = search.sketch.of(repriced(taken, index, premium), BestPoint.FINE);
            return found.value()
                - without.value()
                - (price == 0 ? 0 : price * Math.max(-1, found.breach() - without.breach()));
          };
      highest = Math.max(highest, root(gain, best.quotes().get(index).premium()));
    }
    return highest;
  }

  /** The gain is all but linear in the premium, so two secant steps do. */
  private static double root(DoubleUnaryOperator gain, double quoted) {
    double free = gain.applyAsDouble(0);
    double premium = quoted;
    for (int step = 0; step < 2 && free > 0; step++) {
      double slope = (free - gain.applyAsDouble(premium)) / premium;
      premium = slope > 0 ? free / slope : premium;
    }
    return free > 0 ? premium : 0;
  }

  private static Placement repriced(Placement taken, int index, double premium) {
    List<Quote> quotes = new ArrayList<>(taken.quotes());
    quotes.set(index, quotes.get(index).withPremium(premium));
    return new Placement(quotes, taken.shares());
  }
}
