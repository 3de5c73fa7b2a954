package org.cedent.study.internal.decision;

import java.util.List;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.control.Control;
import org.cedent.control.Problem;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.goals.CostOfCapital;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.study.internal.scenario.Cession;
import org.cedent.treaty.Contract;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.RequiredCapital;
import org.cedent.treaty.internal.RiskMeasure;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/**
 * A year's expected accounts under one contract, and its risk.
 *
 * @param result the net profit
 * @param capital how far a risk measure of the net outgo lies above its mean
 * @param ruin the chance of a negative surplus at the year's end
 */
public record YearAccounts(Ceded ceded, Estimate result, Estimate capital, Estimate ruin) {
  /**
   * What passes to and from the reinsurers.
   *
   * @param premium up front and for reinstatements, before any commission
   */
  public record Ceded(double premium, double recoveries, double commission) {
    static Ceded of(ResolvedProblem year, Contract terms) {
      ResolvedContract resolved = ResolvedContract.of(terms);
      double commission = year.offer().commission(resolved);
      double premium = year.price(terms) + commission + resolved.reinstatementPremiums(year.book());
      return new Ceded(premium, Cession.recoveries(year, terms), commission);
    }
  }

  /** In a problem whose periods are years. */
  static YearAccounts of(ResolvedProblem year, Contract terms, RiskMeasure measure) {
    var result = new Estimate(year.profit(terms), year.recovery(terms).error());
    Estimate capital =
        RequiredCapital.of(year.book(), terms, measure, PeriodBook.FULL_NODES).amount();
    return new YearAccounts(Ceded.of(year, terms), result, capital, ruin(year, terms));
  }

  /** The same with the judge's figures, for where it disputes a solver's. */
  static YearAccounts simulated(
      ResolvedProblem year, Contract terms, RiskMeasure measure, long seed) {
    Problem oneYear =
        year.stated().toBuilder()
            .horizon(1)
            .periods(1)
            .ruinLimit(1)
            .goal(new CostOfCapital(measure, 1))
            .build();
    MonteCarloRun.Result found =
        MonteCarloRun.of(ResolvedProblem.of(oneYear), RandomStreams.TEST, seed)
            .withEnoughForCapital()
            .run(List.of(Control.fixed(terms)))
            .get(0);
    Estimate result = found.assessment().profit().orElseThrow();
    Ceded priced = Ceded.of(year, terms);
    double further = priced.recoveries == 0 ? 0 : result.value() - year.profit(terms);
    var ceded = new Ceded(priced.premium, priced.recoveries + further, priced.commission);
    return new YearAccounts(
        ceded, result, found.capital().orElseThrow(), found.assessment().ruin());
  }

  private static Estimate ruin(ResolvedProblem year, Contract terms) {
    double funds = year.capital() + year.income() - year.price(terms);
    PeriodLoss law = year.book().netLaw(terms, funds, PeriodBook.FULL_NODES);
    double chance = law.exceeds(funds);
    double error =
        PeriodLoss.NEGLIGIBLE
            + PeriodLoss.RELATIVE_ERROR * chance
            + law.doubt(funds, PeriodLoss.ATOM_REACH);
    return year.book().copulaError().addedTo(new Estimate(chance, error), terms, 1);
  }
}
