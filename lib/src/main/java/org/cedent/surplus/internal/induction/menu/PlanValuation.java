package org.cedent.surplus.internal.induction.menu;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.Estimate;
import org.cedent.surplus.internal.induction.SurplusCells;

/**
 * The value and the ruin of a {@link MenuPlan}, with their errors.
 *
 * @param value the mean payoff of the paths that survive, with 0 for the others
 * @param ruinAtMost what to hold against a limit
 */
public record PlanValuation(Estimate value, Estimate ruin, double ruinAtMost) {

  /** The result comes from twice so many cells, and its error from the difference. */
  private static final int CELLS = 2048;

  /** For the trials that find where the cells can end. */
  private static final int PILOT_CELLS = 512;

  /** Of a period's law: four for each of the finer cells. */
  private static final int NODES = 1 << 14;

  /** A period's law, as far as an amount and on so many nodes. */
  public interface Law {
    PeriodLoss upTo(double amount, int nodes);
  }

  /**
   * For one move that is made in every period.
   *
   * @param gain how much the surplus may rise before the last period; with a payoff, by its end
   * @param payoff of the final surplus, if there is one
   */
  public static PlanValuation ofFixed(
      double capital,
      int periods,
      double premium,
      double gain,
      Law law,
      Optional<DoubleUnaryOperator> payoff) {
    DoubleUnaryOperator atEnd = payoff.orElse(surplus -> 0);
    double top = top(capital, periods, premium, gain, law, payoff.isPresent());
    var move = new Transition(premium, 0, law.upTo(premium + top, NODES));
    var induction =
        new MenuInduction(capital, periods, SurplusCells.upTo(top, CELLS), List.of(move), atEnd);
    MenuPlan plan = induction.solve(0);
    MenuPlan.Start coarse = plan.start(move);
    MenuPlan.Start fine = induction.followFiner(plan).start(move);
    return of(fine, coarse, move, periods);
  }

  /**
   * Where the surplus cells can end. Over many periods the surplus can drift far above the level at
   * which ruin is negligible, and cells there would be wasted.
   */
  public static double top(
      double capital, int periods, double premium, double gain, Law law, boolean wealthCounts) {
    double top = Math.max(1e-300, 1.01 * (capital + gain));
    for (boolean shrinking = !wealthCounts && periods > 8; shrinking; ) {
      var move = new Transition(premium, 0, law.upTo(premium + top, 4 * PILOT_CELLS));
      MenuPlan pilot =
          new MenuInduction(
                  capital,
                  periods,
                  SurplusCells.upTo(top, PILOT_CELLS),
                  List.of(move),
                  surplus -> 0)
              .solve(0);
      double needed =
          1.5 * pilot.safeWithoutCover(negligible(pilot.quickStart(move).ruin(), periods));
      shrinking = needed < top / 2 && needed > 1e-4 * (capital + gain);
      top = Math.min(top, needed);
    }
    return top;
  }

  /** One move in every period, on given cells, with no error and no report of progress. */
  public static MenuPlan.Start onCells(
      double capital,
      int periods,
      SurplusCells cells,
      Transition move,
      DoubleUnaryOperator payoff) {
    var induction = new MenuInduction(capital, periods, cells, List.of(move), payoff);
    var plan = new MenuPlan(induction, payoff, 0);
    for (int period = periods - 1; period > 0; period--) {
      plan.prepend(regime -> induction.bestBefore(plan, regime, 0));
    }
    return plan.quickStart(move);
  }

  /** A result, with its change on other cells and the error of the period's law. */
  public static PlanValuation of(
      MenuPlan.Start result, MenuPlan.Start other, Transition move, int periods) {
    double sampling = move.loss().samplingError(result.ruin() / periods) * periods;

    double law =
        PeriodLoss.RELATIVE_ERROR * Math.min(result.ruin(), 1 - result.ruin())
            + PeriodLoss.NEGLIGIBLE * periods
            + Math.max(sampling, result.doubt());
    return new PlanValuation(
        new Estimate(
            result.value(),
            Math.abs(result.value() - other.value())
                + law * Math.abs(result.value())
                + result.valueDoubt()),
        new Estimate(result.ruin(), Math.abs(result.ruin() - other.ruin()) + law),
        result.ruinAtMost());
  }

  /**
   * A chance of ruin from the top cell that is too small to matter, even if met in every period.
   */
  public static double negligible(double ruin, int periods) {
    return Math.max(2e-9 * periods, 1e-3 * ruin / periods);
  }
}
