package org.cedent.control.internal;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.cedent.numerics.internal.Amount;
import org.cedent.ruin.Asset;

/** A method's conditions on a problem. The first that fails is its obstacle. */
public final class Requirements {
  /** A smaller ruin limit is below the rounding of a grid, and beyond any sample. */
  private static final double SMALLEST_LIMIT = 1e-7;

  private final ResolvedProblem problem;
  private Optional<String> obstacle = Optional.empty();

  private Requirements(ResolvedProblem problem) {
    this.problem = problem;
  }

  public static Requirements ofAnyBook(ResolvedProblem problem) {
    return new Requirements(problem);
  }

  /** For a method whose state has nothing of the claims so far. */
  public static Requirements ofKnownRates(ResolvedProblem problem) {
    return ofAnyBook(problem)
        .that(
            () -> !problem.stated().hasUncertainRates(),
            "it needs known claim rates, since it takes the periods as independent");
  }

  /** For a method whose state is the surplus alone. */
  public static Requirements ofSteadyBook(ResolvedProblem problem) {
    return ofKnownRates(problem)
        .that(problem.stated()::isSteady, "it knows no regime and no changing exposure");
  }

  /** For a method that takes one count law and one severity. */
  public static Requirements ofCompoundBook(ResolvedProblem problem) {
    return ofSteadyBook(problem)
        .that(
            problem.losses()::isCompound,
            "it needs one count law for the whole book, and no attritional claims");
  }

  /** The condition is tested only if all before it hold. */
  public Requirements that(BooleanSupplier condition, String otherwise) {
    if (obstacle.isEmpty() && !condition.getAsBoolean()) {
      obstacle = Optional.of(otherwise);
    }
    return this;
  }

  public Requirements periods() {
    return that(problem::isPeriodic, "it needs a horizon and periods");
  }

  public Requirements cash() {
    return that(
        () -> problem.assets().stream().allMatch(Asset.CASH::equals),
        "it cannot choose investments");
  }

  public Requirements noFluctuation() {
    return that(() -> !problem.hasFluctuation(), "it knows no fluctuation");
  }

  public Requirements noRuinLimit() {
    return that(() -> !problem.hasRuinLimit(), "it cannot keep a ruin limit");
  }

  public Requirements resolvableLimit() {
    return that(
        () -> problem.ruinLimit() >= SMALLEST_LIMIT,
        "it cannot resolve a ruin limit below one in ten million");
  }

  public Requirements meanSurplusUnderLimit() {
    return resolvableLimit()
        .that(
            () -> problem.goal().isMeanSurplus() && problem.hasRuinLimit(),
            "it maximises the mean surplus under a ruin limit");
  }

  public Requirements noBudget() {
    return that(() -> !problem.hasBudget(), "it cannot keep a budget");
  }

  public Requirements noInflation() {
    return that(() -> problem.losses().inflation() == 0, "it knows no inflation");
  }

  public Requirements treaty() {
    return that(
        () -> problem.offer().treaty().isPresent(),
        "it needs a quota share or excess of loss, offered as a Reinsurance");
  }

  public Requirements fewClaims(int most) {
    return that(
        () -> problem.losses().count().mean() * problem.horizon() <= most,
        "it draws every claim, and takes at most " + Amount.count(most) + " up to the horizon");
  }

  public Optional<String> obstacle() {
    return obstacle;
  }
}
