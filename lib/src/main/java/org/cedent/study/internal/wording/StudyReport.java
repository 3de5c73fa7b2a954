package org.cedent.study.internal.wording;

import java.util.List;
import java.util.Optional;
import org.cedent.report.Document;
import org.cedent.report.Exhibit;
import org.cedent.study.internal.decision.AdviceFigures;
import org.cedent.study.internal.decision.GivenProgramme;
import org.cedent.study.internal.decision.SolvedScenario;
import org.cedent.study.internal.history.FittedClaims;
import org.cedent.study.internal.history.JointExceedances;
import org.cedent.study.internal.scenario.LineModel;
import org.cedent.study.internal.scenario.ParsedScenario;

/** Puts a study's results in the order in which its reader wants them. */
public final class StudyReport {
  private final SolvedScenario.Results results;
  private final AdviceFigures advice;
  private final ParsedScenario scenario;
  private final Alternatives alternatives;
  private Document report = new Document("Reinsurance advice");

  private StudyReport(SolvedScenario.Results results) {
    this.results = results;
    advice = results.advice();
    scenario = advice.scenario();
    alternatives = new Alternatives(advice, results.accounts().given());
  }

  public static Document of(SolvedScenario.Results results) {
    var writer = new StudyReport(results);
    writer.addAdvice();
    writer.addAccounts();
    results.accounts().given().ifPresent(writer::addGivenProgramme);
    writer.addSensitivity();
    writer.scenario.lines().forEach(writer::addData);
    writer.addAssumptions();
    return writer.report;
  }

  private void addAdvice() {
    List<String> words =
        AdviceText.sentences(
            advice, results.cautions(), results.rounded(), Optional.of(results.accounts()));
    report = report.heading("The recommended treaty");
    QuoteReport.decisions(advice).ifPresent(this::show);
    report = report.text(words).show(alternatives.table()).text(Assumptions.ofObjective(scenario));
    QuoteReport.table(results.quotes()).ifPresent(this::show);
    var charts = new AdviceCharts(advice);
    show(charts.treaty());
    if (!advice.policy().isFixed()) {
      show(charts.termsTable());
      show(charts.policy());
    }
  }

  private void addAccounts() {
    report = report.heading("Profit and risk");
    show(AccountsTables.accounts(scenario, results.accounts()));
    show(AccountsTables.capital(scenario, results.accounts()));
    show(alternatives.frontier());
    show(AccountsTables.totals(results.yearTotals()));
  }

  private void addGivenProgramme(GivenProgramme given) {
    report =
        report
            .heading("The given programme")
            .text(AccountsTables.programmePricing(scenario.cover(), given));
    show(AccountsTables.programmeCosts(given));
  }

  private void addSensitivity() {
    String introduction = SensitivityTables.introduction(scenario, results.methodOfVariations());
    report = report.heading("How firm the advice is").text(introduction);
    show(SensitivityTables.stresses(scenario, results.stresses()));
    SensitivityTables.otherLaws(advice, results.modelRisk()).ifPresent(this::show);
    SensitivityTables.refits(scenario, results.refits()).ifPresent(this::show);
  }

  /** For a line that was read from a file. Its name is empty under [claims]. */
  private void addData(String name, LineModel line) {
    if (line.data().isEmpty()) {
      return;
    }
    FittedClaims data = line.data().get();
    report =
        report
            .heading("The data and the fit" + (name.isEmpty() ? "" : " of " + name))
            .text(DataSummary.sentences(data));
    if (data.isModelled()) {
      report = name.isEmpty() ? report.show(FitCharts.exceedance(data)) : report;
    } else if (!name.isEmpty()) {
      int number = advice.problem().losses().lines().indexOf(name) + 1;
      show(FitTables.fits("fits-" + number, data.totals()));
    } else if (data.byLine().isEmpty()) {
      report = FitTables.withFits(report, data, line.fit().orElseGet(data.totals()::best));
    } else {
      List<JointExceedances.Pair> observed =
          JointExceedances.compare(data, List.of(), scenario.seed());
      FitTables.ofLines(data, observed, List.of()).forEach(this::show);
    }
  }

  private void addAssumptions() {
    report = report.heading("Assumptions").text(Assumptions.ofModel(scenario, advice.method()));
  }

  private void show(Exhibit exhibit) {
    report = report.show(exhibit);
  }
}
