package org.cedent.search.internal;

import java.util.ArrayList;
import java.util.List;
import org.cedent.control.Answer;
import org.cedent.control.Control;
import org.cedent.control.NoSolutionException;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.Requirements;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.control.internal.SolverCautions;
import org.cedent.control.internal.judge.MonteCarloRun;
import org.cedent.numerics.internal.Amount;
import org.cedent.numerics.internal.RandomStreams;
import org.cedent.search.internal.terms.BestFixedTerms;
import org.cedent.search.internal.terms.BestPositions;
import org.cedent.search.internal.terms.SimulationEvaluator;

/** The best contract to hold throughout, assessed by simulation. It takes any goal and any book. */
public final class MonteCarloSolver extends NamedSolver {
  /** With fewer expected at the limit, the interval for ruin is over a fifth of it on each side. */
  private static final int FEWEST_RUINS = 100;

  /** At any effort. */
  private static final int FEWEST_PATHS = 500;

  /** A search assesses some thirty contracts, so it takes this part of the judge's paths. */
  private static final int PERIODIC_DIVISOR = 4;

  /** In continuous time the contracts cannot share their draws, so it takes fewer still. */
  private static final int CONTINUOUS_DIVISOR = 16;

  public MonteCarloSolver(double effort) {
    super("monte-carlo", effort);
  }

  @Override
  public NamedSolver withEffort(double other) {
    return new MonteCarloSolver(other);
  }

  @Override
  public Requirements requirements(ResolvedProblem problem) {
    return Requirements.ofAnyBook(problem)
        .resolvableLimit()
        .that(() -> problem.assets().size() <= 1, "it cannot choose investments");
  }

  @Override
  public List<Caution> restrictions(ResolvedProblem problem) {
    List<Caution> all = new ArrayList<>(ofFixedTerms(problem));
    if (BestPositions.isRoughOnSamples(problem, effort)) {
      all.add(new SolverCautions.RoughMix(toString()));
    }
    return all;
  }

  @Override
  protected Answer run(ResolvedProblem problem, long seed) {
    var usual = MonteCarloRun.of(problem, RandomStreams.TRAINING, seed);
    int divisor = problem.isPeriodic() ? PERIODIC_DIVISOR : CONTINUOUS_DIVISOR;
    long paths = (long) Math.max(FEWEST_PATHS, usual.paths() * effort / divisor);
    var evaluator = new SimulationEvaluator(usual.withPaths(paths));
    if (problem.ruinLimit() * paths < FEWEST_RUINS) {
      return unconstrainedIfSafe(problem, evaluator, paths);
    }
    BestFixedTerms search = BestFixedTerms.onSamples(problem, evaluator, effort);
    AssessedContract best = search.best();
    if (!best.keeps(problem.ruinLimit())) {
      throw notFound(
          "on %s paths, no fixed terms could be shown to keep the ruin limit"
              .formatted(Amount.count(paths)));
    }
    if (best.value().isEmpty()) {
      throw notFound("expected utility rests on paths too rare to simulate");
    }
    // The winner looks better on these paths than it is, so the answer makes no claim.
    Answer answer = Answer.of(Control.fixed(best.contract()));
    boolean limitBinds =
        search.scanned().stream()
            .anyMatch(other -> !other.keeps(problem.ruinLimit()) && other.score() > best.score());
    if (limitBinds) {
      answer =
          answer.withCaution(new SolverCautions.MarginOnLimit(paths, best.ruin().value()).text());
    }
    return bordersOnUnassessed(problem, search)
        ? answer.withCaution(new SolverCautions.NeighboursUnassessed().text())
        : answer;
  }

  /** Whether the best terms have no more cover than the first scanned ones that had a value. */
  private static boolean bordersOnUnassessed(ResolvedProblem problem, BestFixedTerms search) {
    List<AssessedContract> scanned = search.scanned();
    int leftOut = (int) scanned.stream().takeWhile(terms -> terms.value().isEmpty()).count();
    if (leftOut == 0 || leftOut == scanned.size()) {
      return false;
    }
    return problem.price(search.best().contract())
        <= problem.price(scanned.get(leftOut).contract());
  }

  /** Too few paths to place a limit can still show that it does not bind. */
  private Answer unconstrainedIfSafe(
      ResolvedProblem problem, SimulationEvaluator evaluator, long paths) {
    var unlimited = ResolvedProblem.of(problem.stated().toBuilder().ruinLimit(1).build());
    AssessedContract best = BestFixedTerms.onSamples(unlimited, evaluator, effort).best();
    if (best.keeps(problem.ruinLimit()) && best.value().isPresent()) {
      return Answer.of(Control.fixed(best.contract()));
    }
    throw notFound(
        "the %s paths that this effort allows are too few for a ruin limit of %s"
            .formatted(Amount.count(paths), Amount.percent(problem.ruinLimit())));
  }

  private static NoSolutionException notFound(String message) {
    return new NoSolutionException(NoSolutionException.Reason.NOT_FOUND, message);
  }
}
