package org.cedent.study.internal.decision;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cedent.claims.LossModel;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Solver;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.Caution;
import org.cedent.numerics.internal.Lazy;
import org.cedent.search.internal.FixedTermsSolver;
import org.cedent.study.internal.scenario.LineModel;
import org.cedent.study.internal.scenario.MethodChoice;
import org.cedent.study.internal.scenario.Objective;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.study.internal.scenario.ScenarioChecks;

/**
 * A solved scenario. The recommendation is made at once. Every further analysis is computed when it
 * is first asked for, and only here: the wording is handed the results.
 */
public final class Decision {
  /** Everything that a report shows. */
  public record Results(
      AdviceFigures advice,
      List<Caution> cautions,
      Optional<RoundedTerms> rounded,
      AccountsComparison accounts,
      List<YearTotal> yearTotals,
      List<QuoteFigures> quotes,
      List<Variations.Stressed> stresses,
      List<Variations.Refitted> refits,
      ModelRisk modelRisk,
      String methodOfVariations) {}

  private final ParsedScenario scenario;
  private final Recommendation recommendation;
  private final AdviceFigures advice;
  private final Variations variations;
  private final Lazy<AccountsComparison> accounts;
  private final Lazy<ModelRisk> modelRisk;
  private final Lazy<Optional<RoundedTerms>> rounded;
  private final Lazy<List<QuoteFigures>> quotes;
  private final Lazy<List<Caution>> cautions = new Lazy<>(this::findCautions);

  /** By a solver, under the name that the report gives it. */
  public Decision(ParsedScenario scenario, String method, Solver solver) {
    this.scenario = scenario;
    recommendation = recommend(solver, method.equals(MethodChoice.byDefault(scenario).toString()));
    CrossCheck check = recommendation.check();
    advice =
        new AdviceFigures(
            scenario,
            method,
            check.policy(),
            check.trusted(),
            check.simulated(),
            check.paths(),
            recommendation.uninsured(),
            bestOrSafestFixed(),
            recommendation.fixedTerms().scanned());
    variations = new Variations(advice);
    accounts = new Lazy<>(() -> AccountsComparison.of(scenario, advice.today()));
    modelRisk = new Lazy<>(() -> new ModelRiskAssessor(advice).assess());
    rounded = new Lazy<>(() -> RoundedTerms.of(advice, recommendation.evaluator()));
    quotes = new Lazy<>(() -> QuoteAnalyser.analyse(advice, recommendation.bestFixed()));
  }

  public Recommendation recommendation() {
    return recommendation;
  }

  public AdviceFigures advice() {
    return advice;
  }

  /** The gravest first. It tries the policy under each refit. */
  public List<Caution> cautions() {
    return cautions.get();
  }

  /** Absent if today's terms are round already. */
  public Optional<RoundedTerms> rounded() {
    return rounded.get();
  }

  public AccountsComparison accounts() {
    return accounts.get();
  }

  /** The accounts if the advice itself speaks of them: for a capital, or for a [programme]. */
  public Optional<AccountsComparison> accountsInAdvice() {
    boolean needed =
        scenario.objective() == Objective.COST_OF_CAPITAL || scenario.programme().isPresent();
    return needed ? Optional.of(accounts()) : Optional.empty();
  }

  public Optional<GivenProgramme> givenProgramme() {
    return scenario.programme().flatMap(stated -> accounts().given());
  }

  public List<YearTotal> yearTotals() {
    return YearTotal.grossAndNet(scenario, accounts().year(), advice.today());
  }

  /** None for other cover. Each quote's break-even premium takes a search. */
  public List<QuoteFigures> quotes() {
    return quotes.get();
  }

  public ModelRisk modelRisk() {
    return modelRisk.get();
  }

  /** It solves the scenario again for each. */
  public List<Variations.Stressed> stresses() {
    return variations.stresses();
  }

  /** It solves the scenario again for each; there are none without data to fit again. */
  public List<Variations.Refitted> refits() {
    return scenario.refits() == 0 ? List.of() : variations.refits(modelRisk());
  }

  /** Computes whatever is still missing. */
  public Results results() {
    return new Results(
        advice,
        cautions(),
        rounded(),
        accounts(),
        yearTotals(),
        quotes(),
        stresses(),
        refits(),
        modelRisk(),
        variations.method());
  }

  private Recommendation recommend(Solver solver, boolean isDefault) {
    try {
      return Recommender.recommend(scenario.problem(), solver, isDefault, scenario.seed());
    } catch (NoSolutionException failure) {
      boolean infeasible = failure.reason() == NoSolutionException.Reason.INFEASIBLE;
      if (infeasible && onlyMeasuredDispersionIsToBlame(solver)) {
        return Recommender.nearlySafest(scenario.problem(), solver, scenario.seed());
      }
      throw explained(failure);
    }
  }

  private Optional<AssessedContract> bestOrSafestFixed() {
    if (recommendation.bestFixed().isPresent()
        && !recommendation.relaxesLimitOf(scenario.problem())) {
      return recommendation.bestFixed();
    }
    return onlyMeasuredDispersionIsToBlame(new FixedTermsSolver())
        ? Optional.of(recommendation.fixedTerms().best())
        : Optional.empty();
  }

  /**
   * Whether a solver would keep the limit with Poisson counts, where the scenario states no others
   * and its file does. Such a scenario is sound as typed, so it gets advice rather than a refusal.
   */
  private boolean onlyMeasuredDispersionIsToBlame(Solver solver) {
    if (scenario.lines().values().stream().noneMatch(LineModel::usesMeasuredDispersion)) {
      return false;
    }
    LossModel poisson = scenario.losses().model(true);
    try {
      solver.solve(
          scenario.problem().stated().toBuilder().losses(poisson).build(), scenario.seed());
      return true;
    } catch (NoSolutionException stillNone) {
      return false;
    }
  }

  /** With the methods that do apply, and whatever in the scenario may have led to the failure. */
  private NoSolutionException explained(NoSolutionException failure) {
    List<String> sentences = new ArrayList<>(List.of(failure.getMessage() + "."));
    if (failure.reason() == NoSolutionException.Reason.UNSUPPORTED) {
      List<String> others = MethodChoice.applying(scenario);
      if (!others.isEmpty()) {
        sentences.add("These apply: " + String.join(", ", others) + ".");
      }
    }
    ScenarioChecks.of(scenario).forEach(caution -> sentences.add(caution.text()));
    return new NoSolutionException(failure.reason(), String.join(" ", sentences));
  }

  private List<Caution> findCautions() {
    List<Caution> all = new ArrayList<>(AdviceChecks.of(advice, recommendation));
    all.addAll(ScenarioChecks.of(scenario));
    all.addAll(modelRisk().cautions(advice));
    all.sort(Comparator.comparing(Caution::gravity));
    return List.copyOf(all);
  }
}
