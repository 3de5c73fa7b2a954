package org.cedent.study.internal.decision;

import java.util.List;
import java.util.Optional;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.gradient.internal.TerminalProblem;
import org.cedent.hjb.internal.HjbSolver;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.search.internal.terms.BestFixedTerms;
import org.cedent.search.internal.terms.Evaluator;
import org.cedent.search.internal.terms.GridEvaluator;
import org.cedent.search.internal.terms.PositionSearch;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;

/**
 * Chooses the policy to recommend.
 *
 * <ol>
 *   <li>The method solves the problem, and the best fixed terms are found beside it.
 *   <li>If the default method's answer is no better than those, they take its place. Any other
 *       method was asked for by name, so its answer is shown as it is.
 *   <li>A {@link CrossCheck} simulates the answer. If that breaks the ruin limit, or the method
 *       found none, the fixed terms are recommended. If they break it too, the problem is refused.
 * </ol>
 */
public final class Recommender {
  /** If a limit is out of reach, the advice may have this share more than the least ruin. */
  private static final double ABOVE_LEAST_RUIN = 0.02;

  /** Values within this share of each other count as equal. */
  private static final double TIE = 1e-8;

  private final ResolvedProblem problem;
  private final boolean isDefault;
  private final long seed;
  private final double[] assetWeights;
  private final Evaluator evaluator;
  private final BestFixedTerms fixed;
  private final AssessedContract uninsured;

  /** Finds the fixed terms, with the investments that the method chose. */
  private Recommender(
      ResolvedProblem problem, boolean isDefault, long seed, double[] assetWeights) {
    this.problem = problem;
    this.isDefault = isDefault;
    this.seed = seed;
    this.assetWeights = assetWeights;
    evaluator = evaluatorOfFixedTerms();
    PositionSearch.Schedule schedule =
        problem.hasRuinLimit()
            ? PositionSearch.Schedule.TO_A_LIMIT
            : PositionSearch.Schedule.TO_A_MAXIMUM;
    fixed = BestFixedTerms.run(problem, evaluator, schedule);
    uninsured = evaluator.assess(Programme.NONE);
  }

  public static Recommendation recommend(
      ResolvedProblem problem, Solver solver, boolean isDefault, long seed) {
    Answer answer;
    try {
      answer = solver.solve(problem.stated(), seed);
    } catch (NoSolutionException failure) {
      if (failure.reason() == NoSolutionException.Reason.UNSUPPORTED) {
        throw failure;
      }
      return new Recommender(problem, isDefault, seed, new double[0]).afterFailure(failure);
    }
    double[] weights = answer.control().assetWeights();
    return new Recommender(problem, isDefault, seed, weights).afterAnswer(answer, solver);
  }

  /** For a limit that is out of reach: the best policy within a little of the least ruin. */
  static Recommendation nearlySafest(ResolvedProblem problem, Solver solver, long seed) {
    Problem safest = problem.stated().toBuilder().ruinLimit(1).goal(Goal.leastRuin()).build();
    double least = solver.solve(safest, seed).claim().orElseThrow().ruin().value();
    double limit = Math.max(problem.ruinLimit(), least) * (1 + ABOVE_LEAST_RUIN * (1 - least));
    Problem relaxed = problem.stated().toBuilder().ruinLimit(limit).build();
    return recommend(ResolvedProblem.of(relaxed), solver, true, seed);
  }

  private Recommendation afterFailure(NoSolutionException failure) {
    if (!fixed.feasible()) {
      throw refusal(failure.reason(), String.valueOf(failure.getMessage()));
    }
    CrossCheck check = checkFixedTerms(List.of());
    return result(Recommendation.Source.FIXED_TERMS_AFTER_NOTHING, check, Optional.empty());
  }

