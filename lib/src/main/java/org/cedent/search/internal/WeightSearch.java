package org.cedent.search.internal;

import org.cedent.numerics.internal.Parallel;
import org.cedent.surplus.internal.MenuInduction;
import org.cedent.surplus.internal.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the weight on survival at which the best plan just keeps a ruin limit. Ruin falls as
 * the weight rises, but in steps, so it remembers the best plan within the limit that it has met.
 */
public final class WeightSearch {
  private static final int MAX_SWEEPS = 40;

  /** Beyond so many times the scale of the value, a weight counts ruin alone. */
  private static final double OVERWHELMING = 1e9;

  /** A plan with the index of its first move. */
  public record Found(Plan plan, int first, Plan.Start start) {}

  private final MenuInduction induction;
  private final double limit;
  private final double tolerance;
  private final double scale;
  private final int skipped;
  private @Nullable Found best;
  private double bound = Double.POSITIVE_INFINITY;

  /** The search may leave a share {@code tolerance} of the limit unused. */
  public WeightSearch(MenuInduction induction, double limit, double tolerance, double scale) {
    this(induction, limit, tolerance, scale, 0);
  }

  /** After the first period, plans do without the menu's first so many moves. */
  WeightSearch(MenuInduction induction, double limit, double tolerance, double scale, int skipped) {
    this.skipped = skipped;
    this.induction = induction;
    this.limit = limit;
    this.tolerance = tolerance;
    this.scale = scale;
  }

  /** The best plan within the limit; if there is none, the safest. A guess of 0 is none. */
  public Found run(double guess) {
    Found start = at(guess, -1);
    if (guess == 0 && keeps(start)) {
      return start;
    }
    Found[] ends = narrow(guess == 0 ? at(scale, -1) : start, -1);
    // A jump of the first move leaves some of the limit, which other weights can use after either.
    if (keeps(ends[1])
        && !uses(ends[1])
        && ends[0].first != ends[1].first
        && induction.periods > 1) {
      for (Found end : ends) {
        narrow(end, end.first);
      }
    }
    return best == null ? ends[1] : best;
  }

  /** The best plan at a weight, with the given first move, or for -1 the best one. */
  public Found at(double weight, int pinned) {
    Plan plan = induction.solve(weight, skipped);
    var all = new Found[induction.moves.size()];
    Parallel.forEach(
        all.length, k -> all[k] = new Found(plan, k, plan.start(induction.moves.get(k))));
    Found chosen = all[0];
    for (Found found : all) {
      double gain =
          found.start.value()
              - chosen.start.value()
              + weight * (chosen.start.ruinAtMost() - found.start.ruinAtMost() - MenuInduction.TIE);
      chosen = gain > 1e-12 * scale ? found : chosen;
      if (keeps(found)
          && (best == null || found.start.value() > best.start.value() + 1e-12 * scale)) {
        best = found;
      }
    }
    bound = Math.min(bound, chosen.start.value() + weight * (limit - chosen.start.ruinAtMost()));
    return pinned < 0 ? chosen : all[pinned];
  }

  /** By weak duality no plan within the limit is worth more, even one that tosses a coin. */
  double bound() {
    return bound;
  }

  public boolean keeps(Found found) {
    return found.start.ruinAtMost() <= limit;
  }

  /** Returns the nearest plans that break the limit and that keep it, as far as there are any. */
  private Found[] narrow(Found from, int pinned) {
    Found risky = from;
    Found safe = from;
    for (double factor = 1.5;
        keeps(risky) && !uses(risky) && risky.plan.weight > 0;
        factor *= factor) {
      safe = risky;
      risky =
          at(
              safe.plan.weight / factor > scale / OVERWHELMING ? safe.plan.weight / factor : 0,
              pinned);
    }
    for (double factor = 1.5;
        !keeps(safe) && safe.plan.weight < OVERWHELMING * scale;
        factor *= factor) {
      risky = safe;
      safe =
          at(
              Math.min(
                  OVERWHELMING * scale, factor * Math.max(risky.plan.weight, scale / OVERWHELMING)),
              pinned);
    }
    for (int sweep = 0; sweep < MAX_SWEEPS && isOpen(risky, safe); sweep++) {
      Found middle = at(between(risky, safe, sweep % 3 == 2), pinned);
      risky = keeps(middle) ? risky : middle;
      safe = keeps(middle) ? middle : safe;
    }
    return new Found[] {risky, keeps(risky) ? risky : safe};
  }

  private boolean isOpen(Found risky, Found safe) {
    return !keeps(risky)
        && keeps(safe)
        && !uses(safe)
        && safe.plan.weight > (1 + tolerance) * lowWeight(risky);
  }

  /** False position in logarithms, and now and then plain bisection, in case that stalls. */
  private double between(Found risky, Found safe, boolean bisect) {
    double high = Math.log(risky.start.ruinAtMost() / limit);
    double low = Math.log(Math.max(1e-3, safe.start.ruinAtMost() / limit));
    double share =
        bisect ? 0.5 : Math.max(0.05, Math.min(0.95, (high + tolerance / 2) / (high - low)));
    return lowWeight(risky) * Math.pow(safe.plan.weight / lowWeight(risky), share);
  }

  private double lowWeight(Found risky) {
    return Math.max(risky.plan.weight, scale / OVERWHELMING);
  }

  private boolean uses(Found found) {
    return found.start.ruinAtMost() >= (1 - tolerance) * limit;
  }
}
