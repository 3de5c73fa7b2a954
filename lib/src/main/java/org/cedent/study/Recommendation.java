package org.cedent.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.control.internal.Controls;
import org.cedent.control.internal.FixedTerms;
import org.cedent.control.internal.Goals;
import org.cedent.gradient.internal.TerminalProblem;
import org.cedent.hjb.internal.HjbSolver;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.search.internal.FixedSolver;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Programme;

/**
 * Solves a problem by one method, tries fixed terms beside it, and has the judge assess the better.
 * It refines if the judge disagrees, and turns to fixed terms if the ruin limit is broken.
 */
final class Recommendation {
  private static final int HALVINGS_WITHOUT_LIMIT = 7;
  private static final double SLACK = 0.02;

  /** How the recommended policy came about. */
  enum Source {
    METHOD,
    /** They are at least as good as what the most accurate method found. */
    FIXED_TERMS,
    /** The method found nothing within the limit. */
    FIXED_TERMS_AFTER_NOTHING,
    /** The method's answer broke the limit. */
    FIXED_TERMS_AFTER_BREACH
  }

  final FixedTerms fixed;
  final Assessment uninsured;
  final Optional<FixedTerms.Assessed> bestFixed;
  final Review review;
  final Source source;

  /** What the method's own answer came to, if it was set aside for breaking the limit. */
  final Optional<Review> rejected;

  private final Problem problem;
  private final double[] weights;
  private final Function<Contract, FixedTerms.Assessed> assessor;

  /** Only the most accurate method gives way to better fixed terms; another is shown as it is. */
  Recommendation(Problem problem, Solver solver, boolean mostAccurate, long seed) {
    this.problem = problem;
    Optional<Answer> solved = Optional.empty();
    Optional<NoSolutionException> failure = Optional.empty();
    try {
      solved = Optional.of(solver.solve(problem, seed));
    } catch (NoSolutionException e) {
      if (e.reason() == NoSolutionException.Reason.UNSUPPORTED) {
        throw e;
      }
      failure = Optional.of(e);
    }
    weights = solved.map(answer -> answer.control().assetWeights()).orElse(new double[0]);
    assessor = assessor(seed);
    fixed =
        new FixedTerms(
            problem,
            assessor,
            problem.ruinLimit() < 1 ? FixedSolver.HALVINGS : HALVINGS_WITHOUT_LIMIT);
    uninsured = assessor.apply(Programme.NONE).assessment();
    if (solved.isEmpty() && !fixed.feasible) {
      throw unreachable(failure.orElseThrow(), mostAccurate);
    }

    Optional<Review> own =
        solved
            .map(this::withClaim)
            .filter(answer -> !(mostAccurate && fixedIsAsGood(answer)))
            .map(answer -> reviewed(answer, solver, seed));
    rejected =
        own.filter(one -> one.breaks(problem.ruinLimit()) && (fixed.feasible || !mostAccurate));
    if (rejected.isPresent() && !fixed.feasible) {
      String found =
          "its answer is ruined with a probability of "
              + Amount.percent(rejected.get().figures().ruin().value());
      throw unreachable(
          new NoSolutionException(NoSolutionException.Reason.NOT_FOUND, found), false);
    }
    source = source(solved.isPresent(), own.isPresent());
    review =
        source == Source.METHOD
            ? own.orElseThrow()
            : reviewed(fixedAnswer(solved), new FixedSolver(), seed);
    bestFixed =
        ownFixedTerms(mostAccurate)
            .or(() -> Optional.of(fixed.best).filter(best -> fixed.feasible));
  }

  /** For a limit that is out of reach: the best policy within a little of the least ruin. */
  static Recommendation nearlySafest(Problem problem, Solver solver, long seed) {
    Problem safest = problem.toBuilder().ruinLimit(1).goal(Goal.leastRuin()).build();
    double least = solver.solve(safest, seed).claim().orElseThrow().ruin().value();
    double limit = Math.max(problem.ruinLimit(), least) * (1 + SLACK * (1 - least));
    return new Recommendation(problem.toBuilder().ruinLimit(limit).build(), solver, true, seed);
  }

  /** Fixed terms, with the recommended investments. */
  FixedTerms.Assessed assess(Contract terms) {
    return assessor.apply(terms);
  }

