package org.cedent.study;

import java.util.List;
import java.util.Optional;
import org.cedent.control.internal.Caution;
import org.cedent.report.Chart;
import org.cedent.report.Exhibit;
import org.cedent.study.internal.decision.AdviceFigures;
import org.cedent.study.internal.decision.SolvedScenario;
import org.cedent.study.internal.wording.AccountsTables;
import org.cedent.study.internal.wording.AdviceCharts;
import org.cedent.study.internal.wording.AdviceText;
import org.cedent.study.internal.wording.Alternatives;
import org.cedent.study.internal.wording.QuoteReport;

/** A {@link Study}'s result as a reader sees it. */
public final class Advice {
  private final SolvedScenario solved;
  private final AdviceFigures figures;

  Advice(SolvedScenario solved) {
    this.solved = solved;
    figures = solved.advice();
  }

  /**
   * Whatever could change the advice, in sentences, the gravest first. It tries the policy under
   * each refit.
   */
  public List<String> cautions() {
    return solved.cautions().stream().map(Caution::text).toList();
  }

  /**
   * Whether to buy each quote, its share, and what that is expected to cost; absent for other
   * cover.
   */
  public Optional<Exhibit> decisions() {
    return QuoteReport.decisions(figures);
  }

  /** The recommendation in sentences, with its cautions. */
  public List<String> words() {
    return AdviceText.sentences(
        figures, solved.cautions(), solved.rounded(), solved.accountsInAdvice());
  }

  /** The recommended policy, the best fixed terms, any given programme, and no reinsurance. */
  public Exhibit comparison() {
    return new Alternatives(figures, solved.givenProgramme()).table();
  }

  /** What to cede at several surpluses, in the first period, the middle one and the last. */
  public Exhibit termsTable() {
    return new AdviceCharts(figures).termsTable();
  }

  /** How much is ceded at each surplus. */
  public Chart policyChart() {
    return new AdviceCharts(figures).policy();
  }

  /** Who pays what of one claim, under today's terms. For quotes it is the tower. */
  public Chart treatyChart() {
    return new AdviceCharts(figures).treaty();
  }

  /** Profit against ruin for fixed terms, as far as they earn anything near the others. */
  public Chart frontier() {
    return new Alternatives(figures, solved.givenProgramme()).frontier();
  }

  /** A year's claims, gross and net of today's terms. */
  public Exhibit aggregate() {
    return AccountsTables.totals(solved.yearTotals());
  }

  /** A year's gross, ceded and net accounts, with their combined ratios. */
  public Exhibit accounts() {
    return AccountsTables.accounts(figures.scenario(), solved.accounts());
  }

  /** The capital before and after reinsurance, and the cost of each unit that is freed. */
  public Exhibit capital() {
    return AccountsTables.capital(figures.scenario(), solved.accounts());
  }

  /**
   * Each quote's share, expected loss, chances, burning cost and highest price; absent for other
   * cover. The first call searches for those prices.
   */
  public Optional<Exhibit> quotes() {
    return QuoteReport.table(solved.quotes());
  }
}
