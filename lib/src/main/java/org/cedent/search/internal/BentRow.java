package org.cedent.search.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cedent.control.Problem;
import org.cedent.control.internal.Climb;
import org.cedent.control.internal.Goals;
import org.cedent.control.internal.Row;
import org.cedent.numerics.Progress;
import org.cedent.surplus.internal.Cells;
import org.cedent.surplus.internal.MenuInduction;
import org.cedent.surplus.internal.Plan;
import org.cedent.treaty.Contract;

/**
 * The row of contracts for dynamic programming on an offer with several dimensions. The best mix of
 * lines or of quotes changes with the surplus. So Bellman's step is solved over all dimensions at
 * some surpluses, under a pilot's values, and the row is led through those solutions.
 */
final class BentRow {
  private static final int SURPLUSES = 6;

  private BentRow() {}

  /** From a pilot on the problem's own row. */
  static DoubleFunction<Contract> of(
      Problem problem, Menu menu, WeightSearch.Found pilot, double effort) {
    Plan plan = pilot.plan();
    Cells cells = plan.induction.cells;
    short[] moves = plan.firstMoves();
    int[] covered = IntStream.range(0, cells.count()).filter(cell -> moves[cell] > 0).toArray();
    List<Double> surpluses = new ArrayList<>(List.of(problem.capital()));
    int more = covered.length == 0 ? 0 : effort < 1 ? SURPLUSES / 2 : SURPLUSES;
    for (int k = 0; k < more; k++) {
      surpluses.add(
          cells.centre(covered[(int) (covered.length * Math.pow((k + 0.7) / more, 1.5))]));
    }
    Row straight = problem.market().row(problem);
    double tie =
        1e-8 * problem.income() * (problem.goal() instanceof Goals.MeanSurplus ? 1 : 0)
            + plan.weight * MenuInduction.TIE;
    List<double[]> knots =
        new ArrayList<>(
            Progress.sideBySide(
                "mixing the cover",
                surpluses,
                surplus -> {
                  ToDoubleFunction<double[]> height =
                      point -> {
                        Plan.Start start =
                            plan.start(menu.move(problem.contractAt(point), cells), surplus);
                        return start.value() - plan.weight * start.ruin();
                      };
                  var climb =
                      new Climb(
                          height, straight.at(menu.positions.get(moves[cells.of(surplus)])), tie);
                  climb.run(0.27, effort < 1 ? 0.03 : 0.01);
                  return climb.tidy();
                }));
    knots.addAll(List.of(straight.at(0), straight.at(0.5), straight.at(1)));
    knots.sort(Comparator.comparingDouble(point -> -problem.price(problem.contractAt(point))));
    var bent = new Row(knots);
    return position -> problem.contractAt(bent.at(position));
  }
}
