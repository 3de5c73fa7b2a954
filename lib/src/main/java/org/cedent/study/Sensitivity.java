package org.cedent.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cedent.claims.Severity;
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
import org.cedent.treaty.Programme;
import org.cedent.treaty.Treaty;

/**
 * The scenario solved again under other assumptions, by its default method on a coarser grid.
 * Unless a row says otherwise, all premiums follow the changed claims.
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
    solver = Solvers.named(scenario.methods().get(0)).withEffort(EFFORT);
  }

  /** The advice itself, and then one change at a time. */
  public Exhibit stresses() {
    Problem base = scenario.problem();
    double intensity = base.losses().count().mean();
    Severity claims = base.losses().severity();
    double loading = scenario.loading;
    double reinsurers = scenario.terms.loading();
    Map<String, Problem> changes = new LinkedHashMap<>();
    changes.put("25% more claims", scenario.with(1.25 * intensity, claims));
    changes.put("claims 25% larger", scenario.with(intensity, larger(1.25)));
    changes.put("25% less capital", base.toBuilder().capital(0.75 * base.capital()).build());
    changes.put(
        "claims 5% larger, income unchanged",
        scenario.with(intensity, larger(1.05), (1 + loading) / 1.05 - 1, reinsurers));
    changes.put(
        "reinsurer's loading 25% higher",
        scenario.with(intensity, claims, loading, 1.25 * reinsurers));
    List<Row> rows = new ArrayList<>();
    rows.add(row("none", base, study.recommended().terms(), study.recommended().value()));
    rows.addAll(
        Progress.sideBySide(
            "solving again",
            List.copyOf(changes.entrySet()),
            change -> solve(change.getKey(), change.getValue())));
    return table("stresses", "The advice under stress", "change", rows);
  }

  /**
   * The law fitted again to claims drawn with replacement, with an intensity drawn within its
   * error. It is absent for a named law, or if the scenario asks for no refits.
   */
  public Optional<Exhibit> refits() {
    if (scenario.claims.portfolio().isEmpty() || scenario.refits == 0) {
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
            rows));
  }

  private Severity larger(double factor) {
    return Treaty.QUOTA_SHARE.retained(scenario.claims.severity(), factor);
  }

  private Row refit(int number) {
    String label = String.valueOf(number + 1);
    Severity law;
    try {
      law = scenario.claims.refit(scenario.seed, number);
    } catch (IllegalArgumentException tooFewClaims) {
      return without(label, "No fit: " + tooFewClaims.getMessage(), Double.NaN);
    }
    return Double.isFinite(law.mean())
        ? solve(label, scenario.with(scenario.claims.redrawIntensity(scenario.seed, number), law))
        : without(label, "No premium: this fit has no finite mean", Double.NaN);
  }

  private Row solve(String label, Problem problem) {
    try {
      Answer answer = solver.solve(problem, scenario.seed);
      var terms = (Programme) answer.control().contract(0, problem.capital(), 0, false);
      return row(
          label,
          problem,
          terms,
          answer.claim().flatMap(Assessment::value).map(scenario.objective::stated));
    } catch (NoSolutionException e) {
      boolean infeasible = e.reason() == NoSolutionException.Reason.INFEASIBLE;
      String why = (infeasible ? "No solution: " : "Not solved: ") + e.getMessage();
      return without(label, why, problem.losses().severity().mean());
    }
  }

  private Row row(String label, Problem problem, Programme terms, Optional<Estimate> value) {
    Severity claims = problem.losses().severity();
    return new Row(
        label,
        terms.toString(),
        claims.mean(),
        TreatyKind.ceded(terms, claims),
        scenario.treaty.retention(terms, claims),
        value);
  }

  private static Row without(String label, String why, double meanClaim) {
    return new Row(label, why, meanClaim, Double.NaN, Double.NaN, Optional.empty());
  }

  private static Exhibit table(String name, String title, String heading, List<Row> rows) {
    return Frame.of(name, title, rows)
        .text(heading, Row::label)
        .number("mean claim", row -> Amount.rounded(row.meanClaim))
        .text("ceded today", Row::terms)
        .number("share ceded", row -> Amount.rounded(row.ceded))
        .optionalEstimate("value", Row::value);
  }
}
