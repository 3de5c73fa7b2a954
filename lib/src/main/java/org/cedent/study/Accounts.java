package org.cedent.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cedent.claims.LossModel;
import org.cedent.control.Goal;
import org.cedent.control.Problem;
import org.cedent.control.internal.FixedTerms;
import org.cedent.control.internal.Goals;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;

/**
 * A year under today's terms, as a broker would set it out: accounts, capital, and the user's own
 * programme.
 */
final class Accounts {
  static final String GIVEN = "given programme";

  /** For an objective that has no measure of its own. */
  static final Goals.CostOfCapital SOLVENCY = new Goals.CostOfCapital(false, 0.995, 0);

  /** A year under some terms, with the capital that it needs. */
  record Row(Ledger ledger, Estimate capital) {}

  final Problem year;
  final Optional<GivenProgramme> programme;

  /**
   * The programme held up to the horizon, if the objective's periods are years and it counts
   * profit.
   */
  final Optional<Standing> programmeHeld;

  private final Scenario scenario;
  private final Goals.CostOfCapital measure;

  /** No reinsurance, the advice, and then any programme. */
  private final List<Row> rows = new ArrayList<>();

  Accounts(Scenario scenario, Contract today) {
    this.scenario = scenario;
    Problem problem = scenario.problem();
    measure = problem.goal() instanceof Goals.CostOfCapital own ? own : SOLVENCY;
    boolean yearly =
        Math.abs(problem.periodLength() - 1) < 1e-12
            && (problem.goal() instanceof Goals.MeanSurplus
                || problem.goal() instanceof Goals.CostOfCapital);
    year = yearly ? problem : oneYear(scenario);
    add("no reinsurance", year, Programme.NONE);
    add("recommended", year, today);
    programme =
        scenario
            .programme
            .filter(cover -> !GivenProgramme.isEmpty(cover))
            .map(cover -> new GivenProgramme(scenario, cover, year));
    Optional<Problem> given =
        programme.map(
            own -> year.toBuilder().offer(own.offer).budget(Double.POSITIVE_INFINITY).build());
    given.ifPresent(own -> add(GIVEN, own, programme.orElseThrow().placement));
    programmeHeld =
        given
            .filter(own -> yearly)
            .map(own -> FixedTerms.assess(own, programme.orElseThrow().placement))
            .map(held -> Standing.of(scenario, held.contract(), held.assessment()));
  }

  /** At today's prices, with the scenario's dispersion whatever the objective can use. */
  private static Problem oneYear(Scenario scenario) {
    LossModel losses = scenario.completed(scenario.business.losses(false)).inflating(0);
    return Problem.builder()
        .capital(scenario.problem().capital())
        .losses(losses)
        .income((1 - scenario.expenseRatio) * scenario.premium())
        .horizon(1)
        .periods(1)
        .offer(scenario.problem().offer())
        .goal(Goal.meanSurplus())
        .build();
  }

  private void add(String name, Problem problem, Contract terms) {
    var ledger = new Ledger(name, problem, terms);
    rows.add(new Row(ledger, ledger.capital(measure)));
  }

  /** What the advice does to the capital, in a sentence. */
  String capitalInWords() {
    Row before = rows.get(0);
    Row after = rows.get(1);
    String needed = "The capital needed, at " + measure + " above the mean, is ";
    if (after.ledger.recoveries() == 0) {
      return needed
          + Amount.text(before.capital.value())
          + ", and the expected profit "
          + Amount.text(before.ledger.result().value())
          + ".";
    }
    return needed
        + Amount.text(after.capital.value())
        + " instead of "
        + Amount.text(before.capital.value())
        + ". The expected profit is "
        + Amount.text(after.ledger.result().value())
        + " instead of "
        + Amount.text(before.ledger.result().value())
        + (costOfFreeing(after) > 0
            ? ", so each unit of capital freed costs "
                + Amount.percent(costOfFreeing(after))
                + " a year."
            : ".");
  }

  /** The programme beside the advice, in a sentence. */
  Optional<String> programmeInWords() {
    return programme.map(
        given ->
            "The given programme has a net result of "
                + Amount.text(rows.get(2).ledger.result().value())
                + " a year, against "
                + Amount.text(rows.get(1).ledger.result().value())
                + " under today's advice. Its probability of ruin is "
                + programmeHeld
                    .map(held -> Advice.chance(held.ruin()))
                    .orElseGet(
                        () ->
                            Advice.chance(rows.get(2).ledger.ruin())
                                + " at the end of the first year")
                + ".");
  }

  Exhibit accounts() {
    record Line(String terms, String basis, double premium, double claims, double expenses) {}
    double premium = scenario.premium();
    double claims = year.losses().expected();
    double expenses = scenario.expenseRatio * premium;
    List<Line> lines = new ArrayList<>(List.of(new Line("", "gross", premium, claims, expenses)));
    for (Row row : rows.subList(1, rows.size())) {
      Ledger one = row.ledger;
      lines.add(
          new Line(one.name(), "ceded", one.cededPremium(), one.recoveries(), one.commission()));
      lines.add(
          new Line(
              one.name(),
              "net",
              premium - one.cededPremium(),
              claims - one.recoveries(),
              expenses - one.commission()));
    }
    return Frame.of(
            "accounts",
            "A year's expected accounts. Ceded premiums include reinstatements, and ceded expenses are commission",
            lines)
        .text("terms", Line::terms)
        .text("basis", Line::basis)
        .number("premium", line -> Amount.rounded(line.premium))
        .number("claims", line -> Amount.rounded(line.claims))
        .number("expenses", line -> Amount.rounded(line.expenses))
        .number("result", line -> Amount.rounded(line.premium - line.claims - line.expenses))
        .number(
            "combined ratio, %",
            line ->
                line.premium > 0
                    ? Math.rint(1000 * (line.claims + line.expenses) / line.premium) / 10
                    : Double.NaN);
  }

  Exhibit capital() {
    return Frame.of(
            "capital",
            "The capital that a year needs: " + measure + " of the net outgo, above its mean",
            rows)
        .text("terms", row -> row.ledger.name())
        .estimate("net result", row -> row.ledger.result())
        .estimate("capital", Row::capital)
        .number("freed", row -> Amount.rounded(freed(row)))
        .number("cost of a unit freed, %", row -> Amount.rounded(100 * costOfFreeing(row)))
        .number(
            "return on capital, %",
            row ->
                row.capital.value() > 0
                    ? Amount.rounded(100 * row.ledger.result().value() / row.capital.value())
                    : Double.NaN)
        .estimate(
            scenario.hasCapital ? "ruin in a year" : "chance of a loss", row -> row.ledger.ruin());
  }

  Exhibit aggregate() {
    return YearTotals.table(scenario, rows.get(0).ledger, rows.get(1).ledger);
  }

  Optional<Exhibit> programmeCosts() {
    String counts = year.losses().isPoisson() ? "Poisson" : "negative binomial";
    return programme.map(
        given ->
            Frame.of("programme", "Its cost for a year, with " + counts + " counts", given.costs)
                .text("part", AnnualCover.Cost::part)
                .estimate("expected recovery", AnnualCover.Cost::recovery)
                .estimate("first premium", AnnualCover.Cost::premium));
  }

  private double freed(Row row) {
    return row.ledger.recoveries() == 0 ? 0 : rows.get(0).capital.value() - row.capital.value();
  }

  private double costOfFreeing(Row row) {
    return freed(row) > 0
        ? (rows.get(0).ledger.result().value() - row.ledger.result().value()) / freed(row)
        : Double.NaN;
  }
}
