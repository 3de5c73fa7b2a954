package org.cedent.study.internal.scenario;

import java.util.OptionalDouble;
import org.cedent.claims.LossModel;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Require;

/**
 * A scenario's [insurer].
 *
 * @param capital which the cost of capital can do without
 * @param premium the gross premium a year, if that is given
 * @param loading the margin over the expected claims, if that is given instead
 */
public record InsurerTerms(
    OptionalDouble capital, OptionalDouble premium, OptionalDouble loading, double expenseRatio) {

  static InsurerTerms read(Fields root, Objective objective) {
    Fields table = root.table("insurer").allowing("capital", "loading", "premium", "expense_ratio");
    boolean needsCapital =
        objective != Objective.COST_OF_CAPITAL || root.table("objective").has("ruin_limit");
    OptionalDouble capital =
        needsCapital || table.has("capital")
            ? OptionalDouble.of(table.nonNegative("capital"))
            : OptionalDouble.empty();
    if (table.has("premium") && table.has("loading")) {
      throw new IllegalArgumentException(
          "give either insurer.premium or insurer.loading, not both");
    }
    if (table.has("premium")) {
      var premium = OptionalDouble.of(table.positive("premium"));
      return new InsurerTerms(capital, premium, OptionalDouble.empty(), expenseRatio(table));
    }
    double loading = table.number("loading");
    Require.that(
        loading > -1 && Double.isFinite(loading),
        "insurer.loading",
        "finite and above -1",
        loading);
    return new InsurerTerms(
        capital, OptionalDouble.empty(), OptionalDouble.of(loading), expenseRatio(table));
  }

  private static double expenseRatio(Fields table) {
    double ratio = table.number("expense_ratio", 0);
    Require.that(
        ratio >= 0 && ratio < 1, "insurer.expense_ratio", "from 0 to below 1 (30% is 0.3)", ratio);
    return ratio;
  }

  /** What is left of a margin over the expected claims after expenses. */
  public double afterExpenses(double margin) {
    return margin - expenseRatio * (1 + margin);
  }

  /** The margin on some losses before expenses: as given, or what the premium leaves. */
  double loadingOn(LossModel losses) {
    return loading.orElseGet(() -> premium.orElseThrow() / losses.expected() - 1);
  }
}
