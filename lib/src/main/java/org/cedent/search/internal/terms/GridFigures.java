package org.cedent.search.internal.terms;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cedent.control.Assessment;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.goals.Expectations;
import org.cedent.control.internal.lowering.GridLowering;
import org.cedent.numerics.Estimate;
import org.cedent.surplus.internal.induction.menu.PlanValuation;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.RequiredCapital;
import org.cedent.treaty.internal.RiskMeasure;

/**
 * What a grid has found out about a policy, as the {@link Expectations} from which a goal makes its
 * value. Utility and capital are those of the contract if it is held throughout.
 *
 * @param nodes of a period's law
 * @param survivorsPayoff and the ruin come by backward induction
 */
public record GridFigures(
    ResolvedProblem problem,
    Contract contract,
    int nodes,
    Estimate ruin,
    Estimate survivorsPayoff,
    Estimate yearlyProfit)
    implements Expectations {

  /** A ruin that will be reported gets the error of any copula. */
  public static GridFigures of(
      ResolvedProblem problem,
      Contract contract,
      int nodes,
      PlanValuation paths,
      Estimate yearlyProfit) {
    Estimate ruin = paths.ruin();
    if (nodes >= PeriodBook.FULL_NODES) {
      ruin = problem.book().copulaError().addedTo(ruin, contract, problem.periods());
    }
    return new GridFigures(problem, contract, nodes, ruin, paths.value(), yearlyProfit);
  }

  /** With a value of the goal's gain plus a baseline. */
  public Assessment assessment(double baseline) {
    Optional<Estimate> value =
        problem.goal().gain(this).map(gain -> new Estimate(baseline + gain.value(), gain.error()));
    return new Assessment(value, ruin(), Optional.of(yearlyProfit));
  }

  @Override
  public Estimate profit() {
    return yearlyProfit.times(problem.horizon());
  }

  @Override
  public OptionalDouble utility(double riskAversion) {
    double netPremium = problem.market().priced(contract, nodes).netPremium();
    return GridLowering.utility(problem, contract, netPremium, riskAversion);
  }

  @Override
  public Estimate capital(RiskMeasure measure) {
    return RequiredCapital.of(problem.book(), contract, measure, nodes).amount();
  }
}
