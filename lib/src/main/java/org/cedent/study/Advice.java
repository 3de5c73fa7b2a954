package org.cedent.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.control.Problem;
import org.cedent.control.internal.FixedTerms;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.Lazy;
import org.cedent.report.Chart;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;

/** A {@link Study}'s result as a reader sees it. */
public final class Advice {
  static final String CAUTION = "Caution: ";

  private final Study study;
  private final Scenario scenario;
  private final Problem problem;
  private final Contract terms;
  private final AdviceCharts charts;
  private final Lazy<List<String>> further;
  private final Lazy<List<String>> words = new Lazy<>(this::sentences);
  private final Lazy<Optional<Exhibit>> quotes = new Lazy<>(() -> slip().map(Slip::table));

  Advice(Study study) {
    this.study = study;
    scenario = study.scenario;
    problem = scenario.problem();
    terms = study.contract();
    charts = new AdviceCharts(study);
    further = new Lazy<>(() -> Cautions.further(study));
  }

  /**
   * Whatever could change the advice, in sentences, the gravest first. It tries the policy under
   * each refit.
   */
  public List<String> cautions() {
    return Stream.concat(Cautions.foremost(study).stream(), further.get().stream()).toList();
  }

  /** The recommendation in sentences, with its cautions. */
  public List<String> words() {
    return new ArrayList<>(words.get());
  }

  /** The recommended policy, the best fixed terms, any given programme, and no reinsurance. */
  public Exhibit comparison() {
    return Frame.of("comparison", "The advice beside its alternatives", rivals())
        .text("treaty", Map.Entry::getKey)
        .text(
            "ceded today",
            row -> row.getKey().equals(Accounts.GIVEN) ? "as given" : brief(row.getValue().terms()))
        .optionalEstimate("value", row -> row.getValue().value())
        .estimate("ruin", row -> row.getValue().ruin())
        .estimate("profit a year", row -> row.getValue().profit());
  }

  /** What to cede at several surpluses, in the first period, the middle one and the last. */
  public Exhibit termsTable() {
    return charts.termsTable();
  }

  /** How much is ceded at each surplus. */
  public Chart policyChart() {
    return charts.policy();
  }

  /** Who pays what of one claim, under today's terms. For quotes it is the tower. */
  public Chart treatyChart() {
    return slip().map(Slip::picture).orElseGet(charts::treaty);
  }

  /** Profit against ruin for fixed terms, as far as they earn anything near the others. */
  public Chart frontier() {
    return charts.frontier(rivals());
  }

  /** A year's claims, gross and net of today's terms. */
  public Exhibit aggregate() {
    return study.accounts.get().aggregate();
  }

  /** A year's gross, ceded and net accounts, with their combined ratios. */
  public Exhibit accounts() {
    return study.accounts.get().accounts();
  }

  /** The capital before and after reinsurance, and the cost of each unit that is freed. */
  public Exhibit capital() {
    return study.accounts.get().capital();
  }

  /**
   * Each quote's share, expected loss, chances, burning cost and highest price; absent for other
   * cover.
   */
  public Optional<Exhibit> quotes() {
    return quotes.get();
  }

  /** A probability with its error, both in percent. */
  static String percent(Estimate chance) {
    return chance.times(100).toString().replace(" ±", "% ±") + "%";
  }

  /** A probability, or what bounds it. */
  static String chance(Estimate ruin) {
    double bound = ruin.value() + 2 * ruin.error();
    if (bound < 1e-6) {
      return "under one in a million";
    }
    return ruin.value() > 2 * ruin.error()
        ? Amount.percent(ruin.value())
        : "under " + Amount.percent(bound);
  }

  /** For a table: of quotes, just the shares in their order. */
  static String brief(Contract contract) {
    return contract instanceof Placement taken
        ? taken.shares().stream()
            .map(Amount::percent)
            .collect(Collectors.joining(", ", "shares ", ""))
        : contract.toString();
  }

  private List<String> sentences() {
    List<String> text = new ArrayList<>();
    Cautions.foremost(study).forEach(sentence -> text.add(CAUTION + sentence));
    double ceded = Standing.ceded(problem, terms);
    boolean buys = ceded > 0 || problem.price(terms) > 0;
    String start =
        scenario.hasCapital
            ? "With a capital of " + Amount.text(problem.capital(), 9) + ", "
            : "For the coming year, ";
    text.add(
        buys
            ? start
                + purchase()
                + ". That costs "
                + Amount.text(problem.price(terms))
                + " a year"
                + (terms instanceof Placement ? " up front" : "")
                + ", out of premiums of "
                + Amount.text(problem.income() / (1 - scenario.expenseRatio))
                + ", and cedes "
                + Amount.percent(ceded)
                + " of expected claims."
            : start + "buy no reinsurance for now.");
    if (scenario.objective == Objective.COST_OF_CAPITAL) {
      text.add(study.accounts.get().capitalInWords());
    } else {
      text.add(
          study.policy().isFixed()
              ? "Keep these terms throughout."
              : "Review the terms as the surplus moves: the results hold only if the whole policy is followed.");
    }
    investments().ifPresent(text::add);
    text.add(
        "T"
            + scenario.ruinInWords().substring(1)
            + " is "
            + chance(study.standing().ruin())
            + (study.policy().isFixed() && !buys
                ? "."
                : ", against "
                    + chance(study.uninsuredStanding().ruin())
                    + " without reinsurance."));
    text.add(simulation());
    Rounding.inWords(study).ifPresent(text::add);
    if (study.bestFixedWithinLimit().isEmpty()) {
      text.add("No fixed terms meet the constraints.");
    }
    scenario
        .programme
        .flatMap(given -> study.accounts.get().programmeInWords())
        .ifPresent(text::add);
    further.get().forEach(sentence -> text.add(CAUTION + sentence));
    return text;
  }

