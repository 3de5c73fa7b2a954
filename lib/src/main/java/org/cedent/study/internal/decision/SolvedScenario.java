package org.cedent.study.internal.decision;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cedent.control.Solver;
import org.cedent.control.internal.Caution;
import org.cedent.numerics.internal.Lazy;
import org.cedent.study.internal.cautions.AdviceCautions;
import org.cedent.study.internal.scenario.Objective;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.study.internal.scenario.ScenarioChecks;

/**
 * A solved scenario. The recommendation is made at once. Every further analysis is computed when it
 * is first asked for, and only here: the wording is handed the results.
 */
public final class SolvedScenario {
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

  /** The report calls the method by the solver's {@code toString}. */
  public SolvedScenario(ParsedScenario scenario, Solver solver) {
    this.scenario = scenario;
    var recommender = new ScenarioRecommender(scenario);
    recommendation = recommender.recommend(solver);
    CrossCheck check = recommendation.check();
    advice =
        new AdviceFigures(
            scenario,
            solver.toString(),
            check.policy(),
            check.trusted(),
            check.simulated(),
            check.paths(),
            recommendation.uninsured(),
            recommender.bestOrSafestFixed(recommendation),
            recommendation.fixedTerms().scanned());
    variations = new Variations(advice);
    accounts =
        new Lazy<>(() -> AccountsComparison.of(scenario, advice.today(), check.isDisputed()));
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
    return recommendation.check().isDisputed()
        ? YearTotal.simulated(accounts().year(), advice.today(), scenario.seed())
        : YearTotal.grossAndNet(scenario, accounts().year(), advice.today());
  }

  /** None for other cover. Each quote's break-even premium takes a search. */
  public List<QuoteFigures> quotes() {
    return quotes.get();
  }

  public ModelRisk modelRisk() {
    return modelRisk.get();
  }

  /** Solves the scenario again under each stress. */
  public List<Variations.Stressed> stresses() {
    return variations.stresses();
  }

  /**
   * Solves the scenario again under each bootstrap refit. There are none without data to fit again.
   */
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

  private List<Caution> findCautions() {
    List<Caution> all = new ArrayList<>(AdviceChecks.of(advice, recommendation));
    if (scenario.objective() == Objective.COST_OF_CAPITAL && scenario.hasCapital()) {
      double needed = accounts().recommended().capital().value();
      if (needed > scenario.problem().capital()) {
        all.add(0, new AdviceCautions.CapitalShort(needed, scenario.problem().capital()));
      }
    }
    givenProgramme().map(GivenProgramme::cautions).ifPresent(all::addAll);
    all.addAll(ScenarioChecks.of(scenario));
    all.addAll(modelRisk().cautions(advice));
    all.sort(Comparator.comparing(Caution::gravity));
    return List.copyOf(all);
  }
}
