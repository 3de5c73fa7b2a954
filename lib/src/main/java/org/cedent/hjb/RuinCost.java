package org.cedent.hjb;

import org.cedent.claims.Severity;
import org.cedent.claims.internal.laws.QuantileTable;
import org.cedent.ruin.DiscountedPenalty;
import org.cedent.ruin.Penalty;
import org.cedent.ruin.ReinsuredProcess;
import org.cedent.treaty.Treaty;
import org.jspecify.annotations.Nullable;

/** E[w(x, R - x); R &gt; x]: the expected penalty that one claim causes at a surplus x. */
final class RuinCost {
  final DiscountedPenalty goal;

  private final Severity claims;
  private final Treaty treaty;
  private final @Nullable QuantileTable hazards;

  RuinCost(ReinsuredProcess process, DiscountedPenalty goal) {
    this.goal = goal;
    claims = process.gross().severity();
    treaty = process.reinsurance().treaty();
    hazards = goal.penalty() == Penalty.RUIN ? null : new QuantileTable(claims);
  }

  /** {@code ruinChance} is P(R &gt; x), which the caller has at hand. */
  double at(double surplus, double retention, double ruinChance) {
    if (ruinChance == 0 || hazards == null) {
      return ruinChance;
    }
    double capped =
        !treaty.isProportional() && Double.isFinite(retention) ? claims.survival(retention) : 0;
    double cost =
        hazards.expectation(
            ruinChance,
            capped,
            claim -> goal.at(surplus, Math.max(0, treaty.retained(claim, retention) - surplus)));
    return requireFinite(
        capped > 0 ? cost + capped * goal.at(surplus, retention - surplus) : cost, retention);
  }

  double requireFinite(double cost, double retention) {
    if (!Double.isFinite(cost)) {
      throw new IllegalArgumentException(
          "the expected penalty is infinite at retention "
              + retention
              + ": it grows too fast for the tail of "
              + claims
              + ". Cap the penalty, or offer excess of loss with a finite largest retention");
    }
    return cost;
  }
}
