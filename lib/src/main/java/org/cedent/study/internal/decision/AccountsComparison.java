package org.cedent.study.internal.decision;

import java.util.Optional;
import java.util.function.Function;
import org.cedent.control.Goal;
import org.cedent.control.Problem;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.goals.CostOfCapital;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.RiskMeasure;

/**
 * One year without reinsurance, under today's advice, and under the user's own programme.
 *
 * @param year the scenario as a problem whose periods are years
 * @param measure of the capital: the objective's own, or else {@link #SOLVENCY}
 */
public record AccountsComparison(
    ResolvedProblem year,
    RiskMeasure measure,
    YearAccounts uninsured,
    YearAccounts recommended,
    Optional<GivenProgramme> given) {

  /** That of Solvency II. */
  static final RiskMeasure SOLVENCY = RiskMeasure.valueAtRisk(0.995);

  /** If the judge disputes the advice, all figures are its own. */
  static AccountsComparison of(ParsedScenario scenario, Contract today, boolean disputed) {
    ResolvedProblem problem = scenario.problem();
    Optional<CostOfCapital> costOfCapital = problem.goal().costOfCapital();
    RiskMeasure measure = costOfCapital.map(CostOfCapital::measure).orElse(SOLVENCY);
    boolean countsYearlyProfit =
        problem.hasYearlyPeriods() && (problem.goal().isMeanSurplus() || costOfCapital.isPresent());
    ResolvedProblem year = countsYearlyProfit ? problem : oneYear(scenario);
    Function<Contract, YearAccounts> accounts =
        terms ->
            disputed
                ? YearAccounts.simulated(year, terms, measure, scenario.seed())
                : YearAccounts.of(year, terms, measure);
    Optional<GivenProgramme> given =
        scenario
            .programme()
            .map(
                cover ->
                    GivenProgramme.of(
                        scenario, cover, year, measure, countsYearlyProfit, disputed));
    return new AccountsComparison(
        year, measure, accounts.apply(Programme.NONE), accounts.apply(today), given);
  }

  /** The capital that some terms save. */
  public double freed(YearAccounts terms) {
    boolean buysNothing = terms.ceded().recoveries() == 0;
    return buysNothing ? 0 : uninsured.capital().value() - terms.capital().value();
  }

  /** The profit that they give up for each unit of it; NaN if they save none. */
  public double costOfFreeing(YearAccounts terms) {
    double givenUp = uninsured.result().value() - terms.result().value();
    return freed(terms) > 0 ? givenUp / freed(terms) : Double.NaN;
  }

  /** At today's prices, and with the scenario's dispersion even if its objective ignores that. */
  private static ResolvedProblem oneYear(ParsedScenario scenario) {
    Problem year =
        Problem.builder()
            .capital(scenario.problem().capital())
            .losses(scenario.losses().asStated().inflating(0))
            .income((1 - scenario.insurer().expenseRatio()) * scenario.premium())
            .horizon(1)
            .periods(1)
            .offer(scenario.problem().offer().terms())
            .goal(Goal.meanSurplus())
            .build();
    return ResolvedProblem.of(year);
  }
}
