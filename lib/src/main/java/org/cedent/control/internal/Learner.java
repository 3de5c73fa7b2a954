package org.cedent.control.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cedent.control.Answer;
import org.cedent.control.NoSolutionException;
import org.cedent.control.internal.learners.ActionSpace;
import org.cedent.control.internal.learners.LearningProblem;
import org.cedent.control.internal.learners.Trained;

/** A method that trains on a {@link LearningProblem}. */
public abstract class Learner extends NamedSolver {
  /** A ruin above this share of its limit is taken to be held there by cover. */
  private static final double BINDING = 0.7;

  protected Learner(String name, double effort) {
    super(name, effort);
  }

  @Override
  public final Requirements requirements(ResolvedProblem problem) {
    return LearningProblem.requirements(problem);
  }

  @Override
  public final List<Caution> restrictions(ResolvedProblem problem) {
    List<Caution> all = new ArrayList<>(List.of(new SolverCautions.LearnedOnly(toString())));
    all.addAll(ifLayersDiffer(problem));
    ActionSpace.ifCoarse(problem, toString()).ifPresent(all::add);
    return all;
  }

  /** It makes no claim, since only the judge's figures are independent. */
  @Override
  protected final Answer run(ResolvedProblem problem, long seed) {
    var task = new LearningProblem(problem);
    Trained trained = train(task, seed);
    Optional<Trained> fixed = trained.betterFixedTerms(task, effort, seed);
    if (fixed.isPresent()) {
      return Answer.of(fixed.get().control())
          .withCaution(new SolverCautions.FixedTermsInstead(toString()).text());
    }
    if (!trained.withinLimit()) {
      throw new NoSolutionException(
          NoSolutionException.Reason.NOT_FOUND,
          this
              + " found no policy that keeps the ruin limit by two standard errors: the least ruin was "
              + trained.validation().ruin());
    }
    Answer answer = Answer.of(trained.control());
    double ruin = trained.validation().ruin().value();
    return problem.hasRuinLimit() && ruin > BINDING * problem.ruinLimit()
        ? answer.withCaution(new SolverCautions.LearnedMargin(ruin).text())
        : answer;
  }

  protected abstract Trained train(LearningProblem task, long seed);
}
