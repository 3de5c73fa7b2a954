package org.cedent.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.claims.AggregateLoss;
import org.cedent.claims.Frequency;
import org.cedent.claims.Severity;
import org.cedent.control.Problem;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.report.Chart;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.treaty.Programme;

/** A {@link Study}'s result as a reader sees it. */
public final class Advice {
  private static final double LEVEL = 0.995;
  private static final String CAUTION = "Caution: ";

  private final Study study;
  private final Problem problem;
  private final Severity claims;
  private final Programme terms;

  Advice(Study study) {
    this.study = study;
    problem = study.scenario.problem();
    claims = problem.losses().severity();
    terms = study.recommended().terms();
  }

  /** Whatever could change the advice, in sentences, the gravest first. */
  public List<String> cautions() {
    return Stream.concat(Cautions.foremost(study).stream(), Cautions.further(study).stream())
        .toList();
  }

  /** The recommendation in sentences, with its cautions. */
  public List<String> words() {
    List<String> text = new ArrayList<>();
    Cautions.foremost(study).forEach(sentence -> text.add(CAUTION + sentence));
    String start = "With a capital of " + Amount.text(problem.capital(), 9) + ", ";
    text.add(
        ceded(terms) == 0
            ? start + "buy no reinsurance for now."
            : start
                + purchase()
                + ". That costs "
                + Amount.text(problem.price(terms))
                + " a year, out of premiums of "
                + Amount.text(problem.income())
                + ", and cedes "
                + Amount.percent(ceded(terms))
                + " of expected claims.");
    text.add(
        study.policy().isFixed()
            ? "Keep these terms throughout."
            : "Review the terms as the surplus moves: the results hold only if the whole policy is followed.");
    double[] weights = study.policy().assetWeights();
    if (weights.length > 1) {
      text.add(
          IntStream.range(0, weights.length)
              .filter(j -> weights[j] >= 5e-4)
              .mapToObj(j -> Amount.text(100 * weights[j], 3) + "% in asset " + (j + 1))
              .collect(Collectors.joining(", ", "Invest ", ".")));
    }
    boolean uninsured = study.policy().isFixed() && ceded(terms) == 0;
    text.add(
        "The probability of ruin is "
            + chance(study.recommended())
            + (uninsured
                ? "."
                : ", against " + chance(study.uninsured()) + " without reinsurance."));
    text.add(simulation());
    if (study.bestFixedWithinLimit().isEmpty()) {
      text.add("No fixed terms meet the constraints.");
    }
    Cautions.further(study).forEach(sentence -> text.add(CAUTION + sentence));
    return text;
  }

  /** The recommended policy, the best fixed terms and no reinsurance. */
  public Exhibit comparison() {
    List<Map.Entry<String, Outcome>> rows = rivals();
    return Frame.of("comparison", "The advice beside its alternatives", rows)
        .text("treaty", Map.Entry::getKey)
        .text("ceded today", row -> row.getValue().terms().toString())
        .optionalEstimate("value", row -> row.getValue().value())
        .estimate("ruin", row -> row.getValue().ruin())
        .estimate("profit a year", row -> row.getValue().profit());
  }

  /** What to cede at several surpluses, in the first period, the middle one and the last. */
  public Exhibit termsTable() {
    double unit = problem.capital() > 0 ? problem.capital() : span() / 2;
    var table =
        Frame.of(
                "terms",
                "What to cede",
                DoubleStream.of(0.1, 0.25, 0.5, 0.75, 1, 1.5, 2)
                    .mapToObj(share -> share * unit)
                    .toList())
            .number("surplus", x -> x);
    for (int period : periodsShown()) {
      table =
          table.text(
              label(period), surplus -> study.policy().programme(period, surplus).toString());
    }
    return table;
  }

  /** How much is ceded at each surplus. */
  public Chart policyChart() {
    Chart chart =
        Chart.of("policy", "Cover by surplus", "surplus", "share of expected claims ceded");
    for (int period : periodsShown()) {
      chart =
          chart.curve(
              label(period),
              0,
              span(),
              surplus -> ceded(study.policy().programme(period, surplus)));
    }
    return chart.points(
        "today",
        List.of(terms),
        today -> "",
        today -> Estimate.exact(problem.capital()),
        today -> Estimate.exact(ceded(today)));
  }

  /** Who pays what of one claim, under today's terms. */
  public Chart treatyChart() {
    double top =
        Math.max(
            claims.quantile(0.99),
            terms.layers().isEmpty() ? 0 : 3 * terms.layers().get(0).attachment());
    return Chart.of("treaty", "One claim under today's terms", "claim", "amount paid")
        .curve("insurer", 0, top, terms::retained)
        .curve("reinsurer", 0, top, claim -> claim - terms.retained(claim));
  }

