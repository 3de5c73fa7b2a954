package org.cedent.study;

import java.util.ArrayList;
import java.util.List;
import org.cedent.control.Assessment;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.internal.Goals;
import org.cedent.control.internal.Trial;
import org.cedent.numerics.internal.Amount;
import org.cedent.ruin.Asset;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Programme;
import org.cedent.treaty.ReinstatedLayer;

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
    text.addAll(ofInput(study.scenario));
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
    text.addAll(ofInput(scenario));
    return String.join(" ", text);
  }

  static List<String> ofInput(Scenario scenario) {
    List<String> text = new ArrayList<>(ofCounts(scenario));
    text.addAll(ofFit(scenario.claims));
    text.addAll(ofPercentages(scenario));
    return text;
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
    Programme terms = study.recommended().terms();
    List<String> text = new ArrayList<>();
    if (study.recommended().profit().value() < 0) {
      text.add(
          "This loses money on average. "
              + (problem.profit(Programme.NONE) < 0
                  ? "The premium is below the expected claims."
                  : problem.ruinLimit() < 1
                      ? "The cover that the ruin limit needs costs more than the business earns."
                      : "The objective does not count profit, or not enough to prevent that."));
    }
    double recovery = problem.recovery(terms).value();
    if (recovery > problem.price(terms) * (1 + 1e-9)) {
      text.add(
          "The cover costs "
              + Amount.text(problem.price(terms))
              + " a year and recovers "
              + Amount.text(recovery)
              + ", because claims inflate and premiums do not. No reinsurer would sell that: set claims.inflation_priced = true.");
    } else if (recovery > 0 && scenario.terms.loading() <= scenario.loading) {
      text.add(
          "The reinsurer's loading is no higher than the insurer's, so ceding everything would remove all risk without a loss. The advice leans on that price.");
    }
    return text;
  }

  private static List<String> ofCounts(Scenario scenario) {
    ClaimsModel claims = scenario.claims;
    double measured = claims.measuredDispersion().orElse(1);
    String used = Amount.text(claims.dispersion(), 3);
    if (claims.dispersion() > 1 && scenario.problem().losses().isPoisson()) {
      return List.of(
          "This objective's method needs Poisson counts, but the dispersion is "
              + used
              + ". So ruin is more likely than stated; the objectives with a horizon allow for it.");
    }
    if (measured > 1.01 * claims.dispersion()) {
      return List.of(
          "The file's counts have a dispersion of "
              + Amount.text(measured, 3)
              + ", but the scenario sets "
              + used
              + ". If the file is right, ruin is more likely than stated.");
    }
    if (claims.usesMeasuredDispersion()) {
      return List.of(
          "The file's counts reject Poisson, so they are taken as negative binomial at their measured dispersion of "
              + used
              + ". A trend counts as dispersion too; claims.dispersion = 1 gives Poisson.");
    }
    return List.of();
  }

  private static List<String> ofFit(ClaimsModel claims) {
    List<String> text = new ArrayList<>();
    if (claims.fit().filter(fit -> !fit.proper()).isPresent()) {
      text.add("The fit has no proper maximum, so its tail is doubtful.");
    }
    if (claims
        .fit()
        .filter(fit -> !claims.portfolio().orElseThrow().explainsLargest(fit))
        .isPresent()) {
      text.add(
          "The fitted law would hardly ever produce the largest claim in the file, so it understates ruin and the need for cover.");
    }
    return text;
  }

  /** Each rate, with the size from which a percentage is the likelier meaning. */
  private static List<String> ofPercentages(Scenario scenario) {
    record Rate(String key, double value, double suspect) {}
    Problem problem = scenario.problem();
    List<Rate> rates = new ArrayList<>();
    rates.add(new Rate("objective.ruin_limit", problem.ruinLimit() % 1, 0.1));
    rates.add(new Rate("insurer.loading", scenario.loading, 1));
    rates.add(new Rate("reinsurance.loading", scenario.terms.loading(), 2));
    rates.add(new Rate("claims.inflation", problem.losses().inflation(), 0.5));
    if (problem.goal() instanceof Goals.Penalised goal) {
      rates.add(new Rate("objective.discount", goal.objective().discount(), 0.5));
    }
    for (Asset asset : problem.assets()) {
      rates.add(new Rate("assets.drift", asset.drift(), 0.5));
      rates.add(new Rate("assets.volatility", asset.volatility(), 1));
    }
    for (ReinstatedLayer layer : scenario.programme.map(AnnualCover::layers).orElse(List.of())) {
      rates.add(new Rate("programme.layers.reinstatement_rate", layer.reinstatementRate(), 5));
    }
    return rates.stream()
        .filter(rate -> Math.abs(rate.value) >= rate.suspect)
        .distinct()
        .map(
            rate ->
                "The key "
                    + rate.key
                    + " = "
                    + Amount.plain(rate.value)
                    + " means "
                    + Amount.percent(rate.value)
                    + ". If a percentage was meant, write "
                    + Amount.plain(rate.value / 100)
                    + ".")
        .toList();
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
