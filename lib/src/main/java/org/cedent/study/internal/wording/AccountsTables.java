package org.cedent.study.internal.wording;

import java.util.ArrayList;
import java.util.List;
import org.cedent.claims.internal.totals.PeriodLoss;
import org.cedent.numerics.internal.Amount;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.study.internal.decision.AccountsComparison;
import org.cedent.study.internal.decision.GivenProgramme;
import org.cedent.study.internal.decision.YearAccounts;
import org.cedent.study.internal.decision.YearTotal;
import org.cedent.study.internal.scenario.CoverOnOffer;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.treaty.AnnualCover;

/** A year's accounts, capital and claims, as a broker would set them out. */
public final class AccountsTables {
  private record Terms(String name, YearAccounts accounts) {}

  private record Line(String terms, String basis, double premium, double claims, double expenses) {
    double combinedRatioInPercent() {
      return premium > 0 ? Math.rint(1000 * (claims + expenses) / premium) / 10 : Double.NaN;
    }
  }

  private AccountsTables() {}

  public static Exhibit accounts(ParsedScenario scenario, AccountsComparison year) {
    double premium = scenario.premium();
    double claims = year.year().losses().expected();
    double expenses = scenario.insurer().expenseRatio() * premium;
    List<Line> lines = new ArrayList<>(List.of(new Line("", "gross", premium, claims, expenses)));
    for (Terms terms : withCover(year)) {
      YearAccounts.Ceded ceded = terms.accounts.ceded();
      lines.add(
          new Line(terms.name, "ceded", ceded.premium(), ceded.recoveries(), ceded.commission()));
      lines.add(
          new Line(
              terms.name,
              "net",
              premium - ceded.premium(),
              claims - ceded.recoveries(),
              expenses - ceded.commission()));
    }
    String title =
        "A year's expected accounts. Ceded premiums include reinstatements, and ceded expenses are commission";
    return Frame.of("accounts", title, lines)
        .text("terms", Line::terms)
        .text("basis", Line::basis)
        .number("premium", line -> Amount.rounded(line.premium))
        .number("claims", line -> Amount.rounded(line.claims))
        .number("expenses", line -> Amount.rounded(line.expenses))
        .number("result", line -> Amount.rounded(line.premium - line.claims - line.expenses))
        .number("combined ratio, %", Line::combinedRatioInPercent);
  }

  public static Exhibit capital(ParsedScenario scenario, AccountsComparison year) {
    List<Terms> rows =
        new ArrayList<>(List.of(new Terms(Alternatives.UNINSURED, year.uninsured())));
    rows.addAll(withCover(year));
    String title =
        "The capital that a year needs: " + year.measure() + " of the net outgo, above its mean";
    return Frame.of("capital", title, rows)
        .text("terms", Terms::name)
        .estimate("net result", row -> row.accounts.result())
        .estimate("capital", row -> row.accounts.capital())
        .number("freed", row -> Amount.rounded(year.freed(row.accounts)))
        .number(
            "cost of a unit freed, %",
            row -> Amount.rounded(100 * year.costOfFreeing(row.accounts)))
        .number("return on capital, %", row -> returnInPercent(row.accounts))
        .estimate(
            scenario.hasCapital() ? "ruin in a year" : "chance of a loss",
            row -> row.accounts.ruin());
  }

  public static Exhibit totals(List<YearTotal> totals) {
    String title =
        "A year's claims, at today's prices and terms. The mean and the TVaR include any mass beyond the grid";
    return Frame.of("aggregate", title, totals)
        .text("basis", total -> total.net() ? "net" : "gross")
        .text("counts", total -> counts(total.poisson()))
        .number("mean", total -> Amount.rounded(total.mean()))
        .estimate("VaR 99.5%", YearTotal::atRisk)
        .estimate("TVaR 99.5%", YearTotal::tailAtRisk)
        .text(
            "mass beyond the grid",
            total ->
                total.lostMass() < PeriodLoss.NEGLIGIBLE
                    ? "none"
                    : Amount.text(total.lostMass(), 2));
  }

  static Exhibit programmeCosts(GivenProgramme given) {
    String title =
        "Its cost for a year, with " + counts(given.problem().losses().isPoisson()) + " counts";
    return Frame.of("programme", title, given.priced().costs())
        .text("part", AnnualCover.Cost::part)
        .estimate("expected recovery", AnnualCover.Cost::recovery)
        .estimate("first premium", AnnualCover.Cost::premium);
  }

  /** How a given programme is priced, in a sentence or two. */
  static String programmePricing(CoverOnOffer cover, GivenProgramme given) {
    String source = cover.loading.isPresent() ? "" : ", which is the average of the cover on offer";
    String atLoading =
        "at a loading of %s on its expected recoveries%s"
            .formatted(Amount.percent(given.loading()), source);
    if (!cover.hasQuotes()) {
      return "A part without a premium or a commission of its own is priced " + atLoading + ".";
    }
    String layers =
        "A layer or a stop loss has its own premium, or else that of a quote with the same terms; a caution names any that is estimated.";
    return given.cover().quotaShare() == 0
        ? layers
        : layers
            + " The quota share has its own commission, or else that of a quoted one. Without either it is priced "
            + atLoading
            + ".";
  }

  private static List<Terms> withCover(AccountsComparison year) {
    List<Terms> terms =
        new ArrayList<>(List.of(new Terms(Alternatives.RECOMMENDED, year.recommended())));
    year.given().ifPresent(given -> terms.add(new Terms(Alternatives.GIVEN, given.accounts())));
    return terms;
  }

  private static double returnInPercent(YearAccounts accounts) {
    double capital = accounts.capital().value();
    return capital > 0 ? Amount.rounded(100 * accounts.result().value() / capital) : Double.NaN;
  }

  private static String counts(boolean poisson) {
    return poisson ? "Poisson" : "negative binomial";
  }
}
