package org.cedent.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cedent.claims.LossModel;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Solver;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.Progress;
import org.cedent.numerics.internal.Amount;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.treaty.Contract;

/**
 * The scenario solved again under other assumptions, by an exact method on a coarser grid. Unless a
 * row says otherwise, all premiums follow the changed claims; those of quotes never do.
 */
public final class Sensitivity {
  /** Where there is no solution, {@code terms} says why. */
  private record Row(
      String label,
      String terms,
      double meanClaim,
      double ceded,
      double retention,
      Optional<Estimate> value) {}

  private static final double EFFORT = 0.25;

  private final Study study;
  private final Scenario scenario;
  private final Solver solver;

  Sensitivity(Study study) {
    this.study = study;
    scenario = study.scenario;
    solver = Solvers.named(method(study)).withEffort(EFFORT);
  }

  /** The default method, unless fixed terms were asked for. */
  static String method(Study study) {
    return study.method().equals("fixed-terms") ? study.method() : study.scenario.methods().get(0);
  }

  /** The advice itself, and then one change at a time. */
  public Exhibit stresses() {
    Problem base = scenario.problem();
    LossModel losses = base.losses();
    double loading = scenario.loading;
    Map<String, Supplier<Problem.Builder>> changes = new LinkedHashMap<>();
    changes.put("25% more claims", () -> scenario.with(losses.times(1.25), loading, 1));
    changes.put("claims 25% larger", () -> scenario.with(losses.scaled(1.25), loading, 1));
    if (scenario.objective != Objective.COST_OF_CAPITAL || base.ruinLimit() < 1) {
      changes.put("25% less capital", () -> base.toBuilder().capital(0.75 * base.capital()));
    }
    changes.put(
        "claims 5% larger, income unchanged",
        () -> scenario.with(losses.scaled(1.05), (1 + loading) / 1.05 - 1, 1));
    changes.put(
        scenario.cover.quotes.isEmpty()
            ? "reinsurer's loading 25% higher"
            : "quoted premiums 25% higher",
        () -> scenario.with(losses, loading, 1.25));
    List<Row> rows =
        new ArrayList<>(List.of(row("none", base, study.contract(), study.standing().value())));
    rows.addAll(
        Progress.sideBySide(
            "solving again",
            List.copyOf(changes.keySet()),
            label -> solve(label, Objects.requireNonNull(changes.get(label)).get())));
    return table("stresses", "The advice under stress", "change", rows);
  }

  /**
   * The law fitted again to claims drawn with replacement, with an intensity drawn within its
   * error: the best policy under each refit, and the ruin of the recommended one at the agreed
   * premiums. It is absent for named laws and the autoencoder, or if the scenario asks for no
   * refits.
   */
  public Optional<Exhibit> refits() {
    if (!scenario.business.canRefit() || scenario.refits == 0) {
      return Optional.empty();
    }
    List<Integer> numbers = IntStream.range(0, scenario.refits).boxed().toList();
    List<Row> rows =
        Progress.sideBySide("solving again", numbers, this::refit).stream()
            .sorted(Comparator.comparingDouble(Row::retention))
            .toList();
    return Optional.of(
        table(
                "refits",
                "The advice under bootstrap refits, from the lowest retention to the highest",
                "refit",
                rows)
            .optionalEstimate(
                "ruin of the recommended policy",
                row -> study.modelRisk.get().ruinUnder(Integer.parseInt(row.label) - 1)));
  }

  /**
   * The recommended cover's price and ruin under each law that fits about as well; absent if none
   * does.
   */
  public Optional<Exhibit> otherLaws() {
    return study.modelRisk.get().table();
  }

  private Row refit(int number) {
    String label = String.valueOf(number + 1);
    ModelRisk.Refit refit = ModelRisk.refit(scenario, number);
    return refit
        .losses()
        .map(losses -> solve(label, scenario.with(losses)))
        .orElseGet(() -> without(label, refit.failure(), Double.NaN));
  }

  private Row solve(String label, Problem.Builder changed) {
    Problem base = scenario.problem();
    boolean several = base.offer().dimensions() > 1;
    Problem problem = several ? changed.build().near(base.market().row(base)) : changed.build();
    try {
      Answer answer = solver.solve(problem, scenario.seed);
      Contract terms = answer.control().contract(0, problem.capital(), 0, false);
      return row(
          label,
          problem,
          terms,
          answer.claim().flatMap(Assessment::value).map(scenario.objective::stated));
    } catch (NoSolutionException e) {
      boolean infeasible = e.reason() == NoSolutionException.Reason.INFEASIBLE;
      return without(
          label,
          (infeasible ? "No solution: " : "Not solved: ") + e.getMessage(),
          problem.losses().severity().mean());
    }
  }

  private Row row(String label, Problem problem, Contract terms, Optional<Estimate> value) {
    return new Row(
        label,
        Advice.brief(terms),
        problem.losses().severity().mean(),
        Standing.ceded(problem, terms),
        scenario.cover.retention(problem, terms),
        value);
  }

  private static Row without(String label, String why, double meanClaim) {
    return new Row(label, why, meanClaim, Double.NaN, Double.NaN, Optional.empty());
  }

  private static Frame<Row> table(String name, String title, String heading, List<Row> rows) {
    return Frame.of(name, title, rows)
        .text(heading, Row::label)
        .number("mean claim", row -> Amount.rounded(row.meanClaim))
        .text("ceded today", Row::terms)
        .number("share ceded", row -> Amount.rounded(row.ceded))
        .optionalEstimate("value", Row::value);
  }
}
