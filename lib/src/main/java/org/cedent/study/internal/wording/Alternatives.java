package org.cedent.study.internal.wording;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cedent.control.internal.AssessedContract;
import org.cedent.report.Chart;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.study.internal.decision.AdviceFigures;
import org.cedent.study.internal.decision.GivenProgramme;
import org.cedent.study.internal.scenario.Objective;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/** The advice beside the best fixed terms, no reinsurance and any given programme. */
public final class Alternatives {
  static final String RECOMMENDED = "recommended";
  static final String UNINSURED = "no reinsurance";
  static final String GIVEN = "given programme";

  /** The chart leaves out terms that earn this share of the gross profit less than any row. */
  private static final double PROFIT_MARGIN = 0.25;

  private record Row(String name, String terms, AssessedContract figures) {
    Row(String name, AssessedContract figures) {
      this(name, brief(figures), figures);
    }
  }

  private final AdviceFigures advice;
  private final List<Row> rows = new ArrayList<>();

  public Alternatives(AdviceFigures advice, Optional<GivenProgramme> given) {
    this.advice = advice;
    rows.add(new Row(RECOMMENDED, advice.recommended()));
    String fixed =
        advice.bestFixedWithinLimit().isPresent() ? "best fixed terms" : "safest fixed terms";
    advice
        .bestFixed()
        .filter(terms -> !repeatsAdvice(terms))
        .ifPresent(terms -> rows.add(new Row(fixed, terms)));
    rows.add(new Row(UNINSURED, advice.uninsured()));
    given
        .flatMap(GivenProgramme::held)
        .ifPresent(held -> rows.add(new Row(GIVEN, "as given", held)));
  }

  public Exhibit table() {
    Objective objective = advice.scenario().objective();
    return Frame.of("comparison", "The advice beside its alternatives", rows)
        .text("treaty", Row::name)
        .text("ceded today", Row::terms)
        .optionalEstimate("value", row -> row.figures.value().map(objective::stated))
        .estimate("ruin", row -> row.figures.ruin())
        .estimate("profit a year", row -> row.figures.profit());
  }

  /** Profit against ruin: for fixed terms as a curve, and for each row as a point. */
  public Chart frontier() {
    Chart chart =
        Chart.of(
            "frontier", "Profit against ruin", "probability of ruin", "expected profit a year");
    chart = withPoints(chart, "fixed terms", fixedTermsShown()).joined();
    for (Row row : rows) {
      chart = withPoints(chart, row.name, List.of(row.figures));
    }
    return chart;
  }

  /** From the most cover to the least. */
  private List<AssessedContract> fixedTermsShown() {
    double least =
        rows.stream().mapToDouble(row -> row.figures.profit().value()).min().orElseThrow();
    double lowest = least - PROFIT_MARGIN * Math.abs(advice.uninsured().profit().value());
    List<AssessedContract> all = new ArrayList<>(advice.scanned());
    Collections.reverse(all);
    List<AssessedContract> near =
        all.stream().filter(terms -> terms.profit().value() >= lowest).toList();
    return near.isEmpty() ? all : near;
  }

  /** In the one year of the cost of capital, the advice is usually the best fixed terms. */
  private boolean repeatsAdvice(AssessedContract terms) {
    return advice.scenario().objective() == Objective.COST_OF_CAPITAL
        && terms.contract().equals(advice.today());
  }

  private static Chart withPoints(Chart chart, String name, List<AssessedContract> points) {
    return chart.points(
        name, points, Alternatives::brief, AssessedContract::ruin, AssessedContract::profit);
  }

  private static String brief(AssessedContract terms) {
    return ResolvedContract.of(terms.contract()).brief();
  }
}
