package org.cedent.study;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cedent.files.internal.Fields;
import org.cedent.study.Cover.Kind;

/** The [objective] of a scenario. */
enum Objective {
  UTILITY_AND_RUIN("horizon periods risk_aversion utility_weight", "backward-induction neural"),
  DISCOUNTED_PENALTY("discount penalty", "policy-iteration"),
  TERMINAL_RUIN("horizon assets", "fourier malliavin"),
  SURPLUS_UNDER_RUIN_LIMIT(
      "horizon periods ruin_limit budget",
      "dynamic-programming monte-carlo deep-monte-carlo nsga-ii ppo");

  private final String keys;
  private final String methods;

  Objective(String keys, String methods) {
    this.keys = keys;
    this.methods = methods;
  }

  /** The most accurate comes first. */
  List<String> methods(Kind treaty) {
    return Stream.of(methods.split(" ", -1))
        .filter(method -> treaty == Kind.LAYERS || !List.of("nsga-ii", "ppo").contains(method))
        .toList();
  }

  List<Kind> treaties() {
    return switch (this) {
      case TERMINAL_RUIN -> List.of(Kind.QUOTA_SHARE);
      case SURPLUS_UNDER_RUIN_LIMIT -> List.of(Kind.values());
      default -> List.of(Kind.QUOTA_SHARE, Kind.EXCESS_OF_LOSS);
    };
  }

  /** Reads the objective's keys, and refuses what belongs to another objective. */
  Function<Book, Problem> read(Fields root, long seed) {
    Fields own = root.table("objective").allowing(("kind " + keys).split(" ", -1));
    double inflation = root.table("claims").number("inflation", 0);
    List<Fields> assets =
        Stream.concat(root.tables("assets").stream(), own.tables("assets").stream()).toList();
    requireOnlyUnder(TERMINAL_RUIN, "claims.inflation", inflation != 0);
    requireOnlyUnder(TERMINAL_RUIN, "[[assets]]", !assets.isEmpty());
    requireOnlyUnder(UTILITY_AND_RUIN, "[fluctuation]", root.has("fluctuation"));
    return switch (this) {
      case UTILITY_AND_RUIN -> UtilityProblem.read(own, root, seed);
      case DISCOUNTED_PENALTY -> PenaltyProblem.read(own);
      case TERMINAL_RUIN -> InvestmentProblem.read(own, inflation, assets, seed);
      case SURPLUS_UNDER_RUIN_LIMIT -> LimitProblem.read(own, seed);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private void requireOnlyUnder(Objective owner, String what, boolean given) {
    if (given && this != owner) {
      throw new IllegalArgumentException(
          what + " applies only to the objective " + owner + ", not to " + this);
    }
  }
}
