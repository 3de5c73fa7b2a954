package org.cedent.search.internal.dynamic;

import java.util.List;
import java.util.OptionalInt;
import org.cedent.numerics.internal.Parallel;
import org.cedent.surplus.internal.induction.menu.MenuInduction;
import org.cedent.surplus.internal.induction.menu.MenuPlan;
import org.cedent.surplus.internal.induction.menu.Ties;
import org.cedent.surplus.internal.induction.menu.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Seeks the Lagrange multiplier λ at which the plan that maximises value - λ × ruin just keeps a
 * ruin limit. Ruin falls as λ rises, but in steps. So the search remembers the best plan within the
 * limit that it has met.
 */
public final class MultiplierSearch {

  /** Bounds the time where ruin jumps across the limit. Each step is a whole induction. */
  private static final int MAX_ROOT_STEPS = 40;

  /**
   * A multiplier so many times the scale of the value counts ruin alone; one as far below, none.
   */
  private static final double RANGE = 1e9;

  /** The guess is usually close. Each later factor is the square of the last. */
  private static final double FIRST_FACTOR = 1.5;

  /** A step of false position keeps this share of the bracket away from its ends. */
  private static final double END_MARGIN = 0.05;

  /** A ruin below this share of the limit counts as that share, so that its logarithm is finite. */
  private static final double LEAST_RUIN_SHARE = 1e-3;

  /** Values within this share of their scale are equal but for rounding. */
  private static final double ROUNDING = 1e-12;

  /** At one multiplier, no more first moves than this are checked against the limit. */
  private static final int MAX_CHECKS = 3;

  /** A plan, the index of its first move, and how the two do from the capital. */
  public record Found(MenuPlan plan, int first, MenuPlan.Start start) {
    /** value - λ × ruin. */
    double lagrangian() {
      return start.value() - plan.multiplier * start.ruinAtMost();
    }
  }

  /** The nearest plans that break the limit and that keep it, as far as there are any. */
  private record Bracket(Found risky, Found safe) {}

  private final MenuInduction induction;
  private final double limit;
  private final double tolerance;
  private final double scale;
  private final int ruledOut;
  private boolean isFinal;
  private List<Ties.Pin> pins = List.of();
  private @Nullable Found best;
  private double dualBound = Double.POSITIVE_INFINITY;

  /**
   * A search that may leave a share {@code tolerance} of the limit unused.
   *
   * @param scale roughly how much the value can vary
   * @param ruledOut after the first period, plans do without the menu's first so many moves
   */
  public MultiplierSearch(
      MenuInduction induction, double limit, double tolerance, double scale, int ruledOut) {
    this.induction = induction;
    this.limit = limit;
    this.tolerance = tolerance;
    this.scale = scale;
    this.ruledOut = ruledOut;
  }

  /** Makes it hold {@link MenuPlan#start} against the limit, where a pilot has the quick one. */
  public MultiplierSearch asFinal() {
    isFinal = true;
    return this;
  }

  /** A new search like this one, whose plans have some moves pinned to cells. */
  MultiplierSearch pinned(List<Ties.Pin> given) {
    var search = new MultiplierSearch(induction, limit, tolerance, scale, ruledOut);
    search.isFinal = isFinal;
    search.pins = given;
    return search;
  }

  /** The best plan within the limit; if there is none, the safest. A guess of 0 is no guess. */
  public Found run(double guess) {
    Found start = at(guess);
    if (guess == 0 && keeps(start)) {
      return start;
    }
    Bracket ends = narrow(guess == 0 ? at(scale) : start, OptionalInt.empty());
    // If ruin jumps because the first move changes, part of the limit is left unused.
    // With the first move held at either value, another multiplier may use that part.
    boolean limitLeft = keeps(ends.safe) && !usesLimit(ends.safe);
    if (limitLeft && ends.risky.first != ends.safe.first && induction.periods > 1) {
      narrow(ends.risky, OptionalInt.of(ends.risky.first));
      narrow(ends.safe, OptionalInt.of(ends.safe.first));
    }
    return best == null ? ends.safe : best;
  }

  /** The best plan at a multiplier. */
  public Found at(double multiplier) {
    return at(multiplier, OptionalInt.empty());
  }

  public boolean keeps(Found found) {
    return found.start.ruinAtMost() <= limit;
  }

  /** By weak duality no plan within the limit is worth more, even a randomised one. */
  double dualBound() {
    return dualBound;
  }

