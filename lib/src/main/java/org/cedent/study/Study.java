package org.cedent.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cedent.claims.LossModel;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Solver;
import org.cedent.control.internal.FixedTerms;
import org.cedent.numerics.internal.Lazy;
import org.cedent.report.Document;
import org.cedent.search.internal.FixedSolver;
import org.cedent.treaty.Contract;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;

/** A solved scenario: the recommended treaty, beside no reinsurance and the best fixed terms. */
public final class Study {
  final Scenario scenario;
  final Recommendation result;

  private final String method;
  final Optional<Standing> bestFixed;
  final Lazy<Accounts> accounts;
  final Lazy<ModelRisk> modelRisk = new Lazy<>(() -> new ModelRisk(this));
  private final Lazy<Advice> advice = new Lazy<>(() -> new Advice(this));

  Study(Scenario scenario, String method, Solver solver) {
    this.scenario = scenario;
    this.method = method;
    result = recommend(scenario, solver, method.equals(scenario.methods().get(0)));
    boolean keepLimit = result.bestFixed.isPresent() && !result.outOfReach(scenario.problem());
    bestFixed =
        keepLimit
            ? result.bestFixed.map(this::standing)
            : Optional.of(standing(result.fixed.best))
                .filter(safest -> onlyMeasuredDispersionIsToBlame(scenario, new FixedSolver()));
    accounts = new Lazy<>(() -> new Accounts(scenario, contract()));
  }

  private static Recommendation recommend(Scenario scenario, Solver solver, boolean mostAccurate) {
    try {
      return new Recommendation(scenario.problem(), solver, mostAccurate, scenario.seed);
    } catch (NoSolutionException e) {
      if (e.reason() == NoSolutionException.Reason.INFEASIBLE
          && onlyMeasuredDispersionIsToBlame(scenario, solver)) {
        return Recommendation.nearlySafest(scenario.problem(), solver, scenario.seed);
      }
      throw new NoSolutionException(e.reason(), Cautions.ofFailure(scenario, e));
    }
  }

  /** Such a scenario is sound as typed, so it gets advice rather than a refusal. */
  private static boolean onlyMeasuredDispersionIsToBlame(Scenario scenario, Solver solver) {
    if (scenario.business.models().values().stream()
        .noneMatch(ClaimsModel::usesMeasuredDispersion)) {
      return false;
    }
    LossModel poisson = scenario.completed(scenario.business.losses(true));
    try {
      solver.solve(scenario.problem().toBuilder().losses(poisson).build(), scenario.seed);
      return true;
    } catch (NoSolutionException stillNone) {
      return false;
    }
  }

  /** Solves by the most accurate method that applies. */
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
    String name = scenario.method(method);
    return new Study(scenario, name, Solvers.named(name));
  }

  /** The method that was used. */
  public String method() {
    return method;
  }

  /**
   * How the recommended policy does: by its solver if the judge agrees, and otherwise by the judge.
   */
  public Outcome recommended() {
    return outcome(standing());
  }

  /** What to buy today: a {@link Programme}, a {@link LineCover} or a {@link Placement}. */
  public Contract contract() {
    return policy().contract(0, scenario.problem().capital(), 0, false);
  }

  /** How the recommended policy does, as it is saved, in the judge's simulation. */
  public Outcome simulated() {
    return outcome(Standing.of(scenario, contract(), result.review.judged()));
  }

  /** The recommended terms in every state. */
  public TreatyPolicy policy() {
    return result.review.policy();
  }

  /**
   * Today's decision as one number: under one excess of loss the cap, infinite for no cover;
   * otherwise the share of expected claims that is kept.
   */
  public double retention() {
    return scenario.cover.retention(scenario.problem(), contract());
  }

  /** The same for each line by its name, if each has a treaty of its own. */
  public Map<String, Double> retentions() {
    return scenario.cover.retentions(contract(), scenario.problem().losses());
  }

  /** The share taken today of each quote, in their order; none for other cover. */
  public List<Double> shares() {
    return contract() instanceof Placement taken ? taken.shares() : List.of();
  }

  /** The terms of {@link #bestFixed}. */
  public Optional<Contract> bestFixedContract() {
    return bestFixed.map(Standing::terms);
  }

  /**
   * How the scenario's [programme] does if it is held throughout; absent unless periods are years
   * and profit counts.
   */
  public Optional<Outcome> givenProgramme() {
    return givenStanding().map(given -> given.outcome(accounts.get().year));
  }

  /** How no reinsurance does. */
  public Outcome uninsured() {
    return outcome(uninsuredStanding());
  }

  /**
   * How the best terms do that never change; absent if none meets the constraints. If only the
   * dispersion measured in a claims file keeps them from the ruin limit, these are the safest.
   */
  public Optional<Outcome> bestFixed() {
    return bestFixed.map(this::outcome);
  }

  /** The same, but absent whenever they break the ruin limit. */
  public Optional<Outcome> bestFixedWithinLimit() {
    return bestFixed().filter(terms -> terms.ruin().value() <= scenario.problem().ruinLimit());
  }

  /** The advice in sentences, tables and pictures. */
  public Advice advice() {
    return advice.get();
  }

  /** How the advice moves with the assumptions and the sample. */
  public Sensitivity sensitivity() {
    return new Sensitivity(this);
  }

  /** Everything as one document. It solves the scenario again for each stress and refit. */
  public Document report() {
    return StudyReport.of(this);
  }

  Standing standing() {
    return Standing.of(scenario, contract(), result.review.figures());
  }

  Standing standing(FixedTerms.Assessed terms) {
    return Standing.of(scenario, terms.contract(), terms.assessment());
  }

  Standing uninsuredStanding() {
    return Standing.of(scenario, Programme.NONE, result.uninsured);
  }

  Optional<Standing> givenStanding() {
    return scenario.programme.flatMap(given -> accounts.get().programmeHeld);
  }

  private Outcome outcome(Standing standing) {
    return standing.outcome(scenario.problem());
  }
}
