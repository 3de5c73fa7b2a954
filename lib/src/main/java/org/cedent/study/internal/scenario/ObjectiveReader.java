package org.cedent.study.internal.scenario;

import java.util.List;
import java.util.stream.Stream;
import org.cedent.control.Goal;
import org.cedent.control.Problem;
import org.cedent.files.internal.Fields;
import org.cedent.numerics.internal.Require;
import org.cedent.ruin.Asset;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.Penalty;
import org.cedent.surplus.Fluctuation;
import org.cedent.surplus.UtilityAndRuin;

/** Reads a scenario's [objective], and the tables that belong to one objective alone. */
final class ObjectiveReader {
  /** The second penalty of Preischl and Thonhauser. Its constants are amounts of money. */
  private static final Penalty SURPLUS_AND_DEFICIT =
      (surplus, deficit) -> Math.min(1e10, (surplus + 0.5) * (deficit + 1) * (deficit + 1));

  /** Cash and a thousand others, the largest market of Otsuki and Yagishita. */
  private static final int MAX_ASSETS = 1001;

  private ObjectiveReader() {}

  /**
   * States the periods, the goal and the constraints. Refuses what belongs to another objective.
   */
  static Problem.Builder read(Objective kind, Fields root) {
    Fields own = root.table("objective").allowing(keys(kind));
    Fields claims = root.tableOrEmpty("claims");
    List<Fields> assets =
        Stream.concat(root.tables("assets").stream(), own.tables("assets").stream()).toList();
    boolean inflationPriced = claims.flag("inflation_priced", false);
    if (kind != Objective.TERMINAL_RUIN) {
      refuse(claims.number("inflation", 0) != 0, "claims.inflation", Objective.TERMINAL_RUIN, kind);
      refuse(inflationPriced, "claims.inflation_priced", Objective.TERMINAL_RUIN, kind);
      refuse(!assets.isEmpty(), "[[assets]]", Objective.TERMINAL_RUIN, kind);
    }
    if (kind != Objective.UTILITY_AND_RUIN) {
      refuse(root.has("fluctuation"), "[fluctuation]", Objective.UTILITY_AND_RUIN, kind);
    }
    return switch (kind) {
      case UTILITY_AND_RUIN -> utility(own).fluctuation(fluctuation(root));
      case DISCOUNTED_PENALTY -> penalty(own);
      case TERMINAL_RUIN -> terminal(own, assets).inflationPriced(inflationPriced);
      case SURPLUS_UNDER_RUIN_LIMIT ->
          constrained(periodic(own).goal(Goal.meanSurplus()), own, own.number("ruin_limit"));
      case COST_OF_CAPITAL -> costOfCapital(own);
    };
  }

  private static List<String> keys(Objective kind) {
    return switch (kind) {
      case UTILITY_AND_RUIN ->
          List.of("kind", "horizon", "periods", "risk_aversion", "utility_weight");
      case DISCOUNTED_PENALTY -> List.of("kind", "discount", "penalty");
      case TERMINAL_RUIN -> List.of("kind", "horizon", "assets");
      case SURPLUS_UNDER_RUIN_LIMIT ->
          List.of("kind", "horizon", "periods", "ruin_limit", "budget");
      case COST_OF_CAPITAL ->
          List.of("kind", "measure", "level", "rate", "ruin_limit", "budget", "horizon", "periods");
    };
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

  private static Fluctuation fluctuation(Fields root) {
    if (!root.has("fluctuation")) {
      return Fluctuation.NONE;
    }
    Fields table = root.table("fluctuation").allowing("speed", "level", "volatility");
    return new Fluctuation(
        table.nonNegative("speed"), table.number("level", 0), table.nonNegative("volatility"));
  }

  private static Problem.Builder penalty(Fields own) {
    boolean ruinAlone =
        !own.has("penalty")
            || own.choice("penalty", List.of("ruin", "surplus-and-deficit")).equals("ruin");
    Penalty penalty = ruinAlone ? Penalty.RUIN : SURPLUS_AND_DEFICIT;
    return Problem.builder()
        .goal(Goal.of(new DiscountedPenalty(own.nonNegative("discount"), penalty)));
  }

  private static Problem.Builder terminal(Fields own, List<Fields> listed) {
    Require.count("the number of [[assets]]", listed.size(), 0, MAX_ASSETS);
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
      double given = own.number(key, 1);
      Require.that(
          given == 1, "objective." + key, "1 or absent, as the cost of capital is a year's", given);
    }
    boolean tail = own.choice("measure", List.of("var", "tvar")).equals("tvar");
    double level = own.number("level");
    double rate = own.number("rate");
    Goal goal =
        tail ? Goal.costOfTailValueAtRisk(level, rate) : Goal.costOfValueAtRisk(level, rate);
    Problem.Builder year = Problem.builder().horizon(1).periods(1).goal(goal);
    return constrained(year, own, own.number("ruin_limit", 1));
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

  private static void refuse(boolean given, String what, Objective owner, Objective kind) {
    if (given) {
      throw new IllegalArgumentException(
          what + " applies only to the objective " + owner + ", not to " + kind);
    }
  }
}