  private Recommendation afterAnswer(Answer found, Solver solver) {
    Answer answer = withAssessmentIfFixed(found);
    if (isDefault && fixedTermsAreAsGood(answer)) {
      // The method's doubts about the optimum hold for the terms that match it too.
      CrossCheck check = checkFixedTerms(answer.cautions());
      return result(Recommendation.Source.FIXED_TERMS_AS_GOOD, check, Optional.empty());
    }
    CrossCheck own = CrossCheck.of(problem, answer, solver, seed);
    boolean nothingSafer = isDefault && !fixed.feasible();
    if (!own.breaks(problem.ruinLimit()) || nothingSafer) {
      return result(Recommendation.Source.METHOD, own, Optional.empty());
    }
    if (!fixed.feasible()) {
      String ruin = Amount.percent(own.trusted().ruin().value());
      throw refusal(
          NoSolutionException.Reason.NOT_FOUND,
          "its answer is ruined with a probability of " + ruin);
    }
    CrossCheck check = checkFixedTerms(List.of());
    return result(Recommendation.Source.FIXED_TERMS_AFTER_BREACH, check, Optional.of(own));
  }

  private Recommendation result(
      Recommendation.Source source, CrossCheck check, Optional<CrossCheck> rejected) {
    Optional<AssessedContract> bestFixed = bestFixed(check.answer());
    if (!check.isDisputed()) {
      return new Recommendation(
          problem, source, check, rejected, fixed, bestFixed, uninsured, evaluator);
    }
    // Figures that are set side by side must come by the same method.
    Evaluator judge = check::simulate;
    Optional<AssessedContract> judgedFixed = bestFixed.map(terms -> judge.assess(terms.contract()));
    return new Recommendation(
        problem, source, check, rejected, fixed, judgedFixed, judge.assess(Programme.NONE), judge);
  }

  /** If the default method's own answer is fixed terms, nothing has beaten those. */
  private Optional<AssessedContract> bestFixed(Answer recommended) {
    Optional<Contract> ownTerms = Controls.fixedTerms(recommended.control());
    if (isDefault && ownTerms.isPresent() && recommended.claim().isPresent()) {
      return Optional.of(new AssessedContract(ownTerms.get(), recommended.claim().get()));
    }
    return fixed.feasible() ? Optional.of(fixed.best()) : Optional.empty();
  }

  /** Continuous time and investments each have an engine of their own. */
  private Evaluator evaluatorOfFixedTerms() {
    if (!problem.isPeriodic()) {
      return contract -> HjbSolver.assess(problem, contract);
    }
    if (!problem.assets().isEmpty()) {
      return new TerminalProblem(problem, seed).assessor(assetWeights)::apply;
    }
    return GridEvaluator.precise(problem);
  }

  private CrossCheck checkFixedTerms(List<String> cautions) {
    Control terms = Control.fixed(fixed.best().contract()).investing(assetWeights);
    return CrossCheck.ofFixed(problem, terms, fixed.best().assessment(), cautions, seed);
  }

  /** Fixed terms can be assessed without sampling, whichever method chose them. */
  private Answer withAssessmentIfFixed(Answer answer) {
    Optional<Contract> terms = Controls.fixedTerms(answer.control());
    if (answer.claim().isPresent() || terms.isEmpty()) {
      return answer;
    }
    Assessment claim = evaluator.assess(terms.get()).assessment();
    return new Answer(answer.control(), Optional.of(claim), answer.cautions());
  }

  /**
   * A policy that changes its terms must lead by more than its own error to be worth following. If
   * the answer is fixed terms itself, it need only not trail.
   */
  private boolean fixedTermsAreAsGood(Answer answer) {
    Optional<Estimate> value = answer.claim().flatMap(Assessment::value);
    if (!fixed.feasible() || value.isEmpty()) {
      return false;
    }
    double lead = value.get().value() - fixed.best().score();
    double tie = TIE * (problem.goal().ruinWeight() + Math.abs(value.get().value()));
    boolean isFixed = Controls.fixedTerms(answer.control()).isPresent();
    return lead <= (isFixed ? -tie : tie + value.get().error());
  }

  private NoSolutionException refusal(NoSolutionException.Reason reason, String cause) {
    String remedy =
        isDefault
            ? ", and %s without reinsurance. Add capital or %s, or raise the limit"
                .formatted(
                    Amount.percent(uninsured.ruin().value()),
                    problem.hasBudget() ? "budget" : "cover")
            : ". No fixed terms keep the limit either; try dynamic-programming";
    return new NoSolutionException(reason, cause + remedy);
  }
}
