package org.cedent.study.internal.wording;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.goals.CostOfCapital;
import org.cedent.control.internal.goals.ResolvedGoal;
import org.cedent.numerics.internal.Amount;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.Penalty;
import org.cedent.study.internal.scenario.CoverOnOffer;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.surplus.UtilityAndRuin;
import org.cedent.treaty.internal.quotes.Conditions;

/** What a report's figures mean, and what they take for granted. */
final class Assumptions {
  private static final String ORDER_OF_QUOTES =
      "Layers per claim apply first, to gross claims. Layers per event see %s. A quota share then takes its share of what is left, "
          + "and of the premium less the layers' up-front premiums. A stop loss comes last. Reinstatements are paid pro rata of amount, by the insurer alone.";

  private Assumptions() {}

  /** What the value, the ruin and the profit are. */
  static List<String> ofObjective(ParsedScenario scenario) {
    ResolvedProblem problem = scenario.problem();
    ResolvedGoal goal = problem.goal();
    return switch (scenario.objective()) {
      case UTILITY_AND_RUIN -> List.of(utility(goal.utility().orElseThrow()), periods(problem));
      case DISCOUNTED_PENALTY -> penalty(goal.penalty().orElseThrow());
      case TERMINAL_RUIN -> terminal(problem, scenario.leastShareKept());
      case SURPLUS_UNDER_RUIN_LIMIT -> List.of(limit(problem), periods(problem));
      case COST_OF_CAPITAL ->
          List.of(costOfCapital(goal.costOfCapital().orElseThrow()), ruinInAYear(scenario));
    };
  }

  static List<String> ofModel(ParsedScenario scenario, String method) {
    List<String> text = new ArrayList<>(LossModelText.sentences(scenario));
    text.add("Different occurrences are independent, and so are different periods.");
    text.add(
        "%s. %s. There are no taxes or dividends, and the reinsurer always pays."
            .formatted(premium(scenario), price(scenario.cover())));
    if (scenario.cover().hasQuotes()) {
      boolean deemed = scenario.cover().conditions.inuring() == Conditions.Inuring.DEEMED;
      text.add(
          ORDER_OF_QUOTES.formatted(
              deemed
                  ? "what lies outside the bands of all of those, taken or not"
                  : "what the shares taken of those leave"));
    }
    text.add(
        "An error after ± is a standard error or the change on another grid. It covers the computation, not the choice of law.");
    text.add(
        "Objective %s, treaty %s, method %s, seed %s."
            .formatted(scenario.objective(), scenario.cover().treaty, method, scenario.seed()));
    return text;
  }

  private static String premium(ParsedScenario scenario) {
    String amount =
        scenario.insurer().premium().isPresent()
            ? Amount.text(scenario.premium(), 9)
            : "the expected claims with a loading of " + Amount.percent(scenario.loading());
    double ratio = scenario.insurer().expenseRatio();
    String expenses =
        ratio > 0
            ? "of which " + Amount.percent(ratio) + " goes in expenses"
            : "and there are no expenses";
    return "The premium is " + amount + ", " + expenses;
  }

  private static String price(CoverOnOffer cover) {
    if (cover.hasQuotes()) {
      return "Any share of a quote costs that share of its premium";
    }
    String loadings =
        cover.terms.stream()
            .map(terms -> Amount.percent(terms.loading()))
            .collect(Collectors.joining(", "));
    return "Cover costs its expected recoveries with a loading of %s%s, at any retention"
        .formatted(loadings, cover.terms.size() > 1 ? " by line" : "");
  }

  private static String costOfCapital(CostOfCapital goal) {
    return "The value, to be maximised, is a year's expected profit less %s of the capital that it needs. That is the %s of the net outgo, above its mean. The net outgo is claims less recoveries, plus all reinsurance premiums."
        .formatted(Amount.percent(goal.rate()), goal.measure());
  }

  private static String ruinInAYear(ParsedScenario scenario) {
    if (!scenario.hasCapital()) {
      return "The scenario gives no capital, so ruin here means a loss on the year.";
    }
    ResolvedProblem problem = scenario.problem();
    String limit =
        problem.hasRuinLimit()
            ? " Its probability may be at most " + Amount.percent(problem.ruinLimit()) + "."
            : "";
    return "Ruin is a negative surplus after the year, from the capital that the scenario gives."
        + limit;
  }

  private static String utility(UtilityAndRuin goal) {
    return "The value, to be maximised, is %s times the expected utility -exp(-%s × final surplus), minus %s times the probability of ruin. A missing value is minus infinity: uncapped, the tail is too heavy for that utility."
        .formatted(
            Amount.text(goal.utilityWeight()),
            Amount.text(goal.riskAversion()),
            Amount.text(1 - goal.utilityWeight()));
  }

  private static String limit(ResolvedProblem problem) {
    String budget =
        problem.hasBudget()
            ? " No terms may cost more than "
                + Amount.text(problem.stated().budget(), 9)
                + " if held throughout."
            : "";
    return "The value, to be maximised, is the mean final surplus, ruined paths included, with a probability of ruin of at most %s. That limit holds as seen from today, not anew from each later surplus.%s"
        .formatted(Amount.percent(problem.ruinLimit()), budget);
  }

  private static String periods(ResolvedProblem problem) {
    String when =
        problem.periods() == 1
            ? "after " + years(problem) + "."
            : "at the end of any of %s periods in %s. Terms are chosen at the start of each."
                .formatted(problem.periods(), years(problem));
    return "Ruin is a negative surplus " + when + " Profit is the mean per year over that time.";
  }

  private static List<String> penalty(DiscountedPenalty goal) {
    String penalty =
        goal.penalty() == Penalty.RUIN
            ? "1"
            : "(surplus before ruin + 0.5) × (deficit + 1)², up to 10^10,";
    return List.of(
        "The value, to be minimised, is the expected penalty of %s at the time of ruin, discounted at the rate %s."
            .formatted(penalty, Amount.text(goal.discount())),
        "Ruin is a negative surplus at any time in the future, undiscounted. The retention may change at any moment, at no cost. Profit is per year at today's terms.");
  }

  private static List<String> terminal(ResolvedProblem problem, double leastKept) {
    String premiums =
        problem.stated().isInflationPriced()
            ? "both premiums are set on the inflated claims"
            : "premiums do not";
    return List.of(
        "The value, to be minimised, is the probability of ruin: a negative surplus after %s, whatever happened before. Claims inflate at the rate %s, and %s."
            .formatted(years(problem), Amount.text(problem.losses().inflation()), premiums),
        "The capital is invested once, in independent assets, and at least %s of each claim is kept. All treaties are compared with the recommended investments. Profit is the mean per year, with the return on those."
            .formatted(Amount.percent(leastKept)));
  }

  private static String years(ResolvedProblem problem) {
    return problem.horizon() == 1 ? "a year" : Amount.text(problem.horizon()) + " years";
  }
}
