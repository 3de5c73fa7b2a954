package org.cedent.study;

import java.util.List;
import org.cedent.claims.Frequency;
import org.cedent.report.Document;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.treaty.AnnualCover;

/** Puts a {@link Study} in the order in which its reader wants it. */
final class StudyReport {
  private StudyReport() {}

  static Document of(Study study) {
    Scenario scenario = study.scenario;
    Advice advice = study.advice();
    var report =
        new Document("Reinsurance advice")
            .heading("The recommended treaty")
            .text(advice.words())
            .show(advice.comparison())
            .text(Assumptions.ofObjective(scenario))
            .show(advice.treatyChart());
    if (!study.policy().isFixed()) {
      report = report.show(advice.termsTable(), advice.policyChart());
    }
    report = report.heading("Profit and risk").show(advice.frontier(), advice.aggregate());
    if (scenario.programme.isPresent()) {
      report =
          report.heading("The given programme").show(costs(scenario, scenario.programme.get()));
    }
    report =
        report
            .heading("How firm the advice is")
            .text(
                "The row with no change is the advice. Each other row solves the problem again, by "
                    + scenario.methods().get(0)
                    + " and where possible on a coarser grid. Unless a row says otherwise, all premiums follow the changed claims.")
            .show(study.sensitivity().stresses());
    report = study.sensitivity().refits().map(report::show).orElse(report);
    if (scenario.claims.portfolio().isPresent()) {
      Portfolio data = scenario.claims.portfolio().get();
      report = data.addTo(report, scenario.claims.fit().orElse(data.best()));
    }
    return report.heading("Assumptions").text(Assumptions.ofModel(study));
  }

  /** Priced with the scenario's dispersion, whatever the objective can use. */
  private static Exhibit costs(Scenario scenario, AnnualCover programme) {
    var count = new Frequency(scenario.claims.intensity().value(), scenario.claims.dispersion());
    long years = (long) Math.max(200, Math.min(1e6, 4e7 / (8 + count.mean())));
    List<AnnualCover.Cost> costs =
        programme.costs(
            count, scenario.claims.severity(), scenario.terms.loading(), years, scenario.seed);
    return Frame.of(
            "programme",
            "Its cost for a year, with "
                + (count.dispersion() == 1 ? "Poisson" : "negative binomial")
                + " counts",
            costs)
        .text("part", AnnualCover.Cost::part)
        .estimate("expected recovery", AnnualCover.Cost::recovery)
        .estimate("first premium", AnnualCover.Cost::premium);
  }
}
