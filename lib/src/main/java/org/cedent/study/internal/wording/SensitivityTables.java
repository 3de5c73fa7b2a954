package org.cedent.study.internal.wording;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Amount;
import org.cedent.report.Exhibit;
import org.cedent.report.Frame;
import org.cedent.study.internal.decision.AdviceFigures;
import org.cedent.study.internal.decision.ModelRisk;
import org.cedent.study.internal.decision.Variations;
import org.cedent.study.internal.scenario.Objective;
import org.cedent.study.internal.scenario.ParsedScenario;
import org.cedent.treaty.internal.contracts.ResolvedContract;

/** The advice under stresses, under bootstrap refits, and under other laws. */
public final class SensitivityTables {
  /** Its figures are absent for a law without a finite mean. */
  private record Law(String name, double aicGap, Optional<ModelRisk.Figures> figures) {}

  private SensitivityTables() {}

  public static Exhibit stresses(ParsedScenario scenario, List<Variations.Stressed> rows) {
    Frame<Variations.Stressed> table =
        Frame.of("stresses", "The advice under stress", rows)
            .text("change", row -> label(scenario, row.change()));
    return withResults(table, Variations.Stressed::result, scenario.objective());
  }

  /** Absent if there are none. */
  public static Optional<Exhibit> refits(ParsedScenario scenario, List<Variations.Refitted> rows) {
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    String title = "The advice under bootstrap refits, from the lowest retention to the highest";
    Frame<Variations.Refitted> table =
        Frame.of("refits", title, rows).text("refit", row -> String.valueOf(row.number()));
    return Optional.of(
        withResults(table, Variations.Refitted::result, scenario.objective())
            .optionalEstimate("ruin of the recommended policy", Variations.Refitted::ruinOfAdvice));
  }

  /** Absent if no other law fits about as well. */
  public static Optional<Exhibit> otherLaws(AdviceFigures advice, ModelRisk risk) {
    if (risk.rivals().isEmpty()) {
      return Optional.empty();
    }
    Estimate ruin = advice.recommended().ruin();
    var advised =
        new ModelRisk.Figures(advice.problem().losses().expected(), risk.worth(), ruin, ruin);
    List<Law> rows = new ArrayList<>(List.of(new Law("as advised", 0, Optional.of(advised))));
    for (ModelRisk.UnderRival rival : risk.rivals()) {
      rows.add(new Law(rival.law().name(), rival.law().aicGap(), rival.figures()));
    }
    String worth =
        advice.scenario().cover().hasQuotes() ? "expected recoveries" : "price of the cover";
    return Optional.of(
        Frame.of("other-laws", "The recommended policy under the laws that fit about as well", rows)
            .text("law", Law::name)
            .number("ΔAIC", row -> Math.rint(10 * row.aicGap) / 10)
            .number(
                "claims a year",
                row ->
                    rounded(row.figures.map(ModelRisk.Figures::expected), Double.POSITIVE_INFINITY))
            .number(worth, row -> rounded(row.figures.map(ModelRisk.Figures::worth), Double.NaN))
            .optionalEstimate(
                "ruin at the agreed premiums", row -> row.figures.map(ModelRisk.Figures::ruin))
            .optionalEstimate(
                "ruin at that law's premiums",
                row -> row.figures.map(ModelRisk.Figures::repricedRuin)));
  }

  /** How to read the stresses. */
  static String introduction(ParsedScenario scenario, String method) {
    String premiums =
        scenario.cover().hasQuotes()
            ? "the insurer's premium and the quotes stay as agreed"
            : "the insurer's premium stays as agreed, and the reinsurer prices the changed claims";
    return "The row with no change is the advice. Each other row solves the problem again, by %s and where possible on a coarser grid. Unless a row says otherwise, %s."
        .formatted(method, premiums);
  }

  private static <T> Frame<T> withResults(
      Frame<T> table, Function<T, Variations.Result> result, Objective objective) {
    Function<T, Optional<Variations.Optimum>> optimum = result.andThen(Variations.Result::optimum);
    return table
        .number("mean claim", row -> Amount.rounded(result.apply(row).meanClaim()))
        .text("ceded today", row -> terms(result.apply(row)))
        .number(
            "share ceded",
            row -> rounded(optimum.apply(row).map(Variations.Optimum::ceded), Double.NaN))
        .optionalEstimate(
            "value",
            row -> optimum.apply(row).flatMap(Variations.Optimum::value).map(objective::stated));
  }

  private static String label(ParsedScenario scenario, Variations.Change change) {
    String size = Math.round(100 * Math.abs(change.factor() - 1)) + "%";
    return switch (change) {
      case NONE -> "none";
      case MORE_CLAIMS -> size + " more claims";
      case LARGER_CLAIMS, SLIGHTLY_LARGER_CLAIMS -> "claims " + size + " larger";
      case LESS_CAPITAL -> size + " less capital";

      case DEARER_COVER ->
          (scenario.cover().hasQuotes() ? "quoted premiums " : "reinsurer's loading ")
              + size
              + " higher";
    };
  }

  /** Or why there are none. */
  private static String terms(Variations.Result result) {
    if (result.optimum().isPresent()) {
      return ResolvedContract.of(result.optimum().get().today()).brief();
    }
    Variations.Failure failure = result.failure().orElseThrow();
    return switch (failure.cause()) {
      case INFINITE_MEAN -> "No premium: this fit has no finite mean";
      case NO_FIT -> "No fit: " + failure.message();
      case INFEASIBLE -> "No solution: " + failure.message();
      case NOT_SOLVED -> "Not solved: " + failure.message();
    };
  }

  private static double rounded(Optional<Double> number, double absent) {
    return Amount.rounded(number.orElse(absent));
  }
}
