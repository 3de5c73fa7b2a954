package org.cedent.study.internal.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cedent.claims.LossModel;
import org.cedent.control.Problem;
import org.cedent.control.internal.Caution;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.gradient.internal.TerminalProblem;
import org.cedent.treaty.Reinsurance;

/** What a scenario states, as a {@link Problem}, and that problem under other assumptions. */
public final class ParsedScenario {
  /** All but the losses and the objective's own keys. */
  record Terms(
      long seed,
      int refits,
      Objective objective,
      InsurerTerms insurer,
      CoverOnOffer cover,
      Optional<StatedProgramme> programme,
      List<Caution> onText) {}

  private final Terms terms;
  private final ScenarioLosses losses;
  private final double loading;
  private final ResolvedProblem problem;

  ParsedScenario(Terms terms, ScenarioLosses losses, Problem.Builder goalAndClock) {
    this.terms = terms;
    this.losses = losses;
    LossModel model = needsPoisson() ? losses.withPoissonCounts() : losses.asStated();
    loading = terms.insurer.loadingOn(model);
    goalAndClock.capital(terms.insurer.capital().orElse(0));
    problem = ResolvedProblem.of(complete(goalAndClock, model, loading, 1).build());
  }

  public long seed() {
    return terms.seed;
  }

  /** The number of bootstrap refits to try; 0 if there are no data to fit again. */
  public int refits() {
    return losses.source().canRefit() ? terms.refits : 0;
  }

  public Objective objective() {
    return terms.objective;
  }

  public InsurerTerms insurer() {
    return terms.insurer;
  }

  public CoverOnOffer cover() {
    return terms.cover;
  }

  /** The user's own [programme], if it buys anything. */
  public Optional<StatedProgramme> programme() {
    return terms.programme;
  }

  /** What is doubtful in how the scenario's own text was read. */
  List<Caution> cautionsOnText() {
    return terms.onText;
  }

  public ScenarioLosses losses() {
    return losses;
  }

  /** Each table of claims that was read, by its line's name; that is empty for [claims]. */
  public Map<String, LineModel> lines() {
    return losses.source().models();
  }

  public ResolvedProblem problem() {
    return problem;
  }

  public boolean hasCapital() {
    return terms.insurer.capital().isPresent();
  }

  /** Continuous time knows only Poisson counts. */
  public boolean needsPoisson() {
    return terms.objective == Objective.DISCOUNTED_PENALTY;
  }

  /** The insurer's, before expenses. */
  public double loading() {
    return loading;
  }

  /** A year's, before expenses and at today's prices. */
  public double premium() {
    return (1 + loading) * problem.losses().expected();
  }

  /**
   * The losses that are fitted to a numbered bootstrap sample.
   *
   * @throws IllegalArgumentException if it has no fit, or none with a finite mean
   */
  public LossModel refit(int number) {
    return losses.completed(losses.source().refit(seed(), number, needsPoisson()));
  }

  /** Under terminal ruin, the least share of each claim that its methods keep. */
  public double leastShareKept() {
    return TerminalProblem.lowest(problem);
  }

  /** With other losses. The prices follow them, and so does a premium that is not stated. */
  public Problem.Builder with(LossModel other) {
    return with(other, terms.insurer.loadingOn(other), 1);
  }

  /** The same with another loading for the insurer, and cover that is dearer by a factor. */
  public Problem.Builder with(LossModel other, double insurerLoading, double dearer) {
    return complete(problem.stated().toBuilder(), other, insurerLoading, dearer);
  }

  private Problem.Builder complete(
      Problem.Builder builder, LossModel model, double insurerLoading, double dearer) {
    double afterExpenses = terms.insurer.afterExpenses(insurerLoading);
    double premium = (1 + insurerLoading) * model.expected();
    builder
        .losses(model)
        .offer(
            terms.cover.offer(model, premium, dearer, sold -> leastRetention(sold, afterExpenses)));
    return terms.insurer.premium().isPresent()
        ? builder.income((1 + afterExpenses) * model.expected())
        : builder.loading(afterExpenses);
  }

  /** Under terminal ruin, no cover is sold that costs more than the whole premium. */
  private double leastRetention(Reinsurance sold, double insurerLoading) {
    double min = sold.minRetention();
    // The small term keeps rounding from putting the price just above the premium.
    double breakEven = 1 - (1 + insurerLoading) / (1 + sold.loading()) + 1e-12;
    double lowest = Math.max(min > 0 ? min : TerminalProblem.LEAST_RETENTION, breakEven);
    boolean applies = terms.objective == Objective.TERMINAL_RUIN && lowest < sold.maxRetention();
    return applies ? lowest : min;
  }
}