  /** Whether this is for a higher limit than was asked for. */
  boolean outOfReach(Problem asked) {
    return problem.ruinLimit() > asked.ruinLimit();
  }

  private Source source(boolean found, boolean betterThanFixed) {
    if (!found) {
      return Source.FIXED_TERMS_AFTER_NOTHING;
    }
    if (rejected.isPresent()) {
      return Source.FIXED_TERMS_AFTER_BREACH;
    }
    return betterThanFixed ? Source.METHOD : Source.FIXED_TERMS;
  }

  /** The most accurate method's own fixed terms have not been beaten, so they are the best. */
  private Optional<FixedTerms.Assessed> ownFixedTerms(boolean mostAccurate) {
    Answer answer = review.answer();
    return Controls.fixedTerms(answer.control())
        .filter(terms -> mostAccurate)
        .flatMap(
            terms ->
                answer
                    .claim()
                    .map(claim -> new FixedTerms.Assessed(terms, claim, claim.ruin().value())));
  }

  /** The engine that assesses fixed terms is the one for the problem's clock. */
  private Function<Contract, FixedTerms.Assessed> assessor(long seed) {
    if (!problem.isPeriodic()) {
      return contract -> HjbSolver.assess(problem, contract);
    }
    return problem.assets().isEmpty()
        ? contract -> FixedTerms.assess(problem, contract)
        : new TerminalProblem(problem, seed).assessor(weights);
  }

  /** The most accurate method's doubts about the optimum hold for the terms that beat it too. */
  private Answer fixedAnswer(Optional<Answer> solved) {
    List<String> cautions =
        source == Source.FIXED_TERMS ? solved.orElseThrow().cautions() : List.of();
    Control terms = Control.fixed(fixed.best.contract()).investing(weights);
    return new Answer(terms, Optional.of(fixed.best.assessment()), cautions);
  }

  /** Fixed terms can be assessed exactly, whichever method chose them. */
  private Answer withClaim(Answer answer) {
    Optional<Assessment> exact =
        answer
            .claim()
            .or(
                () ->
                    Controls.fixedTerms(answer.control())
                        .map(assessor)
                        .map(FixedTerms.Assessed::assessment));
    return new Answer(answer.control(), exact, answer.cautions());
  }

  /**
   * A policy that changes must be ahead by more than its own error; other fixed terms win a tie.
   */
  private boolean fixedIsAsGood(Answer answer) {
    Optional<Estimate> value = answer.claim().flatMap(Assessment::value);
    if (!fixed.feasible || value.isEmpty()) {
      return false;
    }
    Estimate lead = value.get().minus(fixed.best.assessment().value().orElseThrow());
    double tie = 1e-8 * (Goals.ruinWeight(problem.goal()) + Math.abs(value.get().value()));
    return lead.value()
        <= (Controls.fixedTerms(answer.control()).isPresent() ? -tie : tie + value.get().error());
  }

  /** A second hearing has a finer solution if there is one, and more paths of its own. */
  private Review reviewed(Answer answer, Solver solver, long seed) {
    var judge = new Judge(problem, seed);
    Review first = Review.of(answer, problem, judge);
    if (!first.disputed()) {
      return first;
    }
    Answer second = answer;
    if (Controls.fixedTerms(answer.control()).isEmpty()) {
      try {
        second = solver.withEffort(2).solve(problem, seed);
      } catch (NoSolutionException tooLarge) {
        second =
            answer.withCaution("The solution could not be refined: " + tooLarge.getMessage() + ".");
      }
    }
    return Review.of(second, problem, new Judge(problem, seed + 1).withPaths(3 * judge.paths()));
  }

  private NoSolutionException unreachable(NoSolutionException cause, boolean mostAccurate) {
    String more =
        mostAccurate
            ? ", and "
                + Amount.percent(uninsured.ruin().value())
                + " without reinsurance. Add capital or "
                + (Double.isFinite(problem.budget()) ? "budget" : "cover")
                + ", or raise the limit"
            : ". No fixed terms keep the limit either; try dynamic-programming";
    return new NoSolutionException(cause.reason(), cause.getMessage() + more);
  }
}
