package org.cedent.control.internal;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.cedent.control.Problem;
import org.cedent.numerics.internal.Amount;
import org.cedent.ruin.Asset;
import org.cedent.surplus.Fluctuation;
import org.cedent.treaty.Reinsurance;

/** A method's conditions on a problem. The first that fails is its obstacle. */
public final class Needs {
  private final Problem problem;
  private Optional<String> obstacle = Optional.empty();

  private Needs(Problem problem) {
    this.problem = problem;
  }

  public static Needs ofAnyBook(Problem problem) {
    return new Needs(problem);
  }

  /** For a method whose state is the surplus alone. */
  public static Needs ofSteadyBook(Problem problem) {
    return ofAnyBook(problem)
        .that(problem::isSteady, "it knows no regime and no changing exposure");
  }

  /** For a method that takes one count law and one severity. */
  public static Needs ofCompoundBook(Problem problem) {
    return ofSteadyBook(problem)
        .that(
            problem.losses()::isCompound,
            "it needs one count law for the whole book, and no attritional claims");
  }

  /** The condition is tested only if all before it hold. */
  public Needs that(BooleanSupplier condition, String otherwise) {
    return none(() -> condition.getAsBoolean() ? Optional.empty() : Optional.of(otherwise));
  }

  public Needs none(Supplier<Optional<String>> other) {
    obstacle = obstacle.or(other);
    return this;
  }

  public Needs periods() {
    return that(problem::isPeriodic, "it needs a horizon and periods");
  }

  public Needs cash() {
    return that(
        () -> problem.assets().stream().allMatch(Asset.CASH::equals),
        "it cannot choose investments");
  }

  public Needs noFluctuation() {
    return that(() -> problem.fluctuation().equals(Fluctuation.NONE), "it knows no fluctuation");
  }

  public Needs noRuinLimit() {
    return that(() -> problem.ruinLimit() == 1, "it cannot keep a ruin limit");
  }

  /** A smaller limit is below the rounding of a grid, and beyond any sample. */
  public Needs resolvableLimit() {
    return that(
        () -> problem.ruinLimit() >= 1e-7,
        "it cannot resolve a ruin limit below one in ten million");
  }

  public Needs meanSurplusUnderLimit() {
    return resolvableLimit()
        .that(
            () -> problem.goal() instanceof Goals.MeanSurplus && problem.ruinLimit() < 1,
            "it maximises the mean surplus under a ruin limit");
  }

  public Needs noBudget() {
    return that(() -> Double.isInfinite(problem.budget()), "it cannot keep a budget");
  }

  public Needs noInflation() {
    return that(() -> problem.losses().inflation() == 0, "it knows no inflation");
  }

  public Needs treaty() {
    return that(
        () -> problem.offer() instanceof Reinsurance,
        "it needs a quota share or excess of loss, offered as a Reinsurance");
  }

  public Needs fewClaims(int most) {
    return that(
        () -> problem.losses().count().mean() * problem.horizon() <= most,
        "it draws every claim, and takes at most " + Amount.count(most) + " up to the horizon");
  }

  public Optional<String> obstacle() {
    return obstacle;
  }
}