  private Optional<String> investments() {
    double[] weights = study.policy().assetWeights();
    return Optional.of(
            IntStream.range(0, weights.length)
                .filter(j -> weights[j] >= 5e-4)
                .mapToObj(j -> Amount.text(100 * weights[j], 3) + "% in asset " + (j + 1))
                .collect(Collectors.joining(", ", "Invest ", ".")))
        .filter(sentence -> weights.length > 1);
  }

  private String simulation() {
    Review review = study.result.review;
    Estimate ruin = review.judged().ruin();
    String start =
        "An independent simulation of the saved policy, on "
            + Amount.count(review.paths())
            + " paths"
            + (problem.isPeriodic() ? ", " : " of a limited time, ");
    String found =
        ruin.value() == 0
            ? "met no ruin, which shows only that its probability is under about "
                + Amount.text(200 * ruin.error(), 2)
                + (problem.isPeriodic() ? "%." : "% in that time.")
            : "gives " + percent(ruin) + ".";
    Optional<Estimate> value = review.judged().value();
    if (value.isEmpty()) {
      return start
          + found
          + " It cannot check the value, which rests on paths too rare to simulate.";
    }
    return start
        + found
        + (scenario.objective == Objective.COST_OF_CAPITAL
            ? " It puts the profit less the cost of capital at " + value.get() + "."
            : "");
  }

  private String purchase() {
    if (terms instanceof Placement) {
      return "buy " + terms;
    }
    String kind =
        Map.of(TreatyKind.QUOTA_SHARE, "a quota share", TreatyKind.LAYERS, "layers")
            .getOrDefault(scenario.cover.treaty, "excess of loss");
    if (terms instanceof LineCover cover) {
      return cover.lines().stream()
          .map(
              line ->
                  "in "
                      + line
                      + ", "
                      + (cover.line(line).layers().isEmpty()
                          ? "buy nothing"
                          : purchase(cover.line(line), "claim")))
          .collect(Collectors.joining("; ", "buy " + kind + " by line: ", ""));
    }
    return "buy "
        + kind
        + ": "
        + purchase((Programme) terms, problem.losses().lines().isEmpty() ? "claim" : "occurrence");
  }

  private String purchase(Programme programme, String unit) {
    double retention = scenario.cover.treaty.retention(programme, problem.claims());
    return switch (scenario.cover.treaty) {
      case QUOTA_SHARE -> "keep " + Amount.text(100 * retention, 3) + "% of every " + unit;
      case EXCESS_OF_LOSS ->
          "keep each " + unit + " up to " + Amount.text(retention) + " and cede the rest";
      case LAYERS, QUOTES -> "of each " + unit + ", cede " + programme;
    };
  }

  private Optional<Slip> slip() {
    Optional<Placement> fixed =
        study
            .result
            .bestFixed
            .map(FixedTerms.Assessed::contract)
            .filter(Placement.class::isInstance)
            .map(Placement.class::cast);
    return terms instanceof Placement taken
        ? Optional.of(new Slip(scenario, taken, fixed))
        : Optional.empty();
  }

  private List<Map.Entry<String, Standing>> rivals() {
    List<Map.Entry<String, Standing>> rows =
        new ArrayList<>(List.of(Map.entry("recommended", study.standing())));
    String name =
        study.bestFixedWithinLimit().isPresent() ? "best fixed terms" : "safest fixed terms";
    // In the one year of the cost of capital, they would only repeat the advice.
    boolean repeats =
        scenario.objective == Objective.COST_OF_CAPITAL
            && study.bestFixedContract().equals(Optional.of(terms));
    study.bestFixed.filter(fixed -> !repeats).ifPresent(fixed -> rows.add(Map.entry(name, fixed)));
    rows.add(Map.entry("no reinsurance", study.uninsuredStanding()));
    study.givenStanding().ifPresent(given -> rows.add(Map.entry(Accounts.GIVEN, given)));
    return rows;
  }
}
