package org.cedent.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.cedent.control.Problem;
import org.cedent.control.internal.Goals;
import org.cedent.gradient.internal.TerminalProblem;
import org.cedent.numerics.internal.Amount;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.Penalty;
import org.cedent.surplus.UtilityAndRuin;

/** What a report's figures mean, and what they take for granted. */
final class Assumptions {
  private Assumptions() {}

  /** What the value, the ruin and the profit are. */
  static List<String> ofObjective(Scenario scenario) {
    Problem problem = scenario.problem();
    return switch (scenario.objective) {
      case UTILITY_AND_RUIN ->
          List.of(utility(((Goals.Utility) problem.goal()).objective()), periods(problem));
      case DISCOUNTED_PENALTY -> penalty(((Goals.Penalised) problem.goal()).objective());
      case TERMINAL_RUIN -> terminal(problem);
      case SURPLUS_UNDER_RUIN_LIMIT -> List.of(limit(problem), periods(problem));
      case COST_OF_CAPITAL -> costOfCapital(scenario);
    };
  }

  static List<String> ofModel(Study study) {
    Scenario scenario = study.scenario;
    List<String> text = new ArrayList<>(scenario.business.description(scenario.isPoisson()));
    scenario
        .problem()
        .losses()
        .attritional(1)
        .ifPresent(
            total ->
                text.add(
                    "Attritional claims are a gamma total with a mean of "
                        + Amount.text(total.mean())
                        + " a year, which no layer reaches."));
    text.add("Different occurrences are independent, and so are different periods.");
    text.add(premiums(scenario));
    if (!scenario.cover.quotes.isEmpty()) {
      text.add(
          "Layers per claim apply first, to gross claims. Layers per event see what lies outside the bands of all of those, taken or not. A quota share then takes its share of what is left, "
              + "and of the premium less the layers' up-front premiums. A stop loss comes last. Reinstatements are paid pro rata of amount, by the insurer alone.");
    }
    text.add(
        "An error after ± is a standard error or the change on another grid. It covers the computation, not the choice of law.");
    text.add(
        "Objective "
            + scenario.objective
            + ", treaty "
            + scenario.cover.treaty
            + ", method "
            + study.method()
            + ", seed "
            + scenario.seed
            + ".");
    return text;
  }

  private static String premiums(Scenario scenario) {
    String insurer =
        scenario.statedPremium.isPresent()
            ? "The premium is " + Amount.text(scenario.premium(), 9)
            : "The premium is the expected claims with a loading of "
                + Amount.percent(scenario.loading);
    String loadings =
        scenario.cover.terms.stream()
            .map(cover -> Amount.percent(cover.loading()))
            .collect(Collectors.joining(", "));
    return insurer
        + (scenario.expenseRatio > 0
            ? ", of which " + Amount.percent(scenario.expenseRatio) + " goes in expenses. "
            : ", and there are no expenses. ")
        + (loadings.isEmpty()
            ? "Any share of a quote costs that share of its premium"
            : "Cover costs its expected recoveries with a loading of "
                + loadings
                + (scenario.cover.terms.size() > 1 ? " by line" : "")
                + ", at any retention")
        + ". There are no taxes or dividends, and the reinsurer always pays.";
  }

  private static List<String> costOfCapital(Scenario scenario) {
    Problem problem = scenario.problem();
    var goal = (Goals.CostOfCapital) problem.goal();
    return List.of(
        "The value, to be maximised, is a year's expected profit less "
            + Amount.percent(goal.rate())
            + " of the capital that it needs. That is the "
            + goal
            + " of the net outgo, above its mean. The net outgo is claims less recoveries, plus all reinsurance premiums.",
        scenario.hasCapital
            ? "Ruin is a negative surplus after the year, from the capital that the scenario gives."
                + (problem.ruinLimit() < 1
                    ? " Its probability may be at most " + Amount.percent(problem.ruinLimit()) + "."
                    : "")
            : "The scenario gives no capital, so ruin here means a loss on the year.");
  }

  private static String utility(UtilityAndRuin goal) {
    return "The value, to be maximised, is "
        + Amount.text(goal.utilityWeight())
        + " times the expected utility -exp(-"
        + Amount.text(goal.riskAversion())
        + " × final surplus), minus "
        + Amount.text(1 - goal.utilityWeight())
        + " times the probability of ruin. A missing value is minus infinity: uncapped, the tail is too heavy for that utility.";
  }

  private static String limit(Problem problem) {
    return "The value, to be maximised, is the mean final surplus, ruined paths included, with a probability of ruin of at most "
        + Amount.percent(problem.ruinLimit())
        + ". That limit holds as seen from today, not anew from each later surplus."
        + (Double.isFinite(problem.budget())
            ? " No terms may cost more than "
                + Amount.text(problem.budget(), 9)
                + " if held throughout."
            : "");
  }

  private static String periods(Problem problem) {
    return "Ruin is a negative surplus "
        + (problem.periods() == 1
            ? "after " + years(problem) + "."
            : "at the end of any of "
                + problem.periods()
                + " periods in "
                + years(problem)
                + ". Terms are chosen at the start of each.")
        + " Profit is the mean per year over that time.";
  }

  private static List<String> penalty(DiscountedPenalty goal) {
    String penalty =
        goal.penalty() == Penalty.RUIN
            ? "1"
            : "(surplus before ruin + 0.5) × (deficit + 1)², up to 10^10,";
    return List.of(
        "The value, to be minimised, is the expected penalty of "
            + penalty
            + " at the time of ruin, discounted at the rate "
            + Amount.text(goal.discount())
            + ".",
        "Ruin is a negative surplus at any time in the future, undiscounted. The retention may change at any moment, at no cost. Profit is per year at today's terms.");
  }

  private static List<String> terminal(Problem problem) {
    boolean priced = problem.isInflationPriced();
    return List.of(
        "The value, to be minimised, is the probability of ruin: a negative surplus after "
            + years(problem)
            + ", whatever happened before. Claims inflate at the rate "
            + Amount.text(problem.losses().inflation())
            + (priced
                ? ", and both premiums are set on the inflated claims."
                : ", and premiums do not."),
        "The capital is invested once, in independent assets, and at least "
            + Amount.percent(TerminalProblem.lowest(problem))
            + " of each claim is kept. All treaties are compared with the recommended investments. Profit is the mean per year, with the return on those.");
  }

  private static String years(Problem problem) {
    return problem.horizon() == 1 ? "a year" : Amount.text(problem.horizon()) + " years";
  }
}
