package org.cedent.search.internal.dynamic;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.lowering.GridLowering;
import org.cedent.search.internal.terms.GridEvaluator;
import org.cedent.surplus.internal.StageCalendar;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.surplus.internal.induction.menu.MenuInduction;
import org.cedent.surplus.internal.induction.menu.MenuPlan;
import org.cedent.surplus.internal.induction.menu.Move;
import org.cedent.surplus.internal.induction.menu.PlanValuation;
import org.cedent.surplus.internal.induction.menu.Transition;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;

/** The Bellman equation with a given policy in place of the maximum. */
public final class PolicyEvaluation {
  /** At least. The result comes from twice so many, and its error from the difference. */
  private static final int CELLS = 1024;

  private static final int MAX_CELLS = 8192;

  private final ResolvedProblem problem;
  private final TabulatedPolicy policy;

  private PolicyEvaluation(ResolvedProblem problem, Control control) {
    this.problem = problem;
    policy = new TabulatedPolicy(problem, control);
  }

  /** For a problem that dynamic programming takes. */
  public static Assessment of(ResolvedProblem problem, Control control) {
    var evaluation = new PolicyEvaluation(problem, control);
    Contract today = evaluation.policy.today();
    boolean held = problem.periods() == 1 || Controls.fixedTerms(control).isPresent();
    if (held && problem.stated().isSteady()) {
      return GridEvaluator.precise(problem).assess(today).assessment();
    }
    return evaluation.byInduction(today, control);
  }

  private Assessment byInduction(Contract today, Control control) {
    double top = top(today);
    Optional<SurplusCells> aligned = alignedCells(control, top);
    boolean isAnyRule = aligned.isEmpty() && Controls.fixedTerms(control).isEmpty();
    if (isAnyRule && problem.hasHeavyAtoms()) {
      // The surplus then sits on single points, at which the rule may differ from their cells.
      throw TabulatedPolicy.needsJudge("is not a table, if the claims have only a few sizes");
    }
    SurplusCells coarse = aligned.orElse(SurplusCells.upTo(top, CELLS));
    var fine = new SurplusCells(coarse.step() / 2, 2 * coarse.count());
    short[][][] coarseMoves = policy.on(coarse, 0);
    short[][][] fineMoves = policy.on(fine, 0);
    if (isAnyRule) {
      policy.requireVisibleOn(fine);
    }
    // Both grids may put a change of contract at the same wrong place. Shifts show what that does.
    List<short[][][]> shiftedMoves =
        isAnyRule
            ? List.of(policy.on(fine, -fine.step()), policy.on(fine, fine.step()))
            : List.of();
    AfterRuin afterRuin = afterRuin(top);
    var stages = new StageMoves(problem, afterRuin.contracts, fine);
    List<Move> moves = policy.menu().stream().map(stages::move).toList();
    Transition first = stages.move(today).in(0);
    MenuPlan.Start result = follow(fine, moves, fineMoves).start(first);
    MenuPlan.Start other = follow(coarse, moves, coarseMoves).start(first);
    MenuPlan.Start doubted =
        result.doubting(
            shiftedMoves.stream()
                .map(shifted -> follow(fine, moves, shifted).start(first))
                .toList());
    var paths = PlanValuation.of(doubted, other, first, problem.periods());
    return stages.assessment(today, paths, result.ruin() * afterRuin.profitRange);
  }

  /** Cells whose halves divide a tabulated control's own, if not too many of them reach the top. */
  private static Optional<SurplusCells> alignedCells(Control control, double top) {
    if (!(control instanceof Controls.OnCells tabulated)) {
      return Optional.empty();
    }
    var cells = new SurplusCells(2 * tabulated.cells().step(), CELLS);
    while (cells.top() > 2 * top) {
      cells = new SurplusCells(cells.step() / 2, CELLS);
    }
    while (cells.top() < top && cells.count() < MAX_CELLS) {
      cells = new SurplusCells(cells.step(), 2 * cells.count());
    }
    return cells.top() < top ? Optional.empty() : Optional.of(cells);
  }

  private MenuPlan follow(SurplusCells cells, List<Move> moves, short[][][] chosen) {
    DoubleUnaryOperator payoff = problem.goal().survivorsPayoff().orElse(surplus -> 0);
    return new MenuInduction(problem.capital(), problem.stages().calendar(), cells, moves, payoff)
        .follow((period, regime) -> chosen[period][regime], 0);
  }

  /** As far as the surplus may rise without cover, or under cover that is sold below its cost. */
  private double top(Contract today) {
    double withoutCover = GridLowering.top(problem, List.of(Programme.NONE));
    policy.on(SurplusCells.upTo(withoutCover, CELLS / 16), 0);
    Contract best =
        policy.menu().stream().max(Comparator.comparingDouble(problem::profit)).orElse(today);
    return Math.max(withoutCover, GridLowering.top(problem, List.of(today, best)));
  }

  /**
   * The induction does not follow a path beyond its ruin.
   *
   * @param contracts by stage: what such a path is taken to buy
   * @param profitRange how much the profit a year differs among all that it was seen to buy
   */
  private record AfterRuin(List<Contract> contracts, double profitRange) {}

  private AfterRuin afterRuin(double distance) {
    StageCalendar calendar = problem.stages().calendar();
    List<ResolvedProblem> stages = problem.stages().all();
    // Nobody is ruined in the first period, so a stage that comes only then may have any contract.
    Contract[] contracts = stages.stream().map(stage -> Programme.NONE).toArray(Contract[]::new);
    var profits = stages.stream().map(stage -> new DoubleSummaryStatistics()).toList();
    for (int period = 1; period < problem.periods(); period++) {
      for (int regime = 0; regime < calendar.regimes(); regime++) {
        int stage = calendar.stage(period, regime);
        List<Contract> bought = policy.afterRuin(period, regime, distance);
        contracts[stage] = bought.get(0);
        bought.forEach(contract -> profits.get(stage).accept(stages.get(stage).profit(contract)));
      }
    }
    double range =
        profits.stream().mapToDouble(seen -> seen.getMax() - seen.getMin()).reduce(0, Math::max);
    return new AfterRuin(List.of(contracts), range);
  }
}
