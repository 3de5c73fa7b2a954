package org.cedent.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
import org.cedent.control.Problem;
import org.cedent.numerics.Estimate;
import org.cedent.report.Chart;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Programme;

/** The pictures of a {@link Study}'s policy, and the table that goes with them. */
final class AdviceCharts {
  private final Study study;
  private final Problem problem;
  private final Severity claims;
  private final Contract terms;

  AdviceCharts(Study study) {
    this.study = study;
    problem = study.scenario.problem();
    claims = problem.losses().severity();
    terms = study.contract();
  }

  Exhibit termsTable() {
    double unit = problem.capital() > 0 ? problem.capital() : span() / 2;
    List<Double> surpluses =
        DoubleStream.of(0.1, 0.25, 0.5, 0.75, 1, 1.5, 2).mapToObj(share -> share * unit).toList();
    Frame<Double> table = Frame.of("terms", "What to cede", surpluses).number("surplus", x -> x);
    for (int period : periodsShown()) {
      table = table.text(label(period), surplus -> Advice.brief(at(period, surplus)));
    }
    return table;
  }

  Chart policy() {
    Chart chart =
        Chart.of("policy", "Cover by surplus", "surplus", "share of expected claims ceded");
    for (int period : periodsShown()) {
      chart =
          chart.curve(
              label(period), 0, span(), surplus -> Standing.ceded(problem, at(period, surplus)));
    }
    return chart.points(
        "today",
        List.of(terms),
        today -> "",
        today -> Estimate.exact(problem.capital()),
        today -> Estimate.exact(Standing.ceded(problem, today)));
  }

  Chart treaty() {
    if (terms instanceof LineCover cover) {
      double top =
          cover.lines().stream()
              .mapToDouble(line -> top(cover.line(line), problem.losses().line(line)))
              .max()
              .orElseThrow();
      Chart chart =
          Chart.of(
              "treaty",
              "What the insurer keeps of one claim, under today's terms",
              "claim",
              "amount paid");
      for (String line : cover.lines()) {
        chart = chart.curve(line, 0, top, cover.line(line)::retained);
      }
      return chart;
    }
    var programme = (Programme) terms;
    double top = top(programme, claims);
    return Chart.of("treaty", "One claim under today's terms", "claim", "amount paid")
        .curve("insurer", 0, top, programme::retained)
        .curve("reinsurer", 0, top, claim -> claim - programme.retained(claim));
  }

  Chart frontier(List<Map.Entry<String, Standing>> rivals) {
    double least =
        rivals.stream().mapToDouble(row -> row.getValue().profit().value()).min().orElseThrow();
    double floor = least - Math.abs(study.uninsuredStanding().profit().value()) / 4;
    List<Standing> ladder =
        new ArrayList<>(study.result.fixed.scanned.stream().map(study::standing).toList());
    Collections.reverse(ladder);
    List<Standing> rungs = ladder.stream().filter(rung -> rung.profit().value() >= floor).toList();
    Function<Standing, String> name = one -> Advice.brief(one.terms());
    Chart chart =
        Chart.of("frontier", "Profit against ruin", "probability of ruin", "expected profit a year")
            .points(
                "fixed terms",
                rungs.isEmpty() ? ladder : rungs,
                name,
                Standing::ruin,
                Standing::profit)
            .joined();
    for (Map.Entry<String, Standing> row : rivals) {
      chart =
          chart.points(
              row.getKey(), List.of(row.getValue()), name, Standing::ruin, Standing::profit);
    }
    return chart;
  }

  private static double top(Programme programme, Severity law) {
    return Math.max(
        law.quantile(0.99),
        programme.layers().isEmpty() ? 0 : 3 * programme.layers().get(0).attachment());
  }

  private Contract at(int period, double surplus) {
    return study.policy().contract(period, surplus, 0, false);
  }

  /** The surpluses that are worth showing end here. */
  private double span() {
    return Math.max(2 * problem.capital(), 8 * claims.mean());
  }

  private int[] periodsShown() {
    int periods = study.policy().periods();
    return IntStream.of(0, periods / 2, periods - 1).distinct().toArray();
  }

  private String label(int period) {
    return problem.isPeriodic() ? "period " + (period + 1) : "at any time";
  }
}
