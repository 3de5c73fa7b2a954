package org.cedent.claims.internal.totals;

import org.cedent.claims.CountLaw;
import org.cedent.claims.Severity;
import org.cedent.numerics.internal.Require;
import org.cedent.numerics.internal.Spectrum;

/**
 * The law of a sum of claims, weighted by exp(tilt S), and the choice of the grid that holds it.
 */
final class CompoundLaw {
  /** Below so many deviations lies a mass of under 1e-15. */
  private static final double DEVIATIONS = 8.5;

  /** A trial transform, which only looks for the width of the law, has so many nodes. */
  private static final int PILOT_NODES = 256;

  /** The fewest nodes for a total of many claims, whose errors of discretisation add up. */
  private static final int LARGE_BOOK_NODES = 4096;

  private final LowerBound floor;
  private final double expected;
  private final CountTransform count;
  private final Severity claims;
  private final double tilt;
  private final double logMoment;

  CompoundLaw(CountLaw law, Severity claims, double tilt) {
    Require.positive("the mean claim", claims.mean());
    this.claims = claims;
    this.tilt = tilt;
    expected = law.mean();
    count = new CountTransform(law);
    floor = LowerBound.of(count, claims, 1, DEVIATIONS);
    logMoment = count.logMoment(claims, tilt);
  }

  /** On at least so many nodes. They reach the given amount, unless the total stays below that. */
  PeriodLoss upTo(double amount, int nodes) {
    double widest =
        Math.max(1.01 * (amount - floor.amount()), Math.max(floor.depth(), 1e-6 * claims.mean()));
    double width = leastWidth();
    boolean heavy = expected * claims.survival(widest) > PeriodLoss.NEGLIGIBLE;
    int least = floor.amount() > 0 ? LARGE_BOOK_NODES : 0;
    int pilot = Math.max(PILOT_NODES, least / 4);
    while (!heavy && width < widest && on(width / pilot, pilot).lost() > PeriodLoss.NEGLIGIBLE) {
      width *= 1.5;
    }
    int used = Math.max(nodes, least);
    return on((heavy ? widest : Math.min(width, widest)) / used, used);
  }

  /** With a step that is a power of two, on nodes that leave out at most so much mass. */
  PeriodLoss losingAtMost(double mass, int nodes) {
    double width = Math.scalb(2.0, Math.getExponent(leastWidth()));
    // By Markov's inequality this ends within log₂(1/mass) doublings.
    while (on(width / 4096, 4096).lost() > mass) {
      width *= 2;
    }
    return on(width / nodes, nodes);
  }

  PeriodLoss on(double step, int nodes) {
    long offset = (long) (floor.amount() / step);
    double[] tails = Discretisation.tails(claims, step, nodes, expected);
    double[] masses = Spectrum.compound(tails, count, offset, tilt * step, logMoment);
    double zero = PeriodLoss.noClaim(count, claims) * Math.exp(-logMoment);
    return new PeriodLoss(step, offset, masses, zero, Double.POSITIVE_INFINITY);
  }

  private double leastWidth() {
    return (1 + expected) * claims.mean() - floor.amount();
  }
}
