package org.cedent.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Solver;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Estimate;
import org.cedent.report.Document;
import org.cedent.study.internal.decision.AdviceFigures;
import org.cedent.study.internal.decision.SolvedScenario;
import org.cedent.study.internal.scenario.Cession;
import org.cedent.study.internal.scenario.MethodChoice;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.study.internal.scenario.StatedProgramme;
import org.cedent.study.internal.wording.StudyReport;
import org.cedent.treaty.AnnualCover;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Treaty;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/** A solved scenario: the recommended treaty, beside no reinsurance and the best fixed terms. */
public final class Study {
  final SolvedScenario solved;
  private final AdviceFigures figures;
  private final ParsedScenario scenario;
  private final TreatyPolicy policy;

  Study(SolvedScenario solved) {
    this.solved = solved;
    figures = solved.advice();
    scenario = figures.scenario();
    policy = new TreatyPolicy(figures.policy());
  }

  /** Solves by the default method of the scenario's objective. */
  public static Study of(Scenario scenario) {
    return of(scenario, "");
  }

  /**
   * Solves by one of {@link Scenario#methods}.
   *
   * @throws NoSolutionException if the method does not apply, or nothing keeps the constraints. If
   *     only the dispersion measured in a claims file puts the ruin limit out of reach, the advice
   *     is nearly the safest policy, and says so first.
   */
  public static Study of(Scenario scenario, String method) {
    Solver solver = MethodChoice.named(scenario.parsed, method);
    return new Study(new SolvedScenario(scenario.parsed, solver));
  }

  /** The method that was used. */
  public String method() {
    return figures.method();
  }

  /**
   * How the recommended policy does: by its solver if the judge agrees, and otherwise by the judge.
   */
  public Outcome recommended() {
    return outcome(figures.recommended());
  }

  /** What to buy today: a {@link Programme}, a {@link LineCover} or a {@link Placement}. */
  public Contract contract() {
    return figures.today();
  }

  /** How the recommended policy does, as it is saved, in the judge's simulation. */
  public Outcome simulated() {
    return outcome(figures.simulated());
  }

  /** The recommended terms in every state. */
  public TreatyPolicy policy() {
    return policy;
  }

  /**
   * Today's decision as one number: under one excess of loss the cap, infinite for no cover;
   * otherwise the share of expected claims that is kept.
   */
  public double retention() {
    return scenario.cover().retention(scenario.problem(), contract());
  }

  /** The same for each line by its name, if each has a treaty of its own. */
  public Map<String, Double> retentions() {
    return scenario.cover().retentions(contract(), scenario.problem().losses());
  }

  /** The share taken today of each quote, in their order; none for other cover. */
  public List<Double> shares() {
    return ResolvedContract.of(contract()).shares();
  }

  /** The terms of {@link #bestFixed}. */
  public Optional<Contract> bestFixedContract() {
    return figures.bestFixed().map(AssessedContract::contract);
  }

  /**
   * The scenario's [programme] as it was stated. It is absent if that buys nothing, or has a layer
   * that is unlimited, per event, on named lines or with an aggregate deductible.
   */
  public Optional<AnnualCover> givenContract() {
    return scenario.programme().flatMap(StatedProgramme::asAnnualCover);
  }

  /**
   * How the scenario's [programme] does if it is held throughout; absent unless periods are years
   * and profit counts.
   */
  public Optional<Outcome> givenProgramme() {
    return solved
        .givenProgramme()
        .flatMap(given -> given.held().map(held -> outcome(held, given.problem())));
  }

  /** How no reinsurance does. */
  public Outcome uninsured() {
    return outcome(figures.uninsured());
  }

  /**
   * How the best terms do that never change; absent if none meets the constraints. If only the
   * dispersion measured in a claims file keeps them from the ruin limit, these are the safest.
   */
  public Optional<Outcome> bestFixed() {
    return figures.bestFixed().map(this::outcome);
  }

  /** The same, but absent whenever they break the ruin limit. */
  public Optional<Outcome> bestFixedWithinLimit() {
    return figures.bestFixedWithinLimit().map(this::outcome);
  }

  /** The advice in sentences, tables and pictures. */
  public Advice advice() {
    return new Advice(solved);
  }

  /** How the advice moves with the assumptions and the sample. */
  public Sensitivity sensitivity() {
    return new Sensitivity(solved);
  }

  /** Everything as one document. It solves the scenario again for each stress and refit. */
  public Document report() {
    return StudyReport.of(solved.results());
  }

  private Outcome outcome(AssessedContract assessed) {
    return outcome(assessed, scenario.problem());
  }

  /**
   * Fills the deprecated {@link Outcome#terms} with a quota share, unless the terms are a
   * programme.
   */
  private Outcome outcome(AssessedContract assessed, ResolvedProblem problem) {
    Programme terms =
        assessed.contract() instanceof Programme programme
            ? programme
            : Treaty.QUOTA_SHARE.programme(1 - Cession.share(problem, assessed.contract()));
    Optional<Estimate> value = assessed.value().map(scenario.objective()::stated);
    return new Outcome(terms, value, assessed.ruin(), assessed.profit());
  }
}
