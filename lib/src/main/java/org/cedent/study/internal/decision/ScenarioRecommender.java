package org.cedent.study.internal.decision;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cedent.claims.LossModel;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Solver;
import org.cedent.control.internal.AssessedContract;
import org.cedent.search.internal.DynamicProgrammingSolver;
import org.cedent.search.internal.FixedTermsSolver;
import org.cedent.study.internal.scenario.LineModel;
import org.cedent.study.internal.scenario.MethodChoice;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.study.internal.scenario.ScenarioChecks;

/**
 * Has a {@link Recommender} solve a scenario's problem, and deals with a refusal. If only the
 * dispersion that was measured in a claims file puts the ruin limit out of reach, the scenario is
 * sound as typed, and gets the safest advice instead. Any other refusal gets an explanation.
 */
record ScenarioRecommender(ParsedScenario scenario) {
  Recommendation recommend(Solver solver) {
    boolean isDefault = solver.equals(MethodChoice.byDefault(scenario));
    try {
      return Recommender.recommend(scenario.problem(), solver, isDefault, scenario.seed());
    } catch (NoSolutionException failure) {
      if (isOutOfReach(failure, solver) && onlyMeasuredDispersionIsToBlame(solver)) {
        return Recommender.nearlySafest(scenario.problem(), solver, scenario.seed());
      }
      throw explained(failure);
    }
  }

  /** The fixed terms to show beside a recommendation: see {@link AdviceFigures#bestFixed}. */
  Optional<AssessedContract> bestOrSafestFixed(Recommendation recommendation) {
    if (recommendation.bestFixed().isPresent()
        && !recommendation.relaxesLimitOf(scenario.problem())) {
      return recommendation.bestFixed();
    }
    return onlyMeasuredDispersionIsToBlame(new FixedTermsSolver())
        ? Optional.of(recommendation.fixedTerms().best())
        : Optional.empty();
  }

  /** Dynamic programming finds a least ruin, even where it cannot speak for every policy. */
  private static boolean isOutOfReach(NoSolutionException failure, Solver solver) {
    return switch (failure.reason()) {
      case INFEASIBLE -> true;
      case NOT_FOUND -> solver instanceof DynamicProgrammingSolver;
      case UNSUPPORTED -> false;
    };
  }

  /**
   * Whether a file's dispersion is in use, and a solver would keep the limit with Poisson counts.
   */
  private boolean onlyMeasuredDispersionIsToBlame(Solver solver) {
    if (scenario.lines().values().stream().noneMatch(LineModel::usesMeasuredDispersion)) {
      return false;
    }
    LossModel poisson = scenario.losses().withPoissonCounts();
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
      List<String> others = MethodChoice.applicableNames(scenario);
      if (!others.isEmpty()) {
        sentences.add("These apply: " + String.join(", ", others) + ".");
      }
    }
    ScenarioChecks.of(scenario).forEach(caution -> sentences.add(caution.text()));
    return new NoSolutionException(failure.reason(), String.join(" ", sentences));
  }
}
