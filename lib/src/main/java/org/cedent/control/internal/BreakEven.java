package org.cedent.control.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.cedent.control.Problem;
import org.cedent.control.internal.Landscape.Tried;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Quote;

/**
 * The highest premium at which a quote is worth buying: where the best fixed shares with some of it
 * do as well as the best without. Reinstatement premiums move with it.
 */
public final class BreakEven {
  /** If the value is concave, the last of a quote to go is a sliver. */
  private static final double SLIVER = 0.02;

  private static final List<Double> SHARES = List.of(SLIVER, 0.4, 1.0);

  private final Landscape coarse;
  private final Landscape fine;
  private final Placement best;
  private final int index;
  private final double quoted;
  private final IntPredicate others;

  private BreakEven(Problem problem, Placement best, int index) {
    this.best = best;
    this.index = index;
    coarse = new Landscape(problem, BestPoint.COARSE / 2);
    fine = coarse.on(problem.ruinLimit() < 1 ? BestPoint.FINE / 2 : BestPoint.FINE);
    quoted = best.quotes().get(index).premium();
    others = k -> k != index;
  }

  /** From the best placement. It is infinite if nothing keeps the ruin limit without this quote. */
  public static double of(Problem problem, Placement best, int index) {
    return new BreakEven(problem, best, index).find();
  }

  private double find() {
    double[] point = best.shares().stream().mapToDouble(share -> 1 - share).toArray();
    boolean taken = point[index] < 1;
    double[] rest =
        taken ? new Ascent(coarse, others).from(Climb.with(point, index, 1)).point() : point;
    Tried without =
        new Ascent(fine, others)
            .climb(
                fine.restored(rest, others),
                Ascent.FIRST_STEP / 3,
                taken ? Ascent.FIRST_STEP / 3 : 1);
    if (!without.keepsLimit()) {
      return taken ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    boolean concave = Ascent.isConcave(fine.problem);
    double highest = taken && !concave ? premium(point, without) : 0;
    for (double share : concave ? SHARES.subList(0, 1) : SHARES) {
      double[] with = Climb.with(taken && share == 1 ? point : without.point(), index, 1 - share);
      highest =
          Math.max(
              highest, share == SLIVER ? sliver(with, without) : premium(adjusted(with), without));
    }
    // The advice itself shows on which side of the quoted premium it lies.
    return taken ? Math.max(quoted, highest) : Math.min(quoted, highest);
  }

  /** Under a limit, its worth is lost in the error of keeping that. */
  private double sliver(double[] with, Tried without) {
    return fine.problem.ruinLimit() == 1 ? premium(with, without) : 0;
  }

  /** With the other shares chosen again. */
  private double[] adjusted(double[] with) {
    return new Ascent(coarse, others)
        .climb(coarse.restored(with, others), 3 * Ascent.FIRST_STEP, Ascent.FIRST_STEP / 3)
        .point();
  }

  /** The gain is all but linear in the premium, so a few secant steps do. */
  private double premium(double[] with, Tried without) {
    DoubleUnaryOperator gain =
        premium -> {
          Tried found =
              fine.with(contract -> repriced((Placement) contract, premium)).restored(with, others);
          return found.keepsLimit() ? found.value() - without.value() : Double.NEGATIVE_INFINITY;
        };
    double low = 0;
    double lowGain = gain.applyAsDouble(0);
    double next = quoted;
    for (int step = 0; step < (fine.problem.ruinLimit() < 1 ? 5 : 2) && lowGain > 0; step++) {
      double found = gain.applyAsDouble(next);
      double root =
          Double.isFinite(found) && found < lowGain
              ? low + (next - low) * lowGain / (lowGain - found)
              : (low + next) / 2;
      low = found > 0 ? next : low;
      lowGain = found > 0 ? found : lowGain;
      next = root;
    }
    return lowGain > 0 ? next : 0;
  }

  private Placement repriced(Placement taken, double premium) {
    List<Quote> quotes = new ArrayList<>(taken.quotes());
    quotes.set(index, quotes.get(index).withPremium(premium));
    return new Placement(quotes, taken.shares());
  }
}
