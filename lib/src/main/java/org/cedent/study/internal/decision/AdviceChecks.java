package org.cedent.study.internal.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.Estimate;
import org.cedent.study.internal.cautions.AdviceCautions;
import org.cedent.study.internal.scenario.Objective;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.quotes.Conditions;
import org.cedent.treaty.internal.quotes.QuotedBook;

/** Looks for whatever could change a recommendation: in how it came about, and in what it buys. */
final class AdviceChecks {
  /** With fewer expected ruins, a simulation says little about a limit. */
  private static final int FEWEST_RUINS = 10;

  /** A quote gets a caution if it is expected to pay over 1% more than it costs. */
  private static final double BARGAIN = 1.01;

  /** An expected loss that is 1% higher could change the advice. A rough sample shows that. */
  private static final double NOTABLY_MORE = 1.01;

  private static final int ROUGH_NODES = 2048;

  private final AdviceFigures advice;
  private final Recommendation recommendation;
  private final ResolvedProblem problem;
  private final List<Caution> cautions = new ArrayList<>();

  private AdviceChecks(AdviceFigures advice, Recommendation recommendation) {
    this.advice = advice;
    this.recommendation = recommendation;
    problem = advice.problem();
  }

  static List<Caution> of(AdviceFigures advice, Recommendation recommendation) {
    var checks = new AdviceChecks(advice, recommendation);
    checks.checkValidity();
    checks.checkMethod();
    checks.checkProfit();
    advice.placement().ifPresentOrElse(checks::checkQuotes, checks::checkTreatyPrice);
    return checks.cautions;
  }

  private void checkValidity() {
    CrossCheck check = recommendation.check();
    if (check.isDisputed()) {
      Objective objective = advice.scenario().objective();
      Assessment claimed = objective.stated(check.answer().claim().orElseThrow());
      cautions.add(
          new AdviceCautions.Disputed(claimed, objective.stated(check.simulated().assessment())));
    }
    if (recommendation.relaxesLimitOf(problem)) {
      cautions.add(new AdviceCautions.LimitOutOfReach(problem.ruinLimit()));
    } else if (check.breaks(problem.ruinLimit())) {
      cautions.add(new AdviceCautions.LimitBroken(problem.ruinLimit()));
    }
  }

  private void checkMethod() {
    if (recommendation.source() == Recommendation.Source.FIXED_TERMS_AFTER_NOTHING) {
      cautions.add(new AdviceCautions.MethodFoundNothing(advice.method()));
    }
    if (recommendation.rejected().isPresent()) {
      double ruin = recommendation.rejected().get().trusted().ruin().value();
      cautions.add(new AdviceCautions.MethodBrokeLimit(advice.method(), ruin));
    }
    Answer answer = recommendation.check().answer();
    if (problem.hasRuinLimit() && problem.ruinLimit() * advice.paths() < FEWEST_RUINS) {
      cautions.add(new AdviceCautions.TooFewPaths());
    } else if (answer.claim().isEmpty()
        && advice.simulated().ruin().value() > problem.ruinLimit()) {
      cautions.add(new AdviceCautions.SimulatedRuinAboveLimit());
    }
    if (MonteCarloRun.isCutShort(problem)) {
      cautions.add(new AdviceCautions.SimulationCutShort());
    }
    answer.cautions().forEach(sentence -> cautions.add(new Caution.Relayed(sentence)));
  }

  private void checkProfit() {
    if (advice.recommended().profit().value() < 0) {
      cautions.add(new AdviceCautions.LosesMoney(causeOfLoss()));
    }
  }

  private AdviceCautions.LosesMoney.Cause causeOfLoss() {
    if (problem.profit(Programme.NONE) < 0) {
      return advice.scenario().insurer().expenseRatio() > 0
          ? AdviceCautions.LosesMoney.Cause.CLAIMS_AND_EXPENSES
          : AdviceCautions.LosesMoney.Cause.CLAIMS;
    }
    return problem.hasRuinLimit()
        ? AdviceCautions.LosesMoney.Cause.RUIN_LIMIT
        : AdviceCautions.LosesMoney.Cause.OBJECTIVE;
  }

  /** The small terms allow for rounding. */
  private void checkTreatyPrice() {
    ParsedScenario scenario = advice.scenario();
    double price = problem.price(advice.today());
    double recovery = problem.recovery(advice.today()).value();
    double ownLoading = scenario.insurer().afterExpenses(scenario.loading());
    if (recovery > price * (1 + 1e-9)) {
      cautions.add(new AdviceCautions.InflationNotPriced(price, recovery));
    } else if (recovery > 0
        && scenario.cover().terms.stream()
            .allMatch(cover -> cover.loading() <= ownLoading + 1e-12)) {
      cautions.add(new AdviceCautions.CheapReinsurance());
    }
  }

  private void checkQuotes(Placement taken) {
    QuotedBook book = problem.book().quoted(taken.quotes());
    List<String> names = advice.scenario().cover().names();
    for (int k = 0; k < taken.quotes().size(); k++) {
      double share = taken.shares().get(k);
      if (share > 0) {
        double premiums =
            problem.offer().upFront(taken, k) / share + book.reinstatementPremiums(taken, k);
        double recovery = book.recovery(taken, k, PeriodBook.FULL_NODES).value();
        if (recovery > BARGAIN * premiums) {
          cautions.add(new AdviceCautions.QuoteBelowExpectedLoss(names.get(k), recovery, premiums));
        }
      }
      checkInuring(taken, k, book, names);
    }
  }

  private void checkInuring(Placement taken, int layer, QuotedBook book, List<String> names) {
    Conditions conditions = problem.offer().conditions();
    List<String> untaken =
        Arrays.stream(book.tower().inuringTo(layer))
            .filter(k -> taken.shares().get(k) < 1)
            .mapToObj(names::get)
            .toList();
    if (conditions.inuring() == Conditions.Inuring.BOUGHT || untaken.isEmpty()) {
      return;
    }
    double deemed = book.recovery(taken, layer, PeriodBook.FULL_NODES).value();
    boolean anyTaken =
        Arrays.stream(book.tower().inuringTo(layer)).anyMatch(k -> taken.shares().get(k) > 0);
    QuotedBook asBought =
        problem.book().under(conditions.with(Conditions.Inuring.BOUGHT)).quoted(taken.quotes());
    Estimate bought =
        asBought.recovery(taken, layer, anyTaken ? ROUGH_NODES : PeriodBook.FULL_NODES);
    if (bought.value() - 2 * bought.error() > NOTABLY_MORE * deemed) {
      cautions.add(
          new AdviceCautions.UntakenLayersInure(names.get(layer), untaken, deemed, bought.value()));
    }
  }
}
