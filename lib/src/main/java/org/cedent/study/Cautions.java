package org.cedent.study;

import java.util.ArrayList;
import java.util.List;
import org.cedent.claims.internal.Joint;
import org.cedent.control.Assessment;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.internal.Trial;
import org.cedent.numerics.internal.Amount;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.NetBook;
import org.cedent.treaty.internal.QuotedBook;
import org.cedent.treaty.internal.Quotes;
import org.cedent.treaty.internal.Tower;

/** Sentences on whatever could change the advice. */
final class Cautions {
  /** With fewer expected ruins, a simulation says little about a limit. */
  private static final int FEWEST_RUINS = 10;

  private Cautions() {}

  /** What must be read before the advice itself. */
  static List<String> foremost(Study study) {
    Review review = study.result.review;
    double limit = study.scenario.problem().ruinLimit();
    List<String> text = new ArrayList<>();
    if (review.disputed()) {
      Assessment claim = review.answer().claim().orElseThrow();
      text.add(
          "The solver and the independent simulation disagree, even after refining. The solver gives "
              + figures(study, claim)
              + "; the simulation, "
              + figures(study, review.judged())
              + ". The figures below are the simulation's, and a better policy may exist.");
    }
    if (study.result.outOfReach(study.scenario.problem())) {
      text.add(
          "The ruin limit of "
              + Amount.percent(limit)
              + " is out of reach at the dispersion of the file's counts. What follows is nearly the safest policy, and breaks that limit: add capital, or raise it.");
    } else if (review.breaks(limit)) {
      text.add(
          "This policy breaks the ruin limit of "
              + Amount.percent(limit)
              + ", and no fixed terms were found that keep it.");
    }
    return text;
  }

  /** All the others. */
  static List<String> further(Study study) {
    List<String> text = new ArrayList<>(ofMethod(study));
    text.addAll(ofResult(study));
    text.addAll(InputCautions.of(study.scenario));
    text.addAll(study.modelRisk.get().cautions());
    return text;
  }

  /** A refusal's message, with what in the scenario may have led to it. */
  static String ofFailure(Scenario scenario, NoSolutionException failure) {
    List<String> text = new ArrayList<>(List.of(failure.getMessage() + "."));
    List<String> others =
        scenario.methods().stream()
            .filter(name -> Solvers.named(name).obstacle(scenario.problem()).isEmpty())
            .toList();
    if (failure.reason() == NoSolutionException.Reason.UNSUPPORTED && !others.isEmpty()) {
      text.add("These apply: " + String.join(", ", others) + ".");
    }
    text.addAll(InputCautions.of(scenario));
    return String.join(" ", text);
  }

  private static List<String> ofMethod(Study study) {
    Recommendation result = study.result;
    double limit = study.scenario.problem().ruinLimit();
    List<String> text = new ArrayList<>();
    String instead = " These are the best fixed terms instead.";
    if (result.source == Recommendation.Source.FIXED_TERMS_AFTER_NOTHING) {
      text.add(
          "The method "
              + study.method()
              + " found nothing that it could show to keep the ruin limit."
              + instead);
    }
    result.rejected.ifPresent(
        review ->
            text.add(
                "The answer of the method "
                    + study.method()
                    + " breaks the ruin limit, with "
                    + Amount.percent(review.figures().ruin().value())
                    + "."
                    + instead));
    if (limit < 1 && limit * result.review.paths() < FEWEST_RUINS) {
      text.add("The simulation has too few paths to confirm so small a ruin limit.");
    } else if (result.review.answer().claim().isEmpty()
        && result.review.judged().ruin().value() > limit) {
      text.add("The simulated ruin is above the limit, though within the simulation's error.");
    }
    if (Trial.isCutShort(study.scenario.problem())) {
      text.add(
          "At this margin ruin can take more claims than the simulation follows, so it cannot confirm these figures. The objectives with a horizon can be confirmed on any book.");
    }
    text.addAll(result.review.answer().cautions());
    return text;
  }

  private static List<String> ofResult(Study study) {
    Scenario scenario = study.scenario;
    Problem problem = scenario.problem();
    Contract terms = study.contract();
    List<String> text = new ArrayList<>();
    if (study.standing().profit().value() < 0) {
      text.add(
          "This loses money on average. "
              + (problem.profit(Programme.NONE) < 0
                  ? "The premium is below the expected claims"
                      + (scenario.expenseRatio > 0 ? " and expenses." : ".")
                  : problem.ruinLimit() < 1
                      ? "The cover that the ruin limit needs costs more than the business earns."
                      : "The objective does not count profit, or not enough to prevent that."));
    }
    double recovery = problem.recovery(terms).value();
    if (terms instanceof Placement taken) {
      text.addAll(ofQuotes(problem, taken));
    } else if (recovery > problem.price(terms) * (1 + 1e-9)) {
      text.add(
          "The cover costs "
              + Amount.text(problem.price(terms))
              + " a year and recovers "
              + Amount.text(recovery)
              + ", because claims inflate and premiums do not. No reinsurer would sell that: set claims.inflation_priced = true.");
    } else if (recovery > 0
        && scenario.cover.terms.stream()
            .allMatch(
                cover ->
                    cover.loading()
                        <= (1 + scenario.loading) * (1 - scenario.expenseRatio) - 1 + 1e-12)) {
      text.add(
          "The reinsurer's loading is no higher than the insurer's, so ceding everything would remove all risk without a loss. The advice leans on that price.");
    }
    return text;
  }

  private static List<String> ofQuotes(Problem problem, Placement taken) {
    List<String> text = new ArrayList<>();
    QuotedBook book = problem.market().book.quoted(taken.quotes());
    var tower = new Tower(taken.quotes(), Joint.width(problem.claims()));
    boolean events =
        taken.quotes().stream().anyMatch(quote -> tower.basis(quote) == Quote.Basis.EVENT);
    for (int k = 0; k < taken.quotes().size(); k++) {
      Quote quote = taken.quotes().get(k);
      double share = taken.shares().get(k);
      double cost =
          share == 0
              ? 0
              : ((Quotes) problem.offer()).upFront(taken, k) / share
                  + book.reinstatementPremiums(taken, k);
      double recovery = share == 0 ? 0 : book.recovery(taken, k, NetBook.NODES).value();
      if (recovery > 1.01 * cost) {
        text.add(
            "Quote "
                + (k + 1)
                + " ("
                + quote
                + ") is expected to pay "
                + Amount.text(recovery)
                + " for premiums of "
                + Amount.text(cost)
                + ". Either it is a bargain, or the model overstates these claims.");
      }
      if (events && tower.basis(quote) == Quote.Basis.CLAIM && share < 1) {
        text.add(
            "Quote "
                + (k + 1)
                + " is not taken in full, but the layers per event are taken to exclude its whole band. If they would cover what you keep of it, leave that quote out and solve again.");
      }
    }
    return text;
  }

  private static String figures(Study study, Assessment figures) {
    return "ruin "
        + Advice.percent(figures.ruin())
        + figures
            .value()
            .map(value -> " and a value of " + study.scenario.objective.stated(value))
            .orElse("");
  }
}
