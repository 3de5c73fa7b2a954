package org.cedent.surplus;

import java.util.Optional;
import java.util.function.IntFunction;
import org.cedent.numerics.internal.Require;
import org.cedent.surplus.internal.induction.PeriodicModel;
import org.cedent.surplus.internal.induction.RetentionGrid;
import org.cedent.surplus.internal.induction.UtilityInduction;
import org.cedent.treaty.Reinsurance;
import org.cedent.treaty.Treaty;

/**
 * The exact answer up to a grid: dynamic programming on the full state (period, surplus, level of
 * the fluctuation, ruined or not). It uses no random numbers and no surrogate for ruin. Each error
 * is the change from a grid half as fine in surplus, level and retention.
 *
 * @param resolution 1, 2, 4 or 8; each doubling takes about eight times as long
 */
public record BackwardInduction(SurplusModel model, int resolution) {
  /** Refuses what the grid cannot represent. */
  public BackwardInduction {
    Require.count("resolution", resolution, 1, 8);
    Require.that(Integer.bitCount(resolution) == 1, "resolution", "a power of two", resolution);
    if (model.arrivals().excitation() > 0) {
      throw new IllegalArgumentException(
          "backward induction needs independent periods; simulate self-exciting arrivals instead");
    }
  }

  /** The solver at resolution 1. */
  public BackwardInduction(SurplusModel model) {
    this(model, 1);
  }

  /** The best of all policies. Where several minimise ruin, it is the one with most utility. */
  public Optimum optimize(UtilityAndRuin goal) {
    UtilityInduction.Best best = induction(goal).optimize(goal, ladders(goal));
    return new Optimum(
        new Chosen(best.policy(1 << 16), model.reinsurance().treaty()),
        performance(best.results, goal));
  }

  /**
   * How a given policy does. If it takes more retentions than the grid has, each counts as a mix of
   * its two neighbours there.
   */
  public Performance evaluate(Policy policy, UtilityAndRuin goal) {
    model.requireSameTreaty(policy);
    Reinsurance cover = model.reinsurance();
    Policy checked =
        (period, surplus, level, ruined) -> {
          double retention = policy.retention(period, surplus, level, ruined);
          Require.between(
              "the policy's retention", retention, cover.minRetention(), cover.maxRetention());
          return retention;
        };
    return performance(induction(goal).evaluate(checked, ladders(goal)), goal);
  }

  /** Without a finite utility the recursion runs risk-neutral, and only its ruin is reported. */
  private UtilityInduction induction(UtilityAndRuin goal) {
    goal.requireFinite(model);
    double alpha = goal.infiniteUtility(model).isEmpty() ? goal.riskAversion() : 0;
    return new UtilityInduction(PeriodicModel.of(model), resolution, alpha);
  }

  private IntFunction<RetentionGrid> ladders(UtilityAndRuin goal) {
    double highest = PeriodicModel.of(model).highestCap(goal.riskAversion());
    return fineness -> RetentionGrid.of(model.reinsurance(), model.severity(), highest, fineness);
  }

  private Performance performance(UtilityInduction.Pair results, UtilityAndRuin goal) {
    return new Performance(
        results.objective(goal),
        results.of(UtilityInduction.Result::ruin),
        () -> results.of(UtilityInduction.Result::utility),
        goal.infiniteUtility(model));
  }

  private record Chosen(Policy rule, Treaty kind) implements Policy {
    @Override
    public double retention(int period, double surplus, double level, boolean ruined) {
      return rule.retention(period, surplus, level, ruined);
    }

    @Override
    public Optional<Treaty> treaty() {
      return Optional.of(kind);
    }
  }
}
