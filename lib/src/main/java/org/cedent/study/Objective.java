package org.cedent.study;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cedent.control.Goal;
import org.cedent.control.Problem;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.Estimate;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.Asset;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.Penalty;
import org.cedent.surplus.Fluctuation;
import org.cedent.surplus.UtilityAndRuin;

/** Reads the [objective] of a scenario, and the tables that belong to one objective alone. */
enum Objective {
  UTILITY_AND_RUIN(
      "horizon periods risk_aversion utility_weight", "backward-induction neural fixed-terms"),
  DISCOUNTED_PENALTY("discount penalty", "policy-iteration"),
  TERMINAL_RUIN("horizon assets", "fourier malliavin"),
  SURPLUS_UNDER_RUIN_LIMIT(
      "horizon periods ruin_limit budget",
      "dynamic-programming monte-carlo deep-monte-carlo nsga-ii ppo fixed-terms"),
  COST_OF_CAPITAL(
      "measure level rate ruin_limit budget horizon periods", "fixed-terms monte-carlo");

  /** The second penalty of Preischl and Thonhauser. Its constants are amounts of money. */
  private static final Penalty SURPLUS_AND_DEFICIT =
      (surplus, deficit) -> Math.min(1e10, (surplus + 0.5) * (deficit + 1) * (deficit + 1));

  private final String keys;
  private final String methods;

  Objective(String keys, String methods) {
    this.keys = keys;
    this.methods = methods;
  }

  /** The most accurate comes first. */
  List<String> methods(CoverTerms cover, boolean compound) {
    boolean plain = compound && !cover.byLine && cover.quotes.isEmpty();
    boolean layers = plain && cover.treaty == TreatyKind.LAYERS;
    Predicate<String> fits =
        method ->
            switch (method) {
              case "backward-induction" -> compound;
              case "neural", "deep-monte-carlo" -> plain;
              case "nsga-ii" -> layers;
              case "ppo" -> layers || cover.byLine;
              default -> true;
            };
    return Stream.of(methods.split(" ", -1)).filter(fits).toList();
  }

  /** Refuses cover that this objective cannot choose among. */
  void requireTakes(CoverTerms cover) {
    if (!treaties().contains(cover.treaty)) {
      throw new IllegalArgumentException(
          "the objective "
              + this
              + " takes the treaties "
              + treaties()
              + "; "
              + cover.treaty
              + " goes with "
              + Stream.of(values())
                  .filter(other -> other.treaties().contains(cover.treaty))
                  .toList());
    }
    if (cover.byLine && (this == DISCOUNTED_PENALTY || this == TERMINAL_RUIN)) {
      throw new IllegalArgumentException(
          "the objective "
              + this
              + " has one retention for all lines: set reinsurance.basis = \"event\"");
    }
  }

  private List<TreatyKind> treaties() {
    return switch (this) {
      case TERMINAL_RUIN -> List.of(TreatyKind.QUOTA_SHARE);
      case SURPLUS_UNDER_RUIN_LIMIT, COST_OF_CAPITAL -> List.of(TreatyKind.values());
      default -> List.of(TreatyKind.QUOTA_SHARE, TreatyKind.EXCESS_OF_LOSS);
    };
  }

  /** A goal is maximised; these objectives state its negative, as a cost. */
  Estimate stated(Estimate value) {
    boolean cost = this == DISCOUNTED_PENALTY || this == TERMINAL_RUIN;
    return cost ? new Estimate(Math.abs(value.value()), value.error()) : value;
  }

