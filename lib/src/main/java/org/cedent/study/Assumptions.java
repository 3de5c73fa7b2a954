package org.cedent.study;

import java.util.List;
import org.cedent.claims.LossModel;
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
    };
  }

  static List<String> ofModel(Study study) {
    Scenario scenario = study.scenario;
    LossModel losses = scenario.problem().losses();
    String intensity = Amount.text(losses.count().mean()) + " a year";
    return List.of(
        "Claims are independent, and follow "
            + scenario.claims.description()
            + ". Their mean is "
            + Amount.text(losses.severity().mean())
            + ".",
        losses.isPoisson()
            ? "They arrive as a Poisson process, " + intensity + "."
            : "Their number is negative binomial, "
                + intensity
                + ", with a variance of "
                + Amount.text(scenario.claims.dispersion(), 3)
                + " times the mean in every period. Periods are independent.",
        "Premiums are expected claims with a loading of "
            + Amount.percent(scenario.loading)
            + " for the insurer, and of "
            + Amount.percent(scenario.terms.loading())
            + " for the reinsurer, at any retention. There are no expenses, taxes or dividends, and the reinsurer always pays.",
        "An error after ± is a standard error or the change on another grid. It covers the computation, not the choice of law.",
        "Objective "
            + scenario.objective
            + ", treaty "
            + scenario.treaty
            + ", method "
            + study.method()
            + ", seed "
            + scenario.seed
            + ".");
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