  /** With the given first move, or else the best one. */
  private Found at(double multiplier, OptionalInt first) {
    MenuPlan plan = induction.solve(multiplier, ruledOut, pins);
    var byFirstMove = new Found[induction.moves.size()];
    Parallel.forEach(
        byFirstMove.length, k -> byFirstMove[k] = new Found(plan, k, ranked(plan, move(k))));
    Found chosen = byFirstMove[0];
    for (Found found : byFirstMove) {
      double lessRuin = chosen.start.ruinAtMost() - found.start.ruinAtMost() - MenuInduction.TIE;
      if (found.start.value() - chosen.start.value() + multiplier * lessRuin > ROUNDING * scale) {
        chosen = found;
      }
    }
    double lagrangian = chosen.start.value() + multiplier * (limit - chosen.start.ruinAtMost());
    dualBound = Math.min(dualBound, lagrangian);
    Found result = checked(byFirstMove[first.orElse(chosen.first)]);
    rememberBest(byFirstMove, result);
    return result;
  }

  /** Checks the most valuable first moves that seem to keep the limit, until one does. */
  private void rememberBest(Found[] byFirstMove, Found known) {
    byFirstMove[known.first] = known;
    for (int check = 0; check < MAX_CHECKS; check++) {
      Found leader = best;
      for (Found found : byFirstMove) {
        leader = improves(found, leader) ? found : leader;
      }
      if (leader == null || leader.equals(best)) {
        return;
      }
      Found exact = leader.equals(known) ? known : checked(leader);
      byFirstMove[exact.first] = exact;
      best = improves(exact, best) ? exact : best;
    }
    best = improves(known, best) ? known : best;
  }

  private boolean improves(Found found, @Nullable Found other) {
    return keeps(found)
        && (other == null || found.start.value() > other.start.value() + ROUNDING * scale);
  }

  private MenuPlan.Start ranked(MenuPlan plan, Transition first) {
    return isFinal ? plan.roughStart(first) : plan.quickStart(first);
  }

  private Found checked(Found quick) {
    return isFinal
        ? new Found(quick.plan, quick.first, quick.plan.start(move(quick.first)))
        : quick;
  }

  private Transition move(int first) {
    return induction.moves.get(first).in(0);
  }

  /** Lowers or raises the multiplier until the limit is bracketed, and then closes in. */
  private Bracket narrow(Found from, OptionalInt first) {
    Found risky = from;
    Found safe = from;
    double factor = FIRST_FACTOR;
    while (keeps(risky) && !usesLimit(risky) && risky.plan.multiplier > 0) {
      safe = risky;
      double lower = safe.plan.multiplier / factor;
      risky = at(lower > scale / RANGE ? lower : 0, first);
      factor *= factor;
    }
    factor = FIRST_FACTOR;
    while (!keeps(safe) && safe.plan.multiplier < RANGE * scale) {
      risky = safe;
      safe = at(Math.min(RANGE * scale, factor * positiveMultiplier(risky)), first);
      factor *= factor;
    }
    for (int step = 0; step < MAX_ROOT_STEPS && isOpen(risky, safe); step++) {
      Found middle = at(between(risky, safe, step % 3 == 2), first);
      if (keeps(middle)) {
        safe = middle;
      } else {
        risky = middle;
      }
    }
    return new Bracket(risky, keeps(risky) ? risky : safe);
  }

  private boolean isOpen(Found risky, Found safe) {
    boolean apart = safe.plan.multiplier > (1 + tolerance) * positiveMultiplier(risky);
    return !keeps(risky) && keeps(safe) && !usesLimit(safe) && apart;
  }

  /** False position in logarithms; or plain bisection, in case that stalls. */
  private double between(Found risky, Found safe, boolean bisect) {
    double high = Math.log(risky.start.ruinAtMost() / limit);
    double low = Math.log(Math.max(LEAST_RUIN_SHARE, safe.start.ruinAtMost() / limit));
    double interpolated = (high + tolerance / 2) / (high - low);
    double share = bisect ? 0.5 : Math.max(END_MARGIN, Math.min(1 - END_MARGIN, interpolated));
    double lowest = positiveMultiplier(risky);
    return lowest * Math.pow(safe.plan.multiplier / lowest, share);
  }

  private double positiveMultiplier(Found found) {
    return Math.max(found.plan.multiplier, scale / RANGE);
  }

  private boolean usesLimit(Found found) {
    return found.start.ruinAtMost() >= (1 - tolerance) * limit;
  }
}
