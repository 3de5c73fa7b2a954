package org.cedent.study.internal.decision;

import java.util.ArrayList;
import java.util.List;
import org.cedent.claims.AggregateLoss;
import org.cedent.claims.Frequency;
import org.cedent.claims.LossModel;
import org.cedent.claims.Severity;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Estimate;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.RequiredCapital;
import org.cedent.treaty.internal.RiskMeasure;

/**
 * A year's claims, gross or net: their mean, and their VaR and TVaR at 99.5%.
 *
 * @param lostMass the probability beyond the grid from which the VaR and the TVaR are read. It is
 *     no error, since the TVaR does not stop at the grid.
 */
public record YearTotal(
    boolean net,
    boolean poisson,
    double mean,
    Estimate atRisk,
    Estimate tailAtRisk,
    double lostMass) {
  private static final double LEVEL = AccountsComparison.SOLVENCY.level();

  /** A book of one line under a programme is shown under each count law that is in question. */
  static List<YearTotal> grossAndNet(
      ParsedScenario scenario, ResolvedProblem year, Contract terms) {
    LossModel losses = year.losses();
    boolean oneLine = losses.lines().isEmpty() && losses.isCompound();
    if (!(oneLine && terms instanceof Programme programme)) {
      return List.of(ofBook(false, year, Programme.NONE), ofBook(true, year, terms));
    }
    List<YearTotal> totals = new ArrayList<>();
    for (Frequency count : scenario.lines().values().iterator().next().plausibleCounts()) {
      totals.add(ofCompound(false, count, losses.severity()));
      totals.add(ofCompound(true, count, programme.retained(losses.severity())));
    }
    return totals;
  }

  /** By the judge, which has no grid. */
  static List<YearTotal> simulated(ResolvedProblem year, Contract terms, long seed) {
    return List.of(
        simulated(false, year, Programme.NONE, seed), simulated(true, year, terms, seed));
  }

  private static YearTotal simulated(boolean net, ResolvedProblem year, Contract terms, long seed) {
    YearAccounts byVar = YearAccounts.simulated(year, terms, RiskMeasure.valueAtRisk(LEVEL), seed);
    YearAccounts byTvar =
        YearAccounts.simulated(year, terms, RiskMeasure.tailValueAtRisk(LEVEL), seed);
    double mean = year.income() - year.price(terms) - byVar.result().value();
    boolean poisson = year.losses().isPoisson();
    return new YearTotal(
        net, poisson, mean, plus(byVar.capital(), mean), plus(byTvar.capital(), mean), 0);
  }

  private static YearTotal ofCompound(boolean net, Frequency count, Severity claims) {
    var total = AggregateLoss.of(count, claims);
    var atRisk = new Estimate(total.valueAtRisk(LEVEL), total.step());
    var tailAtRisk = new Estimate(total.tailValueAtRisk(LEVEL), total.step());
    return new YearTotal(
        net, count.dispersion() == 1, total.mean(), atRisk, tailAtRisk, total.lostMass());
  }

  private static YearTotal ofBook(boolean net, ResolvedProblem year, Contract terms) {
    double mean = year.losses().expected() - year.recovery(terms).value();
    RequiredCapital byVar = capital(year, terms, RiskMeasure.valueAtRisk(LEVEL));
    RequiredCapital byTvar = capital(year, terms, RiskMeasure.tailValueAtRisk(LEVEL));
    boolean poisson = year.losses().isPoisson();
    return new YearTotal(
        net,
        poisson,
        mean,
        plus(byVar.amount(), mean),
        plus(byTvar.amount(), mean),
        byVar.lostMass());
  }

  private static RequiredCapital capital(
      ResolvedProblem year, Contract terms, RiskMeasure measure) {
    return RequiredCapital.of(year.book(), terms, measure, PeriodBook.FULL_NODES);
  }

  private static Estimate plus(Estimate capital, double mean) {
    return new Estimate(capital.value() + mean, capital.error());
  }
}
