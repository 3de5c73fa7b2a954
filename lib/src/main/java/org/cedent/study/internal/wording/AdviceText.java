package org.cedent.study.internal.wording;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.study.internal.Phrases;
import org.cedent.study.internal.decision.AccountsComparison;
import org.cedent.study.internal.decision.AdviceFigures;
import org.cedent.study.internal.decision.GivenProgramme;
import org.cedent.study.internal.decision.RoundedTerms;
import org.cedent.study.internal.decision.YearAccounts;
import org.cedent.study.internal.scenario.Cession;
import org.cedent.study.internal.scenario.Objective;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.study.internal.scenario.TreatyKind;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/** The recommendation in sentences. */
public final class AdviceText {
  /** A smaller weight would be printed as 0%. */
  private static final double LEAST_WEIGHT = 5e-4;

  private final AdviceFigures advice;
  private final ParsedScenario scenario;
  private final ResolvedProblem problem;
  private final double ceded;

  private AdviceText(AdviceFigures advice) {
    this.advice = advice;
    scenario = advice.scenario();
    problem = advice.problem();
    ceded = Cession.share(problem, advice.today());
  }

  /**
   * Grave cautions come before the advice, and the others after it.
   *
   * @param accounts needed for the cost of capital, and for a given programme
   */
  public static List<String> sentences(
      AdviceFigures advice,
      List<Caution> cautions,
      Optional<RoundedTerms> rounded,
      Optional<AccountsComparison> accounts) {
    var words = new AdviceText(advice);
    List<String> text = new ArrayList<>(flagged(cautions, Caution.Gravity.GRAVE));
    text.add(words.decision());
    text.add(words.isCostOfCapital() ? capital(accounts.orElseThrow()) : words.upkeep());
    words.investments().ifPresent(text::add);
    text.add(words.ruin());
    text.add(words.simulation());
    rounded.map(words::inRoundTerms).ifPresent(text::add);
    if (advice.bestFixedWithinLimit().isEmpty()) {
      text.add("No fixed terms meet the constraints.");
    }
    accounts.flatMap(AdviceText::givenProgramme).ifPresent(text::add);
    text.addAll(flagged(cautions, Caution.Gravity.QUALIFYING));
    return text;
  }

  private static List<String> flagged(List<Caution> cautions, Caution.Gravity gravity) {
    return cautions.stream().filter(one -> one.gravity() == gravity).map(Phrases::flagged).toList();
  }

  private boolean isCostOfCapital() {
    return scenario.objective() == Objective.COST_OF_CAPITAL;
  }

  private boolean buys() {
    return ceded > 0 || problem.price(advice.today()) > 0;
  }

  private String decision() {
    String start =
        scenario.hasCapital()
            ? "With a capital of " + Amount.text(problem.capital(), 9)
            : "For the coming year";
    if (!buys()) {
      return start + ", buy no reinsurance for now.";
    }
    return "%s, %s. That costs %s, out of premiums of %s, and cedes %s of expected claims."
        .formatted(
            start,
            purchase(),
            cost(),
            Amount.text(problem.income() / (1 - scenario.insurer().expenseRatio())),
            Amount.percent(ceded));
  }

  private String cost() {
    String price = Amount.text(problem.price(advice.today()));
    if (!scenario.cover().hasQuotes()) {
      return price + " a year";
    }
    String whole =
        Amount.text(
            IntStream.range(0, scenario.cover().quotes.size())
                .mapToDouble(advice::expectedCost)
                .sum());
    return price
        + " a year up front"
        + (whole.equals(price)
            ? ""
            : ", and " + whole + " with the expected reinstatement premiums");
  }

  /** The table before the sentences has the names and the shares. */
  private String quotesBought() {
    List<Double> shares = advice.placement().orElseThrow().shares();
    int[] bought = IntStream.range(0, shares.size()).filter(k -> shares.get(k) > 0).toArray();
    return bought.length == 1
        ? "buy %s of \"%s\""
            .formatted(
                Amount.percent(shares.get(bought[0])), scenario.cover().names().get(bought[0]))
        : "buy %s of the %s quotes".formatted(bought.length, shares.size());
  }

  private String purchase() {
    return switch (scenario.cover().treaty) {
      case QUOTES -> quotesBought();
      case QUOTA_SHARE -> treaties("a quota share");
      case EXCESS_OF_LOSS -> treaties("excess of loss");
      case LAYERS -> treaties("layers");
    };
  }

  private String treaties(String kind) {
    Map<String, Programme> programmes = ResolvedContract.of(advice.today()).programmes();
    if (!scenario.cover().byLine) {
      String unit = problem.losses().lines().isEmpty() ? "claim" : "occurrence";
      return "buy " + kind + ": " + treaty(programmes.values().iterator().next(), unit);
    }
    List<String> lines = new ArrayList<>();
    programmes.forEach(
        (line, programme) -> {
          String bought = programme.layers().isEmpty() ? "buy nothing" : treaty(programme, "claim");
          lines.add("in " + line + ", " + bought);
        });
    return "buy " + kind + " by line: " + String.join("; ", lines);
  }