  /**
   * States the clock, the goal and the constraints, and refuses what belongs to another objective.
   */
  Problem.Builder read(Fields root) {
    Fields own = root.table("objective").allowing(("kind " + keys).split(" ", -1));
    Fields claims = root.tableOrEmpty("claims");
    List<Fields> assets =
        Stream.concat(root.tables("assets").stream(), own.tables("assets").stream()).toList();
    requireOnlyUnder(TERMINAL_RUIN, "claims.inflation", claims.number("inflation", 0) != 0);
    requireOnlyUnder(
        TERMINAL_RUIN, "claims.inflation_priced", claims.flag("inflation_priced", false));
    requireOnlyUnder(TERMINAL_RUIN, "[[assets]]", !assets.isEmpty());
    requireOnlyUnder(UTILITY_AND_RUIN, "[fluctuation]", root.has("fluctuation"));
    return switch (this) {
      case UTILITY_AND_RUIN ->
          utility(own)
              .fluctuation(
                  root.has("fluctuation")
                      ? fluctuation(root.table("fluctuation"))
                      : Fluctuation.NONE);
      case DISCOUNTED_PENALTY -> penalty(own);
      case TERMINAL_RUIN ->
          terminal(own, assets).inflationPriced(claims.flag("inflation_priced", false));
      case SURPLUS_UNDER_RUIN_LIMIT ->
          constrained(periodic(own).goal(Goal.meanSurplus()), own, own.number("ruin_limit"));
      case COST_OF_CAPITAL -> costOfCapital(own);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Problem.Builder periodic(Fields own) {
    return Problem.builder()
        .horizon(own.positive("horizon"))
        .periods((int) own.whole("periods", 1, 1000));
  }

  private static Problem.Builder utility(Fields own) {
    Problem.Builder problem = periodic(own);
    double weight = own.number("utility_weight");
    Require.between("objective.utility_weight", weight, 0, 1);
    return problem.goal(Goal.of(new UtilityAndRuin(weight, own.positive("risk_aversion"))));
  }

  private static Fluctuation fluctuation(Fields section) {
    section.allowing("speed", "level", "volatility");
    return new Fluctuation(
        section.nonNegative("speed"),
        section.number("level", 0),
        section.nonNegative("volatility"));
  }

  private static Problem.Builder penalty(Fields own) {
    boolean plain =
        !own.has("penalty")
            || own.choice("penalty", List.of("ruin", "surplus-and-deficit")).equals("ruin");
    return Problem.builder()
        .goal(
            Goal.of(
                new DiscountedPenalty(
                    own.nonNegative("discount"), plain ? Penalty.RUIN : SURPLUS_AND_DEFICIT)));
  }

  private static Problem.Builder terminal(Fields own, List<Fields> listed) {
    Require.count("the number of [[assets]]", listed.size(), 0, 1001);
    List<Asset> assets =
        listed.stream()
            .map(asset -> asset.allowing("drift", "volatility"))
            .map(asset -> new Asset(asset.number("drift"), asset.nonNegative("volatility")))
            .toList();
    return Problem.builder()
        .horizon(own.positive("horizon"))
        .periods(1)
        .assets(assets.isEmpty() ? List.of(Asset.CASH) : assets)
        .goal(Goal.leastRuin());
  }

  private static Problem.Builder costOfCapital(Fields own) {
    for (String key : List.of("horizon", "periods")) {
      Require.that(
          own.number(key, 1) == 1,
          "objective." + key,
          "1 or absent, as the cost of capital is a year's",
          own.number(key, 1));
    }
    boolean beyond = own.choice("measure", List.of("var", "tvar")).equals("tvar");
    double level = own.number("level");
    double rate = own.number("rate");
    Goal goal =
        beyond ? Goal.costOfTailValueAtRisk(level, rate) : Goal.costOfValueAtRisk(level, rate);
    return constrained(
        Problem.builder().horizon(1).periods(1).goal(goal), own, own.number("ruin_limit", 1));
  }

  private static Problem.Builder constrained(Problem.Builder problem, Fields own, double limit) {
    Require.that(
        limit > 0 && (limit < 1 || !own.has("ruin_limit")),
        "objective.ruin_limit",
        "between 0 and 1 (1% is 0.01)",
        limit);
    double budget = own.number("budget", Double.POSITIVE_INFINITY);
    Require.between("objective.budget", budget, 0, Double.POSITIVE_INFINITY);
    return problem.ruinLimit(limit).budget(budget);
  }

  private void requireOnlyUnder(Objective owner, String what, boolean given) {
    if (given && this != owner) {
      throw new IllegalArgumentException(
          what + " applies only to the objective " + owner + ", not to " + this);
    }
  }
}
