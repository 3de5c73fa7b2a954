package org.cedent.surplus.internal.induction.menu;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Parallel;
import org.cedent.surplus.internal.induction.SurplusCells;

/**
 * Backward induction on (period, surplus) over a menu of moves, for paths that stop at ruin. It
 * maximises a final payoff, less the moves' costs, plus a Lagrange multiplier times the chance of
 * survival. A surplus is taken as uniform within its cell, which makes each step a convolution.
 */
public final class MenuInduction {
  /** Ruin probabilities are not known more closely than this. */
  public static final double TIE = 3e-9;

  /** The cells are shared among threads in so many parts. */
  private static final int STRIPS = 8;

  public final SurplusCells cells;
  public final int periods;
  public final List<Transition> moves;

  public final double capital;
  private final DoubleUnaryOperator payoff;
  private final BellmanTerm[] steps;

  /** A tie goes to the earlier move. */
  public MenuInduction(
      double capital,
      int periods,
      SurplusCells cells,
      List<Transition> moves,
      DoubleUnaryOperator payoff) {
    this.capital = capital;
    this.periods = periods;
    this.cells = cells;
    this.moves = moves;
    this.payoff = payoff;
    steps = new BellmanTerm[moves.size()];
    Parallel.forEach(steps.length, k -> steps[k] = new BellmanTerm(moves.get(k), cells));
  }

  /** The best moves from the second period on. The first is left to {@link MenuPlan#start}. */
  public MenuPlan solve(double multiplier) {
    return solve(multiplier, 0);
  }

  /** The same without the menu's first so many moves. */
  public MenuPlan solve(double multiplier, int ruledOut) {
    MenuPlan plan = atHorizon(multiplier);
    try (var progress = new Progress("dynamic programming", periods)) {
      for (int period = periods - 1; period > 0; period--) {
        plan.record(period, stepBack(plan, multiplier, ruledOut));
        progress.advance(1);
      }
    }
    return plan;
  }

  /** The same plan on cells half as wide, to show its error. */
  public MenuPlan followFiner(MenuPlan plan) {
    var finer =
        new MenuInduction(
            capital, periods, new SurplusCells(cells.step() / 2, 2 * cells.count()), moves, payoff);
    var followed = new MenuPlan(finer, payoff, plan.multiplier);
    try (var progress = new Progress("checking the grid", periods)) {
      for (int period = periods - 1; period > 0; period--) {
        short[] chosen = new short[2 * cells.count()];
        for (int cell = 0; cell < chosen.length; cell++) {
          chosen[cell] = (short) plan.move(period, cell / 2);
        }
        followed.record(period, finer.follow(followed, chosen));
        progress.advance(1);
      }
    }
    return followed;
  }

  /** The best moves for the period before a plan's earliest. */
  MenuPlan.Stage stepBack(MenuPlan plan, double multiplier, int ruledOut) {
    convolve(plan.earliest(), IntStream.range(ruledOut, steps.length).toArray());
    var stage = new MenuPlan.Stage(cells.count());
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
                stage.set(cell, k, value, survival);
              }
            }
          }
        });
    return stage;
  }

  double[] falls(int move) {
    return steps[move].falls;
  }

  /** A plan that has only its last stage so far. */
  MenuPlan atHorizon(double multiplier) {
    return new MenuPlan(this, payoff, multiplier);
  }

  /** The period before a plan's earliest, with a given move in each cell. */
  MenuPlan.Stage follow(MenuPlan plan, short[] chosen) {
    convolve(
        plan.earliest(),
        IntStream.range(0, chosen.length).map(cell -> chosen[cell]).distinct().toArray());
    var stage = new MenuPlan.Stage(cells.count());
    for (int cell = 0; cell < chosen.length; cell++) {
      stage.set(
          cell, chosen[cell], steps[chosen[cell]].value(cell), steps[chosen[cell]].survival(cell));
    }
    return stage;
  }

  private void convolve(MenuPlan.Stage stage, int[] needed) {
    var later = BellmanTerm.Later.of(stage);
    Parallel.forEach(needed.length, k -> steps[needed[k]].convolve(later));
  }
}