  private String treaty(Programme programme, String unit) {
    TreatyKind kind = scenario.cover().treaty;
    double retention = kind.retention(programme, problem.claims());
    return switch (kind) {
      case QUOTA_SHARE -> "keep " + Amount.text(100 * retention, 3) + "% of every " + unit;
      case EXCESS_OF_LOSS ->
          "keep each " + unit + " up to " + Amount.text(retention) + " and cede the rest";
      case LAYERS, QUOTES -> "of each " + unit + ", cede " + programme;
    };
  }

  private String upkeep() {
    return advice.policy().isFixed()
        ? "Keep these terms throughout."
        : "Review the terms as the surplus moves: the results hold only if the whole policy is followed.";
  }

  private static String capital(AccountsComparison accounts) {
    YearAccounts before = accounts.uninsured();
    YearAccounts after = accounts.recommended();
    String needed = "The capital needed, at " + accounts.measure() + " above the mean, is";
    String capitalBefore = Amount.text(before.capital().value());
    String profitBefore = Amount.text(before.result().value());
    if (after.ceded().recoveries() == 0) {
      return "%s %s, and the expected profit %s.".formatted(needed, capitalBefore, profitBefore);
    }
    double cost = accounts.costOfFreeing(after);
    return "%s %s instead of %s. The expected profit is %s instead of %s%s."
        .formatted(
            needed,
            Amount.text(after.capital().value()),
            capitalBefore,
            Amount.text(after.result().value()),
            profitBefore,
            cost > 0
                ? ", so each unit of capital freed costs " + Amount.percent(cost) + " a year"
                : "");
  }

  private Optional<String> investments() {
    double[] weights = advice.policy().assetWeights();
    if (weights.length < 2) {
      return Optional.empty();
    }
    return Optional.of(
        IntStream.range(0, weights.length)
            .filter(j -> weights[j] >= LEAST_WEIGHT)
            .mapToObj(j -> Amount.text(100 * weights[j], 3) + "% in asset " + (j + 1))
            .collect(Collectors.joining(", ", "Invest ", ".")));
  }

  private String ruin() {
    String name = Phrases.ruin(scenario.hasCapital());
    boolean neverBuys = advice.policy().isFixed() && !buys();
    String against =
        neverBuys
            ? ""
            : ", against " + Phrases.chance(advice.uninsured().ruin()) + " without reinsurance";
    String capitalised = Character.toUpperCase(name.charAt(0)) + name.substring(1);
    return "%s is %s%s."
        .formatted(capitalised, Phrases.chance(advice.recommended().ruin()), against);
  }

  private String simulation() {
    Estimate ruin = advice.simulated().ruin();
    String paths =
        Amount.count(advice.paths())
            + (problem.isPeriodic() ? " paths" : " paths of a limited time");
    String found =
        ruin.value() > 0
            ? "gives " + Phrases.percent(ruin)
            : "met no ruin, which shows only that its probability is under about %s%%%s"
                .formatted(
                    Amount.text(200 * ruin.error(), 2),
                    problem.isPeriodic() ? "" : " in that time");
    String sentence =
        "An independent simulation of the saved policy, on %s, %s.".formatted(paths, found);
    Optional<Estimate> value = advice.simulated().value();
    if (value.isEmpty()) {
      return sentence + " It cannot check the value, which rests on paths too rare to simulate.";
    }
    return isCostOfCapital()
        ? sentence + " It puts the profit less the cost of capital at " + value.get() + "."
        : sentence;
  }

  private String inRoundTerms(RoundedTerms rounded) {
    String today =
        scenario.cover().hasQuotes()
            ? ResolvedContract.of(rounded.today()).brief()
            : rounded.today().toString();
    String terms =
        advice.policy().isFixed()
            ? "In round terms: " + today
            : "In round terms, today and at every review: " + today + " to start with";
    String name = Phrases.ruin(scenario.hasCapital());
    String effect =
        rounded
            .cost()
            .map(cost -> "That makes the value %s, and %s is then".formatted(change(cost), name))
            .orElse("Then " + name + " is");
    String breach = rounded.ruin().value() > problem.ruinLimit() ? ", above the limit" : "";
    return "%s. %s %s%s.".formatted(terms, effect, Phrases.chance(rounded.ruin()), breach);
  }

  /** The cost of rounding fixed terms is not simulated, and so is given without an error. */
  private String change(Estimate cost) {
    boolean gains = cost.value() < 0;
    Estimate size = cost.times(gains ? -1 : 1);
    String amount = advice.policy().isFixed() ? Amount.text(size.value(), 2) : size.toString();
    return (gains ? "better" : "worse") + " by " + amount;
  }

  private static Optional<String> givenProgramme(AccountsComparison accounts) {
    if (accounts.given().isEmpty()) {
      return Optional.empty();
    }
    GivenProgramme given = accounts.given().get();
    String ruin =
        given
            .held()
            .map(held -> Phrases.chance(held.ruin()))
            .orElse(Phrases.chance(given.accounts().ruin()) + " at the end of the first year");
    return Optional.of(
        "The given programme has a net result of %s a year, against %s under today's advice. Its probability of ruin is %s; the independent simulation gives %s."
            .formatted(
                Amount.text(given.accounts().result().value()),
                Amount.text(accounts.recommended().result().value()),
                ruin,
                Phrases.chance(given.check().simulated().ruin())));
  }
}
