package org.cedent.control.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.cedent.claims.internal.PeriodLoss;
import org.cedent.control.Goal;
import org.cedent.control.Problem;
import org.cedent.surplus.internal.Cells;
import org.cedent.surplus.internal.MenuInduction;
import org.cedent.surplus.internal.Move;
import org.cedent.surplus.internal.Plan;
import org.cedent.surplus.internal.Valuation;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.NetBook;

/**
 * A quick assessment of fixed terms, for a search among thousands. All share one grid, so that they
 * differ by their terms alone. It leaves out any fluctuation.
 */
final class Sketch {
  private static final int CELLS = 512;

  /**
   * How a contract does.
   *
   * @param value minus infinity if there is none
   * @param breach the logarithm of its ruin over the limit; minus infinity if there is no limit
   */
  record Result(double value, double breach) {}

  private final Problem problem;
  private final NetBook book;
  private final Cells cells;

  /** On cells that suit a typical contract. */
  Sketch(Problem problem, Contract typical) {
    this.problem = problem;
    book = problem.market().book;
    boolean wealthCounts = Lowering.survivorsPayoff(problem).isPresent();
    int periods = problem.periods() - (wealthCounts ? 0 : 1);
    double gain =
        Math.max(
            Lowering.gain(problem, typical, periods),
            Lowering.gain(problem, Programme.NONE, periods));
    double premium = Lowering.netPremium(problem, typical);
    double top =
        Valuation.top(
            problem.capital(),
            problem.periods(),
            premium,
            gain,
            Lowering.law(problem, typical),
            wealthCounts);
    cells = Cells.upTo(Math.min(1.01 * (problem.capital() + gain) + 1e-300, 2 * top), CELLS);
  }

  /** With laws on so many nodes. */
  Result of(Contract contract, int nodes) {
    Goal goal = problem.goal();
    double premium = problem.periodLength() * (problem.income() - problem.market().price(contract));
    boolean ruinCounts =
        problem.ruinLimit() < 1 || Goals.ruinWeight(goal) > 0 || goal instanceof Goals.Stopped;
    Plan.Start paths = ruinCounts ? paths(contract, premium, nodes) : new Plan.Start(0, 0, 0, 0);
    double floor = MenuInduction.TIE * problem.periods();
    // The final assessment keeps clear of the limit by its sampling error.
    double margin =
        problem.ruinLimit() < 1
            ? Math.sqrt(paths.ruin() / problem.periods() / book.samples(contract))
            : 0;
    double breach =
        problem.ruinLimit() < 1
            ? Math.log((paths.ruin() + floor + margin) / problem.ruinLimit())
            : Double.NEGATIVE_INFINITY;
    return new Result(value(contract, premium, paths, nodes), breach);
  }

  private double value(Contract contract, double premium, Plan.Start paths, int nodes) {
    Goal goal = problem.goal();
    if (Goals.isRuinAlone(goal)) {
      return -paths.ruin();
    }
    if (goal instanceof Goals.Utility utility) {
      OptionalDouble mean = Lowering.utility(problem, contract, premium, Goals.riskAversion(goal));
      return mean.isPresent()
          ? utility.objective().combine(mean.getAsDouble(), paths.ruin())
          : Double.NEGATIVE_INFINITY;
    }
    double profit = premium - book.expected + book.recovery(contract, nodes).value();
    if (goal instanceof Goals.CostOfCapital cost) {
      return profit
          - cost.rate() * book.capital(contract, cost.level(), cost.beyond(), nodes).value();
    }
    return goal instanceof Goals.Stopped ? paths.value() : problem.periods() * profit;
  }

  private Plan.Start paths(Contract contract, double premium, int nodes) {
    PeriodLoss law = book.law(contract, premium + cells.top(), nodes);
    Optional<DoubleUnaryOperator> payoff = Lowering.survivorsPayoff(problem);
    if (problem.periods() == 1 && payoff.isEmpty()) {
      double ruin = law.survival(problem.capital() + premium);
      return new Plan.Start(0, ruin, 0, ruin);
    }
    return Valuation.sketch(
        problem.capital(),
        problem.periods(),
        cells,
        new Move(premium, 0, law),
        payoff.orElse(surplus -> 0));
  }
}
