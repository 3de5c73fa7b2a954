package org.cedent.surplus.internal.induction.menu;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Parallel;
import org.cedent.surplus.internal.StageCalendar;
import org.cedent.surplus.internal.induction.SurplusCells;

/**
 * Backward induction on (period, regime, surplus) over a menu of moves, for paths that stop at
 * ruin. It maximises a final payoff, less the moves' costs, plus a Lagrange multiplier times the
 * chance of survival. A surplus is taken as uniform within its cell, which makes each step a
 * convolution.
 */
public final class MenuInduction {
  /** Ruin probabilities are not known more closely than this. */
  public static final double TIE = 3e-9;

  /** The cells are shared among threads in so many parts. */
  private static final int STRIPS = 8;

  public final SurplusCells cells;
  public final StageCalendar calendar;
  public final int periods;
  public final List<Move> moves;
  public final double capital;
  final DoubleUnaryOperator payoff;

  /** By stage and move, each built when it is first needed. */
  private final BellmanTerm[][] terms;

  private final double[][][] workspaces;

  /** A tie goes to the earlier move. */
  public MenuInduction(
      double capital,
      StageCalendar calendar,
      SurplusCells cells,
      List<Move> moves,
      DoubleUnaryOperator payoff) {
    this.capital = capital;
    this.calendar = calendar;
    this.cells = cells;
    this.moves = moves;
    this.payoff = payoff;
    periods = calendar.periods();
    terms = new BellmanTerm[calendar.stageCount()][moves.size()];
    workspaces =
        moves.stream().map(move -> BellmanTerm.workspace(cells)).toArray(double[][][]::new);
  }

  /** For periods that are all alike. */
  public MenuInduction(
      double capital,
      int periods,
      SurplusCells cells,
      List<Transition> moves,
      DoubleUnaryOperator payoff) {
    this(
        capital,
        StageCalendar.steady(periods),
        cells,
        moves.stream().map(Move::of).toList(),
        payoff);
  }

  /** The best moves from the second period on. The first is left to {@link MenuPlan#start}. */
  public MenuPlan solve(double multiplier) {
    return solve(multiplier, 0, List.of());
  }

  /** The same without the menu's first so many moves, and with some others pinned to cells. */
  public MenuPlan solve(double multiplier, int ruledOut, List<Ties.Pin> pins) {
    MenuPlan plan = atHorizon(multiplier);
    try (var progress = new Progress("dynamic programming", periods)) {
      for (int period = periods - 1; period > 0; period--) {
        plan.prepend(regime -> pinnedBefore(plan, regime, ruledOut, pins));
        progress.advance(1);
      }
    }
    return plan;
  }

  /** The same plan on cells half as wide, to show its error. */
  public MenuPlan followFiner(MenuPlan plan) {
    var halves = new SurplusCells(cells.step() / 2, 2 * cells.count());
    var finer = new MenuInduction(capital, calendar, halves, moves, payoff);
    return finer.follow((period, regime) -> doubled(plan.moves(period, regime)), plan.multiplier);
  }

  /** The index of the move in each cell. */
  public interface GivenMoves {
    short[] in(int period, int regime);
  }

  /** Policy evaluation: the plan that makes the given moves from the second period on. */
  public MenuPlan follow(GivenMoves given, double multiplier) {
    MenuPlan followed = atHorizon(multiplier);
    try (var progress = new Progress("following the policy", periods)) {
      for (int period = periods - 1; period > 0; period--) {
        int now = period;
        followed.prepend(regime -> followBefore(followed, regime, given.in(now, regime)));
        forgetStagesFrom(period);
        progress.advance(1);
      }
    }
    return followed;
  }

  /** A plan that has only its end so far. */
  MenuPlan atHorizon(double multiplier) {
    return new MenuPlan(this, payoff, multiplier);
  }

  /** The best moves for the period before a plan's earliest. */
  MenuPlan.Slice bestBefore(MenuPlan plan, int regime, int ruledOut) {
    BellmanTerm[] steps = convolved(plan, regime, IntStream.range(ruledOut, moves.size()));
    double multiplier = plan.multiplier;
    var slice = new MenuPlan.Slice(cells.count());
    double[] best = new double[cells.count()];
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    int width = cells.count() / STRIPS;
    Parallel.forEach(
        steps.length == 1 ? 1 : STRIPS,
        strip -> {
          for (int k = ruledOut; k < steps.length; k++) {
            int end = steps.length == 1 ? cells.count() : (strip + 1) * width;
            for (int cell = strip * width; cell < end; cell++) {
              double value = steps[k].value(cell);
              double survival = steps[k].survival(cell);
              if (value + multiplier * (survival - TIE) - 1e-12 * Math.abs(value) > best[cell]) {
                best[cell] = value + multiplier * survival;
                slice.set(cell, k, value, survival);
              }
            }
          }
        });
    return slice;
  }

  private MenuPlan.Slice pinnedBefore(
      MenuPlan plan, int regime, int ruledOut, List<Ties.Pin> pins) {
    MenuPlan.Slice slice = bestBefore(plan, regime, ruledOut);
    int period = plan.earliestPeriod() - 1;
    for (Ties.Pin pin : pins) {
      if (pin.period() == period && pin.regime() == regime && pin.move() >= ruledOut) {
        BellmanTerm step = term(calendar.stage(period, regime), pin.move());
        slice.set(pin.cell(), pin.move(), step.value(pin.cell()), step.survival(pin.cell()));
      }
    }
    return slice;
  }

  /** The period before a plan's earliest, with a given move in each cell. */
  MenuPlan.Slice followBefore(MenuPlan plan, int regime, short[] chosen) {
    IntStream used = IntStream.range(0, chosen.length).map(cell -> chosen[cell]).distinct();
    BellmanTerm[] steps = convolved(plan, regime, used);
    var slice = new MenuPlan.Slice(cells.count());
    for (int cell = 0; cell < chosen.length; cell++) {
      BellmanTerm step = steps[chosen[cell]];
      slice.set(cell, chosen[cell], step.value(cell), step.survival(cell));
    }
    return slice;
  }

  double[] falls(int stage, int move) {
    return term(stage, move).falls;
  }

  /** The terms of the period before a plan's earliest, of which those that are needed are ready. */
  private BellmanTerm[] convolved(MenuPlan plan, int regime, IntStream neededMoves) {
    int stage = calendar.stage(plan.earliestPeriod() - 1, regime);
    var later = BellmanTerm.Later.of(plan.earliestAfter(regime));
    int[] needed = neededMoves.toArray();
    Parallel.forEach(needed.length, k -> term(stage, needed[k]).convolve(later));
    return terms[stage];
  }

  private BellmanTerm term(int stage, int move) {
    if (terms[stage][move] == null) {
      terms[stage][move] = new BellmanTerm(moves.get(move).once(stage), cells, workspaces[move]);
    }
    return terms[stage][move];
  }

  /** Frees the terms of the stages that come in no earlier period. */
  private void forgetStagesFrom(int period) {
    int lastRegime = calendar.regimes() - 1;
    int earlier =
        IntStream.range(0, period)
            .map(before -> calendar.stage(before, lastRegime))
            .max()
            .orElse(0);
    for (int stage = earlier + 1; stage < terms.length; stage++) {
      terms[stage] = new BellmanTerm[moves.size()];
    }
  }

  private static short[] doubled(short[] byCell) {
    short[] byHalf = new short[2 * byCell.length];
    for (int half = 0; half < byHalf.length; half++) {
      byHalf[half] = byCell[half / 2];
    }
    return byHalf;
  }
}
