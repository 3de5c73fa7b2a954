package org.cedent.study.internal.wording;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Estimate;
import org.cedent.report.Chart;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.study.internal.decision.AdviceFigures;
import org.cedent.study.internal.scenario.Cession;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/** The pictures of a recommended policy, and the table that goes with them. */
public final class AdviceCharts {
  /** The table's surpluses, as multiples of the capital. */
  private static final double[] CAPITALS = {0.1, 0.25, 0.5, 0.75, 1, 1.5, 2};

  private final AdviceFigures advice;
  private final ResolvedProblem problem;

  public AdviceCharts(AdviceFigures advice) {
    this.advice = advice;
    problem = advice.problem();
  }

  public Exhibit termsTable() {
    double unit = problem.capital() > 0 ? problem.capital() : highestSurplus() / 2;
    List<Double> surpluses = Arrays.stream(CAPITALS).mapToObj(multiple -> multiple * unit).toList();
    Frame<Double> table = Frame.of("terms", "What to cede", surpluses).number("surplus", x -> x);
    for (int period : periodsShown()) {
      table =
          table.text(label(period), surplus -> ResolvedContract.of(at(period, surplus)).brief());
    }
    return table;
  }

  public Chart policy() {
    Chart chart =
        Chart.of("policy", "Cover by surplus", "surplus", "share of expected claims ceded");
    for (int period : periodsShown()) {
      chart =
          chart.curve(
              label(period),
              0,
              highestSurplus(),
              surplus -> Cession.share(problem, at(period, surplus)));
    }
    return chart.points(
        "today",
        List.of(advice.today()),
        today -> "",
        today -> Estimate.exact(problem.capital()),
        today -> Estimate.exact(Cession.share(problem, today)));
  }

  /** Who pays what of one claim; for quotes, the tower. */
  public Chart treaty() {
    if (advice.placement().isPresent()) {
      return QuoteReport.tower(
          problem, advice.placement().get(), advice.scenario().cover().names());
    }
    Map<String, Programme> programmes = ResolvedContract.of(advice.today()).programmes();
    return advice.scenario().cover().byLine
        ? byLine(programmes)
        : ofOneTreaty(programmes.values().iterator().next());
  }

  private Chart byLine(Map<String, Programme> programmes) {
    double top =
        programmes.entrySet().stream()
            .mapToDouble(
                line -> largestClaim(line.getValue(), problem.losses().line(line.getKey())))
            .max()
            .orElseThrow();
    Chart chart =
        Chart.of(
            "treaty",
            "What the insurer keeps of one claim, under today's terms",
            "claim",
            "amount paid");
    for (Map.Entry<String, Programme> line : programmes.entrySet()) {
      chart = chart.curve(line.getKey(), 0, top, line.getValue()::retained);
    }
    return chart;
  }

  private Chart ofOneTreaty(Programme programme) {
    double top = largestClaim(programme, problem.losses().severity());
    return Chart.of("treaty", "One claim under today's terms", "claim", "amount paid")
        .curve("insurer", 0, top, programme::retained)
        .curve("reinsurer", 0, top, claim -> claim - programme.retained(claim));
  }

  /** The axis reaches a large claim, and well past the first attachment. */
  private static double largestClaim(Programme programme, Severity law) {
    double attachment = programme.layers().isEmpty() ? 0 : programme.layers().get(0).attachment();
    return Math.max(law.quantile(0.99), 3 * attachment);
  }

  private Contract at(int period, double surplus) {
    return advice.policy().contract(period, surplus, 0, false);
  }

  private double highestSurplus() {
    return Math.max(2 * problem.capital(), 8 * problem.losses().severity().mean());
  }

  /** The first, the middle one and the last. */
  private int[] periodsShown() {
    int periods = advice.policy().periods();
    return IntStream.of(0, periods / 2, periods - 1).distinct().toArray();
  }

  private String label(int period) {
    return problem.isPeriodic() ? "period " + (period + 1) : "at any time";
  }
}
