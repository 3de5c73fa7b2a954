package org.cedent.study.internal.scenario;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cedent.control.Assessment;
import org.cedent.numerics.Estimate;
import org.cedent.search.internal.FixedTermsSolver;

/** The kinds of [objective] that a scenario can name. */
public enum Objective {
  UTILITY_AND_RUIN,
  DISCOUNTED_PENALTY,
  TERMINAL_RUIN,
  SURPLUS_UNDER_RUIN_LIMIT,
  COST_OF_CAPITAL;

  /**
   * A goal is maximised, so the value of a cost is never positive. An objective that is a cost
   * states its size.
   */
  public Estimate stated(Estimate value) {
    return switch (this) {
      case DISCOUNTED_PENALTY, TERMINAL_RUIN ->
          new Estimate(Math.abs(value.value()), value.error());
      case UTILITY_AND_RUIN, SURPLUS_UNDER_RUIN_LIMIT, COST_OF_CAPITAL -> value;
    };
  }

  /** The same for the value of an assessment. */
  public Assessment stated(Assessment found) {
    return new Assessment(found.value().map(this::stated), found.ruin(), found.profit());
  }

  /** The candidates for its default method. This says nothing of where they apply. */
  List<String> preferredMethods() {
    return switch (this) {
      case UTILITY_AND_RUIN -> List.of("backward-induction", FixedTermsSolver.NAME);
      case DISCOUNTED_PENALTY -> List.of("policy-iteration");
      case TERMINAL_RUIN -> List.of("fourier");
      case SURPLUS_UNDER_RUIN_LIMIT -> List.of("dynamic-programming");
      case COST_OF_CAPITAL -> List.of(FixedTermsSolver.NAME);
    };
  }

  /** Refuses cover that this objective cannot choose among. */
  void requireTakes(CoverOnOffer cover) {
    if (!treaties().contains(cover.treaty)) {
      List<Objective> others =
          Stream.of(values()).filter(other -> other.treaties().contains(cover.treaty)).toList();
      throw new IllegalArgumentException(
          "the objective %s takes the treaties %s; %s goes with %s"
              .formatted(this, treaties(), cover.treaty, others));
    }
    if (cover.byLine && (this == DISCOUNTED_PENALTY || this == TERMINAL_RUIN)) {
      throw new IllegalArgumentException(
          "the objective %s has one retention for all lines: set reinsurance.basis = \"event\""
              .formatted(this));
    }
  }

  private List<TreatyKind> treaties() {
    return switch (this) {
      case TERMINAL_RUIN -> List.of(TreatyKind.QUOTA_SHARE);
      case SURPLUS_UNDER_RUIN_LIMIT, COST_OF_CAPITAL -> List.of(TreatyKind.values());
      case UTILITY_AND_RUIN, DISCOUNTED_PENALTY ->
          List.of(TreatyKind.QUOTA_SHARE, TreatyKind.EXCESS_OF_LOSS);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