  /** Profit against ruin for fixed terms, as far as they earn anything near the others. */
  public Chart frontier() {
    double least =
        rivals().stream().mapToDouble(row -> row.getValue().profit().value()).min().orElseThrow();
    double floor = least - Math.abs(study.uninsured().profit().value()) / 4;
    List<Outcome> ladder =
        new ArrayList<>(study.result.fixed.scanned.stream().map(study::outcome).toList());
    Collections.reverse(ladder);
    List<Outcome> rungs = ladder.stream().filter(rung -> rung.profit().value() >= floor).toList();
    Chart chart =
        Chart.of("frontier", "Profit against ruin", "probability of ruin", "expected profit a year")
            .points(
                "fixed terms",
                rungs.isEmpty() ? ladder : rungs,
                rung -> rung.terms().toString(),
                Outcome::ruin,
                Outcome::profit)
            .joined();
    for (Map.Entry<String, Outcome> row : rivals()) {
      chart =
          chart.points(
              row.getKey(),
              List.of(row.getValue()),
              one -> one.terms().toString(),
              Outcome::ruin,
              Outcome::profit);
    }
    return chart;
  }

  /** A year's claims, gross and net of today's terms. */
  public Exhibit aggregate() {
    record Row(String basis, Frequency count, AggregateLoss loss) {}
    List<Row> rows = new ArrayList<>();
    for (Frequency count : study.scenario.claims.frequencies()) {
      rows.add(new Row("gross", count, AggregateLoss.of(count, claims)));
      rows.add(new Row("net", count, AggregateLoss.of(count, terms.retained(claims))));
    }
    return Frame.of("aggregate", "A year's claims, at today's prices and terms", rows)
        .text("basis", Row::basis)
        .text("counts", row -> row.count.dispersion() == 1 ? "Poisson" : "negative binomial")
        .number("mean", row -> Amount.rounded(row.loss.mean()))
        .estimate("VaR 99.5%", row -> new Estimate(row.loss.valueAtRisk(LEVEL), row.loss.step()))
        .estimate(
            "TVaR 99.5%", row -> new Estimate(row.loss.tailValueAtRisk(LEVEL), row.loss.step()))
        .text(
            "mass beyond the grid",
            row -> row.loss.lostMass() < 1e-9 ? "none" : Amount.text(row.loss.lostMass(), 2));
  }

  /** A probability with its error, both in percent. */
  static String percent(Estimate chance) {
    return chance.times(100).toString().replace(" ±", "% ±") + "%";
  }

  private String chance(Outcome outcome) {
    Estimate ruin = outcome.ruin();
    double bound = ruin.value() + 2 * ruin.error();
    if (bound < 1e-6) {
      return "under one in a million";
    }
    return ruin.value() > 2 * ruin.error()
        ? Amount.percent(ruin.value())
        : "under " + Amount.percent(bound);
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
    return start
        + found
        + (review.judged().value().isEmpty()
            ? " It cannot check the value, which rests on paths too rare to simulate."
            : "");
  }

  private double ceded(Programme programme) {
    return TreatyKind.ceded(programme, claims);
  }

  /** The surpluses that are worth showing end here. */
  private double span() {
    return Math.max(2 * problem.capital(), 8 * claims.mean());
  }

  private String purchase() {
    return switch (study.scenario.treaty) {
      case QUOTA_SHARE ->
          "buy a quota share: keep " + Amount.text(100 * study.retention(), 3) + "% of every claim";
      case EXCESS_OF_LOSS ->
          "buy excess of loss: keep each claim up to "
              + Amount.text(study.retention())
              + " and cede the rest";
      case LAYERS -> "buy layers: of each claim, cede " + terms;
    };
  }

  private List<Map.Entry<String, Outcome>> rivals() {
    List<Map.Entry<String, Outcome>> rows =
        new ArrayList<>(List.of(Map.entry("recommended", study.recommended())));
    String name =
        study.bestFixedWithinLimit().isPresent() ? "best fixed terms" : "safest fixed terms";
    study.bestFixed().ifPresent(fixed -> rows.add(Map.entry(name, fixed)));
    rows.add(Map.entry("no reinsurance", study.uninsured()));
    return rows;
  }

  private int[] periodsShown() {
    int periods = study.policy().periods();
    return IntStream.of(0, periods / 2, periods - 1).distinct().toArray();
  }

  private String label(int period) {
    return !problem.isPeriodic() ? "at any time" : "period " + (period + 1);
  }
}
