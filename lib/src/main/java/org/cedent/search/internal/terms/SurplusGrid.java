package org.cedent.search.internal.terms;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.lowering.GridLowering;
import org.cedent.numerics.Estimate;
import org.cedent.surplus.Policy;
import org.cedent.surplus.internal.induction.PeriodicModel;
import org.cedent.surplus.internal.induction.RetentionGrid;
import org.cedent.surplus.internal.induction.SurplusCells;
import org.cedent.surplus.internal.induction.UtilityInduction;
import org.cedent.surplus.internal.induction.menu.MenuInduction;
import org.cedent.surplus.internal.induction.menu.MenuPlan;
import org.cedent.surplus.internal.induction.menu.PlanValuation;
import org.cedent.surplus.internal.induction.menu.Transition;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.OfferCurve;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/** The grid of surpluses on which a {@link GridEvaluator} follows a fixed contract. */
interface SurplusGrid {
  /** The ruin and the survivors' payoff, with a period's law on so many nodes. */
  PlanValuation follow(Contract contract, double netPremium, int nodes);

  /** What the fluctuation adds to a year's profit. */
  double yearlyDrift();

  /** What is added to the goal's gain. */
  double baseline();

  /** A fine grid for each contract, and another of half the step for the error. */
  record Own(ResolvedProblem problem) implements SurplusGrid {
    @Override
    public PlanValuation follow(Contract contract, double netPremium, int nodes) {
      if (problem.hasFluctuation()) {
        return withFluctuation(contract);
      }
      return PlanValuation.ofFixed(
          problem.capital(),
          problem.periods(),
          netPremium,
          GridLowering.reach(problem, contract),
          GridLowering.netLaw(problem, contract),
          problem.goal().survivorsPayoff());
    }

    @Override
    public double yearlyDrift() {
      return GridLowering.fluctuation(problem).totalMean() / problem.horizon();
    }

    @Override
    public double baseline() {
      return problem.goal().baseline(problem.capital());
    }

    /** The fluctuation is a second state, which only the induction for utility carries. */
    private PlanValuation withFluctuation(Contract contract) {
      PeriodicModel model = GridLowering.periodic(problem, retention -> contract);
      Estimate ruin =
          new UtilityInduction(model, 1, 0)
              .evaluate(Policy.constant(0), fineness -> new RetentionGrid(DoubleStream.of(0)))
              .of(UtilityInduction.Result::ruin);
      return new PlanValuation(Estimate.exact(0), ruin, ruin.value());
    }
  }

  /** One coarse grid for all contracts, on the scale of the one in the middle of the offer. */
  final class Shared implements SurplusGrid {
    /** Enough to rank contracts, whose errors on one grid largely cancel. */
    private static final int CELLS = 512;

    private final ResolvedProblem problem;
    private final Optional<DoubleUnaryOperator> payoff;
    private final SurplusCells cells;

    Shared(ResolvedProblem problem) {
      this.problem = problem;
      payoff = problem.goal().survivorsPayoff();
      Contract typical =
          problem.market().contractAt(OfferCurve.diagonal(problem.dimensions(), 0.5));
      double reach =
          Math.max(
              GridLowering.reach(problem, typical), GridLowering.reach(problem, Programme.NONE));
      double forTypical =
          PlanValuation.top(
              problem.capital(),
              problem.periods(),
              problem.netPremium(typical),
              reach,
              GridLowering.netLaw(problem, typical),
              payoff.isPresent());
      // Less cover than the typical needs more room. The tiny term keeps the cells' width above 0.
      double forAny = 1.01 * (problem.capital() + reach) + 1e-300;
      cells = SurplusCells.upTo(Math.min(forAny, 2 * forTypical), CELLS);
    }

    @Override
    public PlanValuation follow(Contract contract, double netPremium, int nodes) {
      boolean ruinCounts =
          problem.hasRuinLimit() || problem.goal().ruinWeight() > 0 || payoff.isPresent();
      if (!ruinCounts) {
        return new PlanValuation(Estimate.exact(0), Estimate.exact(0), 0);
      }
      MenuPlan.Start start = fromCapital(contract, netPremium, nodes);
      double ruin = start.ruin();
      return new PlanValuation(
          Estimate.exact(start.value()), Estimate.exact(ruin), ruinBound(contract, ruin));
    }

    @Override
    public double yearlyDrift() {
      return 0;
    }

    @Override
    public double baseline() {
      return 0;
    }

    /**
     * The precise assessment will keep clear of a limit by its sampling error, so this does too.
     */
    private double ruinBound(Contract contract, double ruin) {
      if (!problem.hasRuinLimit()) {
        return ruin;
      }
      double sample = ResolvedContract.of(contract).sampleSize(problem.book());
      double rounding = MenuInduction.TIE * problem.periods();
      return ruin + rounding + Math.sqrt(ruin / problem.periods() / sample);
    }

    private MenuPlan.Start fromCapital(Contract contract, double netPremium, int nodes) {
      PeriodLoss law = problem.book().netLaw(contract, netPremium + cells.top(), nodes);
      if (problem.periods() == 1 && payoff.isEmpty()) {
        double ruin = law.survival(problem.capital() + netPremium);
        return new MenuPlan.Start(0, ruin, 0, 0, ruin);
      }
      return PlanValuation.onCells(
          problem.capital(),
          problem.periods(),
          cells,
          new Transition(netPremium, 0, law),
          payoff.orElse(surplus -> 0));
    }
  }
}
