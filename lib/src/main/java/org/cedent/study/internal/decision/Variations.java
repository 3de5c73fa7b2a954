package org.cedent.study.internal.decision;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cedent.claims.LossModel;
import org.cedent.claims.internal.laws.InfiniteMeanException;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.internal.NamedSolver;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Progress;
import org.cedent.search.internal.FixedTermsSolver;
import org.cedent.search.internal.terms.BestPositions;
import org.cedent.study.internal.scenario.Cession;
import org.cedent.study.internal.scenario.MethodChoice;
import org.cedent.study.internal.scenario.Objective;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.treaty.Contract;

/** Solves a scenario again under stresses and under bootstrap refits, on a coarser grid. */
public final class Variations {

  /** There are some twenty-five variations, and each is wanted only to a few digits. */
  private static final double EFFORT = 0.25;

  /** One change to a scenario. The insurer's premium and any quotes stay as they were agreed. */
  public enum Change {
    NONE(1),
    MORE_CLAIMS(1.25),
    LARGER_CLAIMS(1.25),
    LESS_CAPITAL(0.75),
    SLIGHTLY_LARGER_CLAIMS(1.05),
    DEARER_COVER(1.25);

    private final double factor;

    Change(double factor) {
      this.factor = factor;
    }

    public double factor() {
      return factor;
    }
  }

  /**
   * What is best under a variation.
   *
   * @param ceded today's share of the expected claims
   * @param retention see {@code Study.retention}
   */
  public record Optimum(Contract today, double ceded, double retention, Optional<Estimate> value) {}

  /** Why a variation has no optimum, with the message of whatever refused it. */
  public record Failure(Cause cause, String message) {}

  /** The kinds of {@link Failure}. */
  public enum Cause {
    INFINITE_MEAN,
    NO_FIT,
    INFEASIBLE,
    NOT_SOLVED
  }

  /** It has either an optimum or a failure. The mean claim is NaN if there is no fit. */
  public record Result(double meanClaim, Optional<Optimum> optimum, Optional<Failure> failure) {
    private static Result failed(double meanClaim, Cause cause, IllegalArgumentException refusal) {
      var failure = new Failure(cause, String.valueOf(refusal.getMessage()));
      return new Result(meanClaim, Optional.empty(), Optional.of(failure));
    }
  }

  public record Stressed(Change change, Result result) {}

  /** Refits are numbered from 1. The ruin is that of the advice, at the agreed premiums. */
  public record Refitted(int number, Result result, Optional<Estimate> ruinOfAdvice) {}

  private final AdviceFigures advice;
  private final ParsedScenario scenario;
  private final NamedSolver solver;

  Variations(AdviceFigures advice) {
    this.advice = advice;
    scenario = advice.scenario();
    boolean fixedTerms = advice.method().equals(FixedTermsSolver.NAME);
    solver =
        (fixedTerms ? new FixedTermsSolver() : MethodChoice.byDefault(scenario)).withEffort(EFFORT);
  }

  /** The default method, unless fixed terms were asked for. */
  String method() {
    return solver.toString();
  }

  /** The advice itself, and then one change at a time. */
  List<Stressed> stresses() {
    // Without a ruin limit, the cost of capital does not depend on the capital that is held.
    boolean capitalMatters =
        scenario.objective() != Objective.COST_OF_CAPITAL || scenario.problem().hasRuinLimit();
    List<Change> changes =
        Stream.of(Change.values())
            .filter(change -> capitalMatters || change != Change.LESS_CAPITAL)
            .toList();
    return Progress.sideBySide(
        "solving again", changes, change -> new Stressed(change, under(change)));
  }

  /** From the lowest retention to the highest, and then those without an optimum. */
  List<Refitted> refits(ModelRisk risk) {
    List<Integer> indices = IntStream.range(0, scenario.refits()).boxed().toList();
    Function<Integer, Refitted> refit =
        index -> new Refitted(index + 1, underRefit(index), risk.ruinByRefit().get(index));
    return Progress.sideBySide("solving again", indices, refit).stream()
        .sorted(
            Comparator.comparingDouble(
                one -> one.result.optimum.map(Optimum::retention).orElse(Double.NaN)))
        .toList();
  }

  private Result under(Change change) {
    ResolvedProblem base = scenario.problem();
    LossModel losses = base.losses();
    double loading = scenario.loading();
    double factor = change.factor;
    return switch (change) {
      case NONE -> solved(base, advice.today(), advice.recommended().value());
      case MORE_CLAIMS -> solve(atAgreedPremium(losses.times(factor)));
      case LARGER_CLAIMS, SLIGHTLY_LARGER_CLAIMS -> solve(atAgreedPremium(losses.scaled(factor)));
      case LESS_CAPITAL -> solve(base.stated().toBuilder().capital(factor * base.capital()));

      case DEARER_COVER -> solve(scenario.with(losses, loading, factor));
    };
  }

  private Problem.Builder atAgreedPremium(LossModel losses) {
    return scenario.with(losses, scenario.premium() / losses.expected() - 1, 1);
  }

  private Result underRefit(int index) {
    LossModel losses;
    try {
      losses = scenario.refit(index);
    } catch (InfiniteMeanException refusal) {
      return Result.failed(Double.NaN, Cause.INFINITE_MEAN, refusal);
    } catch (IllegalArgumentException refusal) {
      return Result.failed(Double.NaN, Cause.NO_FIT, refusal);
    }
    return solve(scenario.with(losses));
  }

  /** A search in several dimensions starts from the advice's own best fixed terms. */
  private Result solve(Problem.Builder changed) {
    ResolvedProblem base = scenario.problem();
    ResolvedProblem problem =
        base.dimensions() > 1
            ? ResolvedProblem.rough(changed.build(), BestPositions.of(base))
            : ResolvedProblem.of(changed.build());
    try {
      Answer answer = solver.solve(problem, scenario.seed());
      Contract today = answer.control().contract(0, problem.capital(), 0, false);
      return solved(problem, today, answer.claim().flatMap(Assessment::value));
    } catch (NoSolutionException refusal) {
      boolean infeasible = refusal.reason() == NoSolutionException.Reason.INFEASIBLE;
      double meanClaim = problem.losses().severity().mean();
      return Result.failed(meanClaim, infeasible ? Cause.INFEASIBLE : Cause.NOT_SOLVED, refusal);
    }
  }

  private Result solved(ResolvedProblem problem, Contract today, Optional<Estimate> value) {
    double retention = scenario.cover().retention(problem, today);
    var optimum = new Optimum(today, Cession.share(problem, today), retention, value);
    return new Result(problem.losses().severity().mean(), Optional.of(optimum), Optional.empty());
  }
}
