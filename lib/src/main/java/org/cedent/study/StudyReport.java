package org.cedent.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cedent.report.Document;
import org.cedent.report.Exhibit;

/** Puts a {@link Study} in the order in which its reader wants it. */
final class StudyReport {
  private StudyReport() {}

  static Document of(Study study) {
    Scenario scenario = study.scenario;
    Advice advice = study.advice();
    Document report =
        new Document("Reinsurance advice")
            .heading("The recommended treaty")
            .text(advice.words())
            .show(advice.comparison())
            .text(Assumptions.ofObjective(scenario));
    report = shown(report, advice.quotes()).show(advice.treatyChart());
    if (!study.policy().isFixed()) {
      report = report.show(advice.termsTable(), advice.policyChart());
    }
    report =
        report
            .heading("Profit and risk")
            .show(advice.accounts(), advice.capital(), advice.frontier(), advice.aggregate());
    Accounts accounts = study.accounts.get();
    if (accounts.programme.isPresent()) {
      report =
          shown(
              report.heading("The given programme").text(accounts.programme.get().pricing),
              accounts.programmeCosts());
    }
    report = withData(withSensitivity(report, study), scenario);
    return report.heading("Assumptions").text(Assumptions.ofModel(study));
  }

  private static Document withSensitivity(Document report, Study study) {
    Sensitivity sensitivity = study.sensitivity();
    Document stressed =
        report
            .heading("How firm the advice is")
            .text(
                "The row with no change is the advice. Each other row solves the problem again, by "
                    + Sensitivity.method(study)
                    + " and where possible on a coarser grid. Unless a row says otherwise, "
                    + (study.scenario.cover.quotes.isEmpty()
                        ? "all premiums follow the changed claims."
                        : "the insurer's premium follows the changed claims, and the quotes stay as they are."))
            .show(sensitivity.stresses());
    return shown(shown(stressed, sensitivity.otherLaws()), sensitivity.refits());
  }

  private static Document withData(Document start, Scenario scenario) {
    Document report = start;
    for (Map.Entry<String, ClaimsModel> line : scenario.business.models().entrySet()) {
      if (line.getValue().portfolio().isPresent()) {
        Portfolio data = line.getValue().portfolio().get();
        report =
            report
                .heading(
                    "The data and the fit"
                        + (line.getKey().isEmpty() ? "" : " of " + line.getKey()))
                .text(Findings.summary(data.data, data.losses()));
        if (!line.getKey().isEmpty()) {
          int number = scenario.problem().losses().lines().indexOf(line.getKey()) + 1;
          report = report.show(data.laws.table("fits-" + number, "Fitted laws, best first by AIC"));
        } else if (data.byLine.isEmpty()) {
          report = data.addTo(report, line.getValue().fit().orElse(data.best()));
        } else {
          report = report.show(data.lineTables(List.of(), scenario.seed).toArray(Exhibit[]::new));
        }
      }
    }
    return report;
  }

  private static Document shown(Document report, Optional<Exhibit> exhibit) {
    return exhibit.map(report::show).orElse(report);
  }
}
